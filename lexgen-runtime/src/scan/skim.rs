//! The hot path after an opener, for the usual closers and suffixes.
//!
//! It sets up next to nothing and records nothing. Where a mark is unusual or the input nearly
//! over, it stops, and the search goes on from there.

use lexgen_format::sequel::SHORT;
use lexgen_format::{Action, NO_ACTION};

use super::groups;
use super::guard::accepts;
use super::input::Scan;
use super::kernel::{self, Mask, BLOCK};
use super::sieve::Sieve;
use crate::probe::{self, Event};
use crate::tables::{array, chunk, Role, Sequel, State};

/// A pattern that reads more than this beyond its match needs the memo to stay linear.
const MOST_WASTE: usize = 16;

/// What lies between a token's opener and its closer, counted from the token's start.
#[derive(Clone, Copy)]
pub(crate) struct Body {
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Body {
    pub(crate) const NONE: Body = Body { start: 0, end: 0 };
}

/// How far a token with a sequel has been read, counted from its start.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    /// Which sequel it has.
    pub(super) number: usize,
    pub(super) body: Body,
    /// All before it is part of the token.
    pub(super) length: usize,
    /// How many closers are wanted.
    pub(super) depth: usize,
}

impl Reach {
    /// That of an opener with this action and length.
    #[inline(always)]
    pub(super) fn new(scan: &Scan<'_>, action: Action, length: usize) -> Reach {
        probe::hit(Event::Search);
        let number = (action - scan.tables.sequels.first) as usize;
        let depth = usize::from(scan.tables.sequels.get(number).unclosed() != NO_ACTION);
        Reach { number, body: Body { start: length, end: length }, length, depth }
    }

    /// Reads on in the token at `start`. It gives the token's action, if it gets to its end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn skim(&mut self, scan: &Scan<'_>, start: usize) -> Option<Action> {
        let sequel = scan.tables.sequels.get(self.number);
        if self.depth > 0 {
            match sequel.entry(Role::Closer) {
                0 => self.close_with_text(scan, sequel, start)?,
                entry => self.close_with_pattern(scan, sequel, entry, start)?,
            }
        }
        if let entry @ 1.. = sequel.suffix() {
            let end = start + self.length;
            self.length = longest(scan, entry, end)?.unwrap_or(end) - start;
        }
        probe::hit(Event::Skim);
        Some(sequel.action())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn close_with_text(&mut self, scan: &Scan<'_>, sequel: Sequel<'_>, start: usize) -> Option<()> {
        if crate::hint::UNOPTIMIZED && !cfg!(feature = "__probe") {
            return None;
        }
        let closer = self.word(scan, sequel, Role::Closer, start)?;
        // The closer wins a tie, so it can stand in for a nester that there is not.
        let nester = if sequel.has(Role::Nester) {
            self.word(scan, sequel, Role::Nester, start)?
        } else {
            closer
        };
        loop {
            let window = chunk(scan.bytes, start + self.length)?;
            let starts = closer.starts(window) | nester.starts(window);
            probe::hit(Event::Block);
            if starts == 0 {
                probe::add(Event::Step, BLOCK);
                self.length += BLOCK;
                continue;
            }
            let skipped = kernel::first(starts);
            probe::add(Event::Step, skipped + 1);
            let text = u64::from_le_bytes(array(window, skipped));
            let (closes, nests) = (closer.length_in(text), nester.length_in(text));
            self.length += skipped;
            if nests > closes {
                self.depth += 1;
            } else if closes > 0 {
                self.depth -= 1;
                if self.depth == 0 {
                    (self.body.end, self.length) = (self.length, self.length + closes);
                    return Some(());
                }
            }
            self.length += closes.max(nests).max(1);
        }
    }

    /// A mark that is text, with what the opener captured, if that fits in a word.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn word(&self, scan: &Scan<'_>, sequel: Sequel<'_>, role: Role, start: usize) -> Option<Word> {
        let short = sequel.short(role)?;
        let (mut bytes, mut length) = (short.bytes, short.length);
        if let Some(group) = short.group {
            let tag = groups::find(scan, group, start..start + self.body.start).ok()??;
            let (before, count) = (short.before, tag.end.wrapping_sub(tag.start));
            if count > SHORT - length || before >= SHORT {
                return None;
            }
            let tag = u64::from_le_bytes(*chunk(scan.bytes, tag.start)?) & low_bytes(count);
            let after = (bytes & !low_bytes(before)).unbounded_shl(8 * count as u32);
            bytes = bytes & low_bytes(before) | tag << (8 * before) | after;
            length += count;
        }
        (length > 0).then_some(Word { bytes, length })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn close_with_pattern(
        &mut self,
        scan: &Scan<'_>,
        sequel: Sequel<'_>,
        entry: usize,
        start: usize,
    ) -> Option<()> {
        if sequel.has(Role::Nester) {
            return None;
        }
        let sieve = Sieve::new(sequel.sieve());
        loop {
            let offset = sieve.next(scan.bytes, start + self.length);
            self.length = offset - start;
            scan.bytes.get(offset)?;
            if let Some(end) = longest(scan, entry, offset)? {
                (self.body.end, self.length, self.depth) = (self.length, end - start, 0);
                return Some(());
            }
            self.length += 1;
        }
    }
}

/// Text of one to eight bytes, with zeros after it.
#[derive(Clone, Copy)]
struct Word {
    bytes: u64,
    length: usize,
}

impl Word {
    /// Where in the first block its first two bytes stand. One alone would stop too often, as at
    /// each `*` in a comment's margin.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn starts(self, window: &[u8; BLOCK + SHORT]) -> Mask {
        let second = usize::from(self.length > 1);
        kernel::equal(self.bytes as u8, &array(window, 0))
            & kernel::equal((self.bytes >> (8 * second)) as u8, &array(window, second))
    }

    /// Its length if `text` starts with it, or else 0.
    #[inline(always)]
    fn length_in(self, text: u64) -> usize {
        if text & low_bytes(self.length) == self.bytes {
            self.length
        } else {
            0
        }
    }
}

#[inline(always)]
fn low_bytes(count: usize) -> u64 {
    !u64::MAX.unbounded_shl(8 * count as u32)
}

/// Where the longest match of a pattern at `offset` ends, if it has one. The outer `None` leaves
/// that to the walk.
#[cfg_attr(not(debug_assertions), inline(always))]
fn longest(scan: &Scan<'_>, entry: usize, mut offset: usize) -> Option<Option<usize>> {
    let tables = scan.tables;
    let (mut state, mut end, mut kept) = (tables.start(entry, scan.bytes, offset), None, offset);
    while offset - kept <= MOST_WASTE {
        if accepts(scan, state, offset).ok()? {
            (end, kept) = (Some(offset), offset);
        }
        if tables.is_final(state) {
            return Some(end);
        }
        probe::hit(Event::Step);
        state = tables.step_exactly(state, *scan.bytes.get(offset)?);
        if state == State::DEAD {
            return Some(end);
        }
        offset += 1;
    }
    None
}
