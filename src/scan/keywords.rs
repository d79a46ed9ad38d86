//! Keyword look-up: a perfect hash of the lexeme in place of a trie of states.
//!
//! The hash must agree with the one that `lexgen-core` builds the table with.

use super::unlikely;
use crate::probe::{self, Event};
use crate::tables::{array, chunk, word, Action, Fields};

/// The longest keyword, in bytes.
const KEY: usize = 16;

/// The bit that sets a lower-case ASCII letter apart from its capital, in every byte.
const CASE: u64 = u64::from_le_bytes([0x20; 8]);

/// For each length, the mask that keeps that many bytes of one half of a key. A lexeme
/// that is longer than `longest` keeps none, and so is no keyword.
const fn masks(half: usize, longest: usize) -> [u64; 256] {
    let mut masks = [0; 256];
    let mut length = 1;
    while length <= longest {
        masks[length] = (u128::MAX >> (128 - 8 * length) >> (64 * half)) as u64;
        length += 1;
    }
    masks
}

static SHORT_MASKS: [u64; 256] = masks(0, 8);
static LONG_MASKS: [[u64; 256]; 2] = [masks(0, KEY), masks(1, KEY)];

/// A hash table with no collisions. The top bits of the hash pick a bucket, which names
/// the only slot that can hold the lexeme; in a large table, with the help of more bits.
///
/// Each field of the slots is an array of its own, and empty if no keyword needs it.
#[derive(Clone, Copy)]
pub(crate) struct Keywords<'t> {
    seeds: [u64; 2],
    bucket_bits: u32,
    slot_bits: u32,
    buckets: &'t [u8],
    actions: &'t [u8],
    /// The first 8 bytes of each keyword, and the rest.
    keys: [&'t [u8]; 2],
    /// The case bits that do not count, in the same two halves.
    letters: [&'t [u8]; 2],
    /// The length and the mode.
    tags: &'t [u8],
}

impl<'t> Keywords<'t> {
    pub(crate) const fn new(bytes: &mut Fields<'t>) -> Keywords<'t> {
        let first = bytes.word() as u64 | (bytes.word() as u64) << 32;
        let second = bytes.word() as u64 | (bytes.word() as u64) << 32;
        Keywords {
            seeds: [first, second],
            bucket_bits: bytes.word() % 32,
            slot_bits: bytes.word() % 32,
            buckets: bytes.section(),
            actions: bytes.section(),
            keys: [bytes.section(), bytes.section()],
            letters: [bytes.section(), bytes.section()],
            tags: bytes.section(),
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
        let text = match chunk(bytes, start) {
            Some(text) => *text,
            None => {
                unlikely();
                load_tail(bytes, start).to_le_bytes()
            }
        };
        self.find(&text, end.wrapping_sub(start).min(255) as u8, mode, otherwise)
    }

    /// The same for the first `length` bytes of `text`, which may be more than it has.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find(&self, text: &[u8; KEY], length: u8, mode: u8, otherwise: Action) -> Action {
        let (is_long, folds) = (!self.keys[1].is_empty(), !self.letters[0].is_empty());
        let half = |bytes: &[u8], index: usize| u64::from_le_bytes(array(bytes, index * 8));
        let masks = if is_long { &LONG_MASKS[0] } else { &SHORT_MASKS };
        let low = half(text, 0) & masks[usize::from(length)];
        let high = if is_long { half(text, 1) & LONG_MASKS[1][usize::from(length)] } else { 0 };

        let case = if folds { CASE } else { 0 };
        let rest = (high | if is_long { case } else { 0 }) ^ u64::from(mode);
        let hash =
            (low | case).wrapping_add(rest.wrapping_mul(self.seeds[1])).wrapping_mul(self.seeds[0]);
        let bucket = hash.rotate_left(self.bucket_bits) as usize & ((1 << self.bucket_bits) - 1);
        let slot = if self.slot_bits <= 8 {
            u32::from(u8::from_le_bytes(array(self.buckets, bucket)))
        } else {
            word(self.buckets, bucket * 4)
                ^ hash.rotate_left(self.bucket_bits + self.slot_bits) as u32
        };
        let slot = slot as usize & ((1 << self.slot_bits) - 1);

        let differs = |number: usize, text: u64| {
            let letters = if folds { half(self.letters[number], slot) } else { 0 };
            (text | letters) ^ half(self.keys[number], slot)
        };
        let mut difference = differs(0, low);
        if is_long {
            difference |= differs(1, high);
        }
        if !self.tags.is_empty() {
            let tag = u16::from_le_bytes(array(self.tags, slot * 2));
            difference |= u64::from(tag ^ u16::from_le_bytes([length, mode]));
        }
        probe::hit(if difference == 0 { Event::KeywordHit } else { Event::KeywordMiss });
        core::hint::select_unpredictable(difference == 0, word(self.actions, slot * 4), otherwise)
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
