//! The rest of a token whose opener has won: the search for its closer, and then its suffix.
//!
//! A sieve finds the offsets where a mark could start, and each is tried in turn. A mark that is
//! a pattern is tried by the walk, which the memo keeps linear. Like the walk, a search can stop
//! where a partial input ends, and so its offsets count from the start of the token.

use core::ops::Range;

use lexgen_format::{Action, NO_ACTION};

use super::guard::accepts_at_once;
use super::input::{Extent, Scan, Starved};
use super::memo::Memo;
use super::needle::{Needle, TwoWay};
use super::sieve::Sieve;
use super::walk::{Goal, Settled, Walk};
use crate::probe::{self, Event};
use crate::tables::{Mark, Sequel};

/// What lies between a token's opener and its closer, counted from the token's start.
#[derive(Clone, Copy)]
pub(crate) struct Body {
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Body {
    pub(crate) const NONE: Body = Body { start: 0, end: 0 };
}

/// A search in progress.
#[derive(Clone)]
pub(super) struct Search {
    number: usize,
    pub(super) body: Body,
    /// All before it is part of the token.
    length: usize,
    /// How many closers are wanted.
    depth: usize,
    /// How long the closer at `length` is, once that has been tried.
    closer: Option<Option<usize>>,
    /// For the closer and the nester.
    needles: [NeedleState; 2],
    walk: Option<Walk>,
}

#[derive(Clone)]
struct NeedleState {
    /// What the opener captured, once that has been looked up.
    tag: Option<Range<usize>>,
    long: Option<TwoWay>,
}

/// A mark, ready to be tried.
enum Finder<'a> {
    Absent,
    Pattern(usize),
    Needle(Needle<'a>),
}

const CLOSER: usize = 0;
const NESTER: usize = 1;

impl Search {
    /// The search that an opener of this action and length starts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(scan: &Scan<'_>, action: Action, length: usize) -> Search {
        probe::hit(Event::Search);
        let number = (action - scan.tables.sequels.first) as usize;
        Search {
            number,
            body: Body { start: length, end: length },
            length,
            depth: usize::from(scan.tables.sequels.get(number).unclosed() != NO_ACTION),
            closer: None,
            needles: [const { NeedleState { tag: None, long: None } }; 2],
            walk: None,
        }
    }

