//! Writes the records of the groups' section, which `lexgen_format::group` describes.

use std::collections::HashMap;

use lexgen_format::group::{matcher, node, CELL, DIRECT, SET_HEAD, TAGS};

use super::alphabet::Alphabet;
use super::machine::{Machine, StateId};
use super::nfa::{Node, TagId, TaggedNfa};
use crate::automata::Neighbour;

/// Where a record is.
pub(crate) type Offset = u32;

#[derive(Clone, Default)]
pub(super) struct Records(Vec<u8>);

impl Records {
    pub(super) fn bytes(&self) -> &[u8] {
        &self.0
    }

    fn end(&mut self) -> Offset {
        // Offset 0 is the empty set.
        self.0.resize(self.0.len().max(SET_HEAD), 0);
        self.0.len() as Offset
    }

    pub(super) fn words(&mut self, words: &[u32]) -> Offset {
        let offset = self.end();
        words.iter().for_each(|word| self.0.extend_from_slice(&word.to_le_bytes()));
        offset
    }

    /// Bytes, after their length.
    pub(super) fn section(&mut self, bytes: &[u8]) -> Offset {
        let offset = self.words(&[bytes.len() as u32]);
        self.0.extend_from_slice(bytes);
        offset
    }

    fn section_of_words(&mut self, words: &[u32]) -> Offset {
        let offset = self.words(&[4 * words.len() as u32]);
        self.words(words);
        offset
    }

    pub(super) fn alphabet(&mut self, alphabet: &Alphabet) -> Offset {
        let classes = (0..DIRECT as u32).map(|letter| alphabet.class_of(letter) as u32);
        let offset = self.words(&classes.collect::<Vec<_>>());
        let mut list = vec![DIRECT as u32, alphabet.class_of(DIRECT as u32) as u32];
        for &(first, class) in alphabet.stretches.iter().filter(|it| it.0 > DIRECT as u32) {
            list.extend([first, class as u32]);
        }
        self.section_of_words(&list);
        offset
    }

    pub(super) fn machine(
        &mut self,
        nfa: &TaggedNfa,
        machine: &Machine,
        alphabet: Offset,
    ) -> Offset {
        let mut lists = HashMap::from([(&[][..], 0)]);
        let cells = || machine.rows.iter().flatten();
        let lists = cells().map(|cell| {
            *lists
                .entry(&cell.moves[..])
                .or_insert_with_key(|moves| self.section(moves.as_flattened()))
        });
        let lists = lists.collect::<Vec<_>>();
        let (first, width) = (self.end(), machine.rows.first().map_or(0, Vec::len));
        let row = |state: StateId| first + (state.index() * width * CELL) as Offset;
        for (cell, moves) in cells().zip(lists) {
            self.words(&[cell.next.map_or(0, row), moves]);
        }
        let flags = flag(matcher::BYTES, nfa.reads_bytes)
            | flag(matcher::LOOKS_AHEAD, machine.looks_ahead)
            | flag(matcher::WIDE, machine.registers > TAGS);
        let offset = self.words(&[flags, alphabet, (width - Neighbour::ALL.len()) as u32]);
        self.words(&machine.starts.map(row));
        offset
    }

    pub(super) fn nodes(&mut self, nfa: &TaggedNfa) -> Offset {
        let mut sets = Vec::new();
        for letters in nfa.sets.iter() {
            let list = letters.iter().flat_map(|&(first, last)| [first, 1, last + 1, 0]);
            sets.push(self.section_of_words(&list.collect::<Vec<_>>()));
        }
        let words = nfa.nodes.iter().flat_map(|&node| {
            let (kind, argument, next) = match node {
                Node::Accept => (node::ACCEPT, 0, nfa.start),
                Node::Read(set, next) => (node::READ, sets[set.index()], next),
                Node::Fork(first, next) => (node::FORK, first.index() as u32, next),
                Node::Look(look, next) => (node::LOOK, look.truth_table(), next),
                Node::Tag(tag, next) => (node::TAG, tag.index() as u32, next),
            };
            [kind, argument, next.index() as u32]
        });
        self.section_of_words(&words.collect::<Vec<_>>())
    }

    /// The matcher that simulates `nodes` for the group which starts with `tag`.
    pub(super) fn simulation(&mut self, nfa: &TaggedNfa, nodes: Offset, tag: TagId) -> Offset {
        let flags = matcher::SIMULATED
            | flag(matcher::BYTES, nfa.reads_bytes)
            | flag(matcher::LOOKS_AHEAD, nfa.has_looks);
        self.words(&[flags, nodes, nfa.start.index() as u32, tag.index() as u32])
    }
}

fn flag(bit: u32, is_set: bool) -> u32 {
    bit * u32::from(is_set)
}
