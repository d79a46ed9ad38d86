//! Parses a search query, such as `cats and not "hot dogs"`, with lalrpop.

use std::env;
use std::process::ExitCode;

use lalrpop_util::{lalrpop_mod, ParseError};
use lexgen::Lexgen;

lalrpop_mod!(query);

#[derive(Lexgen, Clone, Debug, PartialEq)]
#[lexgen(skip r"\s+")]
pub enum Token<'s> {
    #[token("and", ignore(case))]
    And,
    #[token("or", ignore(case))]
    Or,
    #[token("not", ignore(case))]
    Not,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r#"[^\s()"]+"#)]
    #[regex(r#""[^"]*""#, |lex| lex.slice().trim_matches('"'))]
    Term(&'s str),
}

#[derive(Debug, PartialEq)]
pub enum Query<'s> {
    Term(&'s str),
    Not(Box<Query<'s>>),
    And(Box<Query<'s>>, Box<Query<'s>>),
    Or(Box<Query<'s>>, Box<Query<'s>>),
}

fn parse(source: &str) -> Result<Query<'_>, ParseError<usize, Token<'_>, lexgen::Error>> {
    // lalrpop takes each token between its start and its end.
    let tokens = Token::lexer(source).spanned();
    query::QueryParser::new().parse(tokens.map(|(token, span)| Ok((span.start, token?, span.end))))
}

fn main() -> ExitCode {
    let source = env::args().nth(1).unwrap_or_default();
    parse(&source).map_or_else(
        |error| {
            eprintln!("error: {}", error.map_token(|token| format!("{token:?}")));
            ExitCode::FAILURE
        },
        |query| {
            println!("{query:?}");
            ExitCode::SUCCESS
        },
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn and_binds_tighter_than_or() {
        let query = parse(r#"android OR cats and not ("hot dogs")"#).unwrap();
        let expected = r#"Or(Term("android"), And(Term("cats"), Not(Term("hot dogs"))))"#;
        assert_eq!(format!("{query:?}"), expected);
    }

    #[test]
    fn a_syntax_error_has_the_span_of_its_token() {
        let Err(ParseError::UnrecognizedToken { token, .. }) = parse("a and or b") else {
            panic!("`or` is not an operand");
        };
        assert_eq!(token, (6, Token::Or, 8));
    }

    #[test]
    fn a_lexical_error_passes_through_the_parser() {
        let Err(ParseError::User { error }) = parse("a or \"b") else {
            panic!("the quote is not closed");
        };
        assert_eq!(error.to_string(), "no rule matches '\"' at byte 5");
    }
}
