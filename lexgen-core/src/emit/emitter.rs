//! What the parts of the generated Rust share.

use lexgen_backend::grammar::Grammar;
use proc_macro2::{Span, TokenStream};

use super::generics::Generics;
use crate::front::Rust;

pub(super) struct Emitter<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) rust: &'a Rust,
    pub(super) runtime: &'a TokenStream,
    pub(super) generics: &'a Generics<'a>,
    pub(super) mode_type: &'a TokenStream,
    pub(super) extras: &'a TokenStream,
    pub(super) error: &'a TokenStream,
}

/// A span at the user's token, so that an error points there, for code that is still ours.
pub(super) fn at(span: Span) -> Span {
    span.resolved_at(Span::call_site())
}
