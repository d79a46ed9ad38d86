//! The search for the next offset where something could start, a block at a time.

use lexgen_format::sequel::{SIEVE, SIEVE_RANGES};

use super::kernel::{self, BLOCK};
use crate::probe::{self, Event};
use crate::tables::Run;

/// A few ranges of bytes, which hold all that can start a match and may hold more.
pub(super) struct Sieve {
    /// The first and last byte of each.
    ranges: [(u8, u8); SIEVE_RANGES],
    count: usize,
    /// Whether the input is `str`, in which nothing starts or ends inside a character.
    is_text: bool,
}

impl Sieve {
    #[inline(always)]
    pub(super) fn new(bytes: [u8; SIEVE]) -> Sieve {
        let [is_text, count, a, b, c, d, e, f] = bytes;
        let count = usize::from(count).min(SIEVE_RANGES);
        Sieve { ranges: [(a, b), (c, d), (e, f)], count, is_text: is_text != 0 }
    }

    /// Lets a byte through, or with `None` all of them. The tables leave room for it.
    #[inline(always)]
    pub(super) fn add(&mut self, byte: Option<u8>) {
        if let Some(range) = self.ranges.get_mut(self.count) {
            *range = byte.map_or((0, u8::MAX), |byte| (byte, byte));
            self.count += 1;
        }
    }

    /// Whether `offset` is inside a character.
    #[inline(always)]
    pub(super) fn splits(&self, bytes: &[u8], offset: usize) -> bool {
        self.is_text && offset < bytes.len() && bytes[offset] & 0xC0 == 0x80
    }

    /// The first offset from `offset` on whose byte it lets through, or the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next(&self, bytes: &[u8], from: usize) -> usize {
        let (mut offset, [a, b, c]) = (from, self.ranges);
        loop {
            // The optimizer drops a range that is repeated.
            offset = match self.count {
                0 => bytes.len(),
                _ if crate::hint::UNOPTIMIZED && !cfg!(feature = "__probe") => offset,
                1 => skip_blocks([a, a, a], bytes, offset),
                2 => skip_blocks([a, b, b], bytes, offset),
                _ => skip_blocks([a, b, c], bytes, offset),
            };
            offset = self.skip_bytes(bytes, offset);
            if !self.splits(bytes, offset) {
                probe::add(Event::Step, offset.saturating_sub(from));
                return offset;
            }
            offset += 1;
        }
    }

    /// It calls no function, since it does all the work in a build without optimization.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip_bytes(&self, bytes: &[u8], mut offset: usize) -> usize {
        let (length, [a, b, c], count) = (bytes.len(), self.ranges, self.count);
        while offset < length {
            let byte = bytes[offset];
            if a.0 <= byte && byte <= a.1
                || count > 1 && b.0 <= byte && byte <= b.1
                || count > 2 && c.0 <= byte && byte <= c.1
            {
                break;
            }
            offset += 1;
        }
        offset
    }
}

/// The first offset with a byte in the ranges, or where less than a block is left.
#[cfg_attr(not(debug_assertions), inline(always))]
fn skip_blocks(ranges: [(u8, u8); SIEVE_RANGES], bytes: &[u8], mut offset: usize) -> usize {
    let run = Run::stopping_at(ranges);
    for block in bytes.get(offset..).unwrap_or(&[]).as_chunks().0 {
        probe::hit(Event::Block);
        let stops = kernel::stops(&run, block);
        if stops != 0 {
            return offset + kernel::first(stops);
        }
        offset += BLOCK;
    }
    offset
}
