//! The safe kernel for any target: eight bytes side by side in a `u64`.

use crate::tables::run::{Run, Sense};

pub(crate) type Mask = u64;
pub(crate) const BLOCK: usize = 8;
pub(crate) const BITS: usize = 8;

const HIGH: u64 = 0x8080_8080_8080_8080;

#[inline(always)]
fn repeat(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn stops(run: &Run, block: &[u8; BLOCK]) -> Mask {
    let block = u64::from_le_bytes(*block);
    // Only the low seven bits of each byte are added, so no carry reaches its neighbour.
    // The high bit of the result says whether the byte is at least `least`.
    let at_least = |least: u8| {
        let low = (block & !HIGH) + repeat(0x80 - (least & 0x7F));
        if least < 0x80 {
            low | block
        } else {
            low & block
        }
    };
    let outside = run.fold(HIGH, |outside, range| {
        let first = 0x80u8.wrapping_sub(range.shift[0]);
        let after = first.wrapping_add(range.bound[0] ^ 0x80).wrapping_add(1);
        let between = at_least(first) ^ at_least(after);
        // A range that wraps around is what lies outside its two ends.
        outside & if first < after { !between } else { between }
    });
    match run.sense {
        Sense::Continue => outside,
        Sense::Stop => outside ^ HIGH,
    }
}

#[inline(always)]
pub(crate) fn equal(byte: u8, block: &[u8; BLOCK]) -> Mask {
    let differences = u64::from_le_bytes(*block) ^ repeat(byte);
    // The sum carries into a byte's high bit if any of its other bits is set.
    !(((differences & !HIGH) + !HIGH) | differences) & HIGH
}

/// The product has each byte's high bit in its top byte, with no carries.
#[inline(always)]
pub(crate) fn pack(mask: Mask) -> u64 {
    mask.wrapping_mul(0x0002_0408_1020_4081) >> 56
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn fits(run: &Run, block: &[u8; 16]) -> bool {
    block.iter().enumerate().all(|(lane, &byte)| run.contains(lane, byte))
}
