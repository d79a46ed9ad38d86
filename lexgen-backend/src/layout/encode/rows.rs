//! Where each state's row goes, and which columns it has.
//!
//! In a `str`, a state inside a character meets only continuation bytes, and any other
//! state never does. So the two groups of bytes number their columns separately, and a
//! row holds only its own group's.

use lexgen_format::{HEADER_CELLS, ROW_UNIT};

use crate::automata::{ByteSet, Dfa, DfaStateId};
use crate::grammar::Input;
use crate::id::IdVec;
use crate::layout::machine::tails;

/// With cells of one byte, every name has room for a row, so the scanner need not check it.
const LAST_NARROW: usize = u8::MAX as usize;

/// How the hot path treats a state. Those it must stop for are placed first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Shape {
    /// It accepts and is never left, so its row has no transitions.
    Final,
    Run,
    Plain,
    /// It has a name, and a [sparse](super::sparse) row elsewhere.
    Sparse,
}

pub(super) struct Rows {
    /// The column of each byte.
    pub(super) columns: [u8; 256],
    /// For rows between characters and then inside one, the class behind each column.
    classes: [Vec<usize>; 2],
    is_tail: IdVec<DfaStateId, bool>,
    shapes: IdVec<DfaStateId, Shape>,
    /// The states in the order of their rows, which follow the dead state's.
    pub(super) order: Vec<DfaStateId>,
    offsets: IdVec<DfaStateId, usize>,
    /// The bytes in a cell.
    pub(super) width: usize,
}

impl Rows {
    /// Lays the rows out in the narrowest cells that can also hold `largest_value`.
    pub(super) fn new(
        dfa: &Dfa,
        input: Input,
        shapes: IdVec<DfaStateId, Shape>,
        largest_value: usize,
    ) -> Rows {
        let (inner_bytes, is_tail) = match input {
            Input::Text => (ByteSet::CONTINUATION, tails(dfa)),
            Input::Bytes => (ByteSet::EMPTY, dfa.per_state(false)),
        };
        let dense = dfa.states().filter(|&state| shapes[state] != Shape::Sparse);
        let (inner, outer): (Vec<_>, Vec<_>) = dense.partition(|&state| is_tail[state]);

        let mut columns = [0; 256];
        let classes = [(!inner_bytes, outer), (inner_bytes, inner)].map(|(bytes, states)| {
            let groups = dfa.alike(bytes, &states);
            for (column, group) in groups.iter().enumerate() {
                for byte in group.iter() {
                    columns[usize::from(byte)] = column as u8;
                }
            }
            let firsts = groups.iter().filter_map(|group| group.first());
            firsts.map(|byte| dfa.classes().of(byte).index()).collect()
        });
        let mut order: Vec<_> = dfa.states().collect();
        order.sort_by_cached_key(|&state| 2 * shapes[state] as usize + usize::from(is_tail[state]));
        let offsets = dfa.per_state(0);
        let mut rows = Rows { columns, classes, is_tail, shapes, order, offsets, width: 1 };
        while rows.place().max(largest_value) >> (8 * rows.width) != 0 && rows.width < 4 {
            rows.width *= 2;
        }
        rows
    }

    /// Sets the offsets for the current width, and returns the largest.
    fn place(&mut self) -> usize {
        let (mut last, mut next) = (0, self.units(self.widest()));
        for index in 0..self.order.len() {
            let state = self.order[index];
            // A sparse row is known by a name that has no room in the table.
            let is_sparse = self.shapes[state] == Shape::Sparse;
            last = if is_sparse { last.max(LAST_NARROW) + 1 } else { next };
            self.offsets[state] = last;
            next += self.units(self.length(state));
        }
        last
    }

    fn units(&self, transitions: usize) -> usize {
        ((HEADER_CELLS + transitions) * self.width).div_ceil(ROW_UNIT)
    }

    /// How many transitions the dead state's row has.
    fn widest(&self) -> usize {
        self.classes[0].len().max(self.classes[1].len())
    }

    /// How many transitions a row has. A state that bails out is entered inside a
    /// character, so rows between characters have room for either group.
    fn length(&self, state: DfaStateId) -> usize {
        match self.shapes[state] {
            Shape::Final => 0,
            _ if self.is_tail[state] => self.classes[1].len(),
            _ => self.widest(),
        }
    }

    /// The class behind each column of a row; columns after those lead nowhere.
    pub(super) fn classes(&self, state: DfaStateId) -> &[usize] {
        let classes = &self.classes[usize::from(self.is_tail[state])];
        &classes[..classes.len().min(self.length(state))]
    }

    pub(super) fn shape(&self, state: DfaStateId) -> Shape {
        self.shapes[state]
    }

    /// How the tables name a state.
    #[inline(always)]
    pub(super) fn name(&self, state: DfaStateId) -> usize {
        if state.is_live() {
            self.offsets[state]
        } else {
            0
        }
    }

    /// The last name that the table must have room for.
    pub(super) fn last_name_with_room(&self) -> usize {
        self.last_of(Shape::Plain).max(LAST_NARROW)
    }

    /// The name of the last state that has this shape or an earlier one.
    pub(super) fn last_of(&self, shape: Shape) -> usize {
        let last = self.order.iter().rfind(|&&state| self.shapes[state] <= shape);
        last.map_or(0, |&state| self.name(state))
    }
}
