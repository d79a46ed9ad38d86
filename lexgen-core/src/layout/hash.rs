//! The perfect hash table of keywords.
//!
//! The hash must agree with the runtime's `scan::keywords`.

use std::cmp::Reverse;

use super::words::Word;
use super::writer::Writer;
use crate::collections::{sort_by_key, IntoVec};
use crate::grammar::ModeId;

/// The longest keyword, in bytes.
pub(super) const KEY: usize = 16;

/// The bit that sets a lower-case ASCII letter apart from its capital, in every byte.
const CASE: u128 = u128::from_le_bytes([0x20; KEY]);

/// One slot.
#[derive(Clone, Copy, PartialEq, Eq)]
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

/// Up to this many slots, a bucket is one byte and names its slot outright. That takes many
/// more buckets, and saves the scanner a few instructions.
const MOST_DIRECT: usize = 256;

/// Whether a key alone tells a keyword from every other lexeme.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Tags {
    #[default]
    Needless,
    /// There are several modes, or zero bytes could be taken for the end of a key.
    Needed,
}

#[derive(Default)]
pub(super) struct Table {
    seeds: [u64; 2],
    is_long: bool,
    folds: bool,
    tags: Tags,
    buckets: Vec<usize>,
    slots: Vec<Entry>,
}

impl Table {
    /// A table of entries whose `hashed` values differ; `None` if there are none.
    pub(super) fn new(entries: &[Entry], folds: bool, tags: Tags) -> Option<Table> {
        let count = entries.len();
        let is_long = entries.iter().any(|entry| entry.length > 8);
        let mut table = Table { is_long, folds, tags, ..Table::default() };
        // The seeds are a fixed sequence, so that the output is the same every time.
        let mut state = 0x9E37_79B9_7F4A_7C15u64;
        let mut seed = || {
            state = state.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1);
            (state ^ state >> 29) | 1
        };
        // A spare slot holds a copy of a real entry, so it is right whenever it matches.
        let spare = *entries.first()?;
        for attempt in 0..1024 {
            table.seeds = [seed(), seed()];
            let fits = if count <= MOST_DIRECT {
                table.slots = entries.to_vec();
                table.slots.resize(count.next_power_of_two(), spare);
                table.point((count * count / 8).next_power_of_two() << (attempt / 256))
            } else {
                table.slots =
                    vec![spare; (count + count / 8).next_power_of_two() << (attempt / 256)];
                table.displace(entries)
            };
            if fits.is_some() {
                return Some(table);
            }
        }
        None
    }

    /// An entry's bucket, and the bits of its hash that come next.
    fn place(&self, entry: &Entry) -> (usize, usize) {
        let hashed = entry.hashed(self.folds);
        let rest = if self.is_long { (hashed >> 64) as u64 } else { u64::from(entry.mode) };
        let hash = (hashed as u64)
            .wrapping_add(rest.wrapping_mul(self.seeds[1]))
            .wrapping_mul(self.seeds[0]);
        let (buckets, slots) = (self.buckets.len(), self.slots.len());
        let bucket = hash.rotate_left(buckets.ilog2());
        (bucket as usize & (buckets - 1), bucket.rotate_left(slots.ilog2()) as usize & (slots - 1))
    }

    /// Points each entry's bucket at its slot, unless two share one.
    fn point(&mut self, buckets: usize) -> Option<()> {
        self.buckets = vec![0; buckets];
        let mut taken = vec![false; buckets];
        for (slot, entry) in self.slots.iter().enumerate() {
            let (bucket, _) = self.place(entry);
            if !std::mem::replace(&mut taken[bucket], true) {
                self.buckets[bucket] = slot;
            } else if self.slots[self.buckets[bucket]] != *entry {
                return None;
            }
        }
        Some(())
    }

    /// Gives each bucket, fullest first, a displacement that takes its entries to free slots.
    fn displace(&mut self, entries: &[Entry]) -> Option<()> {
        let size = self.slots.len();
        self.buckets = vec![0; size / 2];
        let mut members = vec![Vec::new(); size / 2];
        for entry in entries {
            let (bucket, home) = self.place(entry);
            members[bucket].push((home, entry));
        }
        let mut order = (0..members.len()).into_vec();
        sort_by_key(&mut order, |&bucket| Reverse(members[bucket].len()));

        let mut taken = vec![false; size];
        for bucket in order {
            let shift = (0..size)
                .find(|shift| members[bucket].iter().all(|(home, _)| !taken[home ^ shift]))?;
            for &(home, entry) in &members[bucket] {
                if std::mem::replace(&mut taken[home ^ shift], true) {
                    return None;
                }
                self.slots[home ^ shift] = *entry;
            }
            self.buckets[bucket] = shift;
        }
        Some(())
    }

    pub(super) fn write(&self, out: &mut Writer) {
        for seed in self.seeds.iter() {
            out.bytes(&seed.to_le_bytes());
        }
        for count in [self.buckets.len(), self.slots.len()] {
            out.word(count.checked_ilog2().unwrap_or(0) as usize);
        }
        let width = if self.slots.len() <= MOST_DIRECT { 1 } else { 4 };
        out.cells(&self.buckets, width);

        let mut field = |is_used: bool, write: &dyn Fn(&Entry, &mut Writer)| {
            out.section(|out| {
                for slot in self.slots.iter().filter(|_| is_used) {
                    write(slot, out);
                }
            });
        };
        field(true, &|slot, out| out.word(slot.action as usize));
        field(true, &|slot, out| out.bytes(&slot.key.to_le_bytes()[..8]));
        field(self.is_long, &|slot, out| out.bytes(&slot.key.to_le_bytes()[8..]));
        field(self.folds, &|slot, out| out.bytes(&slot.letters.to_le_bytes()[..8]));
        field(self.folds && self.is_long, &|slot, out| out.bytes(&slot.letters.to_le_bytes()[8..]));
        field(self.tags == Tags::Needed, &|slot, out| out.bytes(&[slot.length, slot.mode]));
    }
}
