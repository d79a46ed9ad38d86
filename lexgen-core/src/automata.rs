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

#[doc(inline)]
pub use lexgen_backend::automata::*;
