//! The derive and the lexer's API, as a user's code meets them.

mod callbacks;
mod captures;
mod context;
mod delimited;
mod errors;
mod generics;
mod kinds;
mod modes;
mod moving;
mod named_sets;
mod rules;
mod skips;
mod users_rust;

use lexgen::{Lexgen, Span};

/// The tokens of an input that has no errors.
fn tokens<'s, T: Lexgen<'s>>(source: &'s T::Source) -> Vec<T>
where
    T::Extras: Default,
    T::Error: std::fmt::Debug,
{
    T::lexer(source).collect::<Result<_, _>>().unwrap()
}

/// Each token with its span; `None` is an error.
fn spans<'s, T: Lexgen<'s>>(source: &'s T::Source) -> Vec<(Option<T>, Span)>
where
    T::Extras: Default,
{
    T::lexer(source).spanned().map(|(token, span)| (token.ok(), span)).collect()
}

#[test]
fn mistakes_are_reported_at_their_cause() {
    trybuild::TestCases::new().compile_fail("tests/derive/ui/*.rs");
}
