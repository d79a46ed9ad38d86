//! Private lexers where lints are forbidden, so that an `allow` of one would be an error.

#![forbid(dead_code, deprecated, non_camel_case_types, unused)]

use renamed::Lexgen;

include!(concat!(env!("OUT_DIR"), "/strict.rs"));

/// A lexer that nothing uses.
mod idle {
    include!(concat!(env!("OUT_DIR"), "/strict.rs"));
}

#[derive(Lexgen, Clone, Copy, PartialEq, Eq)]
#[lexgen(crate = ::renamed, kind = Self)]
enum Derived {
    #[token("a")]
    #[token("b", mode = Unentered, allow(unreachable))]
    Letter,
}

/// Counts the tokens of both lexers.
#[must_use]
pub fn count_strictly(text: &str) -> usize {
    Strict::lexer(text).flatten().count() + Derived::lexer(text).flatten().count()
}
