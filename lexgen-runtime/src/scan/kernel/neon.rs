//! The AArch64 kernel.

#![allow(unsafe_code)]

use core::arch::aarch64::{
    int8x16_t, vaddq_s8, vandq_u8, vceqq_s8, vcgtq_s8, vdupq_n_s8, vdupq_n_u8, vget_lane_u64,
    vld1q_s8, vreinterpret_u64_u8, vreinterpretq_u16_u8, vshrn_n_u16,
};

use crate::tables::run::{Run, Sense};

pub(crate) type Mask = u64;
pub(crate) const BLOCK: usize = 16;
pub(crate) const BITS: usize = 4;

#[inline(always)]
fn load(bytes: &[u8; 16]) -> int8x16_t {
    // SAFETY: the reference covers the 16 bytes read, and the load needs no alignment.
    unsafe { vld1q_s8(bytes.as_ptr().cast()) }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn stops(run: &Run, block: &[u8; BLOCK]) -> Mask {
    let block = load(block);
    // SAFETY: this module is compiled only for targets with NEON, and these touch no memory.
    let outside = unsafe {
        let lanes = run.fold(vdupq_n_u8(0xFF), |outside, range| {
            let shifted = vaddq_s8(block, load(&range.shift));
            vandq_u8(outside, vcgtq_s8(shifted, load(&range.bound)))
        });
        // NEON has no move-mask. A narrowing shift keeps half of each byte instead.
        vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(lanes))))
    };
    match run.sense {
        Sense::Continue => outside,
        Sense::Stop => !outside,
    }
}

#[inline(always)]
pub(crate) fn equal(byte: u8, block: &[u8; BLOCK]) -> Mask {
    // SAFETY: this module is compiled only for targets with NEON, and these touch no memory.
    unsafe {
        let lanes = vceqq_s8(load(block), vdupq_n_s8(byte as i8));
        vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(lanes))))
    }
}

/// Gathers two bits in each byte and then four in each pair, which one product lines up.
#[inline(always)]
pub(crate) fn pack(mask: Mask) -> u64 {
    let twos = mask >> 3 & 0x0303_0303_0303_0303;
    let fours = (twos | twos >> 6) & 0x000F_000F_000F_000F;
    fours.wrapping_mul(0x0001_0010_0100_1000) >> 48
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn fits(run: &Run, block: &[u8; 16]) -> bool {
    stops(run, block) == 0
}
