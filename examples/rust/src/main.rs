//! Prints the tokens of the Rust source on standard input.

mod error;
#[cfg(test)]
mod tests;
mod token;

use std::io::{self, Write};
use std::process::ExitCode;

use lexgen::{Lexgen, Unit};

use crate::token::Token;

fn main() -> io::Result<ExitCode> {
    let source = io::read_to_string(io::stdin())?;
    let mut lexer = Token::lexer(source.strip_prefix('\u{FEFF}').unwrap_or(&source));
    let mut status = ExitCode::SUCCESS;
    while let Some(token) = lexer.next() {
        let position = lexer.position(Unit::Chars);
        match token {
            Ok(Token::Whitespace) => {}
            Ok(token) => writeln!(io::stdout(), "{position}\t{token:?}\t{:?}", lexer.slice())?,
            Err(error) => {
                eprintln!("error: {position}: {error}");
                status = ExitCode::FAILURE;
            }
        }
    }
    Ok(status)
}
