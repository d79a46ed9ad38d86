//! Source that a release generated keeps working. The `.rs` files here are never regenerated.

use std::fmt::Debug;

use lexgen::Lexgen;

mod format1;
mod format2;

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
