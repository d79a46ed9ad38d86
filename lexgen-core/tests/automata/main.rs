//! The public API on automata.

#![cfg(feature = "spec")]

mod errors;
mod languages;
mod worked_examples;

use lexgen_core::automata::{Dfa, Limits, Nfa, RuleId};

const FIRST: RuleId = RuleId::new(0);

fn nfa(patterns: &[&str]) -> Nfa {
    Nfa::from_patterns(patterns, Limits::default()).unwrap_or_else(|e| panic!("{patterns:?}: {e}"))
}

fn dfa(patterns: &[&str]) -> Dfa {
    nfa(patterns).determinize(Limits::default()).unwrap()
}
