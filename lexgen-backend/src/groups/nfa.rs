//! The tagged NFA of one pattern.
//!
//! Its forks are in the regex crate's order and shape, which decide what a group reports when
//! there are several ways through, or a loop's body can be empty. Its letters are characters, so
//! that a Unicode class is one node, unless the pattern can match what is not UTF-8.

use std::collections::HashMap;

use regex_syntax::hir::{self, Hir, HirKind};

use crate::automata::Look;
use crate::id::{id, IdVec, Numbered};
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
        let mut builder = Builder {
            reads_bytes: !hir.properties().is_utf8(),
            names: names.iter().map(String::as_str).zip(0..).collect(),
            ..Builder::default()
        };
        let accept = builder.nodes.add(Node::Accept);
        let start = builder.build(hir, accept);
        let Builder { nodes, sets, reads_bytes, .. } = builder;
        let has_looks = !hir.properties().look_set().is_empty();
        TaggedNfa { nodes, sets: sets.values, start, reads_bytes, has_looks }
    }
}

/// A class as states, each a list of edges. The state after the last is the end.
type Edges = Vec<Vec<(SetId, usize)>>;

#[derive(Default)]
struct Builder<'a> {
    nodes: IdVec<NodeId, Node>,
    sets: Numbered<SetId, Letters>,
    reads_bytes: bool,
    names: HashMap<&'a str, usize>,
    /// By address, since a count builds the same class many times.
    classes: HashMap<*const hir::Class, Edges>,
}

impl Builder<'_> {
    /// Builds what matches `hir` and then goes to `next`, and returns its start.
    fn build(&mut self, hir: &Hir, next: NodeId) -> NodeId {
        match hir.kind() {
            HirKind::Empty => next,
            HirKind::Literal(literal) => {
                let letters: Vec<_> = match std::str::from_utf8(&literal.0) {
                    Ok(text) if !self.reads_bytes => text.chars().map(u32::from).collect(),
                    _ => literal.0.iter().map(|&byte| u32::from(byte)).collect(),
                };
                letters.into_iter().rfold(next, |next, letter| {
                    let set = self.sets.number(vec![(letter, letter)]);
                    self.nodes.add(Node::Read(set, next))
                })
            }
            HirKind::Class(class) => self.class(class, next),
            HirKind::Look(look) => {
                look_of(*look).map_or(next, |look| self.nodes.add(Node::Look(look, next)))
            }
            HirKind::Capture(group) => {
                let Some(&index) = group.name.as_deref().and_then(|name| self.names.get(name))
                else {
                    return self.build(&group.sub, next);
                };
                let end = self.nodes.add(Node::Tag(TagId::of(index, 1), next));
                let inside = self.build(&group.sub, end);
                self.nodes.add(Node::Tag(TagId::of(index, 0), inside))
            }
            HirKind::Concat(parts) => parts.iter().rfold(next, |next, part| self.build(part, next)),
            HirKind::Alternation(branches) => {
                let starts = branches.iter().map(|branch| self.build(branch, next)).collect();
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
                self.nodes.add(fork(again))
            };
            ((min..max).fold(next, optional), min)
        } else {
            let turn = self.nodes.add(Node::Accept);
            let again = self.build(sub, turn);
            self.nodes[turn] = fork(again);
            match (min, sub.properties().minimum_len()) {
                (0, Some(1..)) => (turn, 0),
                (0, _) => (self.nodes.add(fork(again)), 0),
                _ => (again, min - 1),
            }
        };
        (0..copies).fold(rest, |rest, _| self.build(sub, rest))
    }

    /// A choice among `starts`, in order. With none, nothing reaches `next`.
    fn any(&mut self, mut starts: Vec<NodeId>, next: NodeId) -> NodeId {
        let last = starts.pop().unwrap_or_else(|| {
            let nothing = self.sets.number(Vec::new());
            self.nodes.add(Node::Read(nothing, next))
        });
        starts.into_iter().rfold(last, |rest, first| self.nodes.add(Node::Fork(first, rest)))
    }

    fn class(&mut self, class: &hir::Class, next: NodeId) -> NodeId {
        let known = self.classes.get(&std::ptr::from_ref(class)).cloned();
        let states = known.unwrap_or_else(|| self.edges(class));
        let mut starts = vec![next; states.len() + 1];
        for (state, edges) in states.iter().enumerate().rev() {
            let read = |&(set, to): &(SetId, usize)| self.nodes.add(Node::Read(set, starts[to]));
            let reads = edges.iter().map(read).collect();
            starts[state] = self.any(reads, next);
        }
        self.classes.insert(class, states);
        starts[0]
    }

    /// Every edge leads to a later state.
    fn edges(&mut self, class: &hir::Class) -> Edges {
        if let (hir::Class::Unicode(class), false) = (class, self.reads_bytes) {
            let letters = class.iter().map(|range| (range.start().into(), range.end().into()));
            return vec![vec![(self.sets.number(letters.collect()), 1)]];
        }
        let mut states = Edges::new();
        for edges in &Class::new(class).states {
            let edges = edges.iter().map(|&(bytes, to)| {
                let ranges = bytes.ranges().into_iter();
                let letters = ranges.map(|range| ((*range.start()).into(), (*range.end()).into()));
                (self.sets.number(letters.collect()), to)
            });
            states.push(edges.collect());
        }
        states
    }
}
