//! Sparse rows: states that input seldom meets, as lists of ranges.

use lexgen_format::Action;

use super::fields::{cell, word, Fields};
use super::values::State;
use crate::probe::{self, Event};

/// Its states are numbered from 0.
#[derive(Clone, Copy)]
pub(super) struct Sparse<'t> {
    width: usize,
    /// For each state, a word for where its ranges start.
    starts: &'t [u8],
    /// Each range is its last byte, and then a cell for where it leads.
    ranges: &'t [u8],
    /// For each state two cells: its action, and the state with a whole row that it acts like
    /// where a range leads nowhere. Without them, both are 0.
    heads: &'t [u8],
}

impl<'t> Sparse<'t> {
    pub(super) const fn new(fields: &mut Fields<'t>, version: u32, width: usize) -> Sparse<'t> {
        let mut sparse = Sparse { width, starts: &[], ranges: &[], heads: &[] };
        if version >= 2 {
            (sparse.starts, sparse.ranges) = (fields.section(), fields.section());
        }
        if version >= 3 {
            sparse.heads = fields.section();
        }
        sparse
    }

    #[inline]
    pub(super) fn step(&self, number: usize, byte: u8) -> State {
        probe::hit(Event::Sparse);
        let start = word(self.starts, number.wrapping_mul(4)) as usize;
        let ranges = self.ranges.get(start..).unwrap_or(&[]);
        let range = ranges.chunks_exact(1 + self.width).find(|range| byte <= range[0]);
        range.map_or(State::DEAD, |range| State::named(cell(range, 1, self.width)))
    }

    #[inline]
    pub(super) fn action(&self, number: usize) -> Action {
        cell(self.heads, number.wrapping_mul(2 * self.width), self.width)
    }

    #[inline]
    pub(super) fn model(&self, number: usize) -> State {
        let offset = number.wrapping_mul(2 * self.width) + self.width;
        State::named(cell(self.heads, offset, self.width))
    }
}
