//! The window: the words and blanks of 64 bytes as bit masks, which their tokens share.
//!
//! Source code is mostly words, blanks and single marks, in an order that no branch
//! predictor learns. The masks give the next token's probable bounds with no branch on
//! its kind, and a table of first bytes then confirms the guess or gives it up.

use core::num::NonZeroU64;

use lexgen_format::keyword::KEY;
use lexgen_format::{Action, Part, WINDOW};

use super::input::Found;
use super::kernel;
use crate::probe::{self, Event};
use crate::tables::{array, chunk, Constant, State, Tables};

/// The window, and what a keyword's load or the check of the next byte may read after it.
type View = [u8; WINDOW + KEY + 1];

/// The masks of the bytes from `base` on, lowest bit first. They hold only for one input.
#[derive(Clone, Copy)]
pub(super) struct Window {
    base: usize,
    /// The bytes that are not skipped as blanks.
    solid: u64,
    /// The bytes that are likely to be a token's last.
    lasts: u64,
}

impl Window {
    pub(super) const EMPTY: Window = Window { base: 0, solid: 0, lasts: 0 };

    /// The token at `offset` or after the blanks there, if the masks settle it; or else where
    /// to scan for it. A window that is used up moves on to `offset`, if it may.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn guess<C: Constant>(
        &mut self,
        tables: &Tables<'_>,
        bytes: &[u8],
        offset: usize,
        mode: u8,
        may_move: bool,
    ) -> Result<Found, usize> {
        let (first, last) = match self.bounds(tables, offset) {
            Some(bounds) => bounds,
            None if may_move => {
                let (solid, lasts) = masks_of::<C>(tables, chunk(bytes, offset).ok_or(offset)?);
                *self = Window { base: offset, solid, lasts };
                self.bounds(tables, offset).ok_or(offset)?
            }
            None => return Err(offset),
        };
        // No offset has its top bit set. Knowing that, the optimizer checks the view only once.
        let base = self.base & usize::MAX >> 1;
        let view = bytes.get(base..base + size_of::<View>()).and_then(<[u8]>::first_chunk);
        let action =
            confirm::<C>(tables, view.ok_or(offset)?, first, last, mode).ok_or(base + first)?;
        Ok(Found { action, start: base + first, end: base + last + 1, state: State::DEAD })
    }

    /// Where in the window the next token probably starts, and where its last byte is.
    #[inline(always)]
    fn bounds(&self, tables: &Tables<'_>, offset: usize) -> Option<(usize, usize)> {
        let passed = offset.wrapping_sub(self.base);
        if passed >= WINDOW {
            return None;
        }
        let ahead = !0 << passed;
        let lasts = NonZeroU64::new(self.lasts & ahead)?;
        let first = match tables.guesses.space {
            0 => (lasts | self.solid & ahead).trailing_zeros() as usize,
            _ => passed,
        };
        Some((first, lasts.trailing_zeros() as usize))
    }
}

/// The action of the token from `first` to `last` in the view, if that is the longest match there.
#[inline]
fn confirm<C: Constant>(
    tables: &Tables<'_>,
    view: &View,
    first: usize,
    last: usize,
    mode: u8,
) -> Option<Action> {
    let (tables, mode, first, last) = (C::or(tables), C::mode(mode), first % WINDOW, last % WINDOW);
    let length = (last + 1).wrapping_sub(first);
    let entry = tables.guesses.entry(mode, view[first]);
    let next = tables.guesses.entry(mode, view[last + 1]);
    if length > entry.longest || entry.exits & next.member_of != 0 {
        probe::hit(Event::WrongGuess);
        return None;
    }
    probe::hit(Event::Guess);
    probe::add(Event::Step, length);
    // A mark is no keyword, nor does it wait for the hash.
    if tables.uses(Part::Keywords) && (entry.longest > 1 || tables.guesses.hashes_marks) {
        return Some(tables.keywords.find(&array(view, first), length as u8, mode, entry.action));
    }
    Some(entry.action)
}

/// The `solid` and `lasts` of a view. Out of line, it leaves the registers to the guesses.
#[inline(never)]
fn masks_of<C: Constant>(tables: &Tables<'_>, view: &View) -> (u64, u64) {
    let tables = C::or(tables);
    let (word, space) = (tables.guesses.word, tables.guesses.space);
    let block = view.first_chunk().unwrap_or(&[0; WINDOW]);
    // The byte after the window might go on with a run, so the last one ends none.
    let inner = |run: u64| run & (run >> 1 | 1 << (WINDOW - 1));
    let words = !kernel::stop_bits(&tables.runs[word], block);
    let spaces = !kernel::stop_bits(&tables.runs[space], block);
    match space {
        0 => (!spaces, !(inner(words) | spaces)),
        _ => (!0, !(inner(words) | inner(spaces))),
    }
}
