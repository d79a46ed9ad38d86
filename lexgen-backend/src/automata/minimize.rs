//! Minimization by Hopcroft's partition refinement, in O(m log n) for m transitions.
//!
//! In: a DFA. Out: the smallest DFA with the same winners on every input, over the
//! fewest byte classes, numbered breadth first. States from which nothing can match
//! are the dead state. That one is never a splitter, which is sound because every
//! other first block is.

use std::collections::HashMap;

use super::{Accept, ByteClasses, ByteSet, ClassId, Dfa, DfaStateId};
use crate::id::{id, IdVec};
use crate::sort::distinct;

/// The working of a refinement.
#[derive(Clone, Debug, Default)]
pub struct Trace {
    /// The first partition: the states grouped by what they accept.
    pub first: Vec<Vec<DfaStateId>>,
    /// The splits in order, as far as there was room.
    pub splits: Vec<Split>,
    /// How many splits came after those.
    pub unrecorded: usize,
    /// For each state of the minimal DFA, the states that it merges.
    pub merged: IdVec<DfaStateId, Vec<DfaStateId>>,
    /// How many more states the splits may list. All of them would take quadratic space.
    pub(crate) room: usize,
}

/// One block falling in two, since only some of it goes into `splitter` on `class`.
#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "explain"), allow(dead_code))]
pub struct Split {
    /// From 1. A block made in one round is a splitter in the next.
    pub round: usize,
    /// The symbol behind the split.
    pub class: ClassId,
    /// The block that tells the halves apart.
    pub splitter: Vec<DfaStateId>,
    /// The half that goes into it.
    pub entering: Vec<DfaStateId>,
    /// The half that does not.
    pub others: Vec<DfaStateId>,
}

/// Minimizes `dfa`, and writes the working to `trace` if there is one.
pub(crate) fn minimize(dfa: &Dfa, mut trace: Option<&mut Trace>) -> Dfa {
    let incoming = Incoming::new(dfa);
    let mut partition = Partition::by_winners(dfa, &incoming.useful(dfa));
    if let Some(trace) = &mut trace {
        trace.first = partition.blocks.ids().map(|block| partition.sorted(block)).collect();
    }

    // Every block is a splitter once, in the order they were made. This is the round of each.
    let mut rounds = IdVec::<BlockId, usize>::filled(1, partition.blocks.len());
    let mut sources = vec![Vec::new(); dfa.classes().count()];
    let mut classes = Vec::new();
    for splitter in (0..).map(BlockId::new) {
        let Some(&round) = rounds.get(splitter.index()) else { break };
        for &state in partition.members(splitter) {
            for &(source, class) in incoming.to(state) {
                let sources = &mut sources.as_mut_slice()[class as usize];
                if sources.is_empty() {
                    classes.push(class);
                }
                sources.push(source);
            }
        }
        let shown = trace.as_ref().map(|_| partition.sorted(splitter));
        // Only a reader of the trace cares about the order.
        if trace.is_some() {
            classes.sort_by_cached_key(|&class| usize::from(class));
        }
        for class in classes.drain(..).map(usize::from) {
            for split in partition.split_off(&sources[class]) {
                rounds.add(round + 1);
                let (Some(trace), Some(splitter)) = (&mut trace, &shown) else { continue };
                if trace.room == 0 {
                    trace.unrecorded += 1;
                    continue;
                }
                let (entering, others) =
                    (partition.sorted(split.marked), partition.sorted(split.unmarked));
                let listed = splitter.len() + entering.len() + others.len();
                trace.room = trace.room.saturating_sub(listed);
                let (class, splitter) = (ClassId::new(class), splitter.clone());
                trace.splits.push(Split { round, class, splitter, entering, others });
            }
            sources[class].clear();
        }
    }

    let (minimal, order) = quotient(dfa, &partition);
    if let Some(trace) = trace {
        trace.merged = order.into_iter().map(|block| partition.sorted(block)).collect();
    }
    let states: Vec<_> = minimal.states().collect();
    let classes = ByteClasses::separating(minimal.alike(!ByteSet::EMPTY, &states));
    minimal.with_classes(classes)
}

/// The DFA with a state for each block, and the blocks in the order of those states.
fn quotient(dfa: &Dfa, partition: &Partition) -> (Dfa, Vec<BlockId>) {
    let mut numbers = IdVec::<BlockId, _>::filled(DfaStateId::DEAD, partition.blocks.len());
    let mut number = |state: DfaStateId, order: &mut Vec<BlockId>| {
        let Some(block) = (if state.is_live() { partition.block_of[state] } else { None }) else {
            return DfaStateId::DEAD;
        };
        if !numbers[block].is_live() {
            numbers[block] = DfaStateId::new(order.len());
            order.push(block);
        }
        numbers[block]
    };
    let mut order = Vec::new();
    let mut minimal = Dfa::new(dfa.classes().clone());
    minimal.starts =
        dfa.starts.iter().map(|all| all.map(|start| number(start, &mut order))).collect();
    while let Some(&block) = order.get(minimal.state_count()) {
        let member = partition.members(block)[0];
        let winners = dfa.winners(member).to_vec();
        let state = minimal.add_state(Accept { matches: winners.clone(), winners });
        for (new, &old) in minimal.row_mut(state).iter_mut().zip(dfa.row(member)) {
            *new = number(old, &mut order);
        }
    }
    (minimal, order)
}

