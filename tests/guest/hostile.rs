//! A module with no prelude, in which the usual names mean something else.

#![no_implicit_prelude]

use ::core::primitive;
use ::renamed::Lexgen;

macro_rules! shadow {
    ($($name:ident)*) => {
        $(
            #[allow(dead_code, non_camel_case_types)]
            struct $name;
        )*
    };
}

shadow!(Result Option Ok Err Some None Error Lexer Default Into From Mode Skip Tables Outcome);
shadow!(core std lexgen str u8 u16 u32 u64 usize bool fmt);
shadow!(Kind HasKind KindSet TryFrom Display);

::core::include!(::core::concat!(::core::env!("OUT_DIR"), "/hostile.rs"));

/// Variants named like the trait's types and the prelude's variants.
#[derive(Lexgen, Debug, PartialEq, Eq)]
#[lexgen(crate = ::renamed, eof = None, catch_all = Error, skip(" +", mode(Main, Result)))]
#[lexgen(kind = NamesKind)]
#[allow(non_camel_case_types)]
#[doc(hidden)]
pub enum Names<'a> {
    #[token("ok", switch = Result)]
    Ok,
    #[token("type", mode = Result, callback = |_| true)]
    r#type,
    #[regex("[0-9]", mode = Result)]
    Some(&'a primitive::str),
    #[token("source", ::renamed::skip)]
    Source,
    #[token("mode")]
    #[deprecated]
    Mode,
    Error,
    None,
}

/// A second lexer in the same module.
#[derive(Lexgen, Debug)]
#[lexgen(crate = ::renamed, error = (), utf8 = true, kind = SecondKind)]
#[non_exhaustive]
pub enum Second {
    /// Present.
    #[cfg_attr(not(any()), token("on"))]
    On,
    #[cfg(any())]
    #[token("off")]
    Off,
}

/// Lexes with an enum that is local to a function.
#[must_use]
pub fn count_in_a_function(text: &primitive::str) -> primitive::usize {
    #[derive(Lexgen)]
    #[lexgen(crate = ::renamed)]
    enum Local {
        #[token("a", switch = Main)]
        A,
    }
    ::core::iter::Iterator::count(Local::lexer(text))
}

macro_rules! lexer {
    ($name:ident, $runtime:path, $pattern:literal, $other:expr, $field:ty, $callback:expr) => {
        /// A lexer whose parts were passed to a macro.
        #[derive(Lexgen, Debug, PartialEq, Eq)]
        #[lexgen(crate = $runtime, extras = $field, kind = MacroKind, skip $other)]
        pub enum $name {
            /// The match.
            #[regex($pattern, $callback)]
            Found($field),
        }
    };
}

lexer!(FromMacro, ::renamed, "x+", " ", primitive::usize, |lex| lex.slice().len());
