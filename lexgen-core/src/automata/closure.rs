//! The ε-closure, in the order of preference that lazy rules need.

use super::{Neighbour, Nfa, NfaStateId, RuleId};
use crate::collections::sort_by_key;
use crate::id::IdVec;

/// Which states of a closure make up a subset.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Keep {
    /// All of them, as in the textbook.
    Everything,
    /// Only those that read, accept or assert, which makes fewer and smaller subsets.
    Important,
}

pub(super) struct Closure<'a> {
    nfa: &'a Nfa,
    keep: Keep,
    omitted: &'a IdVec<RuleId, bool>,
    /// The number of the closure being taken. A mark equal to it is set.
    round: u32,
    visited: IdVec<NfaStateId, u32>,
    matched: IdVec<RuleId, u32>,
    /// For a lazy rule's state, the rule's first; for any other, itself.
    sort_key: IdVec<NfaStateId, NfaStateId>,
    stack: Vec<NfaStateId>,
    /// How many states have been visited, ever.
    pub(super) work: usize,
}

impl<'a> Closure<'a> {
    pub(super) fn new(nfa: &'a Nfa, keep: Keep, omitted: &'a IdVec<RuleId, bool>) -> Closure<'a> {
        let mut firsts = IdVec::<RuleId, _>::filled(None, nfa.rules.len());
        let sort_key = nfa.states.entries().map(|(id, state)| match state.owner {
            Some(rule) if nfa.rules[rule].lazy => *firsts[rule].get_or_insert(id),
            _ => id,
        });
        Closure {
            nfa,
            keep,
            omitted,
            round: 0,
            visited: IdVec::filled(0, nfa.states.len()),
            matched: IdVec::filled(0, nfa.rules.len()),
            sort_key: sort_key.collect(),
            stack: Vec::new(),
            work: 0,
        }
    }

    /// The closure of `seeds`. Assertions are passed only if `between` says what stands
    /// on both sides; until then they wait in the subset.
    ///
    /// It is sorted, except that a lazy rule's states stay in order of preference, and
    /// those behind the rule's match are dropped.
    pub(super) fn of(
        &mut self,
        seeds: &[NfaStateId],
        between: Option<(Neighbour, Neighbour)>,
    ) -> Vec<NfaStateId> {
        self.round += 1;
        let mut subset = Vec::new();
        self.stack.extend(seeds.iter().rev());
        while let Some(id) = self.stack.pop() {
            self.work += 1;
            if self.visited[id] == self.round {
                continue;
            }
            self.visited[id] = self.round;
            let state = &self.nfa.states[id];
            if let Some(rule) = state.owner {
                if self.omitted[rule] || self.matched[rule] == self.round {
                    continue;
                }
                if state.accepts && self.nfa.rules[rule].lazy {
                    self.matched[rule] = self.round;
                }
            }
            if self.keep == Keep::Everything || state.is_important() {
                subset.push(id);
            }
            let passes = match (state.look, between) {
                (None, _) => true,
                (Some(look), Some((before, after))) => look.holds(before, after),
                (Some(_), None) => false,
            };
            if passes {
                self.stack.extend(self.nfa.epsilons(id).iter().rev());
            }
        }
        sort_by_key(&mut subset, |&id| self.sort_key[id]);
        subset
    }
}
