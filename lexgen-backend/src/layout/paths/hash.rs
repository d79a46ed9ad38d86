//! The perfect hash table of keywords.

use lexgen_format::keyword::{letters, Hash, DIRECT_BITS, KEY};
use lexgen_format::Action;

use super::words::Word;
use crate::grammar::ModeId;

/// One slot.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Entry {
    pub(crate) key: u128,
    /// The case bits that do not count.
    pub(crate) letters: u128,
    pub(crate) length: u8,
    pub(crate) mode: u8,
    pub(crate) action: Action,
}

impl Entry {
    /// The entry for as much of the word as a key holds.
    pub(super) fn new(word: &Word, mode: ModeId, action: Action) -> Entry {
        let word = &word[..word.len().min(KEY)];
        Entry {
            key: word.iter().rfold(0, |key, letter| key << 8 | u128::from(letter.byte)),
            letters: word.iter().rfold(0, |bits, letter| bits << 8 | u128::from(letter.folds) << 5),
            length: word.len() as u8,
            mode: mode.index() as u8,
            action,
        }
    }

    /// Whether the scanner can tell from the key alone which bytes fold.
    pub(super) fn folds_all_letters(&self) -> bool {
        let [low, high] = self.halves().map(|half| u128::from(letters(half)));
        self.letters == high << 64 | low
    }

    pub(super) fn halves(&self) -> [u64; 2] {
        [self.key as u64, (self.key >> 64) as u64]
    }
}

#[derive(Default)]
pub(crate) struct Table {
    pub(crate) hash: Hash,
    pub(crate) buckets: Vec<usize>,
    pub(crate) slots: Vec<Entry>,
}

impl Table {
    /// A table of entries that the hash can tell apart; `None` if there are none.
    pub(super) fn new(entries: &[Entry], needs: u32) -> Option<Table> {
        let count = entries.len();
        let mut table = Table { hash: Hash { needs, ..Hash::default() }, ..Table::default() };
        // The seeds are a fixed sequence, so that the output is the same every time.
        let mut state = 0x9E37_79B9_7F4A_7C15u64;
        let mut seed = || {
            state = state.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1);
            (state ^ state >> 29) | 1
        };
        // A spare slot holds a copy of a real entry, so it is right whenever it matches.
        let spare = *entries.first()?;
        for attempt in 0..1024 {
            table.hash.seeds = [seed(), seed()];
            let fits = if count <= 1 << DIRECT_BITS {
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

    fn resize(&mut self, buckets: usize) {
        self.buckets = vec![0; buckets];
        (self.hash.bucket_bits, self.hash.slot_bits) = (buckets.ilog2(), self.slots.len().ilog2());
    }

    fn place(&self, entry: &Entry) -> (usize, usize) {
        let [low, high] = entry.halves();
        self.hash.place(low, high, entry.mode)
    }

    /// Points each entry's bucket at its slot, unless two share one.
    fn point(&mut self, buckets: usize) -> Option<()> {
        self.resize(buckets);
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
        self.resize(size / 2);
        let mut members = vec![Vec::new(); size / 2];
        for entry in entries {
            let (bucket, home) = self.place(entry);
            members[bucket].push((home, entry));
        }
        let mut order: Vec<_> = (0..members.len()).collect();
        order.sort_by_cached_key(|&bucket| entries.len() - members[bucket].len());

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
}
