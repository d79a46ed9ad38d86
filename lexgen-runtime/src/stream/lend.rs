//! Running an action on a lexer that is lent a part of the input.
//!
//! The rule: a stream gives exactly what a lexer would, or an error. The lent lexer has the
//! buffer up to the end of the callback window, and notes in its [`Loan`] whatever it is asked
//! beyond that. A callback runs once, so such a note ends the stream.

use core::cell::Cell;
use core::mem;

use lexgen_format::Action;

use super::error::Failure;
use super::progress::{Progress, Supply};
use crate::lexer::{Lexer, Lexgen, Loan, Streamable};
use crate::position::Cursor;
use crate::scan::Extent;
use crate::source::{round_down, round_up, Input};

/// The parts of a stream that its tokens and its callbacks borrow.
pub(super) struct Place<'a, S: ?Sized> {
    pub(super) source: &'a S,
    pub(super) cursor: &'a Cell<Cursor>,
    pub(super) loan: &'a Loan,
}

impl<S: ?Sized> Clone for Place<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized> Copy for Place<'_, S> {}

type Item<'a, T> = Result<T, <T as Lexgen<'a>>::Error>;

impl<T: Streamable> Progress<T> {
    /// Runs the action of the match that reaches to `end`, and moves the scanner to the token's
    /// span. `None` is a skip, or the end of the input.
    pub(super) fn lend<'a>(
        &mut self,
        place: Place<'a, T::Source>,
        action: Action,
        end: usize,
    ) -> Result<Option<Item<'a, T::Token<'a>>>, Failure>
    where
        T: 'a,
    {
        let Place { source, cursor, loan } = place;
        let (length, window_end) = (source.bytes().len(), end.saturating_add(self.window));
        let mut shown = round_down(source, window_end);
        let extras = self.extras.as_ref().ok_or(Failure::Panicked)?;
        if T::Token::<'a>::__tables(extras).groups.waits(action) {
            // Its groups depend on the next byte, whatever the window.
            shown = shown.max(round_up(source, end + 1));
        }
        let mut lexer = self.lexer(place, shown).ok_or(Failure::Panicked)?;
        lexer.scanner.end = end;

        let item = unless_misled(loan, || lexer.run(action));

        let is_lent = lexer.loan.is_some_and(|own| core::ptr::eq(own, loan));
        self.extras = Some(lexer.extras);
        (self.modes, self.ending, self.last_error) = (lexer.modes, lexer.ending, lexer.last_error);
        // A callback that was not held back may have had less than its window.
        let was_short = self.supply != Supply::End && window_end > length;
        match item {
            _ if loan.underran() || !is_lent => Err(Failure::LookedBack),
            Some(item) if !(loan.overran() || loan.looked() && was_short) => {
                (self.scanner.start, self.scanner.end) = (lexer.scanner.start, lexer.scanner.end);
                cursor.set(lexer.cursor);
                if lexer.scanner.memo.has_more_than(&self.scanner.memo) {
                    self.scanner.memo = lexer.scanner.memo;
                }
                Ok(item)
            }
            _ if self.supply == Supply::NotUtf8 && shown == length => {
                Err(Failure::NotUtf8(self.base + length as u64))
            }
            _ => Err(Failure::LookedAhead(self.window)),
        }
    }

    /// The lexer for the buffer's first `shown` bytes.
    fn lexer<'a>(
        &mut self,
        place: Place<'a, T::Source>,
        shown: usize,
    ) -> Option<Lexer<'a, T::Token<'a>>>
    where
        T: 'a,
    {
        let Place { source, cursor, loan } = place;
        let mut lexer = Lexer::with_extras(source.cut(0..shown), self.extras.take()?);
        mem::swap(&mut lexer.modes, &mut self.modes);
        lexer.scanner.start = self.scanner.start;
        lexer.scanner.body = self.scanner.body;
        lexer.scanner.memo = self.scanner.memo.clone();
        (lexer.base, lexer.ending, lexer.last_error) = (self.base, self.ending, self.last_error);
        lexer.extent = if shown < source.bytes().len() { Extent::Partial } else { self.extent() };
        lexer.cursor = cursor.get();
        // An earlier callback may have left it further on than this one can see.
        lexer.cursor.stay_before(source.bytes(), shown);
        loan.renew();
        lexer.loan = Some(loan);
        Some(lexer)
    }
}

/// Runs a callback. `None` means that it panicked on text that it had only a part of, as it does
/// when it indexes that; any other panic goes on.
#[cfg(feature = "std")]
fn unless_misled<R>(loan: &Loan, run: impl FnOnce() -> R) -> Option<R> {
    match std::panic::catch_unwind(core::panic::AssertUnwindSafe(run)) {
        Ok(item) => Some(item),
        Err(_) if loan.looked() || loan.overran() || loan.underran() => None,
        Err(panic) => std::panic::resume_unwind(panic),
    }
}

#[cfg(not(feature = "std"))]
fn unless_misled<R>(_: &Loan, run: impl FnOnce() -> R) -> Option<R> {
    Some(run())
}
