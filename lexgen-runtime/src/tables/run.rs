//! Runs: a set of bytes that a state loops on, as operands for a vector.

use lexgen_format::run::{operands, DETOUR, RANGES, STOPS};
use lexgen_format::{Action, NO_ACTION};

use super::fields::{array, Fields, DAMAGED};

/// A run with fewer ranges than this repeats one. In constant tables the optimizer drops
/// the repeats, and in others they cost less than counting does.
const USUAL: usize = 3;

/// A range of bytes, as the operands of one addition and one signed comparison:
/// a byte is outside it when `byte + shift > bound`. Each is repeated to fill a
/// vector, so that tables built at run time need not do that for every token.
#[derive(Clone, Copy)]
#[repr(align(16))]
pub(crate) struct Range {
    pub(crate) shift: [u8; 16],
    pub(crate) bound: [u8; 16],
}

impl Range {
    /// It may wrap around.
    #[inline(always)]
    const fn new(first: u8, last: u8) -> Range {
        let (shift, bound) = operands(first, last);
        Range { shift: [shift; 16], bound: [bound; 16] }
    }
}

/// What the bytes inside a run's ranges do. Its value turns a mask of the bytes outside
/// them into one of the bytes that stop the run.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u16)]
pub(crate) enum Sense {
    Continue = 0,
    Stop = 0xFFFF,
}

/// A set of bytes.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    ranges: [Range; RANGES],
    count: usize,
    pub(crate) sense: Sense,
    /// Whether one of its bytes leads off the loop, to a state that the next leads back from.
    pub(crate) has_detour: bool,
    /// For a run right after a token's first byte: a byte that ends the token after it,
    /// as a quote does, and the token's action, which is [`NO_ACTION`] if there is none.
    pub(crate) closer: (u8, Action),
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

    /// The bytes of two ranges, each given by its first and last.
    pub(crate) const fn of(one: (u8, u8), other: (u8, u8)) -> Run {
        let mut ranges = [Range::new(one.0, one.1); RANGES];
        ranges[1] = Range::new(other.0, other.1);
        Run { ranges, count: 2, sense: Sense::Continue, ..Run::EMPTY }
    }

    /// All bytes but those of these ranges, each given by its first and last.
    #[inline(always)]
    pub(crate) fn stopping_at([a, b, c]: [(u8, u8); USUAL]) -> Run {
        let mut ranges = [Range::new(a.0, a.1); RANGES];
        (ranges[1], ranges[2]) = (Range::new(b.0, b.1), Range::new(c.0, c.1));
        Run { ranges, count: USUAL, sense: Sense::Stop, ..Run::EMPTY }
    }

    /// Reads the closer and the flags, then the first and last byte of each range.
    pub(crate) const fn new(fields: &mut Fields<'_>) -> Run {
        let (closer, bytes) = ((fields.word() as u8, fields.word()), fields.section());
        let count = bytes.len() / 2;
        assert!(bytes.len() % 2 == 1 && count <= RANGES, "{}", DAMAGED);
        let mut run = Run { closer, count, has_detour: bytes[0] & DETOUR != 0, ..Run::EMPTY };
        // No range at all is the whole range in the other sense.
        if (bytes[0] & STOPS != 0) == (count == 0) {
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
    pub(crate) fn of_lanes(operands: &[u8], count: usize) -> Run {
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
    pub(crate) fn fold<A>(&self, mut sum: A, add: impl Fn(A, &Range) -> A) -> A {
        for (index, range) in self.ranges.iter().enumerate() {
            if index >= USUAL && index >= self.count {
                break;
            }
            sum = add(sum, range);
        }
        sum
    }

    #[inline]
    pub(crate) fn contains(&self, lane: usize, byte: u8) -> bool {
        let outside = self.fold(true, |outside, range| {
            outside & (byte.wrapping_add(range.shift[lane]) as i8 > range.bound[lane] as i8)
        });
        outside == (self.sense == Sense::Stop)
    }
}
