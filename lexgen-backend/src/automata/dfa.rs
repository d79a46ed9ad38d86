//! The deterministic automaton: a dense table over byte classes, with no row for the dead state.

use super::{add_edge, ByteClasses, ByteSet, ClassId, Neighbour, NeighbourSet, RuleId};
use crate::id::{id, IdVec};
use crate::sort::distinct;

id! {
    /// A state of a [`Dfa`].
    pub DfaStateId
}

impl DfaStateId {
    /// Stands in the table where there is no transition.
    pub(crate) const DEAD: DfaStateId = DfaStateId(u32::MAX);

    #[inline(always)]
    pub(crate) fn is_live(self) -> bool {
        self.0 != u32::MAX
    }

    #[inline(always)]
    pub(crate) fn live(self) -> Option<DfaStateId> {
        if self.is_live() {
            Some(self)
        } else {
            None
        }
    }
}

/// A rule that matches in a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Match {
    /// The rule.
    pub rule: RuleId,
    /// What may come next, by the assertions at the rule's end.
    pub next: NeighbourSet,
    /// Whether the rule also has a `followed_by` or `not_followed_by` to pass.
    pub has_context: bool,
    /// The starts of the context that must match next, and of the one that must not.
    #[doc(hidden)]
    pub contexts: [Option<usize>; 2],
}

impl Match {
    pub(crate) fn new(rule: RuleId, next: NeighbourSet, contexts: [Option<usize>; 2]) -> Match {
        Match { rule, next, has_context: !matches!(contexts, [None, None]), contexts }
    }

    /// Whether it holds whatever follows.
    #[must_use]
    pub fn is_certain(self) -> bool {
        self.next == NeighbourSet::ALL && !self.has_context
    }
}

/// What a state accepts.
#[derive(Clone, Debug, Default)]
pub(crate) struct Accept {
    /// Every rule that matches, best first.
    pub(crate) matches: Vec<Match>,
    /// Those of them that are not always beaten by an earlier one.
    pub(crate) winners: Vec<Match>,
}

/// A deterministic automaton over bytes.
///
/// The dead state is left out: `None` stands for it. Methods panic when given a state
/// that the automaton does not have.
#[derive(Clone, Debug)]
pub struct Dfa {
    classes: ByteClasses,
    /// The same as `classes.count()`.
    width: usize,
    table: Vec<DfaStateId>,
    accepts: IdVec<DfaStateId, Accept>,
    /// For each of the NFA's starts, the start state after each [`Neighbour`].
    pub(crate) starts: Vec<[DfaStateId; 5]>,
}

impl Dfa {
    pub(crate) fn new(classes: ByteClasses) -> Dfa {
        let width = classes.count();
        Dfa { classes, width, table: Vec::new(), accepts: IdVec::default(), starts: Vec::new() }
    }

