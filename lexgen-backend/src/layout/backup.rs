//! Whether the scanner can read far beyond what it consumes.

use crate::automata::{Dfa, DfaStateId};
use crate::id::IdVec;

/// Backing up by at most this many bytes is a small enough constant to do without the memo.
const SHORT: usize = 64;

/// Whether a long or endless path runs through states that are not sure to accept.
/// Contexts count too: theirs are states of the same automaton.
pub(super) fn needs_memo(dfa: &Dfa) -> bool {
    let unsure: IdVec<DfaStateId, bool> =
        dfa.states().map(|s| dfa.certain_winner(s).is_none()).collect();
    let targets =
        |state| dfa.row(state).iter().copied().filter(|&next| next.is_live() && unsure[next]);
    let mut entering = dfa.per_state(0usize);
    for state in dfa.states().filter(|&state| unsure[state]) {
        for next in targets(state) {
            entering[next] += 1;
        }
    }
    // Peel off the states that no path enters, a layer at a time. A cycle never goes.
    let mut layer: Vec<_> = dfa.states().filter(|&s| unsure[s] && entering[s] == 0).collect();
    for _ in 0..SHORT {
        for state in std::mem::take(&mut layer) {
            for next in targets(state) {
                entering[next] -= 1;
                if entering[next] == 0 {
                    layer.push(next);
                }
            }
        }
    }
    entering.iter().any(|&count| count > 0)
}
