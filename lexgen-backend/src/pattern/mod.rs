//! Patterns as trees.
//!
//! In: the pieces that the user wrote. Out: a tree with flags applied and names resolved,
//! which keeps the shape as written. A named pattern is shared, not copied, so a tree
//! can stand for far more NFA states than it has nodes; each node knows how many.

mod ascii_case;
mod class;
mod errors;
mod hir;
mod lower;
mod posix;
mod set;
mod syntax;
mod tree;

pub(crate) use self::class::{utf8_sequences, Class};
pub(crate) use self::hir::{look_of, to_hir};
pub(crate) use self::lower::Lowering;
pub(crate) use self::tree::{Greed, Kind, Node};
