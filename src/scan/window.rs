//! The window: the words and blanks of 64 bytes as bit masks, which their tokens share.
//!
//! Source code is mostly words, blanks and single marks, in an order that no branch
//! predictor learns. The masks give the next token's probable bounds with no branch on
//! its kind, and a table of first bytes then confirms the guess or gives it up.

use core::num::NonZeroU64;

use super::{constant, kernel, Found};
use crate::probe::{self, Event};
use crate::tables::{array, chunk, Action, Fields, Part, State, Tables, DAMAGED, RUNS};
use crate::Lexgen;

const WIDTH: usize = 64;

/// The window, and what a keyword's load or the check of the next byte may read after it.
type View = [u8; WIDTH + 17];

/// The masks of the bytes from `base` on, lowest bit first. They hold only for one input.
#[derive(Clone, Copy, Default)]
pub(crate) struct Masks {
    base: usize,
    /// The bytes that are not skipped as blanks.
    solid: u64,
    /// The bytes that are likely to be a token's last.
    lasts: u64,
}

/// Masks with the bytes that they were made from.
#[derive(Clone, Copy)]
pub(crate) struct Window<'s> {
    view: &'s View,
    pub(crate) masks: Masks,
}

/// What tells a right guess from a wrong one, in the main mode.
#[derive(Clone, Copy)]
pub(crate) struct Guesses<'t> {
    /// The run of a word.
    word: usize,
    /// The run of the blanks: 0 if they are skipped, and another if they are tokens.
    space: usize,
    /// An [`Entry`] for each byte.
    entries: &'t [u8],
}

/// What the table says of a byte.
struct Entry {
    /// For a token that starts with it: its action, how long it may be, and a bit for
    /// the set of bytes that could lengthen it.
    action: Action,
    longest: usize,
    exits: u16,
    /// The bits of the sets that it is in.
    member_of: u16,
}

impl<'t> Guesses<'t> {
    pub(crate) const fn new(bytes: &mut Fields<'t>) -> Guesses<'t> {
        let (word, space) = (bytes.word() as usize, bytes.word() as usize);
        assert!(word < RUNS && space < RUNS, "{}", DAMAGED);
        Guesses { word, space, entries: bytes.section() }
    }

    #[inline(always)]
    fn entry(&self, byte: u8) -> Entry {
        let field = |at: usize| u16::from_le_bytes(array(self.entries, usize::from(byte) * 8 + at));
        Entry {
            action: field(0).into(),
            longest: u8::from_le_bytes(array(self.entries, usize::from(byte) * 8 + 2)).into(),
            exits: field(4),
            member_of: field(6),
        }
    }
}

impl<'s> Window<'s> {
    pub(crate) const EMPTY: Window<'static> =
        Window { view: &[0; WIDTH + 17], masks: Masks { base: 0, solid: 0, lasts: 0 } };

    /// The window again, for a stream, which cannot keep a reference to its buffer.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn reopen(masks: Masks, bytes: &'s [u8]) -> Window<'s> {
        chunk(bytes, masks.base).map_or(Window::EMPTY, |view| Window { view, masks })
    }

    /// The token at `offset` or after the blanks there, if the masks settle it; or else where
    /// to scan for it. A window that is used up moves on to `offset`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn guess<'t, T: Lexgen<'t>>(
        &mut self,
        tables: &Tables<'_>,
        bytes: &'s [u8],
        offset: usize,
        mode: u8,
    ) -> Result<Found, usize> {
        if mode != 0 {
            return Err(offset);
        }
        let (first, last) = match self.masks.bounds(offset) {
            Some(bounds) => bounds,
            None => {
                let view = chunk(bytes, offset).ok_or(offset)?;
                let (solid, lasts) = masks_of::<T>(tables, view);
                *self = Window { view, masks: Masks { base: offset, solid, lasts } };
                self.masks.bounds(offset).ok_or(offset)?
            }
        };
        self.confirm(tables, first, last).ok_or(self.masks.base + first)
    }

    /// The token from `first` to `last` in the window, if that is the longest match there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn confirm(&self, tables: &Tables<'_>, first: usize, last: usize) -> Option<Found> {
        let Window { view, masks: Masks { base, .. } } = *self;
        let length = (last + 1).wrapping_sub(first);
        let (entry, next) =
            (tables.guesses.entry(view[first]), tables.guesses.entry(view[last + 1]));
        if length > entry.longest || entry.exits & next.member_of != 0 {
            probe::hit(Event::WrongGuess);
            return None;
        }
        probe::hit(Event::Guess);
        probe::add(Event::Step, length);
        let mut action = entry.action;
        if tables.uses(Part::Keywords) {
            action = tables.keywords.find(&array(view, first), length as u8, 0, action);
        }
        Some(Found { action, start: base + first, end: base + last + 1, state: State::DEAD })
    }
}

impl Masks {
    /// Where in the window the next token probably starts, and where its last byte is.
    #[inline(always)]
    fn bounds(&self, offset: usize) -> Option<(usize, usize)> {
        let passed = offset.wrapping_sub(self.base);
        if passed >= WIDTH {
            return None;
        }
        let ahead = !0 << passed;
        let lasts = NonZeroU64::new(self.lasts & ahead)?;
        Some(((self.solid & ahead).trailing_zeros() as usize, lasts.trailing_zeros() as usize))
    }
}

/// The `solid` and `lasts` of a view. Out of line, it leaves the registers to the guesses.
#[inline(never)]
fn masks_of<'t, T: Lexgen<'t>>(tables: &Tables<'_>, view: &View) -> (u64, u64) {
    let tables = constant::<T>(tables);
    let Guesses { word, space, .. } = tables.guesses;
    let block = view.first_chunk().unwrap_or(&[0; WIDTH]);
    // The byte after the window might go on with a run, so the last one ends none.
    let inner = |run: u64| run & (run >> 1 | 1 << (WIDTH - 1));
    let words = !kernel::stop_bits(&tables.runs[word], block);
    let spaces = !kernel::stop_bits(&tables.runs[space], block);
    match space {
        0 => (!spaces, !(inner(words) | spaces)),
        _ => (!0, !(inner(words) | inner(spaces))),
    }
}
