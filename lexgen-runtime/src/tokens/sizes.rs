//! The sizes that trade speed against memory, and an edit's work. None changes a token, so tests
//! shrink them until a short text has every case.

use lexgen_format::Part;

use crate::probe::grain;
use crate::tables::Tables;

/// The most tokens in a chunk.
pub(super) const BLOCK: usize = 256;

/// The tokens in a new chunk. An edit may leave twice as many.
#[inline]
pub(super) fn full() -> usize {
    grain().unwrap_or(BLOCK / 2)
}

/// The least that the careful path is shown at a time, in bytes.
#[inline]
pub(super) fn step() -> usize {
    grain().unwrap_or(64)
}

/// The longest delimited token that the hot path may finish.
#[inline(always)]
pub(super) fn limit(tables: &Tables<'_>) -> usize {
    if tables.uses(Part::Sequels) {
        grain().map_or(256, |grain| 2 * grain)
    } else {
        usize::MAX
    }
}

/// How far past a match's end the hot path can have read for it.
#[inline]
pub(super) fn margin(tables: &Tables<'_>) -> usize {
    limit(tables).checked_add(2).unwrap_or(2)
}

/// An edit finds a chunk by its place if that has read at most this far past its end.
#[inline]
pub(super) fn near() -> usize {
    grain().map_or(512, |grain| 4 * grain)
}
