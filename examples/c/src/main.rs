//! Prints the most used identifiers in the C source on standard input.
//!
//! `tokens.rs` is checked in, so the build needs only the runtime. To renew it:
//! `lexgen generate examples/c.lexgen -o examples/c/src/tokens.rs`.

mod tokens;

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io;
use std::process::ExitCode;

use lexgen::{Lexgen, Unit};

use crate::tokens::Token;

/// Each identifier with its count, the most used first.
fn count_identifiers(source: &str) -> Result<Vec<(&str, usize)>, String> {
    let mut counts = BTreeMap::new();
    let mut lexer = Token::lexer(source);
    while let Some(token) = lexer.next() {
        match token {
            Ok(Token::Identifier) => *counts.entry(lexer.slice()).or_default() += 1,
            Ok(_) => {}
            Err(error) => return Err(format!("{}: {}", lexer.position(Unit::Chars), error.kind())),
        }
    }
    let mut counts = Vec::from_iter(counts);
    counts.sort_by_key(|&(_, count)| Reverse(count));
    Ok(counts)
}

fn main() -> io::Result<ExitCode> {
    let source = io::read_to_string(io::stdin())?;
    match count_identifiers(&source) {
        Ok(counts) => {
            for (name, count) in counts.iter().take(10) {
                println!("{count:>7} {name}");
            }
            Ok(ExitCode::SUCCESS)
        }
        Err(message) => {
            eprintln!("error: {message}");
            Ok(ExitCode::FAILURE)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lex(source: &str) -> Vec<Token> {
        Token::lexer(source).map(Result::unwrap).collect()
    }

    #[test]
    fn counts_leave_out_keywords_comments_and_strings() {
        let source = "int n, intx; /* n */ n = f(\"n\", n); /* n */ // n \\\n n\n f";
        assert_eq!(count_identifiers(source).unwrap(), [("n", 3), ("f", 2), ("intx", 1)]);
    }

    #[test]
    fn errors_say_where() {
        assert_eq!(count_identifiers("int a;\n  @").unwrap_err(), "2:3: no rule matches '@'");
    }

    #[test]
    fn operators_take_the_longest_match() {
        use Token::{Dot, Ellipsis, Identifier, Plus, PlusPlus, ShrEq};
        assert_eq!(lex("a+++b"), [Identifier, PlusPlus, Plus, Identifier]);
        assert_eq!(lex(">>= ... .."), [ShrEq, Ellipsis, Dot, Dot]);
    }

    #[test]
    fn every_form_of_literal_is_one_token() {
        assert_eq!(lex("0 017 0xFFu 1ull 2LU"), [Token::IntLiteral; 5]);
        assert_eq!(lex("1. .5f 1e-3 0x1.8p+1L 0x1p2"), [Token::FloatLiteral; 5]);
        assert_eq!(lex(r"'a' '\'' L'\x41'"), [Token::CharLiteral; 3]);
        assert_eq!(lex("\"\" u8\"a\\\"\" \"a\\\r\nb\""), [Token::StringLiteral; 3]);
    }
}
