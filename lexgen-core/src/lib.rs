//! The compiler of lexgen, a lexer generator.
//!
//! Most users need only [`build()`], in `build.rs`:
//!
//! ```no_run
//! lexgen_core::build("src/tokens.lexgen").unwrap();
//! ```
//!
//! The generated code needs the runtime, which is the package `lexgen-rs`. The
//! [`automata`] module offers the stages one at a time.

pub mod automata;
#[cfg(feature = "spec")]
mod build;
mod check;
mod compile;
mod derive;
mod diagnostic;
mod emit;
#[cfg(feature = "__explain")]
#[doc(hidden)]
mod explain;
#[cfg(feature = "spec")]
mod file;
mod front;
mod grammar;
mod groups;
mod id;
mod kinds;
mod layout;
mod pattern;
mod rules;
mod sequel;
#[cfg(feature = "spec")]
mod spec;

#[cfg(feature = "spec")]
pub use crate::build::{build, BuildError, Builder};

/// What the derive, the runtime's `dynamic`, the `lexgen` command and this project's tests call.
/// It can change in any release.
#[doc(hidden)]
pub mod __internal {
    /// What `lexgen explain` and `lexgen check --verbose` show.
    #[cfg(feature = "__explain")]
    pub mod explain {
        pub use crate::explain::*;
    }
    #[cfg(feature = "spec")]
    pub use crate::build::is_foreign;
    pub use crate::compile::{compile, Compiled};
    pub use crate::derive::derive;
    pub use crate::diagnostic::{Diagnostic, Place, Severity};
    #[cfg(feature = "spec")]
    pub use crate::file::{is_same_file, write_if_changed, Color, Document};
    pub use crate::grammar::{Callback, Grammar, Input};
    pub use crate::kinds::kinds;
}
