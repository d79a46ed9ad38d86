//! Skipping a run a block at a time.

use super::kernel::{self, BLOCK};
use crate::probe::{self, Event};
use crate::tables::{chunk, Run};

impl Run {
    /// The offset of the first byte from `offset` on that is not in the set, or the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn skip(&self, bytes: &[u8], offset: usize) -> usize {
        let Some(first) = chunk(bytes, offset) else { return self.skip_tail(bytes, offset) };
        // Most runs end in their first block, and should not pay for setting a loop up.
        if let Some(length) = self.length_in(first) {
            return offset + length;
        }
        let mut offset = offset + BLOCK;
        for block in bytes[offset..].as_chunks().0 {
            if let Some(length) = self.length_in(block) {
                return offset + length;
            }
            offset += BLOCK;
        }
        self.skip_tail(bytes, offset)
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
