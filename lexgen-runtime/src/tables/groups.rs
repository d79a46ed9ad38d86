//! A view of the section that says where named groups are.

use lexgen_format::group::{bound, DIRECT, GROUP, SET_HEAD};
use lexgen_format::Part;

use super::fields::{word, Fields};

#[derive(Clone, Copy)]
pub(crate) struct Groups<'t> {
    records: &'t [u8],
    /// The actions whose groups can depend on the byte after the match.
    waiting: &'t [u8],
}

/// The groups of one rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct GroupSet(pub(crate) u32);

/// One named group of one rule.
#[derive(Clone, Copy)]
pub(crate) struct Group(pub(crate) u32);

/// Where a group starts or ends.
#[derive(Clone, Copy)]
pub(crate) enum Bound {
    AfterStart(usize),
    BeforeEnd(usize),
    Tag(usize),
}

impl<'t> Groups<'t> {
    pub(super) const fn new(bytes: &mut Fields<'t>, parts: u32) -> Groups<'t> {
        if parts & Part::Groups as u32 == 0 {
            return Groups { records: &[], waiting: &[] };
        }
        Groups { records: bytes.section(), waiting: bytes.section() }
    }

    /// Whether the action must not run until the byte after its match is known.
    #[inline(always)]
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    pub(crate) fn waits(&self, action: lexgen_format::Action) -> bool {
        !self.waiting.is_empty() && self.waiting.as_chunks().0.contains(&action.to_le_bytes())
    }

    /// The word with this index in the record at `offset`.
    #[inline(always)]
    pub(crate) fn field(&self, offset: u32, index: usize) -> u32 {
        word(self.records, (offset as usize).wrapping_add(index.wrapping_mul(4)))
    }

    /// The bytes that follow their length at `offset`.
    #[inline]
    pub(crate) fn section(&self, offset: u32) -> &'t [u8] {
        let rest = self.records.get((offset as usize).wrapping_add(4)..).unwrap_or(&[]);
        rest.get(..self.field(offset, 0) as usize).unwrap_or(&[])
    }

    /// The groups of a set, in the order written.
    #[inline]
    pub(crate) fn members(&self, set: GroupSet) -> impl Iterator<Item = Group> + Clone {
        let indices = 0..self.field(set.0, 0);
        let first = set.0.wrapping_add(SET_HEAD as u32);
        indices.map(move |index| Group(first.wrapping_add(index.wrapping_mul(GROUP as u32))))
    }

    /// Whether the token goes on after what its pattern matched.
    #[inline(always)]
    pub(crate) fn has_sequel(&self, set: GroupSet) -> bool {
        self.field(set.0, 1) != 0
    }

    /// One of the values in [`lexgen_format::group::body`].
    #[inline(always)]
    pub(crate) fn body(&self, set: GroupSet) -> u32 {
        self.field(set.0, 2)
    }

    #[inline]
    pub(crate) fn name(&self, group: Group) -> &'t [u8] {
        self.section(self.field(group.0, 0))
    }

    /// The offset of the matcher that finds the group's tags, or 0 if it has none.
    #[inline(always)]
    pub(crate) fn matcher(&self, group: Group) -> u32 {
        self.field(group.0, 1)
    }

    /// The group's start for side 0, and its end for 1.
    #[inline(always)]
    pub(crate) fn bound(&self, group: Group, side: usize) -> Bound {
        let word = self.field(group.0, 2 + side);
        let number = (word >> bound::BITS) as usize;
        match word & ((1 << bound::BITS) - 1) {
            bound::AFTER_START => Bound::AfterStart(number),
            bound::BEFORE_END => Bound::BeforeEnd(number),
            _ => Bound::Tag(number),
        }
    }

    /// The class of a letter in the alphabet at `offset`.
    #[inline(always)]
    pub(crate) fn class(&self, alphabet: u32, letter: u32) -> usize {
        if letter < DIRECT as u32 {
            return self.field(alphabet, letter as usize) as usize;
        }
        self.listed(alphabet.wrapping_add(4 * DIRECT as u32), letter) as usize
    }

    /// The value of a letter in a list, each of whose entries is a first letter and a value.
    pub(crate) fn listed(&self, list: u32, letter: u32) -> u32 {
        let entries = self.section(list).as_chunks::<8>().0;
        let after = entries.partition_point(|entry| word(entry, 0) <= letter);
        entries.get(after.wrapping_sub(1)).map_or(0, |entry| word(entry, 4))
    }
}
