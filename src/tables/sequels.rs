//! Sequels: what a rule reads after its own pattern has won, by `until`, `nests` and `suffix`.

use lexgen_format::sequel::{ASSERTION, MARK, NO_GROUP, RECORD, SIEVE};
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
    pub(crate) fn closer(self) -> Mark<'t> {
        self.mark(12 + SIEVE)
    }

    #[inline(always)]
    pub(crate) fn nester(self) -> Mark<'t> {
        self.mark(12 + SIEVE + MARK)
    }

    #[inline(always)]
    fn mark(self, offset: usize) -> Mark<'t> {
        let field = |index: usize| word(self.record, offset + 4 * index);
        let (entry, group) = (field(0) as usize, field(1));
        let [start, before, after, length] =
            [field(2) as usize, field(3) as usize, field(4) as usize, field(5) as usize];
        if entry != 0 {
            return Mark::Pattern(entry);
        }
        let text = || {
            let (before, rest) =
                self.texts.get(start..)?.get(..length)?.split_at_checked(before)?;
            let (after, rest) = rest.split_at_checked(after)?;
            let group = (group != NO_GROUP).then_some(group);
            let text = Text { before, group, after, assertions: rest.as_chunks().0 };
            (length > 0 || group.is_some()).then_some(text)
        };
        text().map_or(Mark::Absent, Mark::Text)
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
