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
use crate::hint::unlikely;
use crate::probe::{self, Event};
use crate::tables::{array, chunk, State, Tables};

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

pub(super) enum Guess {
    Right(Found),
    /// The token starts here, but the automaton must find its end.
    Wrong {
        start: usize,
    },
}

impl Window {
    pub(super) const EMPTY: Window = Window { base: 0, solid: 0, lasts: 0 };

    /// Covers the bytes from `offset` on, if enough are left.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn move_to(&mut self, tables: &Tables<'_>, bytes: &[u8], offset: usize) {
        let view: Option<&View> = chunk(bytes, offset);
        let Some(block) = view.and_then(|view| view.first_chunk()) else { return };
        let (word, space) = (tables.guesses.word, tables.guesses.space);
        // The byte after the window might go on with a run, so the last one ends none.
        let inner = |run: u64| run & (run >> 1 | 1 << (WINDOW - 1));
        let words = !kernel::stop_bits(&tables.runs[word], block);
        let spaces = !kernel::stop_bits(&tables.runs[space], block);
        let (solid, lasts) = match space {
            0 => (!spaces, !(inner(words) | spaces)),
            _ => (!0, !(inner(words) | inner(spaces))),
        };
        *self = Window { base: offset, solid, lasts };
    }

    /// The token at `offset` or after the blanks there, unless the window does not reach it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn guess(
        &self,
        tables: &Tables<'_>,
        bytes: &[u8],
        offset: usize,
        mode: u8,
    ) -> Option<Guess> {
        let (first, last) = self.bounds(tables, offset)?;
        // No offset has its top bit set. Knowing that, the optimizer checks the view only once.
        let base = self.base & usize::MAX >> 1;
        let Some(view) = bytes.get(base..base + size_of::<View>()).and_then(<[u8]>::first_chunk)
        else {
            unlikely();
            return None;
        };
        Some(match self.confirm(tables, view, first, last, mode) {
            Some(action) => {
                let (start, end) = (base + first, base + last + 1);
                Guess::Right(Found { action, start, end, state: State::DEAD })
            }
            None => Guess::Wrong { start: base + first },
        })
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
            0 => (self.solid & ahead | lasts.get()).trailing_zeros() as usize,
            _ => passed,
        };
        Some((first, lasts.trailing_zeros() as usize))
    }

    /// The action of the token from `first` to `last` in the window, if that is the longest match there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn confirm(
        &self,
        tables: &Tables<'_>,
        view: &View,
        first: usize,
        last: usize,
        mode: u8,
    ) -> Option<Action> {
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
        if tables.uses(Part::Keywords) && entry.longest > 1 {
            action = tables.keywords.find(&array(view, first), length as u8, mode, action);
        }
        Some(action)
    }
}
