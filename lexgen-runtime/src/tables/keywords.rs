//! Keyword look-up: a perfect hash of the lexeme in place of a trie of states.

use lexgen_format::keyword::{letters, Hash, Need, DIRECT_BITS, KEY};
use lexgen_format::Action;

use super::fields::{array, chunk, word, Fields, DAMAGED};
use crate::hint::unlikely;
use crate::probe::{self, Event};

/// For each length, the mask that keeps that many bytes of one half of a key. A lexeme
/// that is longer than `longest` keeps none, and so is no keyword.
const fn masks(half: u32, longest: usize) -> [u64; 256] {
    let mut masks = [0; 256];
    let mut length = 1;
    while length <= longest {
        masks[length] = (u128::MAX >> (128 - 8 * length) >> (64 * half)) as u64;
        length += 1;
    }
    masks
}

const SHORT_MASKS: &[u64; 256] = &masks(0, 8);
const LONG_MASKS: [&[u64; 256]; 2] = [&masks(0, KEY), &masks(1, KEY)];

/// A hash table with no collisions. The top bits of the hash pick a bucket, which names
/// the only slot that can hold the lexeme; in a large table, with the help of more bits.
#[derive(Clone, Copy)]
pub(crate) struct Keywords<'t> {
    hash: Hash,
    buckets: &'t [u8],
    /// The first 8 bytes of each keyword, and the rest.
    keys: [Column<'t>; 2],
    /// The case bits that do not count, in the same two halves.
    letters: [Column<'t>; 2],
    actions: Column<'t>,
    /// The length and the mode.
    tags: Column<'t>,
    /// Whether every action fits in 16 bits.
    is_narrow: bool,
}

/// One field of every slot.
#[derive(Clone, Copy)]
struct Column<'t> {
    bytes: &'t [u8],
    stride: usize,
}

impl<'t> Column<'t> {
    /// Takes a field of `size` bytes, if there is one, from the front of each slot.
    const fn split_off(&mut self, size: usize, is_there: bool) -> Column<'t> {
        let field = *self;
        if is_there {
            let Some((_, rest)) = self.bytes.split_at_checked(size) else { panic!("{}", DAMAGED) };
            self.bytes = rest;
        }
        field
    }

    #[inline(always)]
    fn get<const N: usize>(&self, slot: usize) -> [u8; N] {
        array(self.bytes, slot.wrapping_mul(self.stride))
    }
}

impl<'t> Keywords<'t> {
    /// A slot's fields lie side by side, so that a look-up touches one or two cache lines.
    pub(super) const fn new(fields: &mut Fields<'t>, is_narrow: bool) -> Keywords<'t> {
        let (mut hash, buckets) = Keywords::head(fields);
        hash.needs = fields.word();
        let bytes = fields.section();
        let mut slots = Column { bytes, stride: (bytes.len() as u64 >> hash.slot_bits) as usize };
        let (any, long) = (!bytes.is_empty(), hash.needs(Need::SecondHalf));
        let listed = hash.needs(Need::Letters);
        Keywords {
            hash,
            buckets,
            keys: [slots.split_off(8, any), slots.split_off(8, long)],
            letters: [slots.split_off(8, listed), slots.split_off(8, listed && long)],
            actions: slots.split_off(4, any),
            tags: slots,
            is_narrow,
        }
    }

    /// In versions 1 and 2, each field is a section, which is empty if no keyword needs it.
    pub(super) const fn from_sections(fields: &mut Fields<'t>, is_narrow: bool) -> Keywords<'t> {
        const fn column<'t>(fields: &mut Fields<'t>, stride: usize) -> Column<'t> {
            Column { bytes: fields.section(), stride }
        }
        const fn if_any(column: Column<'_>, need: Need) -> u32 {
            !column.bytes.is_empty() as u32 * need as u32
        }
        let (mut hash, buckets) = Keywords::head(fields);
        let actions = column(fields, 4);
        let keys = [column(fields, 8), column(fields, 8)];
        let letters = [column(fields, 8), column(fields, 8)];
        let tags = column(fields, 2);
        hash.needs = if_any(keys[1], Need::SecondHalf)
            | if_any(letters[0], Need::Folding)
            | if_any(letters[0], Need::Letters)
            | if_any(tags, Need::Tags);
        Keywords { hash, buckets, keys, letters, actions, tags, is_narrow }
    }

    const fn head(fields: &mut Fields<'t>) -> (Hash, &'t [u8]) {
        let first = fields.word() as u64 | (fields.word() as u64) << 32;
        let second = fields.word() as u64 | (fields.word() as u64) << 32;
        let (bucket_bits, slot_bits) = (fields.word() % 32, fields.word() % 32);
        (Hash { seeds: [first, second], needs: 0, bucket_bits, slot_bits }, fields.section())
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
        let length = end.wrapping_sub(start);
        self.find(&text, if length < 255 { length as u8 } else { 255 }, mode, otherwise)
    }

    /// The same for the first `length` bytes of `text`, which may be more than it has.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn find(&self, text: &[u8; KEY], length: u8, mode: u8, otherwise: Action) -> Action {
        let hash = &self.hash;
        let is_long = hash.needs(Need::SecondHalf);
        let length =
            if hash.needs(Need::Prefixes) && length > KEY as u8 { KEY as u8 } else { length };
        let text = u128::from_le_bytes(*text);
        let low = text as u64 & if is_long { LONG_MASKS[0] } else { SHORT_MASKS }[length as usize];
        let high = if is_long { (text >> 64) as u64 & LONG_MASKS[1][length as usize] } else { 0 };

        let (bucket, home) = hash.place(low, high, mode);
        let slot = if hash.slot_bits <= DIRECT_BITS {
            array::<1>(self.buckets, bucket)[0] as usize
        } else {
            word(self.buckets, bucket.wrapping_mul(4)) as usize ^ home
        };
        let slot = slot & ((1 << hash.slot_bits) - 1);

        let mut difference = self.difference(slot, 0, low);
        if is_long {
            difference |= self.difference(slot, 1, high);
        }
        if hash.needs(Need::Tags) {
            let tag = u16::from_le_bytes(self.tags.get(slot));
            difference |= (tag ^ u16::from_le_bytes([length, mode])) as u64;
        }
        probe::hit(if difference == 0 { Event::KeywordHit } else { Event::KeywordMiss });
        // A select from memory would be compiled to a branch, but one after a narrow load is not.
        let action = match self.is_narrow {
            true => u16::from_le_bytes(self.actions.get(slot)) as u32,
            false => u32::from_le_bytes(self.actions.get(slot)),
        };
        core::hint::select_unpredictable(difference == 0, action, otherwise)
    }

    /// The bits that count in which `text` is not this half of the slot's key.
    #[inline(always)]
    fn difference(&self, slot: usize, half: usize, text: u64) -> u64 {
        let key = u64::from_le_bytes(self.keys[half].get(slot));
        if self.hash.needs(Need::Letters) {
            (text | u64::from_le_bytes(self.letters[half].get(slot))) ^ key
        } else if self.hash.needs(Need::Folding) {
            (text | letters(key)) ^ key
        } else {
            text ^ key
        }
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
