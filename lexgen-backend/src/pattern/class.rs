//! A character class as the smallest deterministic automaton over its UTF-8 bytes.
//!
//! Sharing equal suffixes here keeps a large Unicode class to a few hundred NFA states.

use std::collections::HashMap;

use regex_syntax::hir;
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use crate::automata::ByteSet;

type Edges = Vec<(ByteSet, usize)>;

#[derive(Debug)]
pub(crate) struct Class {
    /// Each state's edges. State 0 is the start, and `states.len()` stands for the end.
    pub(crate) states: Vec<Edges>,
    /// How many characters or bytes it has.
    pub(crate) size: usize,
    /// What it was made from, if it was written as a class.
    pub(crate) members: Option<hir::Class>,
}

impl Class {
    pub(crate) fn new(class: &hir::Class) -> Class {
        let members = Some(class.clone());
        match class {
            hir::Class::Bytes(class) => {
                let ranges = class.iter().map(|range| ByteSet::range(range.start(), range.end()));
                let bytes = ranges.fold(ByteSet::EMPTY, |all, range| all | range);
                let edges = if bytes.is_empty() { Vec::new() } else { vec![(bytes, 1)] };
                Class { states: vec![edges], size: bytes.len(), members }
            }
            hir::Class::Unicode(class) => {
                let ranges =
                    class.iter().map(|range| Utf8Sequences::new(range.start(), range.end()));
                let sequences: Vec<_> = ranges.flatten().collect();
                let mut suffixes = Suffixes::default();
                let start = suffixes.edges(&sequences, 0);
                // Suffixes were numbered from the end, 0, backwards; turn them around.
                let count = suffixes.states.len() + 1;
                suffixes.states.push(start);
                let states = suffixes.states.into_iter().rev();
                let turn =
                    |edges: Edges| edges.into_iter().map(|(set, to)| (set, count - to)).collect();
                Class {
                    states: states.map(turn).collect(),
                    size: class.iter().map(|r| r.len()).sum(),
                    members,
                }
            }
        }
    }

    /// The bytes that are a whole member.
    pub(crate) fn single_bytes(&self) -> ByteSet {
        self.first_bytes(|to| to == self.states.len())
    }

    /// The bytes that start a longer member.
    pub(crate) fn lead_bytes(&self) -> ByteSet {
        self.first_bytes(|to| to != self.states.len())
    }

    fn first_bytes(&self, wanted: impl Fn(usize) -> bool) -> ByteSet {
        let edges = self.states[0].iter().filter(|edge| wanted(edge.1));
        edges.fold(ByteSet::EMPTY, |all, edge| all | edge.0)
    }
}

#[derive(Default)]
struct Suffixes {
    states: Vec<Edges>,
    numbers: HashMap<Edges, usize>,
}

impl Suffixes {
    /// The edges that read byte number `depth` of sorted sequences which agree before it.
    fn edges(&mut self, sequences: &[Utf8Sequence], depth: usize) -> Edges {
        let mut edges = Edges::new();
        for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
            let range = group[0].as_slice()[depth];
            let bytes = ByteSet::range(range.start, range.end);
            let to = if group[0].len() == depth + 1 { 0 } else { self.state(group, depth + 1) };
            match edges.iter_mut().find(|edge| edge.1 == to) {
                Some(edge) => edge.0 = edge.0 | bytes,
                None => edges.push((bytes, to)),
            }
        }
        edges
    }

    fn state(&mut self, sequences: &[Utf8Sequence], depth: usize) -> usize {
        let edges = self.edges(sequences, depth);
        *self.numbers.entry(edges).or_insert_with_key(|edges| {
            self.states.push(edges.clone());
            self.states.len()
        })
    }
}

/// Every character from `first` on, as sequences of byte sets.
pub(crate) fn utf8_sequences(first: char) -> Vec<Vec<ByteSet>> {
    let sets = |sequence: Utf8Sequence| {
        sequence.as_slice().iter().map(|range| ByteSet::range(range.start, range.end)).collect()
    };
    Utf8Sequences::new(first, char::MAX).map(sets).collect()
}
