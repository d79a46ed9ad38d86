//! The stages as tools in their own right: the public functions on automata, and the
//! parts of them that `explain` builds on. The derive is built without all this.

// Some of those parts serve `explain` alone.
#![cfg_attr(not(feature = "explain"), allow(dead_code, unused_imports))]

mod arden;
mod construct;
mod equivalence;
mod error;
mod letters;
mod reading;
mod spell;
mod term;

pub use self::arden::Languages;
pub(crate) use self::construct::{build_nfa, grammar_of_patterns, lower, too_large};
pub use self::equivalence::Difference;
pub use self::error::Error;
pub use self::letters::{Letters, Unit};
pub use self::reading::Reading;
pub use self::spell::{Speller, NOTHING};
