//! Chains: stretches of states that each have one way on.
//!
//! Input that fits a chain in every lane leads to its last state, just as the table would.
//! Any other input is left to the table.

use super::rows::Rows;
use super::runs::Runs;
use super::writer::Writer;
use crate::automata::{ByteSet, Dfa, DfaStateId};
use crate::collections::IntoVec;
use crate::id::IdVec;

/// The most steps in a chain, and the most ranges in a step. Both are the runtime's.
const LANES: usize = 16;
const RANGES: usize = 3;
/// A shorter stretch is walked sooner than its chain is looked up.
const SHORTEST: usize = 7;
/// Each takes about a hundred bytes, and a lexer with more is a word list, not a format.
const MOST: usize = 64;
/// Stands for a run's number in a state that starts a chain.
pub(super) const CHAIN: u8 = 14;

pub(super) struct Chain {
    pub(super) first: DfaStateId,
    steps: Vec<ByteSet>,
    last: DfaStateId,
}

pub(super) fn find(dfa: &Dfa, runs: &Runs) -> Vec<Chain> {
    let mut is_passed = IdVec::<DfaStateId, _>::filled(false, dfa.state_count());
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
            for &state in states[..steps.len()].iter() {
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

impl Chain {
    pub(super) fn write(&self, rows: &Rows, out: &mut Writer) {
        let steps = self.steps.iter().map(|step| step.ranges()).into_vec();
        for range in 0..RANGES {
            // A lane with fewer ranges repeats one, and a lane after the last takes any byte.
            let ends = |lane: usize| {
                steps
                    .get(lane)
                    .map_or((0, 255), |step| step[range % step.len()].clone().into_inner())
            };
            let lanes: [(u8, u8); LANES] = std::array::from_fn(ends);
            // The operands of the runtime's `Range`.
            out.bytes(&lanes.map(|(first, _)| 0x80u8.wrapping_sub(first)));
            out.bytes(&lanes.map(|(first, last)| (last - first) ^ 0x80));
        }
        out.word(steps.len());
        out.word(rows.name(self.last));
    }
}
