//! The automaton as the scanner walks it.

use crate::automata::{ByteSet, Dfa, DfaStateId};
use crate::id::IdVec;

pub(crate) struct Machine {
    /// Its starts are the hot path's.
    pub(crate) dfa: Dfa,
    /// The starts of the careful walk. They differ only if the hot path can bail out.
    pub(crate) exact_starts: Vec<[DfaStateId; 5]>,
    /// The states where a lexeme may be a keyword, in order.
    pub(crate) hosts: Vec<DfaStateId>,
}

impl Machine {
    pub(crate) fn hosts_keywords(&self, state: DfaStateId) -> bool {
        self.hosts.binary_search(&state).is_ok()
    }
}

/// Whether each state is inside a UTF-8 character.
pub(crate) fn tails(dfa: &Dfa) -> IdVec<DfaStateId, bool> {
    let classes = dfa.classes().touching(ByteSet::CONTINUATION);
    dfa.states().map(|s| classes.iter().any(|class| dfa.row(s)[class.index()].is_live())).collect()
}
