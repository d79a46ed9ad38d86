//! The tagged DFA, by the subset construction with registers.
//!
//! In: a tagged NFA and the tags to find. Out: a machine that runs over a text which is known to
//! match, and leaves tag number `i` in register `i`.
//!
//! A state is the NFA's threads in order of preference. Each thread has a register for each
//! tag, and these are ranked by first use, so states that differ only in the names of their
//! registers are one. The ε-closure is taken with the next letter in view: assertions know both
//! neighbours, and a tag is written only for the threads that go on.

use lexgen_format::group::REGISTERS;

use super::alphabet::Alphabet;
use super::budget::Budget;
use super::nfa::{Node, NodeId, TagId, TaggedNfa};
use crate::automata::Neighbour;
use crate::id::{id, IdVec, Numbered};

id! {
    /// A state of a [`Machine`].
    pub(super) StateId
}

/// The register to write, and the one to read. If they are the same, it takes the offset.
pub(super) type Move = [u8; 2];

pub(super) struct Cell {
    /// `None` where the rest of the text can change no tag.
    pub(super) next: Option<StateId>,
    pub(super) moves: Vec<Move>,
}

pub(super) struct Machine {
    /// For each kind of byte before the match.
    pub(super) starts: [StateId; 5],
    /// A cell for each class, and then at the match's end one for each kind of byte after it.
    pub(super) rows: IdVec<StateId, Vec<Cell>>,
    pub(super) registers: usize,
    /// Whether a tag can depend on the byte after the match.
    pub(super) looks_ahead: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Subset {
    before: Neighbour,
    nodes: Vec<NodeId>,
    /// For each tag, and then each node, the rank of its register.
    ranks: Vec<u8>,
}

/// A way through the ε-closure.
#[derive(Clone, Copy)]
struct Thread {
    node: NodeId,
    /// Which of the subset's nodes it came from.
    origin: usize,
    /// A bit for each tag that it passed.
    passed: u32,
}

/// `None` if the machine needs more than the budget, or too many registers.
pub(super) fn build(
    nfa: &TaggedNfa,
    alphabet: &Alphabet,
    tags: &[TagId],
    budget: &mut Budget,
) -> Option<Machine> {
    budget.spend(nfa.nodes.len())?;
    let mut builder = Builder {
        nfa,
        alphabet,
        tags,
        budget,
        leads_to_tag: leads_to_tag(nfa, tags),
        subsets: Numbered::default(),
        registers: (0..tags.len()).map(|tag| vec![tag as u8]).collect(),
        register_count: tags.len(),
        spare: None,
        round: 0,
        seen: IdVec::filled(0, nfa.nodes.len()),
        looks_ahead: false,
    };
    let start = |before| Subset { before, nodes: vec![nfa.start], ranks: vec![0; tags.len()] };
    let starts = Neighbour::ALL.map(|before| builder.state(start(before)));
    let mut rows = IdVec::default();
    while let Some(subset) = builder.subsets.values.get(rows.len()) {
        rows.add(builder.row(&subset.clone())?);
    }
    let Builder { register_count: registers, looks_ahead, .. } = builder;
    Some(Machine { starts, rows, registers, looks_ahead })
}

/// The nodes from which one of `tags` can be reached.
fn leads_to_tag(nfa: &TaggedNfa, tags: &[TagId]) -> IdVec<NodeId, bool> {
    let mut sources = IdVec::<NodeId, _>::filled(Vec::new(), nfa.nodes.len());
    let mut pending = Vec::new();
    for (id, node) in nfa.nodes.entries() {
        match *node {
            Node::Accept => {}
            Node::Tag(tag, _) if tags.contains(&tag) => pending.push(id),
            Node::Read(_, next) | Node::Look(_, next) | Node::Tag(_, next) => {
                sources[next].push(id)
            }
            Node::Fork(first, second) => {
                sources[first].push(id);
                sources[second].push(id);
            }
        }
    }
    let mut leads = IdVec::filled(false, nfa.nodes.len());
    while let Some(id) = pending.pop() {
        leads[id] = true;
        pending.append(&mut sources[id]);
    }
    leads
}

struct Builder<'a> {
    nfa: &'a TaggedNfa,
    alphabet: &'a Alphabet,
    tags: &'a [TagId],
    budget: &'a mut Budget,
    leads_to_tag: IdVec<NodeId, bool>,
    subsets: Numbered<StateId, Subset>,
    /// For each tag, the register of each rank.
    registers: Vec<Vec<u8>>,
    register_count: usize,
    /// The register that breaks a cycle of moves.
    spare: Option<u8>,
    /// A node is marked if its `seen` equals this.
    round: usize,
    seen: IdVec<NodeId, usize>,
    looks_ahead: bool,
}