    /// The states, in order.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = DfaStateId> + Clone + use<> {
        self.accepts.ids()
    }

    /// How many states there are.
    #[must_use]
    pub fn state_count(&self) -> usize {
        self.accepts.len()
    }

    /// The state at the start of the input; `None` if nothing can match there.
    #[must_use]
    pub fn start(&self) -> Option<DfaStateId> {
        self.starts[0][Neighbour::Edge as usize].live()
    }

    /// The classes of bytes that the transitions do not tell apart.
    #[must_use]
    pub fn classes(&self) -> &ByteClasses {
        &self.classes
    }

    /// The state after reading `byte` in `state`.
    #[must_use]
    pub fn next(&self, state: DfaStateId, byte: u8) -> Option<DfaStateId> {
        self.row(state)[self.classes.of(byte).index()].live()
    }

    /// A state's transitions, one for each state they lead to, by their smallest byte.
    #[must_use]
    pub fn edges(&self, state: DfaStateId) -> Vec<(ByteSet, DfaStateId)> {
        let mut edges = Vec::new();
        for ((_, bytes), &target) in self.classes.iter().zip(self.row(state)) {
            if target.is_live() {
                add_edge(&mut edges, bytes, target);
            }
        }
        edges
    }

    /// Every rule that matches in a state, best first. A minimal DFA keeps only the winners.
    #[must_use]
    pub fn matches(&self, state: DfaStateId) -> &[Match] {
        &self.accepts[state].matches
    }

    /// The rules that can win in a state: the first whose conditions hold does.
    /// Without assertions and contexts there is at most one.
    #[must_use]
    pub fn winners(&self, state: DfaStateId) -> &[Match] {
        &self.accepts[state].winners
    }

    /// The rule that wins in a state whatever follows.
    #[must_use]
    pub fn certain_winner(&self, state: DfaStateId) -> Option<RuleId> {
        self.winners(state).first().filter(|first| first.is_certain()).map(|first| first.rule)
    }

    /// A state's transitions, by class.
    #[inline(always)]
    pub(crate) fn row(&self, state: DfaStateId) -> &[DfaStateId] {
        &self.table[state.index() * self.width..][..self.width]
    }

    #[inline(always)]
    pub(crate) fn row_mut(&mut self, state: DfaStateId) -> &mut [DfaStateId] {
        &mut self.table[state.index() * self.width..][..self.width]
    }

    pub(crate) fn accept_mut(&mut self, state: DfaStateId) -> &mut Accept {
        &mut self.accepts[state]
    }

    /// Adds a state with no transitions.
    pub(crate) fn add_state(&mut self, accept: Accept) -> DfaStateId {
        self.table.resize(self.table.len() + self.width, DfaStateId::DEAD);
        self.accepts.add(accept)
    }

    /// Adds a copy of a state.
    pub(crate) fn copy_state(&mut self, state: DfaStateId) -> DfaStateId {
        let start = state.index() * self.width;
        self.table.extend_from_within(start..start + self.width);
        self.accepts.add(self.accepts[state].clone())
    }

    /// A copy of `value` for each state.
    pub(crate) fn per_state<T: Clone>(&self, value: T) -> IdVec<DfaStateId, T> {
        IdVec::filled(value, self.state_count())
    }

    pub(crate) fn has_exit(&self, state: DfaStateId) -> bool {
        self.row(state).iter().any(|target| target.is_live())
    }

    /// The bytes that lead on from a state.
    pub(crate) fn exits(&self, state: DfaStateId) -> ByteSet {
        let live = self.classes.iter().zip(self.row(state)).filter(|(_, next)| next.is_live());
        ByteSet::union(live.map(|((_, bytes), _)| bytes))
    }

    /// Whether each state is one of `from`, or can be reached from them.
    pub(crate) fn reachable(&self, mut from: Vec<DfaStateId>) -> IdVec<DfaStateId, bool> {
        let mut reached = self.per_state(false);
        while let Some(state) = from.pop() {
            if state.is_live() && reached.mark(state) {
                from.extend_from_slice(self.row(state));
            }
        }
        reached
    }

    /// The distinct live states that one of the NFA's starts has.
    pub(crate) fn start_states(&self, start: usize) -> Vec<DfaStateId> {
        distinct(self.starts[start].iter().filter_map(|state| state.live()).collect())
    }

    /// The start states of the NFA's first `count` starts.
    pub(crate) fn first_start_states(&self, count: usize) -> Vec<DfaStateId> {
        (0..count).flat_map(|start| self.start_states(start)).collect()
    }

    /// The same automaton over other classes, each of which must act alike in it.
    pub(crate) fn with_classes(self, classes: ByteClasses) -> Dfa {
        if classes == self.classes {
            return self;
        }
        let old =
            |(_, bytes): (ClassId, ByteSet)| self.classes.of(bytes.first().unwrap_or(0)).index();
        let columns: Vec<_> = classes.iter().map(old).collect();
        let mut table = Vec::with_capacity(self.state_count() * columns.len());
        for row in self.table.chunks_exact(self.width) {
            for &column in &columns {
                table.push(row[column]);
            }
        }
        Dfa { width: classes.count(), classes, table, ..self }
    }

    /// Adds the states of an automaton over the same classes, and returns its starts.
    pub(crate) fn append(&mut self, other: &Dfa) -> Vec<[DfaStateId; 5]> {
        let offset = self.state_count();
        let shift = |s: DfaStateId| s.live().map_or(s, |s| DfaStateId::new(s.index() + offset));
        self.table.extend(other.table.iter().copied().map(shift));
        for accept in other.accepts.iter() {
            self.accepts.add(accept.clone());
        }
        other.starts.iter().map(|starts| starts.map(shift)).collect()
    }

    /// Groups the bytes of `among` that act alike in all of `states`.
    pub(crate) fn alike(&self, among: ByteSet, states: &[DfaStateId]) -> Vec<ByteSet> {
        let classes = self.classes.touching(among);
        // Equal columns have equal sums; only columns with equal sums are compared.
        let mut sums = vec![0u64; self.width];
        for &state in states {
            let (row, sums) = (self.row(state), sums.as_mut_slice());
            let mut class = 0;
            while class < row.len() {
                sums[class] = (sums[class] ^ row[class].0 as u64).wrapping_mul(0x0100_0000_01B3);
                class += 1;
            }
        }
        let (mut groups, mut columns) = (Vec::<ByteSet>::new(), Vec::new());
        for class in classes {
            let (column, bytes) = (class.index(), self.classes.bytes(class) & among);
            let same = |&other: &usize| {
                sums[column] == sums[other]
                    && states.iter().all(|&s| self.row(s)[column] == self.row(s)[other])
            };
            if let Some(group) = columns.iter().position(same) {
                groups[group] = groups[group] | bytes;
            } else {
                columns.push(column);
                groups.push(bytes);
            }
        }
        groups
    }
}
