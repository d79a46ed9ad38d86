//! Rules that look at what stands around their match.

use lexgen::Lexgen;

use crate::{spans, tokens};

#[derive(Lexgen, Clone, Copy, Debug, PartialEq)]
#[lexgen(skip r"[ \n(]")]
enum Token {
    #[regex(r"[0-9]+\.", not_followed_by = r"[.a-z]")]
    Float,
    #[regex("[0-9]+")]
    Integer,
    #[regex(r"\.\.?")]
    Dots,
    #[regex("[a-z]+", followed_by = r" *\(")]
    Call,
    #[regex("(?m)[a-z]+$")]
    Last,
    #[regex("[a-z]+")]
    Name,
    #[regex(r"\A#!")]
    Shebang,
    #[regex("(?m)^#")]
    Directive,
    #[regex(r"(?-u:\b)#")]
    Suffix,
    #[token("#")]
    Hash,
}

use Token::{Call, Directive, Dots, Float, Hash, Integer, Last, Name, Shebang, Suffix};

#[test]
fn a_context_can_forbid_a_match() {
    assert_eq!(
        tokens::<Token>("1. 1..2 1.max("),
        [Float, Integer, Dots, Integer, Integer, Dots, Call]
    );
}

#[test]
fn a_context_is_not_consumed() {
    assert_eq!(
        spans::<Token>("f  (x y"),
        [(Some(Call), 0..1), (Some(Name), 4..5), (Some(Last), 6..7)]
    );
}

#[test]
fn assertions_see_the_input_before_the_token() {
    assert_eq!(tokens::<Token>("#!a\n# #b#"), [Shebang, Last, Directive, Hash, Name, Suffix]);
}
