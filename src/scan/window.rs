//! The window: the words and blanks of 64 bytes as bit masks, which their tokens share.
//!
//! Source code is mostly words, blanks and single marks, in an order that no branch
//! predictor learns. The masks give the next token's probable bounds with no branch on
//! its kind, and a table of first bytes then confirms the guess or gives it up.

use core::num::NonZeroU64;

use lexgen_format::keyword::KEY;
use lexgen_format::{Part, WINDOW};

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
    /// to scan for it. A window that is used up moves on to `offset`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn guess<C: Constant>(
        &mut self,
        tables: &Tables<'_>,
        bytes: &[u8],
        offset: usize,
        mode: u8,
    ) -> Result<Found, usize> {
        if !tables.guesses.applies_in(mode) {
            return Err(offset);
        }
        let (first, last) = match self.bounds(offset) {
            Some(bounds) => bounds,
            None => {
                let (solid, lasts) = masks_of::<C>(tables, chunk(bytes, offset).ok_or(offset)?);
                *self = Window { base: offset, solid, lasts };
                self.bounds(offset).ok_or(offset)?
            }
        };
        let view = chunk(bytes, self.base).ok_or(offset)?;
        self.confirm(tables, view, first, last, mode).ok_or(self.base + first)
    }

    /// Where in the window the next token probably starts, and where its last byte is.
    #[inline(always)]
    fn bounds(&self, offset: usize) -> Option<(usize, usize)> {
        let passed = offset.wrapping_sub(self.base);
        if passed >= WINDOW {
            return None;
        }
        let ahead = !0 << passed;
        let lasts = NonZeroU64::new(self.lasts & ahead)?;
        Some(((self.solid & ahead).trailing_zeros() as usize, lasts.trailing_zeros() as usize))
    }

    /// The token from `first` to `last` in the window, if that is the longest match there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn confirm(
        &self,
        tables: &Tables<'_>,
        view: &View,
        first: usize,
        last: usize,
        mode: u8,
    ) -> Option<Found> {
        let length = (last + 1).wrapping_sub(first);
        let entry = tables.guesses.entry(mode, view[first]);
        let next = tables.guesses.entry(mode, view[last + 1]);
        if length > entry.longest || entry.exits & next.member_of != 0 {
            probe::hit(Event::WrongGuess);
            return None;
        }
        probe::hit(Event::Guess);
        probe::add(Event::Step, length);
        let mut action = entry.action;
        if tables.uses(Part::Keywords) {
            action = tables.keywords.find(&array(view, first), length as u8, mode, action);
        }
        Some(Found {
            action,
            start: self.base + first,
            end: self.base + last + 1,
            state: State::DEAD,
        })
    }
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
