//! Skipping a run a block at a time.

use super::kernel::{self, BLOCK};
use crate::probe::{self, Event};
use crate::tables::{chunk, Run};

impl Run {
    /// The offset of the first byte from `offset` on that is not in the set, or the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn skip(&self, bytes: &[u8], offset: usize) -> usize {
        match self.find_in_blocks(bytes, offset) {
            Ok(end) => end,
            Err(offset) => self.skip_tail(bytes, offset),
        }
    }

    /// The same, but it may stop early where less than a block is left.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn skip_blocks(&self, bytes: &[u8], offset: usize) -> usize {
        let (Ok(end) | Err(end)) = self.find_in_blocks(bytes, offset);
        end
    }

    /// Where the run ends, or else where the last whole block does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find_in_blocks(&self, bytes: &[u8], mut offset: usize) -> Result<usize, usize> {
        // Most runs end in their first block, and should not pay for setting a loop up.
        if let Some(length) = self.length_in(chunk(bytes, offset).ok_or(offset)?) {
            return Ok(offset + length);
        }
        loop {
            offset += BLOCK;
            if let Some(length) = self.length_in(chunk(bytes, offset).ok_or(offset)?) {
                return Ok(offset + length);
            }
        }
    }

    /// How many of the first bytes are in the set. It is for other work than lexing, so the
    /// probe does not count it.
    #[inline(always)]
    pub(crate) fn prefix(&self, bytes: &[u8]) -> usize {
        let (blocks, rest) = bytes.as_chunks();
        for (index, block) in blocks.iter().enumerate() {
            let stops = kernel::stops(self, block);
            if stops != 0 {
                return index * BLOCK + kernel::first(stops);
            }
        }
        blocks.len() * BLOCK + rest.iter().take_while(|&&byte| self.contains(0, byte)).count()
    }

    /// How long the run is, if it ends in this block.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn length_in(&self, block: &[u8; BLOCK]) -> Option<usize> {
        let stops = kernel::stops(self, block);
        probe::hit(Event::Block);
        probe::add(Event::Step, kernel::first(stops).min(BLOCK));
        (stops != 0).then(|| kernel::first(stops))
    }

    /// Skips where less than a block is left, without reading past the end.
    #[cold]
    #[inline(never)]
    fn skip_tail(&self, bytes: &[u8], offset: usize) -> usize {
        probe::hit(Event::Tail);
        let rest = bytes.get(offset..).unwrap_or(&[]);
        let length = match bytes.last_chunk() {
            Some(block) if !rest.is_empty() => {
                let stops = kernel::drop_first(kernel::stops(self, block), BLOCK - rest.len());
                kernel::first(stops).min(rest.len())
            }
            _ => rest.iter().take_while(|&&byte| self.contains(0, byte)).count(),
        };
        probe::add(Event::Step, length);
        offset + length
    }
}
