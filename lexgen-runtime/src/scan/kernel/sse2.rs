//! The x86-64 kernel. docs/performance.md has what it gains over the portable one.

#![allow(unsafe_code)]

use core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_and_si128, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128,
    _mm_movemask_epi8, _mm_set1_epi8,
};

use crate::tables::Run;

pub(crate) type Mask = u32;
pub(crate) const BLOCK: usize = 16;
pub(crate) const BITS: usize = 1;

#[inline(always)]
fn load(bytes: &[u8; 16]) -> __m128i {
    // SAFETY: the reference covers the 16 bytes read, and the load needs no alignment.
    unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn stops(run: &Run, block: &[u8; BLOCK]) -> Mask {
    let block = load(block);
    // SAFETY: this module is compiled only for targets with SSE2, and these touch no memory.
    let outside = unsafe {
        _mm_movemask_epi8(run.fold(_mm_set1_epi8(-1), |outside, range| {
            let shifted = _mm_add_epi8(block, load(&range.shift));
            _mm_and_si128(outside, _mm_cmpgt_epi8(shifted, load(&range.bound)))
        }))
    };
    outside as Mask ^ run.sense as Mask
}

#[inline(always)]
pub(crate) fn equal(byte: u8, block: &[u8; BLOCK]) -> Mask {
    // SAFETY: this module is compiled only for targets with SSE2, and these touch no memory.
    unsafe { _mm_movemask_epi8(_mm_cmpeq_epi8(load(block), _mm_set1_epi8(byte as i8))) as Mask }
}

#[inline(always)]
pub(crate) fn pack(mask: Mask) -> u64 {
    u64::from(mask)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn fits(run: &Run, block: &[u8; 16]) -> bool {
    stops(run, block) == 0
}
