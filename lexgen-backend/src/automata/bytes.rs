//! Sets of bytes, and the partition of all bytes into classes that act alike.

use std::ops::{BitAnd, BitOr, Not, RangeInclusive};

use crate::id::{id, IdVec};

/// A set of bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ByteSet(u128, u128);

impl ByteSet {
    /// No byte.
    pub const EMPTY: ByteSet = ByteSet(0, 0);
    /// The bytes below 0x80.
    pub const ASCII: ByteSet = ByteSet(u128::MAX, 0);
    /// The bytes that continue a UTF-8 character.
    pub(crate) const CONTINUATION: ByteSet = ByteSet(0, u64::MAX as u128);

    /// The bytes from `first` to `last`, both included.
    #[must_use]
    pub fn range(first: u8, last: u8) -> ByteSet {
        let below = |end: u32| {
            let half = |bits: u32| if bits >= 128 { u128::MAX } else { (1 << bits) - 1 };
            ByteSet(half(end), half(end.saturating_sub(128)))
        };
        below(u32::from(last) + 1) & !below(u32::from(first))
    }

    /// One byte.
    #[must_use]
    pub fn single(byte: u8) -> ByteSet {
        if byte < 128 {
            ByteSet(1 << byte, 0)
        } else {
            ByteSet(0, 1 << (byte - 128))
        }
    }

    /// The bytes that are in any of `sets`.
    pub(crate) fn union(sets: impl Iterator<Item = ByteSet>) -> ByteSet {
        sets.fold(ByteSet::EMPTY, ByteSet::bitor)
    }

    /// Whether `byte` is in the set.
    #[inline(always)]
    #[must_use]
    pub fn contains(self, byte: u8) -> bool {
        (if byte < 128 { self.0 >> byte } else { self.1 >> (byte - 128) }) & 1 != 0
    }

    /// How many bytes there are.
    #[must_use]
    pub fn len(self) -> usize {
        (self.0.count_ones() + self.1.count_ones()) as usize
    }

    /// Whether there are none.
    #[inline(always)]
    #[must_use]
    pub fn is_empty(self) -> bool {
        self.0 | self.1 == 0
    }

    /// The smallest byte.
    #[must_use]
    pub fn first(self) -> Option<u8> {
        match self {
            ByteSet(0, 0) => None,
            ByteSet(0, high) => Some(128 + high.trailing_zeros() as u8),
            ByteSet(low, _) => Some(low.trailing_zeros() as u8),
        }
    }

    /// The bytes, in order.
    pub fn iter(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let byte = self.first()?;
            self = self & !ByteSet::single(byte);
            Some(byte)
        })
    }

    /// The set as the fewest ranges, in order.
    #[must_use]
    pub fn ranges(self) -> Vec<RangeInclusive<u8>> {
        let mut ranges: Vec<RangeInclusive<u8>> = Vec::new();
        for byte in self.iter() {
            match ranges.last_mut() {
                Some(last) if *last.end() + 1 == byte => *last = *last.start()..=byte,
                _ => ranges.push(byte..=byte),
            }
        }
        ranges
    }
}

impl BitOr for ByteSet {
    type Output = ByteSet;

    #[inline(always)]
    fn bitor(self, other: ByteSet) -> ByteSet {
        ByteSet(self.0 | other.0, self.1 | other.1)
    }
}

impl BitAnd for ByteSet {
    type Output = ByteSet;

    #[inline(always)]
    fn bitand(self, other: ByteSet) -> ByteSet {
        ByteSet(self.0 & other.0, self.1 & other.1)
    }
}

impl Not for ByteSet {
    type Output = ByteSet;

    #[inline(always)]
    fn not(self) -> ByteSet {
        ByteSet(!self.0, !self.1)
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> ByteSet {
        ByteSet::union(bytes.into_iter().map(ByteSet::single))
    }
}

/// Adds `bytes` to the one edge that leads to `target`.
pub(crate) fn add_edge<T: PartialEq>(edges: &mut Vec<(ByteSet, T)>, bytes: ByteSet, target: T) {
    match edges.iter_mut().find(|edge| edge.1 == target) {
        Some(edge) => edge.0 = edge.0 | bytes,
        None => edges.push((bytes, target)),
    }
}

id! {
    /// A class of bytes that an automaton cannot tell apart.
    pub ClassId
}

/// A partition of the bytes, numbered by each class's smallest byte.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ByteClasses {
    members: IdVec<ClassId, ByteSet>,
    class_of: [u8; 256],
}

impl ByteClasses {
    /// The fewest classes such that each of `sets` is a union of classes. A class need not
    /// be a range.
    pub(crate) fn separating(sets: Vec<ByteSet>) -> ByteClasses {
        let mut members = vec![!ByteSet::EMPTY];
        for set in sets {
            for index in 0..members.len() {
                let (inside, outside) = (members[index] & set, members[index] & !set);
                if !inside.is_empty() && !outside.is_empty() {
                    members[index] = inside;
                    members.push(outside);
                }
            }
        }
        members.sort_by_cached_key(|set| set.first().map_or(0, usize::from));
        let mut class_of = [0; 256];
        for (class, set) in members.iter().enumerate() {
            for byte in set.iter() {
                class_of[usize::from(byte)] = class as u8;
            }
        }
        ByteClasses { members: members.into_iter().collect(), class_of }
    }

    /// How many classes there are.
    #[inline(always)]
    #[must_use]
    pub fn count(&self) -> usize {
        self.members.len()
    }

    /// The class of a byte.
    #[inline(always)]
    #[must_use]
    pub fn of(&self, byte: u8) -> ClassId {
        ClassId::new(self.class_of[byte as usize] as usize)
    }

    /// Each class with its bytes.
    pub fn iter(&self) -> impl Iterator<Item = (ClassId, ByteSet)> + '_ {
        self.members.entries().map(|(class, &set)| (class, set))
    }

    /// The bytes of a class, or none if there is no such class.
    #[must_use]
    pub fn bytes(&self, class: ClassId) -> ByteSet {
        self.members.get(class.index()).copied().unwrap_or_default()
    }

    /// The classes that have a byte in `set`.
    pub(crate) fn touching(&self, set: ByteSet) -> Vec<ClassId> {
        self.iter()
            .filter(|&(_, bytes)| !(bytes & set).is_empty())
            .map(|(class, _)| class)
            .collect()
    }
}
