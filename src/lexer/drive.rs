//! The loop that turns matches into tokens: scan, run the action, repeat on a skip.

use core::mem;

use crate::callback::Outcome;
use crate::probe::{self, Event};
use crate::scan::{self, Found, Scan, Settled, Starved, Walk};
use crate::source::{round_up, Input};
use crate::tables::{Action, Part, NO_ACTION, SKIP};
use crate::token::plain;
use crate::{ErrorKind, Lexer, Lexgen, Mode};

/// How much of the end of input has been reported.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    Ahead,
    ModesChecked,
    Done,
}

impl<'s, T: Lexgen<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    // Inlined, a plain token reaches its consumer in a register. The larger parts are functions
    // of their own, which stay single copies where there are several calls. They are given
    // values, since a pointer into the lexer would keep all its fields out of registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let tables = T::__tables(&self.extras);
        loop {
            let (hot, mode, extent) = (self.hot(), self.mode().__index(), self.extent);
            let action = if tables.uses(Part::Window) {
                match self.window.guess::<T>(tables, hot, self.end, mode) {
                    Ok(found) => {
                        (self.start, self.end) = (found.start, found.end);
                        found.action
                    }
                    Err(from) => {
                        self.adopt(scan::quick_apart::<T>(tables, hot, from, mode, extent))
                    }
                }
            } else {
                if let Some(token) = plain::<T>(&self.extras, tables.single(mode, hot, self.end)) {
                    probe::hit(Event::Single);
                    probe::hit(Event::Step);
                    (self.start, self.end) = (self.end, self.end + 1);
                    return Some(Ok(token));
                }
                self.adopt(scan::quick_shared::<T>(tables, hot, self.end, mode, extent))
            };
            if let Some(token) = plain::<T>(&self.extras, action) {
                return Some(Ok(token));
            }
            if action == SKIP {
                continue;
            }
            if action == NO_ACTION {
                scan::unlikely();
                return if self.start == self.end { self.finish() } else { Some(self.unmatched()) };
            }
            if let Some(item) = self.act(action) {
                return Some(item);
            }
        }
    }
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// What the hot path may read.
    #[inline(always)]
    fn hot(&self) -> &'s [u8] {
        if T::__tables(&self.extras).uses(Part::Memo) {
            self.hot
        } else {
            self.source.as_ref()
        }
    }

    /// Makes what the hot path found the current match, or else what the careful walk does. With
    /// [`NO_ACTION`], the span is that of an error, or empty if the input has run out.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn adopt(&mut self, Found { action, start, end, state }: Found) -> Action {
        let (tables, mode) = (T::__tables(&self.extras), self.mode().__index());
        (self.start, self.end) = (start, end);
        if action != NO_ACTION {
            return action;
        }
        scan::unlikely();
        let bytes = self.source.as_ref();
        if start == bytes.len() {
            return NO_ACTION;
        }
        let mut memo = mem::take(&mut self.memo);
        let scan = Scan { tables, bytes, base: 0, extent: self.extent };
        let settled = Walk::settle::<T>(&scan, start, end, state, mode, &mut memo);
        if tables.uses(Part::Memo) {
            self.hot = if memo.covers(start as u64) { &[] } else { bytes };
        }
        self.memo = memo;
        let (action, end) = match settled {
            Ok(Settled::Match(action, end)) => (action, end),
            Ok(Settled::Unmatched(end)) => (NO_ACTION, round_up(self.source, end)),
            Ok(Settled::End) | Err(Starved) => (NO_ACTION, start),
        };
        self.end = end;
        action
    }

    /// Runs an action that is not plain on the current match. `None` means that it was skipped.
    #[inline(always)]
    pub(crate) fn act(&mut self, action: Action) -> Option<Result<T, T::Error>> {
        match T::__act(self, action) {
            Outcome::Emit(token) => Some(Ok(token)),
            Outcome::Skip => None,
            Outcome::Error(error) => Some(Err(error)),
            Outcome::Fault => {
                let kind = self.last_error.map_or(ErrorKind::Rejected, |error| error.kind());
                Some(self.fail(kind))
            }
        }
    }

    /// Reports that no rule matches the current span.
    #[inline(always)]
    pub(crate) fn unmatched(&mut self) -> Result<T, T::Error> {
        self.fail(self.source.unexpected(self.start))
    }

    /// Yields what is due at the end of the input: an unclosed mode, then the end token.
    #[inline(always)]
    pub(crate) fn finish(&mut self) -> Option<Result<T, T::Error>> {
        if self.extent == scan::Extent::Partial || self.ending == Ending::Done {
            return None;
        }
        if self.ending == Ending::Ahead && !self.outer_modes().is_empty() {
            self.ending = Ending::ModesChecked;
            return Some(self.fail(ErrorKind::UnclosedMode(self.mode().name())));
        }
        self.ending = Ending::Done;
        T::__eof(&self.extras).map(Ok)
    }

    #[inline(always)]
    fn fail(&mut self, kind: ErrorKind) -> Result<T, T::Error> {
        self.note_error(kind);
        let error = self.error(kind);
        T::__fail(self, error)
    }
}
