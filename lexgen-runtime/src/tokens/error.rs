//! Why a list was not made or not changed, and what stands for a token that is an error.

use core::fmt;

use crate::error::Span;

/// Why a text was not listed, or an edit not made. The lexer's own errors are in the list.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TokensError {
    /// The text has this many bytes, which is 4 GiB or more.
    TooLong(usize),
    /// There are 2³² tokens or more, or a token's variant is not among the first 32,767.
    TooMany,
    /// An edit's range is reversed, or not within the old text.
    BadRange {
        /// The range.
        range: Span,
        /// The length of the old text.
        length: usize,
    },
    /// The new text is not as long as the edit makes the old one.
    BadLength {
        /// How long it would be.
        expected: usize,
        /// How long it is.
        found: usize,
    },
    /// An edit, or a token that it leaves, starts or ends inside a character at this offset.
    InsideCharacter(usize),
    /// The callback of the match at this offset moved the lexer back before it, or to another text.
    Strayed(usize),
}

impl fmt::Display for TokensError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            TokensError::TooLong(length) => write!(
                f,
                "a token list takes less than 4 GiB, and the text has {} bytes: \
                 use a lexer or a stream",
                length
            ),
            TokensError::TooMany => f.write_str(
                "a token list takes fewer than 2^32 tokens, of 32,767 kinds at most: use a lexer",
            ),
            TokensError::BadRange { ref range, length } => {
                write!(
                    f,
                    "the edit's range {:?} is not within the old text's {} bytes",
                    range, length
                )
            }
            TokensError::BadLength { expected, found } => write!(
                f,
                "the edit makes a text of {} bytes, but the new text has {}: \
                 give the list every edit, each with the text just after it",
                expected, found
            ),
            TokensError::InsideCharacter(offset) => write!(
                f,
                "the edit does not fit the new text, where byte {} is inside a character: \
                 count in bytes of UTF-8",
                offset
            ),
            TokensError::Strayed(offset) => write!(
                f,
                "the callback at byte {} moved the lexer back before its match, or to another \
                 text, and a token list must be in order: use a lexer",
                offset
            ),
        }
    }
}

impl core::error::Error for TokensError {}

/// Stands for the kind of a token that is an error. [`Tokens::value`](crate::Tokens::value) has
/// the error itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BadToken;

impl fmt::Display for BadToken {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad("an invalid token")
    }
}

impl core::error::Error for BadToken {}
