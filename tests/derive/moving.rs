//! Peeking, going back, and changing the token type.

use lexgen::{Lexer, Lexgen, Position, Unit};

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(extras = u8, skip r"\s+")]
enum Outer {
    #[token("(", |lex| lex.extras += 1, push = Main)]
    Open,
    #[token(")", pop)]
    Close,
    #[regex(r"[\w😀]+")]
    Word,
}

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(extras = u32)]
enum Inner {
    #[regex(".")]
    Any,
}

#[test]
fn peeking_changes_nothing() {
    let mut lexer = Outer::lexer("a (");
    lexer.next();
    assert_eq!(lexer.peek_spanned(), Some((Ok(Outer::Open), 2..3)));
    assert_eq!(lexer.peek(), Some(Ok(Outer::Open)));
    assert_eq!((lexer.span(), lexer.extras, lexer.outer_modes().len()), (0..1, 0, 0));
}

#[test]
fn rewinding_restores_the_span_the_modes_and_the_extras() {
    let mut lexer = Outer::lexer("(a)((");
    lexer.next();
    let checkpoint = lexer.checkpoint();
    let rest: Vec<_> = lexer.by_ref().collect();
    lexer.rewind(checkpoint);
    assert_eq!((lexer.span(), lexer.extras, lexer.outer_modes().len()), (0..1, 1, 1));
    assert_eq!(lexer.collect::<Vec<_>>(), rest);
}

#[test]
fn morphing_keeps_the_place_and_converts_the_extras() {
    let mut lexer = Outer::lexer("(ab");
    lexer.next();
    let morphs: [(Lexer<Inner>, u32); 4] = [
        (lexer.clone().morph(), 1),
        (lexer.clone().morph_with_extras(7), 7),
        (lexer.clone().morph_default_extras(), 0),
        (lexer.morph_map_extras(|count| u32::from(count) * 10), 10),
    ];
    for (inner, extras) in morphs {
        assert_eq!((inner.span(), inner.extras), (0..1, extras));
        assert_eq!(inner.count(), 2);
    }
}

#[test]
fn columns_count_in_the_unit_asked_for() {
    let mut lexer = Outer::lexer("a\r\né😀 ?b");
    lexer.nth(3);
    let found = [Unit::Chars, Unit::Bytes, Unit::Utf16].map(|unit| lexer.position(unit));
    assert_eq!(found, [5, 9, 6].map(|column| Position { line: 2, column }));
}
