//! Blanks: bytes that can be dropped before dispatch instead of lexed as a skip.
//!
//! Dropping a byte is the same as lexing it if the byte is a whole skip, and whatever
//! could extend that skip would also be skipped from the start state, through the same states.

use std::collections::HashSet;

use lexgen_format::SKIP;

use super::ranges::describable;
use crate::automata::{ByteSet, Dfa, DfaStateId};
use crate::layout::actions::Actions;
use crate::layout::machine::Machine;

/// A bound on the work of showing it.
const MOST_PAIRS: usize = 1000;

#[derive(Default)]
pub(crate) struct Blanks {
    pub(crate) bytes: ByteSet,
    /// Whether each mode drops them. The scanner has one run for blanks, so modes share the set.
    modes: Vec<bool>,
}

impl Blanks {
    pub(crate) fn in_mode(&self, mode: usize) -> ByteSet {
        if self.modes.get(mode) == Some(&true) {
            self.bytes
        } else {
            ByteSet::EMPTY
        }
    }
}

pub(crate) fn find(machine: &Machine, modes: usize, actions: &Actions) -> Blanks {
    let sets: Vec<_> = (0..modes).map(|mode| of_mode(machine, mode, actions)).collect();
    let first = sets.iter().copied().find(|set| !set.is_empty()).unwrap_or_default();
    let bytes = describable(first);
    Blanks { bytes, modes: sets.iter().map(|&set| set & bytes == bytes).collect() }
}

fn of_mode(machine: &Machine, mode: usize, actions: &Actions) -> ByteSet {
    let dfa = &machine.dfa;
    if !dfa.starts[mode].iter().all(|start| start.is_live()) {
        return ByteSet::EMPTY;
    }
    let starts = dfa.start_states(mode);
    let mut verdicts = dfa.per_state(None);
    let mut is_blank = |after: DfaStateId| {
        let skips = dfa.certain_winner(after).is_some_and(|rule| actions.of(rule) == SKIP);
        let restarts = |&start: &DfaStateId| rejoins(dfa, after, start);
        skips
            && *verdicts[after].get_or_insert_with(|| {
                starts.iter().all(restarts) && only_skips(machine, after, actions)
            })
    };
    (0..=255)
        .filter(|&byte| starts.iter().all(|&s| dfa.next(s, byte).is_some_and(&mut is_blank)))
        .collect()
}

/// Whether each input that takes `after` to a match takes `start` to the same state. They
/// may part on the way, as inside a character that only one of them needs to tell apart.
fn rejoins(dfa: &Dfa, after: DfaStateId, start: DfaStateId) -> bool {
    let mut seen = HashSet::new();
    let mut pairs = vec![(after, start)];
    while let Some((on, anew)) = pairs.pop() {
        for (&on, &anew) in dfa.row(on).iter().zip(dfa.row(anew)) {
            if !on.is_live() || on == anew || !seen.insert((on, anew)) {
                continue;
            }
            if !anew.is_live() || !dfa.winners(on).is_empty() || seen.len() > MOST_PAIRS {
                return false;
            }
            pairs.push((on, anew));
        }
    }
    true
}

/// Whether every match through `from` is a plain skip, and none could be a keyword.
fn only_skips(machine: &Machine, from: DfaStateId, actions: &Actions) -> bool {
    let dfa = &machine.dfa;
    let reached = dfa.reachable(vec![from]);
    dfa.states().filter(|&state| reached[state]).all(|state| {
        let winners = dfa.winners(state);
        let bails_out = winners.is_empty() && !dfa.has_exit(state);
        let skips = winners.iter().all(|found| actions.of(found.rule) == SKIP);
        skips && !bails_out && !machine.hosts_keywords(state)
    })
}
