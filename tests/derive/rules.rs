//! Which rule wins, and what a match becomes.

use lexgen::Lexgen;

use crate::{spans, tokens};

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(skip r"[ \n]+", skip(r"/\*(?s:.)*?\*/"), subpattern digit = "[0-9]")]
enum Token<'s> {
    #[token("let")]
    Let,
    #[token("select", ignore(case))]
    Select,
    #[regex("[a-zA-Z]+")]
    Name(&'s str),
    #[token("late", priority = 1)]
    Late,
    #[regex("(?&digit)+")]
    Digits(String),
    #[token("..")]
    #[token("..=")]
    Range,
    #[regex("#.*", lexgen::skip)]
    Comment,
}

#[test]
fn the_longest_match_wins_and_then_the_first_listed() {
    assert_eq!(
        tokens::<Token>("let lets le"),
        [Token::Let, Token::Name("lets"), Token::Name("le")]
    );
}

#[test]
fn priority_breaks_ties_but_never_beats_length() {
    assert_eq!(tokens::<Token>("late later"), [Token::Late, Token::Name("later")]);
}

#[test]
fn ignoring_case_follows_unicode() {
    assert_eq!(tokens::<Token>("SeLeCt \u{17F}elect"), [Token::Select, Token::Select]);
}

#[test]
fn a_lazy_comment_stops_at_its_first_closer() {
    assert_eq!(tokens::<Token>("/* a */ b /* c */"), [Token::Name("b")]);
}

#[test]
fn a_field_is_made_from_the_slice() {
    assert_eq!(tokens::<Token>("12 # 34"), [Token::Digits("12".to_owned())]);
}

#[test]
fn a_variant_may_have_several_rules() {
    assert_eq!(spans::<Token>("..=.."), [(Some(Token::Range), 0..3), (Some(Token::Range), 3..5)]);
}

#[test]
fn span_slice_and_remainder_follow_the_token() {
    let mut lexer = Token::lexer("let x");
    assert_eq!((lexer.span(), lexer.remainder()), (0..0, "let x"));
    lexer.next();
    assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (0..3, "let", " x"));
    assert_eq!((lexer.nth(1), lexer.span(), lexer.source()), (None, 5..5, "let x"));
}

#[test]
fn byte_input_takes_any_bytes() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(utf8 = false)]
    enum Binary<'s> {
        #[token(b"\xFF\xFE")]
        Mark,
        #[regex(b"[\x80-\x8F]+")]
        High(&'s [u8]),
        #[regex("é")]
        Letter,
    }
    let expected = [
        (Some(Binary::Mark), 0..2),
        (Some(Binary::High(b"\x80\x81")), 2..4),
        (Some(Binary::Letter), 4..6),
        (None, 6..7),
        (None, 7..8),
    ];
    assert_eq!(spans::<Binary>(b"\xFF\xFE\x80\x81\xC3\xA9\xC3\xA8"), expected);
}

#[test]
fn logos_compatibility_changes_ties_and_errors() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(compat = logos)]
    enum Ported {
        #[regex("[a-z]+")]
        Name,
        #[token("fn")]
        Fn,
        #[regex("\"[^\"]*\"")]
        Text,
        #[regex("#.*", allow_greedy = true)]
        Comment,
    }
    let found: Vec<_> = Ported::lexer("fn\"open").spanned().collect();
    assert_eq!(found, [(Ok(Ported::Fn), 0..2), (Err(()), 2..7)]);
}

#[test]
fn an_enum_with_no_rules_yields_only_errors() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(allow(unreachable))]
    enum Nothing {}
    assert_eq!(spans::<Nothing>("aé"), [(None, 0..1), (None, 1..3)]);
}

#[test]
fn ascii_case_folds_only_ascii_letters() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(skip " ", skip("rem", ignore(ascii_case)), subpattern hex = "[a-f]")]
    enum Token {
        #[token("ask", ignore(ascii_case))]
        #[token("é", ignore(ascii_case))]
        Keyword,
        #[regex("#(?&hex)+(?-i)h", ignore(ascii_case))]
        Hex,
        #[regex(r"\p{L}+")]
        Name,
    }
    let found = tokens::<Token>("AsK ReM aſk as\u{212A} é É #aFh #AhH");
    assert_eq!(format!("{found:?}"), "[Keyword, Name, Name, Keyword, Name, Hex, Hex, Name]");
}
