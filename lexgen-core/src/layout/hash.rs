//! The perfect hash table of keywords, by hash and displace.
//!
//! The hash must agree with the runtime's `scan::keywords`.

use std::cmp::Reverse;

use super::encode::Writer;
use super::words::Word;
use crate::grammar::ModeId;

/// The longest keyword, in bytes.
pub(super) const KEY: usize = 16;

/// The bit that sets a lower-case ASCII letter apart from its capital, in every byte.
const CASE: u128 = u128::from_le_bytes([0x20; KEY]);

/// One slot. An empty one has the length 0, which no lexeme has.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Entry {
    key: u128,
    /// The case bits that do not count.
    letters: u128,
    length: u8,
    mode: u8,
    action: u32,
}

impl Entry {
    pub(super) fn new(word: &Word, mode: ModeId, action: u32) -> Entry {
        Entry {
            key: word.iter().rfold(0, |key, letter| key << 8 | u128::from(letter.byte)),
            letters: word.iter().rfold(0, |bits, letter| bits << 8 | u128::from(letter.folds) << 5),
            length: word.len() as u8,
            mode: mode.index() as u8,
            action,
        }
    }

    pub(super) fn folds(&self) -> bool {
        self.letters != 0
    }

    /// What goes into the hash.
    pub(super) fn hashed(&self, folds: bool) -> u128 {
        (if folds { self.key | CASE } else { self.key }) ^ u128::from(self.mode) << 64
    }
}

#[derive(Default)]
pub(super) struct Table {
    seeds: [u64; 2],
    folds: bool,
    displacements: Vec<u32>,
    slots: Vec<Entry>,
}

impl Table {
    /// A table of entries whose `hashed` values differ; `None` if there are none.
    pub(super) fn new(entries: &[Entry], folds: bool) -> Option<Table> {
        if entries.is_empty() {
            return None;
        }
        // The seeds are a fixed sequence, so that the output is the same every time.
        let mut state = 0x9E37_79B9_7F4A_7C15u64;
        let mut seed = || {
            state = state.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1);
            state ^ state >> 29
        };
        let least = (entries.len() + entries.len() / 8).next_power_of_two();
        (0..128).find_map(|attempt| {
            Table::attempt(entries, folds, [seed(), seed()], least << (attempt / 32))
        })
    }

    fn attempt(entries: &[Entry], folds: bool, seeds: [u64; 2], size: usize) -> Option<Table> {
        let mut buckets = vec![Vec::new(); size.div_ceil(2)];
        let bucket_mask = buckets.len() - 1;
        for entry in entries {
            let hashed = entry.hashed(folds);
            let product =
                u128::from(hashed as u64 ^ seeds[0]) * u128::from((hashed >> 64) as u64 ^ seeds[1]);
            let hash = product as u64 ^ (product >> 64) as u64;
            buckets[(hash >> 32) as usize & bucket_mask].push((hash as usize & (size - 1), entry));
        }
        let mut order: Vec<usize> = (0..buckets.len()).collect();
        order.sort_by_key(|&bucket| Reverse(buckets[bucket].len()));

        let mut table = Table {
            seeds,
            folds,
            displacements: vec![0; buckets.len()],
            slots: vec![Entry::default(); size],
        };
        for bucket in order {
            let members = &buckets[bucket];
            let is_free = |shift: &usize| {
                members.iter().all(|(home, _)| table.slots[home ^ shift].length == 0)
            };
            let shift = (0..size).find(is_free)?;
            for &(home, entry) in members {
                if std::mem::replace(&mut table.slots[home ^ shift], *entry).length != 0 {
                    return None;
                }
            }
            table.displacements[bucket] = shift as u32;
        }
        Some(table)
    }

    pub(super) fn write(&self, out: &mut Writer) {
        self.seeds.iter().for_each(|seed| out.bytes(&seed.to_le_bytes()));
        out.word(usize::from(self.folds));
        out.word(self.displacements.len().saturating_sub(1));
        out.word(self.slots.len().saturating_sub(1));
        out.section(|out| self.displacements.iter().for_each(|&shift| out.word(shift as usize)));
        out.section(|out| {
            for slot in &self.slots {
                out.bytes(&slot.key.to_le_bytes());
                out.bytes(&[slot.length, slot.mode, 0, 0]);
                out.word(slot.action as usize);
                if self.folds {
                    out.bytes(&slot.letters.to_le_bytes());
                }
            }
        });
    }
}
