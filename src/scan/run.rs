//! Runs: a set of bytes that a state loops on, skipped a block at a time.

use super::kernel::{self, BLOCK};
use crate::probe::{self, Event};
use crate::tables::{array, chunk, Action, Fields, DAMAGED, NO_ACTION};

/// The most ranges that describe a run.
const RANGES: usize = 6;
/// A run with fewer ranges than this repeats one. In constant tables the optimizer drops
/// the repeats, and in others they cost less than counting does.
const USUAL: usize = 3;

/// A range of bytes, as the operands of one addition and one signed comparison:
/// a byte is outside it when `byte + shift > bound`. Each is repeated to fill a
/// vector, so that tables built at run time need not do that for every token.
#[derive(Clone, Copy)]
#[repr(align(16))]
pub(super) struct Range {
    pub(super) shift: [u8; 16],
    pub(super) bound: [u8; 16],
}

impl Range {
    /// It may wrap around.
    const fn new(first: u8, last: u8) -> Range {
        Range {
            shift: [0x80u8.wrapping_sub(first); 16],
            bound: [last.wrapping_sub(first) ^ 0x80; 16],
        }
    }
}

/// What the bytes inside a run's ranges do. Its value turns a mask of the bytes outside
/// them into one of the bytes that stop the run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sense {
    Continue = 0,
    Stop = 0xFFFF,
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
    /// Every byte stops it.
    pub(crate) const EMPTY: Run = Run {
        ranges: [Range::new(0, 255); RANGES],
        count: 1,
        sense: Sense::Stop,
        has_detour: false,
        closer: (0, NO_ACTION),
    };

    /// Reads the closer and the flags, then the first and last byte of each range.
    pub(crate) const fn new(fields: &mut Fields<'_>) -> Run {
        let (closer, bytes) = ((fields.word() as u8, fields.word()), fields.section());
        let count = bytes.len() / 2;
        assert!(bytes.len() % 2 == 1 && count <= RANGES, "{}", DAMAGED);
        let mut run = Run { closer, count, has_detour: bytes[0] & 2 != 0, ..Run::EMPTY };
        // No range at all is the whole range in the other sense.
        if (bytes[0] & 1 != 0) == (count == 0) {
            run.sense = Sense::Continue;
        }
        let mut index = 0;
        while index < RANGES && count > 0 {
            let at = 1 + index % count * 2;
            run.ranges[index] = Range::new(bytes[at], bytes[at + 1]);
            index += 1;
        }
        run
    }

    /// A run whose ranges differ from lane to lane, from their operands.
    #[inline(always)]
    pub(super) fn of_lanes(operands: &[u8], count: usize) -> Run {
        let mut run = Run { count, sense: Sense::Continue, ..Run::EMPTY };
        for index in 0..count {
            let (shift, bound) = (array(operands, index * 32), array(operands, index * 32 + 16));
            run.ranges[index] = Range { shift, bound };
        }
        run
    }

    /// Folds the ranges. The fixed bound lets the loop unroll even when the count is not a
    /// constant.
    #[inline(always)]
    pub(super) fn fold<A>(&self, mut sum: A, add: impl Fn(A, &Range) -> A) -> A {
        for (index, range) in self.ranges.iter().enumerate() {
            if index >= USUAL && index >= self.count {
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
