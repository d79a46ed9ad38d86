//! The stages from patterns to a minimal DFA, under their textbook names.
//!
//! The automata read bytes and know rules only by number. All that is `pub` here is public API, as
//! `lexgen_core::automata`.

mod bytes;
pub(crate) mod closure;
mod dfa;
mod look;
pub(crate) mod minimize;
mod nfa;
pub(crate) mod paths;
pub(crate) mod subsets;
pub(crate) mod thompson;
#[cfg(feature = "toolkit")]
pub(crate) mod toolkit;
mod trials;

pub(crate) use self::bytes::add_edge;
pub use self::bytes::{ByteClasses, ByteSet, ClassId};
pub(crate) use self::dfa::Accept;
pub use self::dfa::{Dfa, DfaStateId, Match};
pub(crate) use self::look::bytes_of;
pub use self::look::{Look, Neighbour, NeighbourSet};
pub use self::nfa::{Nfa, NfaStateId};
pub(crate) use self::nfa::{Role, RuleInfo};
#[cfg(feature = "toolkit")]
pub use self::toolkit::{Difference, Error};
use crate::id::id;

id! {
    /// A rule, numbered in the order listed.
    pub RuleId
}

/// How large the automata may grow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// The most states in the NFA.
    pub nfa_states: usize,
    /// The most states in the DFA before minimization. It also bounds the work of
    /// the subset construction, at 500 steps for each state allowed.
    pub dfa_states: usize,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits { nfa_states: 500_000, dfa_states: 100_000 }
    }
}
