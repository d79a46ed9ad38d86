//! What one edge reads, as a person would put it: characters where possible, else bytes.

use std::rc::Rc;

use crate::automata::paths::most_readable;
use crate::automata::ByteSet;

/// What a letter is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unit {
    /// A character.
    Char,
    /// A byte.
    Byte,
}

/// Code points from the first to the second, both included. Surrogates inside do not count.
pub(super) type Range = (u32, u32);

pub(super) const LAST_CHAR: u32 = char::MAX as u32;

/// A set of characters or of bytes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Letters {
    /// The letters of one byte.
    pub bytes: ByteSet,
    /// The characters of several bytes, as the fewest ranges in order. Many edges share them.
    pub wide: Rc<[Range]>,
}

impl From<ByteSet> for Letters {
    fn from(bytes: ByteSet) -> Letters {
        Letters { bytes, wide: Rc::default() }
    }
}

impl Letters {
    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.bytes.is_empty() && self.wide.is_empty()
    }

    /// The letters of either set.
    pub fn union(&self, other: &Letters) -> Letters {
        let wide = match (&*self.wide, &*other.wide) {
            (_, []) => self.wide.clone(),
            ([], _) => other.wide.clone(),
            (ours, theirs) => normalize([ours, theirs].concat()).into(),
        };
        Letters { bytes: self.bytes | other.bytes, wide }
    }

    /// All other letters.
    pub fn complement(&self, unit: Unit) -> Letters {
        match unit {
            Unit::Byte => Letters::from(!self.bytes),
            Unit::Char => Letters {
                bytes: ByteSet::ASCII & !self.bytes,
                wide: subtract(&[(0x80, LAST_CHAR)], &self.wide).into(),
            },
        }
    }

    /// The bytes of the letter that makes the best example; none if the set is empty.
    pub fn example(&self) -> Vec<u8> {
        let chars = || self.wide.iter().flat_map(|&(first, last)| first..=last);
        let chars = || chars().filter_map(char::from_u32);
        let readable = || chars().take(256).find(|letter| letter.is_alphanumeric());
        match most_readable(self.bytes) {
            Some(byte) => vec![byte],
            None => readable().or(chars().next()).map(String::from).unwrap_or_default().into(),
        }
    }

    /// All the letters, as the fewest ranges in order.
    pub fn ranges(&self) -> Vec<Range> {
        let narrow = self.bytes.ranges().into_iter();
        let narrow = narrow.map(|range| (u32::from(*range.start()), u32::from(*range.end())));
        normalize(narrow.chain(self.wide.iter().copied()).collect())
    }
}

fn after(code: u32) -> u32 {
    if code == 0xD7FF {
        0xE000
    } else {
        code + 1
    }
}

fn before(code: u32) -> u32 {
    if code == 0xE000 {
        0xD7FF
    } else {
        code - 1
    }
}

/// Sorts ranges of code points, and joins those that touch.
pub(super) fn normalize(ranges: Vec<Range>) -> Vec<Range> {
    join(ranges, after)
}

/// The same for any values, given which comes after each.
pub(super) fn join(mut ranges: Vec<Range>, after: impl Fn(u32) -> u32) -> Vec<Range> {
    ranges.sort();
    ranges.dedup_by(|later, earlier| {
        let touches = later.0 <= after(earlier.1);
        if touches {
            earlier.1 = earlier.1.max(later.1);
        }
        touches
    });
    ranges
}

/// What is in `from` and not in `holes`. Both are normalized.
pub(super) fn subtract(from: &[Range], mut holes: &[Range]) -> Vec<Range> {
    let mut rest = Vec::new();
    for &(mut first, last) in from {
        while holes.first().is_some_and(|hole| hole.1 < first) {
            holes = &holes[1..];
        }
        for hole in holes.iter().take_while(|hole| hole.0 <= last) {
            if hole.0 > first {
                rest.push((first, before(hole.0)));
            }
            first = after(hole.1);
        }
        if first <= last {
            rest.push((first, last));
        }
    }
    rest
}
