//! The list and its cursor, as a user's code meets them.

use lexgen::tokens::{BadToken, Change, Cursor, Entry};
use lexgen::{ErrorKind, KindSet, Lexgen, Tokens, TokensError};

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(kind = Kind)]
enum Token<'s> {
    #[regex(" +")]
    Space,
    #[token("/*", until = "*/")]
    Comment,
    #[regex("[a-zé]+")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u8),
    #[regex("(?<key>[a-z]+):")]
    Label { key: &'s str },
}

const TRIVIA: KindSet<Kind> = Kind::set_of(&[Kind::Space, Kind::Comment]);

fn indices<T>(entries: impl Iterator<Item = Entry<T>>) -> Vec<usize> {
    entries.map(|entry| entry.index()).collect()
}

#[test]
fn a_list_outlives_its_text_and_has_its_errors() {
    let tokens: Tokens<Token<'static>> = Tokens::new(&String::from("ab 7 300?k:")).unwrap();
    let kinds: Vec<_> = tokens.iter().map(|entry| entry.kind().ok()).collect();
    let (space, number) = (Some(Kind::Space), Some(Kind::Number));
    assert_eq!(kinds, [Some(Kind::Name), space, number, space, None, None, Some(Kind::Label)]);
    assert_eq!((tokens.span(4), tokens.kind(4)), (Some(5..8), Some(Err(BadToken))));
    assert_eq!((tokens.span(7), tokens.kind(usize::MAX)), (None, None));

    let text = String::from("ab 7 300?k:");
    assert_eq!(tokens.value(0, &text), Some(Ok(Token::Name("ab"))));
    assert_eq!(tokens.value(2, &text), Some(Ok(Token::Number(7))));
    assert_eq!(tokens.value(6, &text), Some(Ok(Token::Label { key: "k" })));
    assert_eq!(tokens.value(4, &text).unwrap().unwrap_err().kind(), ErrorKind::Rejected);
    assert_eq!((tokens.value(7, &text), tokens.value(0, "other")), (None, None));
    assert_eq!(tokens.at_offset(usize::MAX), None);
    assert_eq!(format!("{:?}", tokens.range(5..)), "[5: an error at 8..9, 6: Label at 9..11]");
    assert!(Tokens::<Token>::new("").unwrap().is_empty());
}

#[test]
fn a_lexer_without_the_option_has_a_list() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[repr(u32)]
    enum Bare {
        #[token("a")]
        A = 70_000,
        #[token("b", |_| Bare::A)]
        #[token("c")]
        Kind = 3,
    }
    let tokens = Tokens::<Bare>::new("cba").unwrap();
    let kinds: Result<Vec<_>, _> = tokens.iter().map(|entry| entry.kind()).collect();
    assert_eq!(kinds, Ok(vec![Bare::Kind, Bare::A, Bare::A]));
    assert_eq!(indices(tokens.cursor(|kind| kind == Bare::Kind)), [1, 2]);

    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(utf8 = false)]
    enum Valued {
        #[regex(b"[\x80-\xFF]+")]
        High(Vec<u8>),
    }
    let mut tokens = Tokens::<Valued>::new(b"\x80a\xFF").unwrap();
    tokens.edit(b"\x80\xFF", 1..2, 0).unwrap();
    assert_eq!(tokens.value(0, b"\x80\xFF"), Some(Ok(Valued::High(vec![0x80, 0xFF]))));
}

#[test]
fn a_cursor_steps_over_trivia_and_keeps_it_in_reach() {
    let tokens = Tokens::<Token>::new(" a /**/ 1?b /**/").unwrap();
    let mut cursor: Cursor<'_, Token<'static>> = tokens.cursor(TRIVIA);
    assert_eq!(indices(cursor.trivia()), [0]);
    assert_eq!(indices((0..9).filter_map(|count| cursor.peek_nth(count))), [1, 5, 6, 7]);
    assert_eq!(cursor.eat(Kind::Number), None);
    assert_eq!(cursor.eat(Kind::Name).unwrap().span(), 1..2);

    let place = cursor.checkpoint();
    assert_eq!(indices(cursor.by_ref().take(1)), [5]);
    assert_eq!((cursor.kind(), cursor.trivia().len()), (Some(Err(BadToken)), 0));
    assert_eq!(indices(cursor.by_ref()), [6, 7]);
    assert_eq!((cursor.peek(), indices(cursor.trivia())), (None, vec![8, 9]));
    assert!(place < cursor.checkpoint());

    cursor.rewind(place);
    assert!(cursor.at(Kind::Number));
    assert_eq!(indices(cursor.take_trivia()), [2, 3, 4]);
    assert_eq!((cursor.take_trivia().len(), cursor.peek()), (0, tokens.get(5)));
}

