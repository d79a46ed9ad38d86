//! The tagged NFA of one pattern.
//!
//! Its forks are in the regex crate's order and shape, which decide what a group reports when
//! there are several ways through, or a loop's body can be empty. Its letters are characters, so
//! that a Unicode class is one node, unless the pattern can match what is not UTF-8.

use std::collections::HashMap;

use regex_syntax::hir::{self, Hir, HirKind};

use crate::automata::Look;
use crate::id::{id, IdVec};
use crate::pattern::{look_of, Class};

id! {
    /// A node of a [`TaggedNfa`].
    pub(super) NodeId
}

id! {
    /// A distinct set of letters.
    pub(super) SetId
}

id! {
    /// The start of a group, or its end.
    pub(super) TagId
}

impl TagId {
    /// Side 0 is the start of the group with this index, and 1 its end.
    pub(super) fn of(group: usize, side: usize) -> TagId {
        TagId::new(2 * group + side)
    }
}

/// Ranges in order, with both ends included.
pub(super) type Letters = Vec<(u32, u32)>;

#[derive(Clone, Copy)]
pub(super) enum Node {
    Accept,
    Read(SetId, NodeId),
    /// The first is preferred.
    Fork(NodeId, NodeId),
    Look(Look, NodeId),
    Tag(TagId, NodeId),
}

pub(super) struct TaggedNfa {
    pub(super) nodes: IdVec<NodeId, Node>,
    pub(super) sets: IdVec<SetId, Letters>,
    pub(super) start: NodeId,
    pub(super) reads_bytes: bool,
    pub(super) has_looks: bool,
}

impl TaggedNfa {
    /// A group's index is its place in `names`.
    pub(super) fn new(hir: &Hir, names: &[String]) -> TaggedNfa {
        let mut nodes = IdVec::default();
        let accept = nodes.add(Node::Accept);
        let nfa = TaggedNfa {
            nodes,
            sets: IdVec::default(),
            start: accept,
            reads_bytes: !hir.properties().is_utf8(),
            has_looks: !hir.properties().look_set().is_empty(),
        };
        let names = names.iter().map(String::as_str).zip(0..).collect();
        let mut builder = Builder { nfa, names, set_ids: HashMap::new(), classes: HashMap::new() };
        builder.nfa.start = builder.build(hir, accept);
        builder.nfa
    }
}

/// A class as states, each a list of edges. The state after the last is the end.
type Edges = Vec<Vec<(SetId, usize)>>;

struct Builder<'a> {
    nfa: TaggedNfa,
    names: HashMap<&'a str, usize>,
    set_ids: HashMap<Letters, SetId>,
    /// By address, since a count builds the same class many times.
    classes: HashMap<*const hir::Class, Edges>,
}

impl Builder<'_> {
    /// Builds what matches `hir` and then goes to `next`, and returns its start.
    fn build(&mut self, hir: &Hir, next: NodeId) -> NodeId {
        match hir.kind() {
            HirKind::Empty => next,
            HirKind::Literal(literal) => {
                let letters = match std::str::from_utf8(&literal.0) {
                    Ok(text) if !self.nfa.reads_bytes => {
                        text.chars().map(u32::from).collect::<Vec<_>>()
                    }
                    _ => literal.0.iter().map(|&byte| u32::from(byte)).collect::<Vec<_>>(),
                };
                letters.into_iter().rfold(next, |next, letter| {
                    let set = self.set(vec![(letter, letter)]);
                    self.nfa.nodes.add(Node::Read(set, next))
                })
            }
            HirKind::Class(class) => self.class(class, next),
            HirKind::Look(look) => {
                look_of(*look).map_or(next, |look| self.nfa.nodes.add(Node::Look(look, next)))
            }
            HirKind::Capture(group) => {
                let Some(&index) = group.name.as_deref().and_then(|name| self.names.get(name))
                else {
                    return self.build(&group.sub, next);
                };
                let end = self.nfa.nodes.add(Node::Tag(TagId::of(index, 1), next));
                let inside = self.build(&group.sub, end);
                self.nfa.nodes.add(Node::Tag(TagId::of(index, 0), inside))
            }
            HirKind::Concat(parts) => parts.iter().rfold(next, |next, part| self.build(part, next)),
            HirKind::Alternation(branches) => {
                let starts =
                    branches.iter().map(|branch| self.build(branch, next)).collect::<Vec<_>>();
                self.any(starts, next)
            }
            HirKind::Repetition(repeat) => self.repeat(repeat, next),
        }
    }

    fn repeat(&mut self, repeat: &hir::Repetition, next: NodeId) -> NodeId {
        let hir::Repetition { min, max, greedy, ref sub } = *repeat;
        let fork = |again| if greedy { Node::Fork(again, next) } else { Node::Fork(next, again) };
        let (rest, copies) = if let Some(max) = max {
            let optional = |rest, _| {
                let again = self.build(sub, rest);
                self.nfa.nodes.add(fork(again))
            };
            ((min..max).fold(next, optional), min)
        } else {
            let turn = self.nfa.nodes.add(Node::Accept);
            let again = self.build(sub, turn);
            self.nfa.nodes[turn] = fork(again);
            match (min, sub.properties().minimum_len()) {
                (0, Some(1..)) => (turn, 0),
                (0, _) => (self.nfa.nodes.add(fork(again)), 0),
                _ => (again, min - 1),
            }
        };
        (0..copies).fold(rest, |rest, _| self.build(sub, rest))
    }

    /// A choice among `starts`, in order. With none, nothing reaches `next`.
    fn any(&mut self, mut starts: Vec<NodeId>, next: NodeId) -> NodeId {
        let last = starts.pop().unwrap_or_else(|| {
            let nothing = self.set(Vec::new());
            self.nfa.nodes.add(Node::Read(nothing, next))
        });
        starts.into_iter().rfold(last, |rest, first| self.nfa.nodes.add(Node::Fork(first, rest)))
    }

    fn class(&mut self, class: &hir::Class, next: NodeId) -> NodeId {
        let known = self.classes.get(&std::ptr::from_ref(class)).cloned();
        let states = known.unwrap_or_else(|| self.edges(class));
        let mut starts = vec![next; states.len() + 1];
        for (state, edges) in states.iter().enumerate().rev() {
            let read =
                |&(set, to): &(SetId, usize)| self.nfa.nodes.add(Node::Read(set, starts[to]));
            let reads = edges.iter().map(read).collect::<Vec<_>>();
            starts[state] = self.any(reads, next);
        }
        self.classes.insert(class, states);
        starts[0]
    }

    /// Every edge leads to a later state.
    fn edges(&mut self, class: &hir::Class) -> Edges {
        if let (hir::Class::Unicode(class), false) = (class, self.nfa.reads_bytes) {
            let letters = class.iter().map(|range| (range.start().into(), range.end().into()));
            return vec![vec![(self.set(letters.collect::<Vec<_>>()), 1)]];
        }
        let mut states = Edges::new();
        for edges in &Class::new(class).states {
            let edges = edges.iter().map(|&(bytes, to)| {
                let ranges = bytes.ranges().into_iter();
                let letters = ranges.map(|range| ((*range.start()).into(), (*range.end()).into()));
                (self.set(letters.collect::<Vec<_>>()), to)
            });
            states.push(edges.collect::<Vec<_>>());
        }
        states
    }

    fn set(&mut self, letters: Letters) -> SetId {
        *self
            .set_ids
            .entry(letters)
            .or_insert_with_key(|letters| self.nfa.sets.add(letters.clone()))
    }
}
