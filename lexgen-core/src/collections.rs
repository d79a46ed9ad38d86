//! Collecting, sorting and hashing that are cheap to compile.
//!
//! Every user of the derive builds this crate, and rustc compiles the standard library's
//! `collect`, sorts and maps again for each type they meet, which would be 40% of its
//! code. These do the bulk of theirs in code that is not generic.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

pub(crate) trait IntoVec: Iterator + Sized {
    fn into_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> IntoVec for I {}

/// A stable sort.
pub(crate) fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let compare = |a: usize, b: usize| key(&items[a]).cmp(&key(&items[b]));
    for (to, from) in sorting_swaps(items.len(), &compare).into_iter().enumerate() {
        items.swap(to, from);
    }
}

/// For each index in turn, the one to swap it with. There are none if all is in order.
fn sorting_swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    if (1..count).all(|index| compare(index - 1, index).is_le()) {
        return Vec::new();
    }
    let mut order = (0..count).into_vec();
    // Where each item is, and which item is at each index, as the swaps go on.
    let (mut places, mut occupants) = (order.clone(), order.clone());
    order.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    for to in 0..count {
        let from = places[order[to]];
        occupants[from] = occupants[to];
        places[occupants[to]] = from;
        order[to] = from;
    }
    order
}

/// The items in order, each once.
pub(crate) fn distinct<T: Ord + Copy>(mut items: Vec<T>) -> Vec<T> {
    sort_by_key(&mut items, |&item| item);
    items.dedup();
    items
}

/// A hash map that keeps its entries in the order they came.
#[derive(Clone, Debug)]
pub(crate) struct Map<K, V> {
    entries: Vec<(K, V)>,
    index: Index,
}

pub(crate) type Set<K> = Map<K, ()>;

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Map { entries: Vec::new(), index: Index::default() }
    }
}

impl<K: Hash + Eq, V> Map<K, V> {
    pub(crate) fn entries(&self) -> &[(K, V)] {
        &self.entries
    }

    pub(crate) fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        let number = self.index.find(hash(key), &|at| self.entries[at].0.borrow() == key)?;
        Some(&self.entries[number].1)
    }

    /// The key's value, which `make` gives if the key is new.
    pub(crate) fn get_or_add(&mut self, key: K, make: impl FnOnce(&K) -> V) -> &mut V {
        let number = self.number(&key);
        if number == self.entries.len() {
            let value = make(&key);
            self.entries.push((key, value));
        }
        &mut self.entries[number].1
    }

    /// Where the key's entry is, or is about to be.
    fn number(&mut self, key: &K) -> usize {
        let hash = hash(key);
        match self.index.find(hash, &|at| self.entries[at].0 == *key) {
            Some(number) => number,
            None => self.index.add(hash),
        }
    }
}

impl<K: Hash + Eq> Set<K> {
    /// Adds a key, and says whether it is new.
    pub(crate) fn insert(&mut self, key: K) -> bool {
        let count = self.entries.len();
        self.get_or_add(key, |_| ());
        self.entries.len() > count
    }
}

/// From hashes to the numbers of entries, by linear probing. It is at most half full.
#[derive(Clone, Debug, Default)]
struct Index {
    slots: Vec<Slot>,
    count: usize,
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    hash: u32,
    number: u32,
}

const VACANT: u32 = u32::MAX;

impl Index {
    fn find(&self, hash: u32, is_wanted: &dyn Fn(usize) -> bool) -> Option<usize> {
        let (slots, mut at) = (self.slots.as_slice(), hash as usize);
        let mask = slots.len().checked_sub(1)?;
        while slots[at & mask].number != VACANT {
            let slot = slots[at & mask];
            if slot.hash == hash && is_wanted(slot.number as usize) {
                return Some(slot.number as usize);
            }
            at = (at & mask) + 1;
        }
        None
    }

    /// Gives the next number to an entry with this hash.
    fn add(&mut self, hash: u32) -> usize {
        if self.count * 2 == self.slots.len() {
            let larger = vec![Slot { hash: 0, number: VACANT }; (self.count * 4).max(8)];
            for &slot in &std::mem::replace(&mut self.slots, larger) {
                if slot.number != VACANT {
                    self.place(slot);
                }
            }
        }
        self.place(Slot { hash, number: self.count as u32 });
        self.count += 1;
        self.count - 1
    }

    fn place(&mut self, slot: Slot) {
        let (slots, mut at) = (self.slots.as_mut_slice(), slot.hash as usize);
        let mask = slots.len() - 1;
        while slots[at & mask].number != VACANT {
            at = (at & mask) + 1;
        }
        slots[at & mask] = slot;
    }
}

fn hash<Q: Hash + ?Sized>(key: &Q) -> u32 {
    let mut hasher = Fnv(0xCBF2_9CE4_8422_2325);
    key.hash(&mut hasher);
    hasher.finish() as u32
}

/// FNV-1a, which is little code to compile or to run unoptimized. The keys come from the
/// user's own rules, so it need not resist an attack.
struct Fnv(u64);

impl Hasher for Fnv {
    fn write(&mut self, mut bytes: &[u8]) {
        while let [byte, rest @ ..] = bytes {
            self.0 = (self.0 ^ *byte as u64).wrapping_mul(0x0100_0000_01B3);
            bytes = rest;
        }
    }

    fn finish(&self) -> u64 {
        self.0 ^ self.0 >> 32
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn numbers(count: usize, below: u64) -> Vec<u64> {
        let next = |state: &u64| Some(state.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1));
        let states = std::iter::successors(Some(below), next);
        states.map(|state| (state >> 33) % below).take(count).collect()
    }

    #[test]
    fn the_sort_agrees_with_the_standard_stable_one() {
        for (count, below) in (0..70).flat_map(|count| [(count, 3), (count * 9, 1000)]) {
            let mut items = numbers(count, below).into_iter().enumerate().into_vec();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.1);
            sort_by_key(&mut items, |item| item.1);
            assert_eq!(items, expected);
        }
    }

    #[test]
    fn a_map_keeps_each_first_value_in_order() {
        let (mut map, mut expected) = (Map::default(), Vec::new());
        for (value, key) in numbers(3000, 900).into_iter().enumerate() {
            let first = expected.iter().find(|(known, _)| *known == key).map(|entry| entry.1);
            assert_eq!(map.get(&key).copied(), first);
            assert_eq!(*map.get_or_add(key, |_| value), first.unwrap_or(value));
            expected.extend(first.is_none().then_some((key, value)));
        }
        assert_eq!(map.entries(), expected);
    }
}