impl Builder<'_> {
    fn state(&mut self, mut subset: Subset) -> StateId {
        if !self.nfa.has_looks {
            subset.before = Neighbour::Other;
        }
        self.subsets.number(subset)
    }

    /// Marks a node, and says whether it is the first time in this round.
    fn visit(&mut self, node: NodeId) -> bool {
        std::mem::replace(&mut self.seen[node], self.round) != self.round
    }

    fn row(&mut self, subset: &Subset) -> Option<Vec<Cell>> {
        let Alphabet { neighbours, holds, .. } = self.alphabet;
        self.budget.spend((neighbours.len() + Neighbour::ALL.len()) * Budget::CELL)?;
        let mut closures = vec![self.closure(subset, Neighbour::ALL[0])?];
        for &after in &Neighbour::ALL[1..] {
            let same = (!self.nfa.has_looks).then(|| closures[0].clone());
            closures.push(same.or_else(|| self.closure(subset, after))?);
        }

        let mut row = Vec::new();
        for (class, &before) in neighbours.iter().enumerate() {
            let closure = &closures[before as usize];
            self.budget.spend(closure.len())?;
            self.round += 1;
            let mut threads = Vec::new();
            for &thread in closure {
                if let Node::Read(set, node) = self.nfa.nodes[thread.node] {
                    if holds[set][class] && self.visit(node) {
                        threads.push(Thread { node, ..thread });
                    }
                }
            }
            let (ranks, moves) = self.assign(subset, &threads)?;
            let nodes = threads.iter().map(|thread| thread.node).collect::<Vec<_>>();
            let is_open = nodes.iter().any(|&node| self.leads_to_tag[node])
                || ranks.iter().any(|&rank| rank > 0);
            let next = is_open.then(|| self.state(Subset { before, nodes, ranks }));
            row.push(Cell { next, moves });
        }

        let mut ends = Vec::new();
        for closure in &closures {
            let accepts = |thread: &&Thread| matches!(self.nfa.nodes[thread.node], Node::Accept);
            ends.push(match closure.iter().find(accepts) {
                Some(&winner) => Some(self.assign(subset, &[winner])?.1),
                None => None,
            });
        }
        // The text is known to match, so a byte before which it would not tells nothing.
        let usual = ends.iter().flatten().next().cloned().unwrap_or_default();
        for moves in ends {
            let moves = moves.unwrap_or_else(|| usual.clone());
            self.looks_ahead |= moves != usual;
            row.push(Cell { next: None, moves });
        }
        Some(row)
    }

    /// The threads that read or accept, in order of preference.
    fn closure(&mut self, subset: &Subset, after: Neighbour) -> Option<Vec<Thread>> {
        self.round += 1;
        let seeds = subset.nodes.iter().enumerate().rev();
        let mut stack =
            seeds.map(|(origin, &node)| Thread { node, origin, passed: 0 }).collect::<Vec<_>>();
        let mut threads = Vec::new();
        while let Some(thread) = stack.pop() {
            self.budget.spend(1)?;
            if !self.visit(thread.node) {
                continue;
            }
            match self.nfa.nodes[thread.node] {
                Node::Accept | Node::Read(..) => threads.push(thread),
                Node::Fork(first, second) => {
                    stack.extend([second, first].map(|node| Thread { node, ..thread }));
                }
                Node::Look(look, node) if look.holds(subset.before, after) => {
                    stack.push(Thread { node, ..thread });
                }
                Node::Look(..) => {}
                Node::Tag(tag, node) => {
                    let bit = self.tags.iter().position(|&it| it == tag).map_or(0, |at| 1 << at);
                    stack.push(Thread { node, passed: thread.passed | bit, ..thread });
                }
            }
        }
        Some(threads)
    }

    /// The ranks of the registers of `threads`, and the moves that fill those from `subset`'s.
    fn assign(&mut self, subset: &Subset, threads: &[Thread]) -> Option<(Vec<u8>, Vec<Move>)> {
        let (mut ranks, mut moves) = (Vec::new(), Vec::new());
        self.budget.spend(threads.len() * self.tags.len())?;
        for (tag, old) in subset.ranks.chunks(subset.nodes.len()).enumerate() {
            // For each new rank, the old one that it takes, or `None` for the offset.
            let mut sources: Vec<Option<u8>> = Vec::new();
            // The reverse, with the offset first.
            let mut taken_by = vec![None; self.registers[tag].len() + 1];
            for thread in threads {
                let source = (thread.passed >> tag & 1 == 0).then(|| old[thread.origin]);
                let rank = taken_by[source.map_or(0, |old| usize::from(old) + 1)]
                    .get_or_insert_with(|| {
                        sources.push(source);
                        sources.len() - 1
                    });
                ranks.push(u8::try_from(*rank).ok()?);
            }
            while self.registers[tag].len() < sources.len() {
                let register = self.new_register()?;
                self.registers[tag].push(register);
            }
            self.order(tag, &sources, &taken_by[1..], &mut moves)?;
        }
        Some((ranks, moves))
    }

    /// Adds one tag's moves, so that no register is written before it has been read. Each is
    /// read once at most, so the moves form chains and cycles.
    fn order(
        &mut self,
        tag: usize,
        sources: &[Option<u8>],
        taken_by: &[Option<usize>],
        moves: &mut Vec<Move>,
    ) -> Option<()> {
        let is_unread = |rank: &usize| taken_by.get(*rank).is_none_or(Option::is_none);
        let mut is_done =
            (0..sources.len()).map(|at| sources[at] == Some(at as u8)).collect::<Vec<_>>();
        for first in (0..sources.len()).filter(is_unread).chain(0..sources.len()) {
            if is_done[first] {
                continue;
            }
            let mut spare = None;
            if !is_unread(&first) {
                self.spare = Some(self.spare.or_else(|| self.new_register())?);
                spare = self.spare;
            }
            let registers = &self.registers[tag];
            moves.extend(spare.map(|spare| [spare, registers[first]]));
            let mut rank = first;
            while is_done.get(rank) == Some(&false) {
                is_done[rank] = true;
                let source = sources[rank].map_or(rank, usize::from);
                let from = spare.filter(|_| source == first).unwrap_or(registers[source]);
                moves.push([registers[rank], from]);
                rank = source;
            }
        }
        Some(())
    }

    fn new_register(&mut self) -> Option<u8> {
        self.register_count += 1;
        (self.register_count <= REGISTERS).then(|| (self.register_count - 1) as u8)
    }
}
