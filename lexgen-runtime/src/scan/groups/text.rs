//! What a matcher reads: the letters of a match, and the bytes around them.

use lexgen_format::group::matcher;
use lexgen_format::Neighbour;

use crate::tables::neighbour;

/// The value of a tag that the match did not pass.
pub(super) const UNSET: usize = usize::MAX;

/// A match, among the bytes that its assertions see.
#[derive(Clone, Copy)]
pub(super) struct Text<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) start: usize,
    pub(super) end: usize,
}

impl Text<'_> {
    /// The kind of the byte before `offset`.
    #[inline]
    pub(super) fn before(&self, offset: usize) -> Neighbour {
        self.after(offset.wrapping_sub(1))
    }

    /// The kind of the byte at `offset`.
    #[inline]
    pub(super) fn after(&self, offset: usize) -> Neighbour {
        neighbour(self.bytes.get(offset))
    }

    /// The letter at `offset` in the match, and its length. A pattern whose letters are
    /// characters has matched only valid UTF-8.
    #[inline(always)]
    pub(super) fn letter(&self, offset: usize, flags: u32) -> Option<(u32, usize)> {
        let (&first, rest) = self.bytes.get(offset..self.end)?.split_first()?;
        if first < 0x80 || flags & matcher::BYTES != 0 {
            return Some((u32::from(first), 1));
        }
        let length = first.leading_ones() as usize;
        let add = |letter: u32, &byte: &u8| letter << 6 | u32::from(byte & 0x3F);
        let lead = u32::from(first) & 0x7F >> length;
        Some((rest.get(..length - 1)?.iter().fold(lead, add), length))
    }
}
