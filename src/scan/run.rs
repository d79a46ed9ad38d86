//! Runs: a set of bytes that a state loops on, skipped a block at a time.

use super::kernel::{self, BLOCK};
use crate::probe::{self, Event};
use crate::tables::{array, chunk, Action, Fields, DAMAGED, NO_ACTION};

/// The most ranges that describe a run.
const RANGES: usize = 6;

/// A range of bytes, as the operands of one addition and one signed comparison:
/// a byte is outside it when `byte + shift > bound`. Each is repeated to fill a
/// vector, so that tables built at run time need not do that for every token.
#[derive(Clone, Copy)]
#[repr(align(16))]
pub(super) struct Range {
    pub(super) shift: [u8; 16],
    pub(super) bound: [u8; 16],
}

/// What the bytes inside a run's ranges do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sense {
    Continue,
    Stop,
}

/// A set of bytes.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    ranges: [Range; RANGES],
    count: usize,
    pub(super) sense: Sense,
    /// Whether one of its bytes leads off the loop, to a state that the next leads back from.
    pub(super) has_detour: bool,
    /// For a run right after a token's first byte: a byte that ends the token after it,
    /// as a quote does, and the token's action, which is [`NO_ACTION`] if there is none.
    pub(super) closer: (u8, Action),
}

impl Run {
    pub(crate) const EMPTY: Run = Run {
        ranges: [Range { shift: [0; 16], bound: [0; 16] }; RANGES],
        count: 0,
        sense: Sense::Continue,
        has_detour: false,
        closer: (0, NO_ACTION),
    };

    /// Reads the closer and the flags, then the first and last byte of each range. A range may wrap around.
    pub(crate) const fn new(fields: &mut Fields<'_>) -> Run {
        let (closer, bytes) = ((fields.word() as u8, fields.word()), fields.section());
        assert!(bytes.len() % 2 == 1 && bytes.len() / 2 <= RANGES, "{}", DAMAGED);
        let mut run = Run { closer, ..Run::EMPTY };
        run.has_detour = bytes[0] & 2 != 0;
        if bytes[0] & 1 != 0 {
            run.sense = Sense::Stop;
        }
        while run.count < bytes.len() / 2 {
            let (first, last) = (bytes[1 + run.count * 2], bytes[2 + run.count * 2]);
            run.ranges[run.count] = Range {
                shift: [0x80u8.wrapping_sub(first); 16],
                bound: [last.wrapping_sub(first) ^ 0x80; 16],
            };
            run.count += 1;
        }
        run
    }

    /// A run whose ranges differ from lane to lane, from their operands.
    #[inline(always)]
    pub(super) fn of_lanes(operands: &[u8], count: usize) -> Run {
        let mut run = Run { count, ..Run::EMPTY };
        for index in 0..count {
            let (shift, bound) = (array(operands, index * 32), array(operands, index * 32 + 16));
            run.ranges[index] = Range { shift, bound };
        }
        run
    }

    /// Folds the ranges. The fixed bound lets the loop unroll even when the count is not a constant.
    #[inline(always)]
    pub(super) fn fold<A>(&self, mut sum: A, add: impl Fn(A, &Range) -> A) -> A {
        for (index, range) in self.ranges.iter().enumerate() {
            if index == self.count {
                break;
            }
            sum = add(sum, range);
        }
        sum
    }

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

    #[inline]
    pub(super) fn contains(&self, lane: usize, byte: u8) -> bool {
        let outside = self.fold(true, |outside, range| {
            outside & (byte.wrapping_add(range.shift[lane]) as i8 > range.bound[lane] as i8)
        });
        outside == (self.sense == Sense::Stop)
    }
}
