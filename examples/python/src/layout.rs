//! Turns indentation into `Indent` and `Dedent` tokens.
//!
//! One line can close many blocks, and a rule yields one token. So this is an iterator
//! around the lexer, with a queue.

use std::collections::VecDeque;
use std::fmt;

use lexgen::{ErrorKind, Lexer, Lexgen, Span};

use crate::Token;

#[derive(Debug, PartialEq)]
pub enum Error {
    Lexical(ErrorKind),
    UnknownLevel,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Lexical(kind) => kind.fmt(f),
            Error::UnknownLevel => f.write_str("no outer block has this indentation"),
        }
    }
}

pub struct Layout<'s> {
    lexer: Lexer<'s, Token>,
    /// The indentation of each open block, outermost first.
    levels: Vec<usize>,
    /// Where the current line starts, until a statement begins on it.
    blank_since: Option<usize>,
    queue: VecDeque<(Result<Token, Error>, Span)>,
}

impl<'s> Layout<'s> {
    pub fn new(source: &'s str) -> Self {
        let lexer = Token::lexer(source);
        Layout { lexer, levels: Vec::new(), blank_since: Some(0), queue: VecDeque::new() }
    }

    /// Queues a token, after any that it implies.
    fn take(&mut self, mut token: Result<Token, Error>, span: Span) {
        match (&token, self.blank_since) {
            (Ok(Token::Comment), _) => {}
            (Ok(Token::Newline), blank_since) => {
                if blank_since.is_some() {
                    token = Ok(Token::Nl);
                }
                self.blank_since = Some(span.end);
            }
            (Ok(Token::EndMarker), blank_since) => {
                if blank_since.is_none() {
                    self.queue.push_back((Ok(Token::Newline), span.clone()));
                }
                self.indent_to(span.clone());
            }
            (_, Some(line_start)) => {
                self.blank_since = None;
                self.indent_to(line_start..span.start);
            }
            (_, None) => {}
        }
        self.queue.push_back((token, span));
    }

    /// Opens or closes blocks to suit the blanks before a statement.
    fn indent_to(&mut self, blanks: Span) {
        let width = width(&self.lexer.source()[blanks.clone()]);
        if width > self.level() {
            self.levels.push(width);
            self.queue.push_back((Ok(Token::Indent), blanks));
            return;
        }
        while width < self.level() {
            self.levels.pop();
            self.queue.push_back((Ok(Token::Dedent), blanks.end..blanks.end));
        }
        if width != self.level() {
            self.queue.push_back((Err(Error::UnknownLevel), blanks));
        }
    }

    fn level(&self) -> usize {
        self.levels.last().copied().unwrap_or(0)
    }
}

impl Iterator for Layout<'_> {
    type Item = (Result<Token, Error>, Span);

    fn next(&mut self) -> Option<Self::Item> {
        if self.queue.is_empty() {
            let token = self.lexer.next()?.map_err(|error| Error::Lexical(error.kind()));
            self.take(token, self.lexer.span());
        }
        self.queue.pop_front()
    }
}

/// A tab goes to the next multiple of eight, and a form feed starts again.
fn width(blanks: &str) -> usize {
    blanks.bytes().take_while(|&byte| byte != b'\\').fold(0, |width, byte| match byte {
        b'\t' => (width / 8 + 1) * 8,
        b'\x0C' => 0,
        _ => width + 1,
    })
}
