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
mod derive;
mod emit;
#[cfg(feature = "spec")]
mod file;
mod front;
#[cfg(feature = "spec")]
mod spec;

#[cfg(feature = "spec")]
pub use crate::build::{build, BuildError, Builder};

/// What the derive, the runtime's `dynamic`, the `lexgen` command and this project's tests call.
/// It can change in any release.
#[doc(hidden)]
pub mod __internal {
    pub use lexgen_backend::diagnostic::{Diagnostic, Place, Severity};
    #[cfg(feature = "__explain")]
    pub use lexgen_backend::explain;
    pub use lexgen_backend::grammar::{Callback, Grammar, Input};
    pub use lexgen_backend::{kinds, Compiled};

    #[cfg(feature = "spec")]
    pub use crate::build::is_foreign;
    pub use crate::derive::derive;
    #[cfg(feature = "spec")]
    pub use crate::file::{is_same_file, write_if_changed, Color, Document};
}
