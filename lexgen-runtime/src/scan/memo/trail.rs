//! What the memo remembers.

use crate::probe::{self, Event};
use crate::scan::input::Scan;
use crate::tables::State;

/// A scan runs at most this far along a stored trail before it notices.
pub(super) const STRIDE: u64 = 32;

/// Whether an accept lies ahead of a state at an offset.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verdict {
    Fails,
    Matches,
}

/// The states that follow from `state` over the bytes `from..to`.
#[derive(Clone, Copy)]
pub(crate) struct Trail {
    pub(crate) state: State,
    pub(crate) from: usize,
    pub(crate) to: usize,
}

impl Trail {
    /// Drops the part before `offset`.
    pub(super) fn advance(&mut self, scan: &Scan<'_>, offset: usize) {
        let bytes = &scan.bytes[self.from..offset];
        probe::add(Event::Step, bytes.len());
        let step = |state, &byte: &u8| scan.tables.step_exactly(state, byte);
        (self.state, self.from) = (bytes.iter().fold(self.state, step), offset);
    }
}