#[test]
fn a_cursor_crosses_chunks_in_both_directions() {
    let tokens = Tokens::<Token>::new(&"a /**/".repeat(1000)).unwrap();
    let (mut cursor, mut places) = (tokens.cursor(TRIVIA), Vec::new());
    assert_eq!(cursor.peek_nth(999).unwrap().span(), 5994..5995);
    while cursor.next().is_some() {
        places.push(cursor.checkpoint());
    }
    for (number, &place) in places.iter().enumerate().rev() {
        cursor.rewind(place);
        assert_eq!(indices(cursor.trivia()), [3 * number + 1, 3 * number + 2]);
        assert_eq!(cursor.peek(), tokens.get(3 * number + 3));
    }

    let short = Tokens::<Token>::new("a").unwrap();
    let mut other = short.cursor(TRIVIA);
    other.rewind(places[500]);
    assert_eq!(other.next(), None);
}

#[test]
fn tokens_and_gaps_may_be_longer_than_16_bits() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(skip " +")]
    enum Long {
        #[regex("[a-z]+")]
        Word,
    }
    for length in (65_530..65_538).chain([200_000]) {
        for filler in ["b", " "] {
            let mut text = format!("a {} c d", filler.repeat(length));
            let mut tokens = Tokens::<Long>::new(&text).unwrap();
            for at in [length / 2, 0, length + 4] {
                let spans = Long::lexer(&text).spanned().map(|(_, span)| span);
                assert!(tokens.iter().map(|entry| entry.span()).eq(spans));
                assert_eq!(tokens.at_offset(text.len() - 1), tokens.iter().last());
                assert!((0..tokens.len()).all(|at| tokens.value(at, &text) == Some(Ok(Long::Word))));
                text.insert(at, 'x');
                tokens.edit(&text, at..at, 1).unwrap();
            }
            assert_eq!(tokens, Tokens::new(&text).unwrap());
        }
    }
}

#[test]
fn an_edit_tells_the_tokens_that_it_replaced() {
    let mut tokens = Tokens::<Token>::new("a b c */ d").unwrap();
    let change = tokens.edit("a /*b c */ d", 2..2, 2).unwrap();
    assert_eq!(change, Change { removed: 2..8, inserted: 2..3 });
    assert_eq!(tokens.span(4), Some(11..12));
}

#[test]
fn an_edit_that_does_not_fit_leaves_the_list() {
    let mut tokens = Tokens::<Token>::new("é a").unwrap();
    let before = tokens.clone();
    let (two, one) = (2, 1);
    for (text, range, length, error) in [
        ("é a", 4..5, 1, TokensError::BadRange { range: 4..5, length: 4 }),
        ("é a", two..one, 0, TokensError::BadRange { range: two..one, length: 4 }),
        ("é ab", 4..4, 2, TokensError::BadLength { expected: 6, found: 5 }),
        ("é a", 0..0, usize::MAX, TokensError::BadLength { expected: usize::MAX, found: 4 }),
        ("è a", 1..2, 1, TokensError::InsideCharacter(1)),
        ("è a", 0..1, 1, TokensError::InsideCharacter(1)),
    ] {
        assert_eq!(tokens.edit(text, range, length), Err(error));
        assert_eq!(tokens, before);
    }
}

#[test]
fn a_callback_that_goes_back_or_panics_leaves_the_list() {
    #[derive(Lexgen, Debug)]
    enum Wild {
        #[token("a")]
        #[token("<", |lex| lex.seek(0).is_ok())]
        #[token(">", |lex| *lex = Wild::lexer("other"))]
        #[token("!", |lex| assert_eq!(lex.slice(), ""))]
        Any,
    }
    assert_eq!(Tokens::<Wild>::new("a<"), Err(TokensError::Strayed(1)));
    assert_eq!(Tokens::<Wild>::new(">"), Err(TokensError::Strayed(0)));
    let mut tokens = Tokens::<Wild>::new("aa").unwrap();
    assert_eq!(tokens.edit("aa<", 2..2, 1), Err(TokensError::Strayed(2)));
    let edit = std::panic::AssertUnwindSafe(|| tokens.edit("aa!", 2..2, 1));
    assert!(std::panic::catch_unwind(edit).is_err());
    assert_eq!(tokens, Tokens::new("aa").unwrap());
}

#[cfg(target_pointer_width = "64")]
#[test]
fn four_gibibytes_are_refused() {
    #[derive(Lexgen, Debug)]
    #[lexgen(utf8 = false)]
    enum Byte {
        #[token("a")]
        A,
    }
    // Zeroed pages that nothing touches take no memory.
    let text = vec![0; 1 << 32];
    assert_eq!(Tokens::<Byte>::new(&text), Err(TokensError::TooLong(1 << 32)));
    let mut tokens = Tokens::<Byte>::new(b"").unwrap();
    assert_eq!(tokens.edit(&text, 0..0, 1 << 32), Err(TokensError::TooLong(1 << 32)));
}
