//! What every path of the scanner reads, and what the hot ones find.

use lexgen_format::{Action, NO_ACTION};

use crate::tables::{State, Tables};

/// Whether more input may follow the bytes at hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    Whole,
    Partial,
}

/// The tables, and the input at hand.
#[derive(Clone, Copy)]
pub(crate) struct Scan<'a> {
    pub(crate) tables: &'a Tables<'a>,
    pub(crate) bytes: &'a [u8],
    /// The offset of `bytes` in the whole input.
    pub(crate) base: u64,
    pub(crate) extent: Extent,
}

/// The answer depends on input that has not arrived.
pub(crate) struct Starved;

impl Scan<'_> {
    /// The byte at `offset`, or `None` at the end of the input.
    #[inline]
    pub(super) fn byte(&self, offset: usize) -> Result<Option<&u8>, Starved> {
        match self.bytes.get(offset) {
            None if self.extent == Extent::Partial => Err(Starved),
            byte => Ok(byte),
        }
    }
}

/// Where a hot path stopped.
#[derive(Clone, Copy)]
pub(super) struct Found {
    /// [`NO_ACTION`] leaves the token at `start` to the careful walk.
    pub(super) action: Action,
    pub(super) start: usize,
    pub(super) end: usize,
    /// The last live state, if its guards alone could settle the token.
    pub(super) state: State,
}

impl Found {
    #[inline(always)]
    pub(super) fn nothing(offset: usize) -> Found {
        Found { action: NO_ACTION, start: offset, end: offset, state: State::DEAD }
    }
}
