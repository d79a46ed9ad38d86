//! The parts of Rust's tokens that a regex cannot match, or should not.
//!
//! A callback that fails keeps all that it searched. Were that lexed again, a file of
//! unclosed openers would take quadratic time.

use lexgen::{Lexer, Lexgen};

use crate::error::Error;
use crate::token::Token;

/// Extends an opener to the `*/` that balances it.
pub fn block_comment(lexer: &mut Lexer<'_, Token>) -> Result<(), Error> {
    #[derive(Lexgen)]
    #[lexgen(skip "[^/*]+|[/*]")]
    enum Delimiter {
        #[token("/*")]
        Open,
        #[token("*/")]
        Close,
    }

    let mut depth = 1_usize;
    for (delimiter, span) in Delimiter::lexer(lexer.remainder()).spanned() {
        match delimiter? {
            Delimiter::Open => depth += 1,
            Delimiter::Close => depth -= 1,
        }
        if depth == 0 {
            lexer.bump(span.end);
            return Ok(());
        }
    }
    lexer.bump(lexer.remainder().len());
    Err(Error::UnclosedComment)
}

/// Extends an opener such as `r##"` to a quote with as many hashes.
pub fn raw_string(lexer: &mut Lexer<'_, Token>) -> Result<(), Error> {
    let hashes = lexer.slice().trim_matches(|c| c != '#');
    let closer = format!("\"{hashes}");
    let Some(length) = lexer.remainder().find(&closer) else {
        lexer.bump(lexer.remainder().len());
        return Err(Error::UnclosedRawString);
    };
    lexer.bump(length + closer.len());
    suffix(lexer);
    if hashes.len() > 255 {
        return Err(Error::TooManyHashes);
    }
    Ok(())
}

/// Extends a literal over its suffix, as in `1u8`.
///
/// Any name may follow any literal. Written into each pattern, that would put a copy of
/// Unicode's identifier classes in the tables for each kind of literal.
pub fn suffix(lexer: &mut Lexer<'_, Token>) {
    #[derive(Lexgen)]
    enum Suffix {
        #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
        Name,
    }

    if let Some((Ok(Suffix::Name), span)) = Suffix::lexer(lexer.remainder()).spanned().next() {
        lexer.bump(span.end);
    }
}

/// `#!` at the start of a file takes its whole line, unless it opens an attribute.
pub fn shebang(lexer: &mut Lexer<'_, Token>) -> Result<Token, Error> {
    let next = lexer.clone().find(|token| !matches!(token, Ok(Token::Whitespace | Token::Comment)));
    if next == Some(Ok(Token::OpenBracket)) {
        lexer.shorten("#".len())?;
        return Ok(Token::Pound);
    }
    lexer.bump(lexer.remainder().lines().next().map_or(0, str::len));
    Ok(Token::Shebang)
}
