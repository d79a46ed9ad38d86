//! Sequels: what a rule reads after its own pattern has won, by `until`, `nests` and `suffix`.

use lexgen_format::sequel::{ASSERTION, MARK, NO_GROUP, RECORD, SHORT, SIEVE};
use lexgen_format::{Action, Part};

use super::fields::{array, word, Fields};

/// The sequels of a lexer, numbered from 0.
#[derive(Clone, Copy)]
pub(crate) struct Sequels<'t> {
    /// The action that starts the first. Each later action starts the next.
    pub(crate) first: Action,
    records: &'t [u8],
    texts: &'t [u8],
}

/// The sequel of one rule.
#[derive(Clone, Copy)]
pub(crate) struct Sequel<'t> {
    record: &'t [u8; RECORD],
    texts: &'t [u8],
}

/// Which of a sequel's two marks is meant.
#[derive(Clone, Copy)]
pub(crate) enum Role {
    Closer,
    Nester,
}

/// A mark with no more than [`SHORT`] bytes of literal text, and no assertions.
pub(crate) struct Short {
    /// The text, with zeros after it.
    pub(crate) bytes: u64,
    pub(crate) length: usize,
    /// How much of it comes before the group.
    pub(crate) before: usize,
    pub(crate) group: Option<u32>,
}

/// What a search looks for: a closer, or an opener that nests.
#[derive(Clone, Copy)]
pub(crate) enum Mark<'t> {
    Absent,
    /// The longest match of the automaton with this entry point.
    Pattern(usize),
    Text(Text<'t>),
}

/// Literal text and assertions, on both sides of what a group of the opener matched.
#[derive(Clone, Copy)]
pub(crate) struct Text<'t> {
    pub(crate) before: &'t [u8],
    pub(crate) group: Option<u32>,
    pub(crate) after: &'t [u8],
    assertions: &'t [[u8; ASSERTION]],
}

/// An assertion in a [`Text`].
pub(crate) struct Assertion {
    /// How much literal text comes before it.
    pub(crate) offset: usize,
    pub(crate) is_after_group: bool,
    /// A bit for each pair of neighbours that it holds between.
    pub(crate) pairs: u32,
}

impl<'t> Sequels<'t> {
    pub(super) const fn new(fields: &mut Fields<'t>, parts: u32) -> Sequels<'t> {
        if parts & Part::Sequels as u32 == 0 {
            return Sequels { first: Action::MAX, records: &[], texts: &[] };
        }
        Sequels { first: fields.word(), records: fields.section(), texts: fields.section() }
    }

    #[inline(always)]
    pub(crate) fn get(&self, number: usize) -> Sequel<'t> {
        let record = self.records.as_chunks().0.get(number).unwrap_or(&[0; RECORD]);
        Sequel { record, texts: self.texts }
    }
}

impl<'t> Sequel<'t> {
    /// The rule's own action.
    #[inline(always)]
    pub(crate) fn action(self) -> Action {
        word(self.record, 0)
    }

    /// The action of a token with no closer; `NO_ACTION` if the rule has no `until`.
    #[inline(always)]
    pub(crate) fn unclosed(self) -> Action {
        word(self.record, 4)
    }

    /// The entry point of its `suffix`, or 0.
    #[inline(always)]
    pub(crate) fn suffix(self) -> usize {
        word(self.record, 8) as usize
    }

    /// The bytes where a mark that is a pattern may start.
    #[inline(always)]
    pub(crate) fn sieve(self) -> [u8; SIEVE] {
        array(self.record, 12)
    }

    #[inline(always)]
    fn field(self, role: Role, index: usize) -> u32 {
        word(self.record, 12 + SIEVE + MARK * role as usize + 4 * index)
    }

    /// The entry point of a mark that is a pattern, or 0.
    #[inline(always)]
    pub(crate) fn entry(self, role: Role) -> usize {
        self.field(role, 0) as usize
    }

    #[inline(always)]
    fn group(self, role: Role) -> Option<u32> {
        Some(self.field(role, 1)).filter(|&group| group != NO_GROUP)
    }

    #[inline(always)]
    pub(crate) fn has(self, role: Role) -> bool {
        self.entry(role) != 0 || self.field(role, 5) != 0 || self.group(role).is_some()
    }

    #[inline(always)]
    pub(crate) fn short(self, role: Role) -> Option<Short> {
        let field = |index: usize| self.field(role, index) as usize;
        let (before, length) = (field(3), field(5));
        let bytes = u64::from(self.field(role, 6)) | u64::from(self.field(role, 7)) << 32;
        let is_short = field(0) == 0 && length <= SHORT && before.wrapping_add(field(4)) == length;
        is_short.then_some(Short { bytes, length, before, group: self.group(role) })
    }

    #[inline(always)]
    pub(crate) fn mark(self, role: Role) -> Mark<'t> {
        let field = |index: usize| self.field(role, index);
        let entry = self.entry(role);
        let [start, before, after, length] =
            [field(2) as usize, field(3) as usize, field(4) as usize, field(5) as usize];
        if entry != 0 {
            return Mark::Pattern(entry);
        }
        let text = || {
            let (before, rest) =
                self.texts.get(start..)?.get(..length)?.split_at_checked(before)?;
            let (after, rest) = rest.split_at_checked(after)?;
            Some(Text { before, group: self.group(role), after, assertions: rest.as_chunks().0 })
        };
        text().filter(|_| self.has(role)).map_or(Mark::Absent, Mark::Text)
    }
}

impl<'t> Text<'t> {
    #[inline(always)]
    pub(crate) fn assertions(&self) -> impl Iterator<Item = Assertion> + 't {
        self.assertions.iter().map(|bytes| Assertion {
            offset: word(bytes, 0) as usize,
            is_after_group: word(bytes, 4) != 0,
            pairs: word(bytes, 8),
        })
    }
}
