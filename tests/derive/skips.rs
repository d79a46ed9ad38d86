//! Skips on each path, in lexers whose tables are constants: `next` has no loop for those.

use lexgen::{Lexer, Lexgen};

use crate::spans;

/// A dash is a skip that may have to be found by backing up, and a `;` is one on the hot path.
#[derive(Lexgen, Clone, Debug, PartialEq)]
#[lexgen(skip " +", skip "-", skip ";", skip "#[^\n]*\n?")]
enum Token {
    #[token("--->")]
    Arrow,
    #[token("if")]
    If,
    #[regex("[a-z]+")]
    Name,
}

#[test]
fn skips_in_a_row_lead_to_the_next_token_an_error_or_the_end() {
    let skips = ["", " ", "---", ";;", "# x\n", "--- ;# x\n---;"];
    let tokens = [("if", Some(Token::If)), ("--->", Some(Token::Arrow)), ("?", None)];
    // A long lead brings the window into play, and a long tail keeps it there.
    for (lead, tail) in [(0, 0), (40, 0), (40, 100)] {
        for (before, after) in skips.iter().flat_map(|one| skips.map(|other| (one, other))) {
            for (text, token) in &tokens {
                let front = "a ".repeat(lead) + before + " ";
                let input = [&front, *text, " ", after, &";".repeat(tail)].concat();
                let found = spans::<Token>(&input);
                let expected = (token.clone(), front.len()..front.len() + text.len());
                assert_eq!(found[lead..], [expected], "{input:?}");
            }
        }
    }
}

#[test]
fn a_partial_lexer_stops_before_a_skip_that_could_go_on() {
    for (input, rest) in [("a ;# x", "# x"), ("a ;--", "--"), ("a ;# x\n", "")] {
        let mut lexer = Lexer::<Token>::new_partial(input);
        assert_eq!(lexer.by_ref().collect::<Vec<_>>(), [Ok(Token::Name)], "{input:?}");
        assert_eq!(lexer.remainder(), rest, "{input:?}");
    }
}

#[test]
fn a_peek_looks_past_skips() {
    let mut lexer = Token::lexer("a---;# x\nif---");
    assert_eq!(lexer.next(), Some(Ok(Token::Name)));
    assert_eq!(lexer.peek_spanned(), Some((Ok(Token::If), 9..11)));
    assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Token::If)), 9..11));
    assert_eq!((lexer.peek(), lexer.next(), lexer.span()), (None, None, 14..14));
}
