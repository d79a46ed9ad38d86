//! Finds named groups inside a match, when they are asked for.
//!
//! The scanner records nothing for them. A bound at a fixed distance from the match's ends is
//! arithmetic. The others are *tags*, which a `machine` finds in one pass over the match. A group
//! that no field or closure names may be too costly for a machine, and is left to `simulate`.

mod machine;
#[cfg(feature = "alloc")]
mod simulate;
mod text;

use core::ops::Range;

use lexgen_format::group::{body, matcher, BODY, TAGS};

use self::text::{Text, UNSET};
use super::input::{Scan, Starved};
use crate::tables::{Bound, Group, GroupSet, Groups};

/// The group with this number in the match at `span`, if it took part.
#[inline]
pub(crate) fn find(
    scan: &Scan<'_>,
    number: u32,
    span: Range<usize>,
) -> Result<Option<Range<usize>>, Starved> {
    let (groups, group) = (scan.tables.groups, Group(number));
    if groups.field(groups.matcher(group), 0) & matcher::LOOKS_AHEAD != 0 {
        scan.byte(span.end)?;
    }
    Ok(Finder::new(groups, scan.bytes, span).group(group))
}

/// Finds the groups of one match. Those that share a matcher share a pass.
#[derive(Clone)]
pub(crate) struct Finder<'a> {
    groups: Groups<'a>,
    bytes: &'a [u8],
    span: Range<usize>,
    /// The matcher that `tags` are from.
    matcher: u32,
    tags: [usize; TAGS],
}

impl<'a> Finder<'a> {
    #[inline(always)]
    pub(crate) fn new(groups: Groups<'a>, bytes: &'a [u8], span: Range<usize>) -> Finder<'a> {
        Finder { groups, bytes, span, matcher: 0, tags: [UNSET; TAGS] }
    }

    /// Where a group is, if it took part. With constant tables, this folds to its own case.
    #[inline(always)]
    pub(crate) fn group(&mut self, group: Group) -> Option<Range<usize>> {
        let matcher = self.groups.matcher(group);
        if matcher != 0 && matcher != self.matcher {
            let text = Text { bytes: self.bytes, start: self.span.start, end: self.span.end };
            self.tags = tags(self.groups, matcher, text);
            self.matcher = matcher;
        }
        Some(self.bound(group, 0)?..self.bound(group, 1)?)
    }

    /// Where the group with this name is, or else the `body` of a delimited token.
    #[inline]
    pub(crate) fn named(
        &mut self,
        set: GroupSet,
        name: &str,
        body: Range<usize>,
    ) -> Option<Range<usize>> {
        let groups = self.groups;
        match groups.members(set).find(|&group| groups.name(group) == name.as_bytes()) {
            Some(group) => self.group(group),
            None => (groups.body(set) != body::ABSENT && name == BODY).then_some(body),
        }
    }

    #[inline(always)]
    fn bound(&self, group: Group, side: usize) -> Option<usize> {
        match self.groups.bound(group, side) {
            Bound::AfterStart(distance) => Some(self.span.start.wrapping_add(distance)),
            Bound::BeforeEnd(distance) => Some(self.span.end.wrapping_sub(distance)),
            Bound::Tag(tag) => Some(self.tags[tag % TAGS]).filter(|&offset| offset != UNSET),
        }
    }
}

/// With constant tables, only the matcher in use is compiled in.
#[inline(always)]
fn tags(groups: Groups<'_>, matcher: u32, text: Text<'_>) -> [usize; TAGS] {
    let flags = groups.field(matcher, 0);
    if flags & matcher::SIMULATED != 0 {
        #[cfg(feature = "alloc")]
        return simulate::run(groups, matcher, text);
        #[cfg(not(feature = "alloc"))]
        return [UNSET; TAGS];
    }
    if flags & matcher::WIDE != 0 {
        return machine::run_wide(groups, matcher, text);
    }
    machine::run_narrow(groups, matcher, text)
}