    /// Searches on, from where the input last ran out. It gives the token's action and end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn resume(
        &mut self,
        scan: &Scan<'_>,
        start: usize,
        memo: &mut Memo,
    ) -> Result<(Action, usize), Starved> {
        let sequel = scan.tables.sequels.get(self.number);
        if self.depth > 0 {
            let is_hopeless = memo.lacks.has(scan, self.number, start + self.body.start);
            if is_hopeless && scan.extent == Extent::Partial {
                // The token ends with the input, and that is not in view.
                return Err(Starved);
            }
            if is_hopeless || !self.close(scan, sequel, sequel.nester(), start, memo)? {
                if !is_hopeless {
                    self.note_lack(scan, sequel, start, memo);
                }
                self.body.end = scan.bytes.len() - start;
                return Ok((sequel.unclosed(), scan.bytes.len()));
            }
        }
        let end = start + self.length;
        match sequel.suffix() {
            0 => Ok((sequel.action(), end)),
            entry => Ok((sequel.action(), self.longest(scan, entry, end, memo)?.unwrap_or(end))),
        }
    }

    /// Moves past the closer that balances the opener, if there is one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn close(
        &mut self,
        scan: &Scan<'_>,
        sequel: Sequel<'_>,
        nester: Mark<'_>,
        start: usize,
        memo: &mut Memo,
    ) -> Result<bool, Starved> {
        let mut sieve = Sieve::new(sequel.sieve());
        let closer = self.finder(scan, start, CLOSER, sequel.closer(), &mut sieve)?;
        let nester = self.finder(scan, start, NESTER, nester, &mut sieve)?;
        loop {
            let offset = sieve.next(scan.bytes, start + self.length);
            self.length = offset - start;
            let is_end = scan.byte(offset)?.is_none();
            let closes = match self.closer {
                Some(known) => known,
                None => self.length_of(scan, start, CLOSER, &closer, &sieve, memo)?,
            };
            self.closer = Some(closes);
            let nests = self.length_of(scan, start, NESTER, &nester, &sieve, memo)?;
            self.closer = None;
            match (closes, nests.filter(|&length| length > 0)) {
                (Some(length), nests) if nests <= closes => {
                    self.depth -= 1;
                    if self.depth == 0 {
                        (self.body.end, self.length) = (self.length, self.length + length);
                        return Ok(true);
                    }
                    if is_end {
                        return Ok(false);
                    }
                    self.length += length.max(1);
                }
                (_, Some(length)) => {
                    (self.depth, self.length) = (self.depth + 1, self.length + length)
                }
                _ if is_end => return Ok(false),
                _ => self.length += 1,
            }
        }
    }

    /// Readies a mark, and has the sieve let its first byte through.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finder<'a>(
        &mut self,
        scan: &Scan<'a>,
        start: usize,
        which: usize,
        mark: Mark<'a>,
        sieve: &mut Sieve,
    ) -> Result<Finder<'a>, Starved> {
        let text = match mark {
            Mark::Absent => return Ok(Finder::Absent),
            Mark::Pattern(entry) => return Ok(Finder::Pattern(entry)),
            Mark::Text(text) => text,
        };
        let mut needle = Needle { text, tag: &[] };
        if let Some(group) = text.group {
            let known = &mut self.needles[which].tag;
            if known.is_none() {
                let found = super::groups::find(scan, group, start..start + self.body.start)?;
                *known = found.map(|tag| tag.start - start..tag.end - start).or(Some(0..0));
            }
            needle.tag = known.clone().and_then(|tag| scan.bytes[start..].get(tag)).unwrap_or(&[]);
        }
        sieve.add(needle.first());
        Ok(Finder::Needle(needle))
    }

    /// How long a mark is, if it stands where the search does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn length_of(
        &mut self,
        scan: &Scan<'_>,
        start: usize,
        which: usize,
        finder: &Finder<'_>,
        sieve: &Sieve,
        memo: &mut Memo,
    ) -> Result<Option<usize>, Starved> {
        let offset = start + self.length;
        let end = match *finder {
            Finder::Absent => None,
            Finder::Needle(ref needle) => {
                let end = needle.end(scan, start, offset, &mut self.needles[which].long)?;
                end.filter(|&end| !sieve.splits(scan.bytes, end))
            }
            Finder::Pattern(entry) => match self.longest(scan, entry, offset, memo)? {
                None => accepts_at_once(scan, entry, offset)?.then_some(offset),
                end => end,
            },
        };
        Ok(end.map(|end| end - offset))
    }

    /// Where the longest match of a pattern at `offset` ends, if one is not empty.
    #[inline]
    fn longest(
        &mut self,
        scan: &Scan<'_>,
        entry: usize,
        offset: usize,
        memo: &mut Memo,
    ) -> Result<Option<usize>, Starved> {
        let walk = self.walk.get_or_insert_with(|| Walk::toward(Goal::Mark, scan, offset, entry));
        let settled = walk.resume(scan, offset, memo)?;
        self.walk = None;
        Ok(if let Settled::Match(_, end) = settled { Some(end) } else { None })
    }

    /// Tells the memo if no closer stands anywhere in the rest of the input. Then a caller who
    /// goes back and steps over each unclosed opener does not have all that read again.
    #[cold]
    #[inline]
    fn note_lack(&self, scan: &Scan<'_>, sequel: Sequel<'_>, start: usize, memo: &mut Memo) {
        if matches!(sequel.closer(), Mark::Text(text) if text.group.is_some()) {
            return;
        }
        // A nester may have hidden a closer, or used it up.
        if !matches!(sequel.nester(), Mark::Absent) {
            let action = scan.tables.sequels.first + self.number as Action;
            let mut flat = Search::new(scan, action, self.body.start);
            if !matches!(flat.close(scan, sequel, Mark::Absent, start, memo), Ok(false)) {
                return;
            }
        }
        memo.lacks.add(scan, self.number, start + self.body.start);
    }
}

/// The action, end and body of the token with this opener, in one go. It reads no more than a
/// token of `limit` bytes needs, as the careful path of a stream does.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn finish(
    scan: &Scan<'_>,
    action: Action,
    opener: Range<usize>,
    limit: usize,
    memo: &mut Memo,
) -> Result<(Action, usize, Body), Starved> {
    let scan = match scan.bytes.get(..=opener.start.saturating_add(limit)) {
        Some(bytes) if bytes.len() < scan.bytes.len() => {
            Scan { bytes, extent: Extent::Partial, ..*scan }
        }
        _ => *scan,
    };
    if opener.end > scan.bytes.len() {
        return Err(Starved);
    }
    let mut search = Search::new(&scan, action, opener.end - opener.start);
    let (action, end) = search.resume(&scan, opener.start, memo)?;
    Ok((action, end, search.body))
}
