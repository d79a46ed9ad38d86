//! A Pratt parser that evaluates as it goes.

use std::f64::consts;

use lexgen::{Lexer, Lexgen};

use crate::report::Report;
use crate::token::Token;

/// How tightly a prefix `-` binds: `-2 ^ 2` is `-(2 ^ 2)`.
const NEGATION: u8 = 5;

/// Keeps the recursion within the stack, whatever the input.
const MAX_DEPTH: usize = 200;

type Operation = fn(f64, f64) -> f64;

/// How tightly an operator binds to its left and to its right, and what it computes.
fn infix(token: Token<'_>) -> Option<(u8, u8, Operation)> {
    Some(match token {
        Token::Plus => (1, 2, |a, b| a + b),
        Token::Minus => (1, 2, |a, b| a - b),
        Token::Times => (3, 4, |a, b| a * b),
        Token::Divide => (3, 4, |a, b| a / b),
        Token::Power => (7, 6, f64::powf),
        _ => return None,
    })
}

pub fn evaluate(source: &str) -> Result<f64, Report> {
    let mut parser = Parser { lexer: Token::lexer(source) };
    let value = parser.expression(0, 0)?;
    parser.expect(Token::End, "an operator")?;
    Ok(value)
}

struct Parser<'s> {
    lexer: Lexer<'s, Token<'s>>,
}

impl<'s> Parser<'s> {
    /// Takes operators for as long as they bind at least as tightly as `min_power`.
    fn expression(&mut self, min_power: u8, depth: usize) -> Result<f64, Report> {
        let first = self.advance();
        let start = self.lexer.span().start;
        let mut value = self.operand(first, depth)?;
        while let Some((left_power, right_power, operation)) = infix(self.peek()) {
            if left_power < min_power {
                break;
            }
            self.advance();
            value = operation(value, self.expression(right_power, depth + 1)?);
            if !value.is_finite() {
                // Peeking leaves the span on the last token taken, where the operand ends.
                let span = start..self.lexer.span().end;
                return Err(Report::new("this has no finite value", span));
            }
        }
        Ok(value)
    }

    fn operand(&mut self, first: Token<'s>, depth: usize) -> Result<f64, Report> {
        if depth > MAX_DEPTH {
            return Err(self.error(format!("this nests deeper than {MAX_DEPTH} levels")));
        }
        match first {
            Token::Number(value) => Ok(value),
            Token::Name("pi") => Ok(consts::PI),
            Token::Name("e") => Ok(consts::E),
            Token::Name(name) => Err(self.error(format!("no constant is named `{name}`"))),
            Token::Minus => Ok(-self.expression(NEGATION, depth + 1)?),
            Token::Open => {
                let value = self.expression(0, depth + 1)?;
                self.expect(Token::Close, "an operator or `)`")?;
                Ok(value)
            }
            _ => Err(self.unexpected("a value")),
        }
    }

    fn peek(&mut self) -> Token<'s> {
        self.lexer.peek().and_then(Result::ok).unwrap_or(Token::End)
    }

    fn advance(&mut self) -> Token<'s> {
        self.lexer.next().and_then(Result::ok).unwrap_or(Token::End)
    }

    fn expect(&mut self, token: Token<'s>, description: &str) -> Result<(), Report> {
        if self.advance() == token {
            Ok(())
        } else {
            Err(self.unexpected(description))
        }
    }

    fn unexpected(&self, expected: &str) -> Report {
        match self.lexer.slice() {
            "" => self.error(format!("expected {expected}, but the input ends")),
            found => self.error(format!("expected {expected}, found `{}`", found.escape_debug())),
        }
    }

    /// An error at the last token taken.
    fn error(&self, message: String) -> Report {
        Report::new(message, self.lexer.span())
    }
}
