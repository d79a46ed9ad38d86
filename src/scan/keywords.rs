//! Keyword look-up: a perfect hash of the lexeme in place of a trie of states.
//!
//! The hash must agree with the one that `lexgen-core` builds the table with.

use super::unlikely;
use crate::probe::{self, Event};
use crate::tables::{array, chunk, word, Action, Fields};

/// The longest keyword, in bytes.
const KEY: usize = 16;

/// The bit that sets a lower-case ASCII letter apart from its capital, in every byte.
const CASE: u128 = u128::from_le_bytes([0x20; KEY]);

/// For each length, the mask that keeps that many bytes. A longer lexeme keeps none.
const MASKS: [u128; KEY + 2] = {
    let mut masks = [0; KEY + 2];
    let mut length = 1;
    while length <= KEY {
        masks[length] = u128::MAX >> (128 - 8 * length);
        length += 1;
    }
    masks
};

/// A hash table with no collisions. The hash picks a bucket, and the bucket's
/// displacement moves it to the only slot that can hold the lexeme.
#[derive(Clone, Copy)]
pub(crate) struct Keywords<'t> {
    seeds: [u64; 2],
    /// Whether some keyword ignores case, so that each slot has a mask of its letters.
    folds: bool,
    bucket_mask: usize,
    slot_mask: usize,
    displacements: &'t [u8],
    slots: &'t [u8],
}

impl<'t> Keywords<'t> {
    pub(crate) const fn new(bytes: &mut Fields<'t>) -> Keywords<'t> {
        let first = bytes.word() as u64 | (bytes.word() as u64) << 32;
        let second = bytes.word() as u64 | (bytes.word() as u64) << 32;
        Keywords {
            seeds: [first, second],
            folds: bytes.word() != 0,
            bucket_mask: bytes.word() as usize,
            slot_mask: bytes.word() as usize,
            displacements: bytes.section(),
            slots: bytes.section(),
        }
    }

    /// The action of the keyword at `start..end`, or `otherwise` if that is not one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn look_up(
        &self,
        bytes: &[u8],
        start: usize,
        end: usize,
        mode: u8,
        otherwise: Action,
    ) -> Action {
        let length = end.wrapping_sub(start).min(KEY + 1);
        let text = match chunk(bytes, start) {
            Some(text) => u128::from_le_bytes(*text),
            None => {
                unlikely();
                load_tail(bytes, start)
            }
        };
        let key = text & MASKS[length];
        let tag = length as u32 | u32::from(mode) << 8;

        let hashed = if self.folds { key | CASE } else { key };
        let low = hashed as u64 ^ self.seeds[0];
        let high = (hashed >> 64) as u64 ^ self.seeds[1] ^ u64::from(mode);
        let product = u128::from(low) * u128::from(high);
        let hash = product as u64 ^ (product >> 64) as u64;
        let bucket = (hash >> 32) as usize & self.bucket_mask;
        let index = (hash as u32 ^ word(self.displacements, bucket * 4)) as usize & self.slot_mask;

        // A slot is the key, the tag and the action, then the letters if any keyword folds.
        let (slot, letters): ([u8; KEY + 8], u128) = if self.folds {
            let at = index * (2 * KEY + 8);
            (array(self.slots, at), u128::from_le_bytes(array(self.slots, at + KEY + 8)))
        } else {
            (array(self.slots, index * (KEY + 8)), 0)
        };
        let difference = (key | letters) ^ u128::from_le_bytes(array(&slot, 0));
        let difference =
            difference as u64 | (difference >> 64) as u64 | u64::from(tag ^ word(&slot, KEY));
        probe::hit(if difference == 0 { Event::KeywordHit } else { Event::KeywordMiss });
        core::hint::select_unpredictable(difference == 0, word(&slot, KEY + 4), otherwise)
    }
}

/// The bytes from `start` on, where fewer than a key's worth are left.
#[inline(never)]
fn load_tail(bytes: &[u8], start: usize) -> u128 {
    probe::hit(Event::KeywordAtEnd);
    let rest = bytes.get(start..).unwrap_or(&[]);
    match bytes.last_chunk::<KEY>() {
        Some(last) if !rest.is_empty() => u128::from_le_bytes(*last) >> (8 * (KEY - rest.len())),
        _ => rest.iter().rfold(0, |text, &byte| text << 8 | u128::from(byte)),
    }
}