/// The transitions, grouped by where they lead.
struct Incoming {
    ends: Vec<usize>,
    edges: Vec<(DfaStateId, u8)>,
}

impl Incoming {
    fn new(dfa: &Dfa) -> Incoming {
        // Counted one place late, so that filling a group turns its start into its end.
        let mut ends = vec![0; dfa.state_count() + 2];
        let counts = ends.as_mut_slice();
        for state in dfa.states() {
            for target in dfa.row(state) {
                if target.is_live() {
                    counts[target.index() + 2] += 1;
                }
            }
        }
        for index in 1..counts.len() {
            counts[index] += counts[index - 1];
        }
        let mut edges = vec![(DfaStateId::DEAD, 0); counts[counts.len() - 1]];
        let slots = edges.as_mut_slice();
        for state in dfa.states() {
            for (class, target) in dfa.row(state).iter().enumerate() {
                if target.is_live() {
                    slots[counts[target.index() + 1]] = (state, class as u8);
                    counts[target.index() + 1] += 1;
                }
            }
        }
        Incoming { ends, edges }
    }

    fn to(&self, state: DfaStateId) -> &[(DfaStateId, u8)] {
        &self.edges[self.ends[state.index()]..self.ends[state.index() + 1]]
    }

    /// Whether each state can reach one that accepts.
    fn useful(&self, dfa: &Dfa) -> IdVec<DfaStateId, bool> {
        let mut useful: IdVec<DfaStateId, _> =
            dfa.states().map(|s| !dfa.winners(s).is_empty()).collect();
        let mut stack: Vec<_> = dfa.states().filter(|&state| useful[state]).collect();
        while let Some(state) = stack.pop() {
            for &(source, _) in self.to(state) {
                if useful.mark(source) {
                    stack.push(source);
                }
            }
        }
        useful
    }
}

id! {
    /// A block of the partition.
    BlockId
}

/// A range of `Partition::states`. While it is being split, its marked states come first.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    marked_end: usize,
    end: usize,
}

/// The two blocks that a split leaves. The smaller of them is new.
struct Halves {
    marked: BlockId,
    unmarked: BlockId,
}

struct Partition {
    states: Vec<DfaStateId>,
    position: IdVec<DfaStateId, usize>,
    block_of: IdVec<DfaStateId, Option<BlockId>>,
    blocks: IdVec<BlockId, Block>,
}

impl Partition {
    fn by_winners(dfa: &Dfa, useful: &IdVec<DfaStateId, bool>) -> Partition {
        let (mut groups, mut by_winners) = (IdVec::<usize, Vec<_>>::default(), HashMap::new());
        for state in dfa.states().filter(|&state| useful[state]) {
            let group =
                by_winners.entry(dfa.winners(state)).or_insert_with(|| groups.add(Vec::new()));
            groups[*group].push(state);
        }
        let mut partition = Partition {
            states: Vec::new(),
            position: dfa.per_state(0),
            block_of: dfa.per_state(None),
            blocks: IdVec::default(),
        };
        for group in groups.iter() {
            let start = partition.states.len();
            let block =
                partition.blocks.add(Block { start, marked_end: start, end: start + group.len() });
            for &state in group {
                partition.position[state] = partition.states.len();
                partition.block_of[state] = Some(block);
                partition.states.push(state);
            }
        }
        partition
    }

    fn members(&self, block: BlockId) -> &[DfaStateId] {
        &self.states[self.blocks[block].start..self.blocks[block].end]
    }

    fn sorted(&self, block: BlockId) -> Vec<DfaStateId> {
        distinct(self.members(block).to_vec())
    }

    /// Splits every block that has some of the distinct states `marked`, but not only those.
    fn split_off(&mut self, marked: &[DfaStateId]) -> Vec<Halves> {
        let mut touched = Vec::new();
        let states = self.states.as_mut_slice();
        for &state in marked {
            let Some(id) = self.block_of[state] else { continue };
            let block = &mut self.blocks[id];
            if block.end - block.start == 1 {
                continue;
            }
            if block.marked_end == block.start {
                touched.push(id);
            }
            let (from, to) = (self.position[state], block.marked_end);
            (states[from], states[to]) = (states[to], state);
            self.position[states[from]] = from;
            self.position[state] = to;
            block.marked_end += 1;
        }
        touched.into_iter().filter_map(|block| self.split(block)).collect()
    }

    fn split(&mut self, old: BlockId) -> Option<Halves> {
        let Block { start, marked_end: middle, end } = self.blocks[old];
        self.blocks[old].marked_end = start;
        if middle == end {
            return None;
        }
        let front = Block { start, marked_end: start, end: middle };
        let back = Block { start: middle, marked_end: middle, end };
        let front_is_smaller = middle - start <= end - middle;
        let (smaller, larger) = if front_is_smaller { (front, back) } else { (back, front) };
        self.blocks[old] = larger;
        let new = self.blocks.add(smaller);
        for &state in &self.states[smaller.start..smaller.end] {
            self.block_of[state] = Some(new);
        }
        let (marked, unmarked) = if front_is_smaller { (new, old) } else { (old, new) };
        Some(Halves { marked, unmarked })
    }
}
