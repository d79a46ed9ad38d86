//! The stages from patterns to a minimal DFA, under their textbook names.
//!
//! The automata read bytes and know rules only by number.
//!
//! | From | To | By |
//! |---|---|---|
//! | Regexes | [`Nfa`] | `Nfa::from_patterns` |
//! | Transitions | [`Nfa`], [`Dfa`] | `Nfa::from_transitions`, `Dfa::from_transitions` |
//! | [`Nfa`] | [`Dfa`] | `Nfa::determinize`, or `Nfa::subsets` for the textbook's |
//! | [`Dfa`] | Minimal [`Dfa`] | `Dfa::minimize`, and `Dfa::blocks` for what it merges |
//! | Two [`Dfa`]s | A shortest input that tells them apart | `Dfa::difference` |
//! | [`Dfa`] | Regex | `Dfa::to_regex` |
//!
//! These functions need the `spec` feature, which is on by default.
//!
//! ```
//! use lexgen_core::automata::{Limits, Nfa, RuleId};
//!
//! let limits = Limits::default();
//! let nfa = Nfa::from_patterns(&["(a|b)*abb"], limits)?;
//! let minimal = nfa.determinize(limits)?.minimize();
//! assert_eq!((nfa.state_count(), minimal.state_count()), (11, 4));
//! assert_eq!(minimal.winner("babb"), Some(RuleId::new(0)));
//!
//! let other = Nfa::from_patterns(&["[ab]*bb"], limits)?.determinize(limits)?;
//! assert_eq!(minimal.difference(&other).unwrap().input, b"bb");
//! # Ok::<(), lexgen_core::automata::Error>(())
//! ```

mod bytes;
pub(crate) mod closure;
mod dfa;
mod look;
pub(crate) mod minimize;
mod nfa;
pub(crate) mod paths;
pub(crate) mod subsets;
pub(crate) mod thompson;
#[cfg(feature = "spec")]
pub(crate) mod toolkit;
mod trials;

pub use self::bytes::{ByteClasses, ByteSet, ClassId};
pub(crate) use self::dfa::Accept;
pub use self::dfa::{Dfa, DfaStateId, Match};
pub(crate) use self::look::bytes_of;
pub use self::look::{Look, Neighbour, NeighbourSet};
pub use self::nfa::{Nfa, NfaStateId};
pub(crate) use self::nfa::{Role, RuleInfo};
#[cfg(feature = "spec")]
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
