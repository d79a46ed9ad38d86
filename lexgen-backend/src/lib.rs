//! The stages of lexgen's compiler that know no Rust syntax: a [`grammar`] in, and tables or
//! [`diagnostic`]s out.
//!
//! It is for `lexgen-core` alone, and can change in any release, but for the [`automata`] that
//! that crate re-exports. It does not wait for `syn`, so cargo builds the two side by side.

pub mod automata;
mod check;
mod compile;
pub mod diagnostic;
#[cfg(feature = "explain")]
#[doc(hidden)]
pub mod explain;
pub mod grammar;
mod groups;
mod id;
mod kinds;
mod layout;
mod pattern;
mod rules;
mod sequel;
mod sort;

pub use crate::compile::{compile, Compiled};
pub use crate::groups::{Filling, Reported};
pub use crate::id::IdVec;
pub use crate::kinds::kinds;
pub use crate::layout::{Action, Layout};
