//! Enums with lifetimes and other parameters.

use std::borrow::Cow;
use std::str::FromStr;

use lexgen::{Lexer, Lexgen, Step, Stream};

use crate::tokens;

#[test]
fn the_only_lifetime_is_the_inputs_and_is_also_called_s() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(extras = (Vec<&'s str>, Option<&'a str>, Option<&str>))]
    enum Token<'a> {
        #[regex("[a-z]", |lex| -> Cow<'s, str> { lex.extras.0.push(lex.slice()); lex.slice().into() })]
        Letter(Cow<'a, str>),
    }
    let mut lexer = Token::lexer("ab");
    assert_eq!(lexer.nth(1), Some(Ok(Token::Letter("b".into()))));
    assert_eq!(lexer.extras.0, ["a", "b"]);
}

#[test]
fn one_of_several_lifetimes_can_be_the_inputs() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(lifetime = 'input, extras = &'s [&'s str])]
    enum Token<'s, 'input> {
        #[regex("[0-9]", |lex| lex.extras.get(lex.slice().parse::<usize>().ok()?).copied())]
        Known(&'s str),
        #[regex("[a-z]+")]
        Word(&'input str),
    }
    let found: Vec<_> = Token::lexer_with_extras("1ab", &["zero", "one"]).flatten().collect();
    assert_eq!(found, [Token::Known("one"), Token::Word("ab")]);
}

#[test]
fn tokens_can_outlive_the_input() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(lifetime = none)]
    enum Token<'s> {
        #[token("a", |_| "fixed")]
        A(&'s str),
    }
    let found = tokens::<Token>(&String::from("a"));
    assert_eq!(found, [Token::A("fixed")]);
}

#[test]
fn a_type_parameter_can_be_fixed() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(type S = &str, type N = u8)]
    enum Token<S: Copy, N> {
        #[regex("[a-z]+")]
        Word(S),
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Number(N),
    }
    assert_eq!(
        Token::lexer("ab1").flatten().collect::<Vec<_>>(),
        [Token::Word("ab"), Token::Number(1)]
    );
}

#[derive(Lexgen, Debug, PartialEq)]
enum Open<'s, N = u8, const MOST: usize = 2>
where
    N: FromStr,
{
    #[regex("[0-9]+", |lex| lex.slice().get(..MOST)?.parse().ok())]
    Number(N),
    #[regex("[a-z]+")]
    Word(&'s str),
}

#[test]
fn other_parameters_stay_generic() {
    assert_eq!(tokens::<Open>("123x"), [Open::Number(12), Open::Word("x")]);
    assert_eq!(tokens::<Open<f32, 3>>("1234"), [Open::Number(123.0)]);
}

#[test]
fn a_generic_lexer_can_stream() {
    let mut stream = Stream::<Open>::new();
    stream.push("ab1");
    let Ok(Step::Token(lexeme)) = stream.step() else { panic!("the word is complete") };
    assert_eq!(lexeme.token, Ok(Open::Word("ab")));
}

#[test]
fn a_lexer_is_clone_and_debug_whatever_its_tokens_are() {
    #[derive(Lexgen)]
    enum Token {
        #[token("a")]
        A,
    }
    let mut lexer: Lexer<Token> = Token::lexer("aa");
    lexer.next();
    assert_eq!((lexer.clone().count(), lexer.clone().spanned().clone().count()), (1, 1));
    assert!(format!("{lexer:?}").contains("span: 0..1"));
}
