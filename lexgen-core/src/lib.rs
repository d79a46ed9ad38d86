//! The compiler of lexgen, a lexer generator.

pub mod automata;
mod check;
mod compile;
mod diagnostic;
mod grammar;
mod id;
mod layout;
mod pattern;
mod rules;

/// What the derive, the `lexgen` command and this project's tests call. It can change in any release.
#[doc(hidden)]
pub mod __internal {
    pub use crate::automata::paths::{most_readable, Paths};
    #[cfg(feature = "spec")]
    pub use crate::automata::toolkit::{
        grammar_of_patterns, starts_of, Languages, Letters, Lowered, Reading, Speller, Unit,
        Working,
    };
    pub use crate::compile::{compile, Compiled};
    pub use crate::diagnostic::{quote_example, Diagnostic, Label, Place, Severity};
    pub use crate::grammar::*;
    pub use crate::id::IdVec;
    pub use crate::layout::Layout;

    /// Expands `#[derive(Lexgen)]`.
    pub fn derive(_: proc_macro2::TokenStream) -> proc_macro2::TokenStream {
        proc_macro2::TokenStream::new()
    }
}
