//! The user's Rust means in a derive what it means anywhere else.

use lexgen::{Lexer, Lexgen};

use crate::{spans, tokens};

#[test]
fn a_comparison_after_a_cast_opens_no_bracket() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(extras = u8)]
    enum Token {
        #[regex("[a-z]")]
        Letter,
        #[token("a", |lex| lex.extras as usize <= 3, priority = 1)]
        A,
    }
    assert_eq!(tokens::<Token>("ab"), [Token::A, Token::Letter]);
}

#[test]
fn a_macros_fragments_keep_their_precedence() {
    macro_rules! lexer {
        ($sum:expr, $low:literal, $kind:ty, $shape:pat, $step:stmt, $item:item, $text:expr) => {
            #[derive(Lexgen, Debug, PartialEq)]
            enum Token {
                #[token("a", |_| $sum * 2)]
                #[token("b", |_| { let all = [10 - $sum, -$sum]; all[0] + all[1] })]
                #[token("c", |_| $low.max(0) + $sum.pow(2))]
                #[token("d", |_| match <$kind>::from(0u8) { $low..=-1 => 0, $shape => 7, _ => 8 })]
                #[token("e", |_| { $item $step; i32::from(concat!($low, "").len() == 2) })]
                #[token($text, |_| $sum as $kind)]
                Number(i32),
            }
        };
    }
    lexer!(1i32 + 2i32, -5i32, i32, 0 | 1, let _ = 1, struct _Unit;, concat!("f", 1));
    assert_eq!(tokens::<Token>("abcdef1"), [6, 4, 9, 7, 1, 3].map(Token::Number));
}

#[test]
fn a_signature_keeps_its_own_lifetimes() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(extras = fn(&str) -> &str)]
    enum Pointer<'a> {
        #[regex("[a-z ]+", |lex| (lex.extras)(lex.slice()))]
        Word(&'a str),
    }
    let mut lexer = Pointer::lexer_with_extras(" a ", str::trim);
    assert_eq!(lexer.next(), Some(Ok(Pointer::Word("a"))));

    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(extras = (Box<dyn Fn(&str) -> Option<&str>>, [u8; 3 & 1], std::borrow::Cow<str>))]
    enum Boxed {
        #[regex("a", |lex| { lex.extras.2 = (lex.extras.0)(lex.slice())?.into(); Some(()) })]
        A,
    }
    let mut lexer = Boxed::lexer_with_extras("a", (Box::new(|text| Some(text)), [0], "".into()));
    assert_eq!((lexer.next(), &*lexer.extras.2), (Some(Ok(Boxed::A)), "a"));
}

#[test]
fn the_inputs_lifetime_clashes_with_none_of_the_users() {
    #[derive(Lexgen, Debug, PartialEq)]
    enum Bound<T, U: for<'s> From<&'s str>>
    where
        T: for<'s> From<&'s str>,
    {
        #[regex("a", |lex| T::from(lex.slice()))]
        A(T),
        #[regex("b", |lex| U::from(lex.slice()))]
        B(U),
    }
    let found = tokens::<Bound<String, Box<str>>>("ab");
    assert_eq!(found, [Bound::A("a".into()), Bound::B("b".into())]);

    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(extras = for<'a> fn(&'a str) -> &'a str)]
    enum Named<'a> {
        #[regex("a ", |lex| { let trim: for<'s> fn(&'s str) -> &'s str = lex.extras; trim(lex.slice()) })]
        #[regex("b", |lex| 's: { 'a: { if lex.span().start == 0 { break 'a } break 's "outer" } "inner" })]
        A(&'a str),
    }
    let found: Vec<_> = Lexer::<Named>::with_extras("a b", str::trim).flatten().collect();
    assert_eq!(found, [Named::A("a"), Named::A("outer")]);
}

#[test]
fn a_pattern_can_be_put_together_by_macros() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(skip concat!(' ', "+"), subpattern hex = ::core::concat!("0x", 0x10, 1.5, true,))]
    enum Token {
        #[regex(concat!("#", "[a-z]+"), not_followed_by = stringify!(0))]
        Tag,
        #[token(stringify!(a::b(c, d) +=e))]
        #[token(concat!(stringify!(while), -1))]
        #[regex("(?&hex)")]
        Other,
    }
    let input = "#ab a::b(c, d) +=e while-1 0x161.5true";
    assert_eq!(tokens::<Token>(input), [Token::Tag, Token::Other, Token::Other, Token::Other]);
}

#[test]
fn an_escaped_byte_in_a_byte_regex_is_that_byte() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(utf8 = false)]
    enum Token {
        #[regex(b"\\\xFF[\\\xF0-\\\xF2]")]
        Escaped,
        #[regex(b"\\\\\xFF")]
        Backslash,
    }
    let expected = [(Some(Token::Escaped), 0..2), (Some(Token::Backslash), 2..4)];
    assert_eq!(spans::<Token>(b"\xFF\xF1\\\xFF"), expected);
}

#[test]
#[allow(deprecated)]
fn a_rule_with_a_warning_is_kept() {
    #[derive(Lexgen, Debug, PartialEq)]
    enum Token {
        #[token("[a]+")]
        A,
        #[token(" +")]
        Blanks,
    }
    assert_eq!(tokens::<Token>("[a]+ +"), [Token::A, Token::Blanks]);
}
