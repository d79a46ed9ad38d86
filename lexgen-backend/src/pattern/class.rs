//! A character class as the smallest deterministic automaton over its UTF-8 bytes.
//!
//! Sharing equal suffixes here keeps a large Unicode class to a few hundred NFA states.

use regex_syntax::hir;
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use crate::automata::{add_edge, ByteSet};
use crate::id::Numbered;

type Edges = Vec<(ByteSet, usize)>;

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
                let bytes = ByteSet::union(ranges);
                let edges = if bytes.is_empty() { Vec::new() } else { vec![(bytes, 1)] };
                Class { states: vec![edges], size: bytes.len(), members }
            }
            hir::Class::Unicode(class) => {
                let ranges =
                    class.iter().map(|range| Utf8Sequences::new(range.start(), range.end()));
                let sequences: Vec<_> = ranges.flatten().collect();
                let mut suffixes = Numbered::default();
                let start = edges_at(0, &sequences, &mut suffixes);
                suffixes.values.add(start);
                // Suffixes were numbered from the end, 0, backwards; turn them around.
                let count = suffixes.values.len();
                let turn =
                    |edges: &Edges| edges.iter().map(|&(set, to)| (set, count - to)).collect();
                let states = suffixes.values.iter().rev().map(turn).collect();
                Class { states, size: class.iter().map(|range| range.len()).sum(), members }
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
        ByteSet::union(self.states[0].iter().filter(|edge| wanted(edge.1)).map(|edge| edge.0))
    }
}

/// The edges that read byte number `depth` of sorted sequences which agree before it. They lead
/// to 0 for the end, or to one more than the number of a suffix.
fn edges_at(
    depth: usize,
    sequences: &[Utf8Sequence],
    suffixes: &mut Numbered<usize, Edges>,
) -> Edges {
    let mut edges = Edges::new();
    for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
        let range = group[0].as_slice()[depth];
        let rest = (depth + 1 < group[0].len()).then(|| edges_at(depth + 1, group, suffixes));
        let to = rest.map_or(0, |rest| 1 + suffixes.number(rest));
        add_edge(&mut edges, ByteSet::range(range.start, range.end), to);
    }
    edges
}

/// Every character from `first` on, as sequences of byte sets.
pub(crate) fn utf8_sequences(first: char) -> Vec<Vec<ByteSet>> {
    let sets = |sequence: Utf8Sequence| {
        sequence.as_slice().iter().map(|range| ByteSet::range(range.start, range.end)).collect()
    };
    Utf8Sequences::new(first, char::MAX).map(sets).collect()
}
