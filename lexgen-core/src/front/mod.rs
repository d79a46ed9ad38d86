//! What the derive and the spec file have in common: options, arguments and names.
//!
//! In: tokens. Out: a `Grammar` for the automata, and beside it the [`Rust`] that only
//! the emitter needs. A mistake is recorded and skipped, so that one run reports all.

mod arguments;
mod asking;
mod callback;
mod enumeration;
mod expression;
mod fallback;
mod fields;
mod items;
mod kinds;
mod lifetimes;
mod literal;
mod locality;
mod mistakes;
mod options;
mod reader;
mod resolve;
mod rust;
mod sites;
mod tokens;
mod words;

pub(crate) use self::callback::Function;
pub(crate) use self::lifetimes::{
    bound_lifetimes, fill_lifetimes, free_lifetimes, lifetime, rename_lifetime, unshadow,
};
pub(crate) use self::reader::Reader;
pub(crate) use self::rust::{
    allow_names, KindType, Parameter, ParameterKind, Rust, SourceLifetime,
};
pub(crate) use self::sites::Sites;
pub(crate) use self::tokens::{is_mark, rewrite};
pub(crate) use self::words::Route;
#[cfg(feature = "spec")]
pub(crate) use self::{
    arguments::Draft,
    mistakes::{bad_option, syntax, Read},
    rust::ident,
    tokens::{is_any_word, is_word, levels},
    words::{home_of_option, Argument, Helper},
};
