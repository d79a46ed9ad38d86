//! The nondeterministic automaton, in flat arrays.

use std::ops::Range;

use super::{ByteSet, Look, RuleId};
use crate::id::{id, IdVec, Numbered};

id! {
    /// A state of an [`Nfa`].
    pub NfaStateId
}

id! {
    /// A distinct set of bytes on an NFA's edges.
    pub(crate) SetId
}

/// A nondeterministic automaton over bytes, with ε-edges.
///
/// Its methods panic when given a state that it does not have.
#[derive(Clone, Debug, Default)]
pub struct Nfa {
    pub(crate) states: IdVec<NfaStateId, State>,
    pub(super) epsilons: Vec<NfaStateId>,
    pub(super) edges: Vec<(SetId, NfaStateId)>,
    pub(crate) sets: Numbered<SetId, ByteSet>,
    /// The start of each mode, then of each context.
    pub(crate) starts: Vec<NfaStateId>,
    /// The rules, then the contexts, which are numbered as if they were rules.
    pub(crate) rules: IdVec<RuleId, RuleInfo>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct State {
    /// In order of preference.
    pub(super) epsilons: Range<u32>,
    pub(super) edges: Range<u32>,
    /// The condition for taking the ε-edges.
    pub(crate) look: Option<Look>,
    /// The rule it belongs to; `None` for a state that only joins rules.
    pub(crate) owner: Option<RuleId>,
    /// Whether its owner has matched here.
    pub(crate) accepts: bool,
    /// Whether its owner's less preferred states are dropped once it is reached.
    pub(crate) cuts: bool,
    /// For a state in one of a count's optional copies, the same state in the first of them.
    /// An earlier copy matches all that a later one does.
    pub(crate) original: Option<NfaStateId>,
}

impl State {
    /// Whether the state tells subsets apart; the others only pass control on.
    #[inline(always)]
    pub(crate) fn is_important(&self) -> bool {
        self.edges.start != self.edges.end
            || self.accepts
            || matches!(self, State { look: Some(_), .. })
    }
}

/// What determinization must know about a rule.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct RuleInfo {
    /// Between equal lengths the higher wins, and then the lower id.
    pub(crate) priority: i64,
    /// Whether its match is the regex crate's, rather than the longest.
    pub(crate) lazy: bool,
    pub(crate) role: Role,
    /// The starts of its `followed_by` and `not_followed_by`.
    pub(crate) contexts: [Option<usize>; 2],
    /// The starts of its `until`, `nests` and `suffix`, unless they are literal text.
    pub(crate) sequel: [Option<usize>; 3],
    /// For a context, whether the input is known to be UTF-8.
    pub(crate) reads_text: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Role {
    #[default]
    Token,
    /// A look-ahead, for which any match will do.
    Context,
}

impl Nfa {
    /// The states, in order.
    pub fn states(&self) -> impl Iterator<Item = NfaStateId> + Clone + use<> {
        self.states.ids()
    }

    /// How many states there are.
    #[must_use]
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// The start state.
    #[must_use]
    pub fn start(&self) -> NfaStateId {
        self.starts[0]
    }

    /// Where a state's ε-edges lead, the preferred one first.
    #[inline(always)]
    #[must_use]
    pub fn epsilons(&self, state: NfaStateId) -> &[NfaStateId] {
        let range = &self.states[state].epsilons;
        &self.epsilons[range.start as usize..range.end as usize]
    }

    /// The assertion that must hold for a state's ε-edges to be taken.
    #[must_use]
    pub fn look(&self, state: NfaStateId) -> Option<Look> {
        self.states[state].look
    }

    /// A state's other edges: the bytes on each, and where it leads.
    pub fn edges(&self, state: NfaStateId) -> impl Iterator<Item = (ByteSet, NfaStateId)> + '_ {
        self.raw_edges(state).iter().map(|&(set, target)| (self.sets.values[set], target))
    }

    /// The rule that has matched in a state.
    #[must_use]
    pub fn accepts(&self, state: NfaStateId) -> Option<RuleId> {
        self.states[state].owner.filter(|_| self.states[state].accepts)
    }

    #[inline(always)]
    pub(crate) fn raw_edges(&self, state: NfaStateId) -> &[(SetId, NfaStateId)] {
        let range = &self.states[state].edges;
        &self.edges[range.start as usize..range.end as usize]
    }

    pub(crate) fn add_state(&mut self, owner: Option<RuleId>) -> NfaStateId {
        self.states.add(State { owner, ..State::default() })
    }

    /// Gives a state all its ε-edges.
    pub(crate) fn set_epsilons(&mut self, state: NfaStateId, targets: &[NfaStateId]) {
        let start = self.epsilons.len() as u32;
        self.epsilons.extend_from_slice(targets);
        self.states[state].epsilons = start..self.epsilons.len() as u32;
    }

    /// Gives a state all its other edges.
    pub(crate) fn set_edges(
        &mut self,
        state: NfaStateId,
        edges: impl IntoIterator<Item = (ByteSet, NfaStateId)>,
    ) {
        let start = self.edges.len() as u32;
        self.edges.extend(edges.into_iter().map(|(bytes, to)| (self.sets.number(bytes), to)));
        self.states[state].edges = start..self.edges.len() as u32;
    }
}
