//! The loop that turns matches into tokens: scan, run the action, repeat on a skip.

use core::mem;

use crate::callback::Outcome;
use crate::scan::{self, Found, Scan, Settled, Starved, Walk};
use crate::source::{round_up, Input};
use crate::tables::{Action, Part, NO_ACTION, SKIP};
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

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let tables = T::__tables(&self.extras);
        loop {
            let (bytes, mode) = (self.source.as_ref(), self.mode().__index());
            let found = if tables.uses(Part::Memo) && self.memo.covers(self.end as u64) {
                scan::unlikely();
                Found::nothing(self.end)
            } else {
                scan::quick(tables, bytes, self.end, mode, self.extent)
            };
            let mut action = found.action;
            (self.start, self.end) = (found.start, found.end);
            if let Some(token) = T::__plain(&self.extras, action) {
                return Some(Ok(token));
            }

            if action == NO_ACTION {
                scan::unlikely();
                if found.start == bytes.len() {
                    return self.finish();
                }
                // The memo is lent by value: a pointer into the lexer would keep
                // all its fields out of registers.
                let mut memo = mem::take(&mut self.memo);
                let scan = Scan { tables, bytes, base: 0, extent: self.extent };
                let settled = Walk::settle(&scan, found, mode, &mut memo);
                self.memo = memo;
                match settled {
                    Ok(Settled::Match(settled, end)) => (action, self.end) = (settled, end),
                    Ok(Settled::Unmatched(end)) => return Some(self.unmatched(end)),
                    Ok(Settled::End) | Err(Starved) => {
                        self.end = self.start;
                        return None;
                    }
                }
            }
            if let Some(token) = self.act(action) {
                return Some(token);
            }
        }
    }
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// Runs an action on the current match. `None` means that it was skipped.
    #[inline(always)]
    pub(crate) fn act(&mut self, action: Action) -> Option<Result<T, T::Error>> {
        if action == SKIP {
            return None;
        }
        if let Some(token) = T::__plain(&self.extras, action) {
            return Some(Ok(token));
        }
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

    /// Reports that no rule matches at the current start, and moves to `end` or just past it.
    #[inline(always)]
    pub(crate) fn unmatched(&mut self, end: usize) -> Result<T, T::Error> {
        self.end = round_up(self.source, end);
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
