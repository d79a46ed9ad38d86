//! Needles: marks that are literal text, some of which the opener may have captured.
//!
//! A needle is asked about rising offsets. A short one is simply compared. A long one could
//! nearly match at every offset, so it is compared as in Crochemore and Perrin, "Two-way
//! string-matching" (1991), which takes linear time in all and needs no table.

use core::cmp::Ordering;

use lexgen_format::Neighbour;

use super::input::{Scan, Starved};
use crate::probe::{self, Event};
use crate::tables::{neighbour, Text};

/// This many bytes are compared afresh at each offset.
const SHORT: usize = 16;

pub(super) struct Needle<'a> {
    pub(super) text: Text<'a>,
    /// What the opener captured.
    pub(super) tag: &'a [u8],
}

/// What the comparisons of a long needle have shown so far.
#[derive(Clone)]
pub(super) struct TwoWay {
    /// The part from here on is compared first.
    split: usize,
    /// How far to move after that part has matched, and how much is then known to match.
    shift: usize,
    overlap: usize,
    /// No match starts before this offset in the token; this much of one at it is known.
    next: usize,
    known: usize,
}

impl Needle<'_> {
    #[inline(always)]
    fn len(&self) -> usize {
        self.text.before.len() + self.tag.len() + self.text.after.len()
    }

    #[inline(always)]
    fn byte(&self, index: usize) -> u8 {
        let (before, tag) = (self.text.before, self.tag);
        if index < before.len() {
            before[index]
        } else if index - before.len() < tag.len() {
            tag[index - before.len()]
        } else {
            self.text.after[index - before.len() - tag.len()]
        }
    }

    #[inline(always)]
    pub(super) fn first(&self) -> Option<u8> {
        (self.len() > 0).then(|| self.byte(0))
    }

    /// Where it ends, if it stands at `offset` in the token that begins at `start`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn end(
        &self,
        scan: &Scan<'_>,
        start: usize,
        offset: usize,
        long: &mut Option<TwoWay>,
    ) -> Result<Option<usize>, Starved> {
        let (length, mut index) = (self.len(), 0);
        while index < length && index < SHORT {
            probe::hit(Event::Step);
            if scan.byte(offset + index)? != Some(&self.byte(index)) {
                return Ok(None);
            }
            index += 1;
        }
        if length > SHORT && scan.byte(offset + length - 1)?.is_none() {
            return Ok(None);
        }
        for assertion in self.text.assertions() {
            let tag = if assertion.is_after_group { self.tag.len() } else { 0 };
            let at = (offset + tag).saturating_add(assertion.offset);
            let (before, after) = (scan.bytes.get(at.wrapping_sub(1)), scan.byte(at)?);
            if assertion.pairs & Neighbour::pair(neighbour(before), neighbour(after)) == 0 {
                return Ok(None);
            }
        }
        let is_here = length <= SHORT || self.is_at(&scan.bytes[start..], offset - start, long);
        Ok(is_here.then_some(offset + length))
    }

    /// Whether a long needle stands at `offset`, where `token` has room for it.
    #[cold]
    fn is_at(&self, token: &[u8], offset: usize, long: &mut Option<TwoWay>) -> bool {
        let state = long.get_or_insert_with(|| TwoWay::new(self));
        loop {
            // To jump ahead while something is known would mean comparing that again.
            if state.known == 0 {
                state.next = state.next.max(offset);
            }
            let here = state.next;
            if here > offset {
                return false;
            }
            if state.compare(self, &token[here..]) && here == offset {
                return true;
            }
        }
    }

    /// The start and the period of the suffix that comes last in this order of bytes.
    fn last_suffix(&self, order: Ordering) -> (usize, usize) {
        let (mut best, mut rival, mut same, mut period) = (0, 1, 0, 1);
        while rival + same < self.len() {
            probe::hit(Event::Step);
            match self.byte(rival + same).cmp(&self.byte(best + same)) {
                Ordering::Equal if same + 1 < period => same += 1,
                Ordering::Equal => (rival, same) = (rival + period, 0),
                found if found == order => (best, rival, same, period) = (rival, rival + 1, 0, 1),
                _ => (rival, same, period) = (rival + same + 1, 0, rival + same + 1 - best),
            }
        }
        (best, period)
    }
}

impl TwoWay {
    fn new(needle: &Needle<'_>) -> TwoWay {
        let (split, period) =
            needle.last_suffix(Ordering::Greater).max(needle.last_suffix(Ordering::Less));
        let (shift, overlap) = if (0..split).all(|at| needle.byte(at) == needle.byte(at + period)) {
            (period, needle.len() - period)
        } else {
            (split.max(needle.len() - split) + 1, 0)
        };
        TwoWay { split, shift, overlap, next: 0, known: 0 }
    }

    /// Whether `text`, which stands at `next`, starts with the needle. It moves `next` on.
    fn compare(&mut self, needle: &Needle<'_>, text: &[u8]) -> bool {
        let differs = |&at: &usize| {
            probe::hit(Event::Step);
            text[at] != needle.byte(at)
        };
        if let Some(at) = (self.split.max(self.known)..needle.len()).find(differs) {
            (self.next, self.known) = (self.next + at - self.split + 1, 0);
            return false;
        }
        let is_match = (self.known..self.split).find(differs).is_none();
        (self.next, self.known) = (self.next + self.shift, self.overlap);
        is_match
    }
}
