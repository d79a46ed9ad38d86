//! The careful path after an opener: the search for its closer, and then its suffix.
//!
//! A sieve finds the offsets where a mark could start, and each is tried in turn. A mark that is
//! a pattern is tried by the walk, which the memo keeps linear. Like the walk, a search can stop
//! where a partial input ends, and so its offsets count from the start of the token.

use core::mem;
use core::ops::Range;

use lexgen_format::{Action, NO_ACTION};

use super::guard::accepts;
use super::input::{Extent, Scan, Starved};
use super::memo::Memo;
use super::needle::{Needle, TwoWay};
use super::sieve::Sieve;
use super::skim::{Body, Reach};
use super::walk::{Goal, Settled, Walk};
use crate::tables::{Mark, Role, Sequel};

/// A search in progress.
#[derive(Clone)]
pub(super) struct Search {
    pub(super) reach: Reach,
    /// Whether the hot path has had its try.
    is_skimmed: bool,
    /// How long the closer that it has reached is, once that has been tried.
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

impl Search {
    #[inline]
    pub(super) fn new(reach: Reach) -> Search {
        Search {
            reach,
            is_skimmed: false,
            closer: None,
            needles: [const { NeedleState { tag: None, long: None } }; 2],
            walk: None,
        }
    }

    /// Searches on, from where the input last ran out. It gives the token's action and end.
    #[inline(never)]
    pub(super) fn resume(
        &mut self,
        scan: &Scan<'_>,
        start: usize,
        memo: &mut Memo,
    ) -> Result<(Action, usize), Starved> {
        if !mem::replace(&mut self.is_skimmed, true) {
            if let Some(action) = skim(&mut self.reach, scan, start, memo) {
                return Ok((action, start + self.reach.length));
            }
        }
        let sequel = scan.tables.sequels.get(self.reach.number);
        if self.reach.depth > 0 {
            let is_hopeless =
                memo.lacks.has(scan, self.reach.number, start + self.reach.body.start);
            if is_hopeless && scan.extent == Extent::Partial {
                // The token ends with the input, and that is not in view.
                return Err(Starved);
            }
            if is_hopeless || !self.close(scan, sequel, sequel.mark(Role::Nester), start, memo)? {
                if !is_hopeless {
                    self.note_lack(scan, sequel, start, memo);
                }
                self.reach.body.end = scan.bytes.len() - start;
                return Ok((sequel.unclosed(), scan.bytes.len()));
            }
        }
        let end = start + self.reach.length;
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
        let closer =
            self.finder(scan, start, Role::Closer, sequel.mark(Role::Closer), &mut sieve)?;
        let nester = self.finder(scan, start, Role::Nester, nester, &mut sieve)?;
        loop {
            let offset = sieve.next(scan.bytes, start + self.reach.length);
            self.reach.length = offset - start;
            let is_end = scan.byte(offset)?.is_none();
            let closes = match self.closer {
                Some(known) => known,
                None => self.length_of(scan, start, Role::Closer, &closer, &sieve, memo)?,
            };
            self.closer = Some(closes);
            let nests = self.length_of(scan, start, Role::Nester, &nester, &sieve, memo)?;
            self.closer = None;
            match (closes, nests.filter(|&length| length > 0)) {
                (Some(length), nests) if nests <= closes => {
                    self.reach.depth -= 1;
                    if self.reach.depth == 0 {
                        (self.reach.body.end, self.reach.length) =
                            (self.reach.length, self.reach.length + length);
                        return Ok(true);
                    }
                    if is_end {
                        return Ok(false);
                    }
                    self.reach.length += length.max(1);
                }
                (_, Some(length)) => {
                    (self.reach.depth, self.reach.length) =
                        (self.reach.depth + 1, self.reach.length + length)
                }
                _ if is_end => return Ok(false),
                _ => self.reach.length += 1,
            }
        }
    }

    /// Readies a mark, and has the sieve let its first byte through.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finder<'a>(
        &mut self,
        scan: &Scan<'a>,
        start: usize,
        role: Role,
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
            let known = &mut self.needles[role as usize].tag;
            if known.is_none() {
                let found = super::groups::find(scan, group, start..start + self.reach.body.start)?;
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
        role: Role,
        finder: &Finder<'_>,
        sieve: &Sieve,
        memo: &mut Memo,
    ) -> Result<Option<usize>, Starved> {
        let offset = start + self.reach.length;
        let end = match *finder {
            Finder::Absent => None,
            Finder::Needle(ref needle) => {
                let end = needle.end(scan, start, offset, &mut self.needles[role as usize].long)?;
                end.filter(|&end| !sieve.splits(scan.bytes, end))
            }
            Finder::Pattern(entry) => match self.longest(scan, entry, offset, memo)? {
                None => {
                    let state = scan.tables.start(entry, scan.bytes, offset);
                    accepts(scan, state, offset)?.then_some(offset)
                }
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
        if matches!(sequel.mark(Role::Closer), Mark::Text(text) if text.group.is_some()) {
            return;
        }
        // A nester may have hidden a closer, or used it up.
        if sequel.has(Role::Nester) {
            let mut flat =
                Search::new(Reach { length: self.reach.body.start, depth: 1, ..self.reach });
            if !matches!(flat.close(scan, sequel, Mark::Absent, start, memo), Ok(false)) {
                return;
            }
        }
        memo.lacks.add(scan, self.reach.number, start + self.reach.body.start);
    }
}

/// Tries the hot path, unless the token is known to have no closer.
#[cfg_attr(not(debug_assertions), inline(always))]
fn skim(reach: &mut Reach, scan: &Scan<'_>, start: usize, memo: &Memo) -> Option<Action> {
    if memo.lacks.has(scan, reach.number, start + reach.length) {
        return None;
    }
    reach.skim(scan, start)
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
    let (start, mut reach) = (opener.start, Reach::new(&scan, action, opener.end - opener.start));
    // The first sequels have a copy of their own, in which their marks are constants.
    macro_rules! skim {
        ($($number:literal)*) => {
            $(if reach.number == $number && scan.tables.sequels.get($number).unclosed() != NO_ACTION {
                reach = Reach { number: $number, depth: 1, ..reach };
                skim(&mut reach, &scan, start, memo)
            } else)* {
                skim(&mut reach, &scan, start, memo)
            }
        };
    }
    if let Some(action) = skim!(0 1 2 3) {
        return Ok((action, start + reach.length, reach.body));
    }
    // What the search borrows must be in memory. These copies keep that cost on its own path.
    let (scan, mut search) = (Scan { ..scan }, Search { is_skimmed: true, ..Search::new(reach) });
    let (action, end) = search.resume(&scan, start, memo)?;
    Ok((action, end, search.reach.body))
}
