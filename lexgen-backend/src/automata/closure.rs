//! The ε-closure, in the order of preference that lazy rules need.

use super::nfa::State;
use super::{Neighbour, Nfa, NfaStateId, RuleId};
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
    /// Scratch, with room for every ε-edge and for every state.
    stack: Vec<NfaStateId>,
    found: Vec<NfaStateId>,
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
            stack: vec![NfaStateId::new(0); nfa.epsilons.len()],
            found: vec![NfaStateId::new(0); nfa.states.len()],
            work: 0,
        }
    }

    /// The closure of `seeds`. Assertions are passed only if `between` says what stands
    /// on both sides; until then they wait in the subset.
    ///
    /// It is sorted, except that a lazy rule's states stay in order of preference, and
    /// those behind the rule's match are dropped. So are all but the first of a state's
    /// copies, which keeps `a{1,500}a{1,500}` to subsets of a few states.
    pub(super) fn of(
        &mut self,
        seeds: &[NfaStateId],
        between: Option<(Neighbour, Neighbour)>,
    ) -> Vec<NfaStateId> {
        self.round += 1;
        // A blow-up spends its time here. The derive runs unoptimized, where indexing a slice
        // costs a fraction of what a call to an iterator or a `Vec` does.
        let (states, epsilons): (&[State], &[NfaStateId]) = (&self.nfa.states, &self.nfa.epsilons);
        let (visited, matched) = (&mut *self.visited, &mut *self.matched);
        let (omitted, keys): (&[bool], &[NfaStateId]) = (self.omitted, &self.sort_key);
        let (stack, found) = (&mut *self.stack, &mut *self.found);
        let keeps_all = self.keep == Keep::Everything;
        let (mut seeds, mut depth, mut count) = (seeds, 0, 0);
        let (mut last_key, mut is_sorted, mut has_copies) = (0, true, false);
        loop {
            let id = if depth > 0 {
                depth -= 1;
                stack[depth]
            } else if let [seed, rest @ ..] = seeds {
                seeds = rest;
                *seed
            } else {
                break;
            };
            self.work += 1;
            let (index, state) = (id.index(), &states[id.index()]);
            if visited[index] == self.round {
                continue;
            }
            visited[index] = self.round;
            if let Some(rule) = state.owner {
                if omitted[rule.index()] || matched[rule.index()] == self.round {
                    continue;
                }
                if state.cuts {
                    matched[rule.index()] = self.round;
                }
            }
            if keeps_all || state.is_important() {
                found[count] = id;
                count += 1;
                is_sorted &= last_key <= keys[index].index();
                last_key = keys[index].index();
                has_copies |= matches!(state, State { original: Some(_), .. });
            }
            let passes = match (state.look, between) {
                (None, _) => true,
                (Some(look), Some((before, after))) => look.holds(before, after),
                (Some(_), None) => false,
            };
            let mut end = state.epsilons.end;
            while passes && end > state.epsilons.start {
                end -= 1;
                stack[depth] = epsilons[end as usize];
                depth += 1;
            }
        }
        let mut subset = found[..count].to_vec();
        if !is_sorted {
            subset.sort_by_key(|id| keys[id.index()].index());
        }
        if has_copies && !keeps_all {
            self.round += 1;
            subset.retain(|id| {
                let Some(original) = states[id.index()].original else { return true };
                std::mem::replace(&mut visited[original.index()], self.round) != self.round
            });
        }
        subset
    }
}
