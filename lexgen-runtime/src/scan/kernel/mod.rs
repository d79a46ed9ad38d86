//! Tests one block of input against a run, in the widest way that the target has
//! without detection at run time.
//!
//! Each kernel's `stops` returns a mask with `BITS` bits for each byte of the block,
//! lowest first, not all zero where the byte ends the run. `pack` leaves one bit of each.
//! `equal` returns such a mask of the bytes that have one value.
//! `fits` says whether 16 bytes all continue a run whose ranges differ by lane.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
#[path = "sse2.rs"]
mod target;

#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little",
    not(feature = "forbid_unsafe")
))]
#[path = "neon.rs"]
mod target;

#[cfg(any(
    feature = "forbid_unsafe",
    not(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
    ))
))]
#[path = "portable.rs"]
mod target;

pub(super) use self::target::{equal, fits, stops, Mask, BLOCK};
use self::target::{pack, BITS};
use crate::tables::{chunk, Run};

/// The index of the first byte marked in `mask`; at least [`BLOCK`] if none is.
#[inline(always)]
pub(super) fn first(mask: Mask) -> usize {
    mask.trailing_zeros() as usize / BITS
}

/// The mask without its first `count` bytes, which are fewer than [`BLOCK`].
#[inline(always)]
pub(super) fn drop_first(mask: Mask, count: usize) -> Mask {
    mask >> (count * BITS)
}

/// One bit for each of 64 bytes, set where the byte ends the run.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn stop_bits(run: &Run, bytes: &[u8; 64]) -> u64 {
    let (mut bits, mut at) = (0, 0);
    while let Some(block) = chunk(bytes, at) {
        bits |= pack(stops(run, block)) << at;
        at += BLOCK;
    }
    bits
}
