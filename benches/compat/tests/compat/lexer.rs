//! The members of `Lexer` and `SpannedIter`.

use std::panic::catch_unwind;

use crate::twins::agree;

twins! {
    #[lexer(extras = u8, skip " +")]
    enum Outer {
        #[regex("[a-zé]+", |lex| lex.extras = lex.extras.wrapping_add(1))]
        Word,
        #[token("\"")]
        Open,
    }
    #[lexer(extras = u32)]
    enum Inner {
        #[regex(r#"[^"]+"#, |lex| lex.extras += 100)]
        Text,
        #[token("\"")]
        Close,
    }
    enum Operator {
        #[token("=")]
        Assign,
        #[token("==")]
        Equal,
        #[token("...")]
        Ellipsis,
        #[token(";")]
        Semicolon,
        #[regex("[a-z]+")]
        Word,
        #[token("if")]
        If,
        #[regex(r#""[^"]*""#)]
        Text,
        #[regex("#+", library::skip)]
        NeverEmitted,
    };

    /// A lexer that has just read the first quote, or all of the input.
    pub fn at_quote(input: &str) -> Lexer<'_, Outer> {
        let mut lexer = Lexer::with_extras(input, 7);
        lexer.find(|token| *token == Ok(Outer::Open));
        lexer
    }
}

const PIECES: [&str; 6] = ["a", "é", " ", "\"", "1", "bc"];

#[test]
fn a_new_lexer_is_empty_at_the_start() {
    let (ours, theirs) = both!({
        let lexer = Lexer::<Outer>::new("ab");
        (lexer.span(), lexer.slice(), lexer.remainder(), lexer.source(), lexer.extras)
    });
    assert_eq!(ours, theirs);
    assert_agree!(Outer, PIECES);
}

#[test]
fn a_finished_lexer_stays_finished() {
    let tracers = both!(|input: &str| {
        let mut lexer = Outer::lexer_with_extras(input, 3);
        lexer.by_ref().for_each(drop);
        trace!(lexer)
    });
    agree("Outer", &PIECES, tracers);
}

#[test]
fn every_morph_keeps_the_span() {
    let tracers = both!(|input: &str| {
        let morphs: [Lexer<Inner>; 4] = [
            at_quote(input).morph(),
            at_quote(input).morph_with_extras(5),
            at_quote(input).morph_map_extras(|count| u32::from(count) * 2),
            at_quote(input).morph_default_extras(),
        ];
        let span_and_trace =
            |lexer: Lexer<Inner>| [vec![format!("{:?}", lexer.span())], trace!(lexer)];
        morphs.into_iter().flat_map(span_and_trace).flatten().collect()
    });
    assert!(agree("Outer, then Inner", &PIECES, tracers).contains("Close"));
}

#[test]
fn a_clone_goes_on_by_itself() {
    let tracers = both!(|input: &str| {
        let lexer = at_quote(input);
        [trace!(lexer.clone()), trace!(lexer)].concat()
    });
    agree("Outer", &PIECES, tracers);
}

#[test]
fn a_spanned_iterator_lends_its_lexer() {
    let tracers = both!(|input: &str| {
        let mut spanned: SpannedIter<Outer> = Outer::lexer(input).spanned();
        spanned.extras = 9;
        spanned.next();
        let width = spanned.remainder().chars().next().map_or(0, char::len_utf8);
        spanned.bump(width);
        [trace!(spanned.clone()), trace!(spanned)].concat()
    });
    agree("Outer", &PIECES, tracers);
}

#[test]
fn bump_panics_past_the_end_and_inside_a_character() {
    for (count, panics) in [(0, false), (1, true), (2, false), (3, true)] {
        let panicked = both!(catch_unwind(|| Outer::lexer("é").bump(count)).is_err());
        assert_eq!(panicked, (panics, panics), "bump({count})");
    }
}

#[test]
fn a_partial_lexer_stops_where_more_input_could_matter() {
    assert_lists!(Lexer::<Operator>::new_partial("a=="), "Ok(Word) 0..1, Ok(Equal) 1..3");
    assert_lists!(Lexer::<Operator>::new_partial("a="), "Ok(Word) 0..1");
    let pieces = ["=", ".", ";", "a", "if", "\"", "#", "é"];
    // Trailing skips are in `differences`.
    let tracers = both!(|input: &str| {
        trace!(Lexer::<Operator>::partial_with_extras(input.trim_end_matches('#'), ()))
    });
    assert!(agree("Operator", &pieces, tracers).contains("Ellipsis"));
}

#[test]
fn a_morphed_partial_lexer_is_still_partial() {
    assert_lists!(Lexer::<Outer>::new_partial("\"ab").morph::<Inner>(), "Ok(Close) 0..1");
}
