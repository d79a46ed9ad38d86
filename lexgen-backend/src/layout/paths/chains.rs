//! Chains: stretches of states that each have one way on.
//!
//! Input that fits a chain in every lane leads to its last state, just as the table would.
//! Any other input is left to the table.

use lexgen_format::chain::{LANES, RANGES};

use super::runs::Runs;
use crate::automata::{ByteSet, Dfa, DfaStateId};

/// A shorter stretch is walked sooner than its chain is looked up.
const SHORTEST: usize = 7;
/// Each takes about a hundred bytes, and a lexer with more is a word list, not a format.
const MOST: usize = 64;

pub(crate) struct Chain {
    pub(crate) first: DfaStateId,
    pub(crate) steps: Vec<ByteSet>,
    pub(crate) last: DfaStateId,
}

pub(crate) fn find(dfa: &Dfa, runs: &Runs) -> Vec<Chain> {
    let mut is_passed = dfa.per_state(false);
    // The hot path looks for a chain only from the second byte of a token on.
    for start in dfa.first_start_states(dfa.starts.len()) {
        is_passed[start] = true;
        for (_, next) in dfa.edges(start) {
            is_passed[next] = true;
        }
    }
    let mut chains = Vec::new();
    // States are numbered breadth first, so a stretch is met at its beginning.
    for first in dfa.states() {
        // A chain's number takes the cell of the guards.
        if is_passed[first] || !dfa.winners(first).is_empty() || runs.of(first) != 0 {
            continue;
        }
        let (mut steps, mut states) = (Vec::new(), vec![first]);
        while let Some((bytes, next)) =
            only_step(dfa, states[steps.len()]).filter(|_| steps.len() < LANES)
        {
            steps.push(bytes);
            states.push(next);
        }
        if steps.len() >= SHORTEST && chains.len() < MOST {
            for &state in &states[..steps.len()] {
                is_passed[state] = true;
            }
            chains.push(Chain { first, last: states[steps.len()], steps });
        }
    }
    chains
}

/// A state's one transition, if a chain can take it. The scanner reads on from a chain's
/// last state, so that must have a row.
fn only_step(dfa: &Dfa, state: DfaStateId) -> Option<(ByteSet, DfaStateId)> {
    let mut targets = dfa.row(state).iter().filter_map(|next| next.live());
    let next =
        targets.next().filter(|&next| next != state && targets.all(|other| other == next))?;
    let bytes = dfa.edges(state)[0].0;
    (dfa.has_exit(next) && bytes.ranges().len() <= RANGES).then_some((bytes, next))
}
