//! What can go wrong in Rust source.

use std::fmt;

use lexgen::ErrorKind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    Lexer(ErrorKind),
    TooManyHashes,
}

/// rustc counts a raw string's hashes in a byte.
pub fn check_hashes(hashes: Option<&str>) -> Result<(), Error> {
    u8::try_from(hashes.map_or(0, str::len)).map(drop).map_err(|_| Error::TooManyHashes)
}

/// The lexer calls this where no rule matches, or a token is never closed.
impl From<lexgen::Error> for Error {
    fn from(error: lexgen::Error) -> Error {
        Error::Lexer(error.kind())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Lexer(kind) => kind.fmt(f),
            Error::TooManyHashes => f.write_str("a raw string takes at most 255 `#`"),
        }
    }
}
