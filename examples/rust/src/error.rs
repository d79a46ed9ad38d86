//! What can go wrong in Rust source.

use std::fmt;

use lexgen::ErrorKind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    Unmatched(ErrorKind),
    UnclosedComment,
    UnclosedRawString,
    TooManyHashes,
}

/// The lexer calls this where no rule matches.
impl From<lexgen::Error> for Error {
    fn from(error: lexgen::Error) -> Error {
        Error::Unmatched(error.kind())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Unmatched(kind) => kind.fmt(f),
            Error::UnclosedComment => f.write_str("this comment is never closed"),
            Error::UnclosedRawString => f.write_str("this raw string is never closed"),
            Error::TooManyHashes => f.write_str("a raw string takes at most 255 `#`"),
        }
    }
}
