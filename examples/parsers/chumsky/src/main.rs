//! Parses S-expressions with chumsky, and reports every error in one run.

use std::env;
use std::process::ExitCode;

use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;
use lexgen::Lexgen;

// chumsky takes tokens, not results. `catch_all` makes bad input a token, which the
// parser can report and step over.
#[derive(Lexgen, Clone, Debug, PartialEq)]
#[lexgen(skip r"\s+", skip ";.*", catch_all = Invalid)]
enum Token<'s> {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("-?[0-9]+", |lex| lex.slice().parse().ok())]
    Number(i64),
    #[regex("[-+*/<=>?!a-z0-9]+")]
    Symbol(&'s str),
    Invalid,
}

#[derive(Clone, Debug, PartialEq)]
enum Expr<'s> {
    Number(i64),
    Symbol(&'s str),
    List(Vec<Expr<'s>>),
    Invalid,
}

fn expression<'s, I>() -> impl Parser<'s, I, Expr<'s>, extra::Err<Rich<'s, Token<'s>>>>
where
    I: ValueInput<'s, Token = Token<'s>, Span = SimpleSpan>,
{
    recursive(|expression| {
        let atom = select! {
            Token::Number(value) => Expr::Number(value),
            Token::Symbol(name) => Expr::Symbol(name),
        };
        let items = expression.repeated().collect().map(Expr::List);
        let list = items.delimited_by(just(Token::Open), just(Token::Close));
        atom.or(list).recover_with(via_parser(just(Token::Invalid).to(Expr::Invalid)))
    })
}

/// As much of the tree as could be made, and a message for each error.
fn parse(source: &str) -> (Option<Expr<'_>>, Vec<String>) {
    let tokens = Token::lexer(source)
        .spanned()
        .map(|(token, span)| (token.unwrap_or(Token::Invalid), SimpleSpan::from(span)));
    let end = SimpleSpan::from(source.len()..source.len());
    let input = Stream::from_iter(tokens).map(end, |(token, span)| (token, span));

    let (tree, errors) = expression().parse(input).into_output_errors();
    let describe = |error: &Rich<'_, Token<'_>>| match error.found() {
        Some(_) => format!("{}: unexpected `{}`", error.span(), &source[error.span().into_range()]),
        None => "the input ends too soon".to_owned(),
    };
    (tree, errors.iter().map(describe).collect())
}

fn main() -> ExitCode {
    let source = env::args().nth(1).unwrap_or_default();
    let (tree, errors) = parse(&source);
    if let Some(tree) = tree {
        println!("{tree:?}");
    }
    for error in &errors {
        eprintln!("error: {error}");
    }
    ExitCode::from(u8::from(!errors.is_empty()))
}

#[cfg(test)]
mod tests {
    use super::parse;
    use super::Expr::{Invalid, List, Number, Symbol};

    #[test]
    fn lists_nest() {
        let expected = List(vec![Symbol("-"), Number(-1), List(vec![Symbol("1+")])]);
        assert_eq!(parse("(- -1 (1+)) ; a comment"), (Some(expected), vec![]));
    }

    #[test]
    fn every_invalid_token_is_reported_and_stepped_over() {
        let (tree, errors) = parse("(é a 99999999999999999999)");
        assert_eq!(tree, Some(List(vec![Invalid, Symbol("a"), Invalid])));
        assert_eq!(errors, ["1..3: unexpected `é`", "6..26: unexpected `99999999999999999999`"]);
    }

    #[test]
    fn an_unclosed_list_is_an_error() {
        assert_eq!(parse("(a (b)"), (None, vec!["the input ends too soon".to_owned()]));
    }
}
