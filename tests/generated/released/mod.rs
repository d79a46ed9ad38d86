//! Source that a release generated keeps working. The `.rs` files here are never regenerated.

use std::fmt::Debug;

use lexgen::Lexgen;

mod format1;
mod format2;
mod format3;

mod fresh {
    include!(concat!(env!("OUT_DIR"), "/format1.rs"));
}

const INPUT: &str =
    "# note\nlet xыж = 1. == 2..3; /* a ** b / c */ SELECT_DISTINCT \u{17F}elect_distinct \
                     @2026-12-20 'a long character' \"text\" ? 99999999999 lets;\n";

fn listing<'s, T: Lexgen<'s, Source = str, Extras = usize> + Debug>(input: &'s str) -> String {
    let mut lexer = T::lexer(input);
    let tokens = lexer.by_ref().map(|token| token.map_or("?".to_owned(), |t| format!("{t:?}")));
    format!("{} {}", tokens.collect::<Vec<_>>().join(" "), lexer.extras)
}

#[test]
fn a_lexer_in_format_1_gives_its_tokens() {
    let expected = "Let Name(\"xыж\") Mark Float Mark Number(2) Mark Number(3) Mark Select Select \
                    Date Char Quote Chars Quote ? ? Name(\"lets\") Mark End 1";
    assert_eq!(listing::<format1::Token>(INPUT), expected);
}

#[test]
fn its_spec_still_means_the_same() {
    for shift in 0..64 {
        let input = [&";".repeat(shift), &INPUT.repeat(3), &"/* ".repeat(500), "\"open"].concat();
        assert_eq!(listing::<format1::Token>(&input), listing::<fresh::Token>(&input));
    }
}

#[test]
fn a_lexer_in_format_2_gives_its_tokens() {
    use format2::Token::{self, End, Let, Name, Rare};
    let tokens: Vec<_> = Token::lexer("let\u{20000}\u{20820}\u{20001}x;").map(Result::ok).collect();
    assert_eq!(tokens, [Some(Let), Some(Rare), None, Some(Name("x")), Some(End)]);
}

#[test]
fn a_lexer_in_format_3_gives_its_tokens_and_its_list() {
    use format3::{Kind, Token};
    let text = "SELECT a=1, b= /* /* */ */ r#\"\"q\"# $12 ?? 300 From x ".repeat(3);
    let show = |token: Result<Token, _>| token.map_or("?".to_owned(), |token| format!("{token:?}"));
    let tokens: Vec<_> = Token::lexer(&text).map(show).collect();
    let expected = "Select Pair { key: \"a\", number: Some(\"1\") } Comma \
                    Pair { key: \"b\", number: None } Raw(\"\\\"q\") Dollar Digit Digit ? ? From Name";
    assert_eq!(tokens.join(" "), [expected; 3].join(" "));

    let list = lexgen::Tokens::<Token>::new(&text).unwrap();
    assert_eq!((list.len(), list.kind(4)), (tokens.len(), Some(Ok(Kind::Raw))));
    assert_eq!([Kind::Comma, Kind::Name].map(|kind| kind.to_string()), ["`,`", "a name"]);
}
