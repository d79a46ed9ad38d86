//! From the scanner's matches to a lexer's items.

use lexgen_format::{Action, Part, NO_ACTION, SKIP};

use super::loan::Note;
use super::token::{is_plain, Lexgen};
use super::{Lexer, Mode, Stack};
use crate::error::ErrorKind;
use crate::hint::unlikely;
use crate::scan::{self, Body, Extent, Holder, Scan, Scanner, Settled, Standing};
use crate::source::{round_up, Input};

/// How much of the end of input has been reported.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    Ahead,
    ModesChecked,
    Done,
}

/// The match that `peek` found from an offset in a mode, so that `next` need not scan for it.
/// It follows from those two alone, and so never goes stale.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Peeked {
    pub(super) from: usize,
    pub(super) start: usize,
    pub(super) action: Action,
    pub(super) mode: u8,
    pub(super) end: usize,
    pub(super) body: Body,
}

impl Peeked {
    pub(super) const NONE: Peeked =
        Peeked { from: usize::MAX, start: 0, action: NO_ACTION, mode: 0, end: 0, body: Body::NONE };
}

impl<'s, T: Lexgen<'s>> Holder<'s> for Lexer<'s, T> {
    #[inline(always)]
    fn scanner(&mut self) -> &mut Scanner {
        &mut self.scanner
    }

    #[inline(always)]
    fn input(&self, bytes: &'s [u8]) -> Scan<'s> {
        Scan { tables: T::__tables(&self.extras), bytes, base: self.base, extent: self.extent }
    }

    #[inline(always)]
    fn mode_index(&self) -> u8 {
        self.modes.top().__index()
    }
}

impl<'s, T: Lexgen<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let mut action = self.scan();
            if !is_plain::<T>(&self.extras, action) {
                action = self.complete(action);
                if !is_plain::<T>(&self.extras, action) {
                    if action == NO_ACTION {
                        return self.unmatched();
                    }
                    if self.lacks_next_byte(action) {
                        return None;
                    }
                    if action != SKIP {
                        if let item @ Some(_) = T::__run(self, action) {
                            return item;
                        }
                    }
                    continue;
                }
            }
            return Some(Ok(T::__unit(&self.extras, action)));
        }
    }
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// Moves to the next match that is not a plain skip. With [`NO_ACTION`], the span is that of
    /// an error, or empty if the input has run out.
    #[inline(always)]
    pub(crate) fn advance(&mut self) -> Action {
        loop {
            let action = self.scan();
            let action = self.complete(action);
            if action != SKIP {
                return action;
            }
        }
    }

    /// Moves to the match that `peek` found, or as far as the hot paths get.
    #[inline]
    fn scan(&mut self) -> Action {
        if self.peeked.from == self.scanner.end {
            unlikely();
            if self.peeked.mode == self.mode_index() {
                (self.scanner.start, self.scanner.end) = (self.peeked.start, self.peeked.end);
                if T::__tables(&self.extras).uses(Part::Sequels) {
                    self.scanner.body = self.peeked.body;
                }
                return self.peeked.action;
            }
        }
        scan::scan(self, self.source.bytes())
    }

    /// Does what [`scan`](Self::scan) left undone.
    #[inline(always)]
    fn complete(&mut self, mut action: Action) -> Action {
        if T::__tables(&self.extras).opens(action) {
            action = scan::finish(self, self.source.bytes(), action, usize::MAX);
        }
        if action == NO_ACTION {
            action = self.settle();
        }
        action
    }

    #[cold]
    #[inline(never)]
    fn settle(&mut self) -> Action {
        let scan = self.input(self.source.bytes());
        if self.scanner.start == scan.bytes.len() && !scan.tables.uses(Part::Fallbacks) {
            return NO_ACTION;
        }
        let standing =
            Standing { mode: self.mode_index(), is_pushed: !self.outer_modes().is_empty() };
        let (action, end) = match self.scanner.settle(&scan, standing) {
            Ok(Settled::Match(action, end)) => (action, end),
            Ok(Settled::Unmatched(end)) => (NO_ACTION, round_up(self.source, end)),
            Ok(Settled::End) | Err(_) => (NO_ACTION, self.scanner.start),
        };
        self.scanner.end = end;
        action
    }

    /// What any action yields on the current match, if anything.
    #[cfg(all(feature = "alloc", not(target_arch = "msp430")))]
    #[inline]
    pub(crate) fn run(&mut self, action: Action) -> Option<Result<T, T::Error>> {
        match action {
            NO_ACTION => self.unmatched(),
            SKIP => None,
            _ if self.lacks_next_byte(action) => None,
            _ if is_plain::<T>(&self.extras, action) => Some(Ok(T::__unit(&self.extras, action))),
            _ => T::__run(self, action),
        }
    }

    /// What [`NO_ACTION`] yields: an error, or at the end of the input an unclosed mode, then the
    /// end token, then nothing.
    #[inline(always)]
    pub(super) fn unmatched(&mut self) -> Option<Result<T, T::Error>> {
        if self.scanner.start != self.scanner.end {
            return Some(self.fail(None));
        }
        if let Extent::Partial = self.extent {
            self.note(Note::Overran);
            return None;
        }
        if self.ending == Ending::Ahead && !self.outer_modes().is_empty() {
            self.ending = Ending::ModesChecked;
            return Some(self.fail(Some(ErrorKind::UnclosedMode(self.mode().name()))));
        }
        let token = T::__eof(&self.extras).filter(|_| self.ending != Ending::Done);
        self.ending = Ending::Done;
        token.map(Ok)
    }

    /// Yields the lexer's own error; with no `kind`, that no rule matches.
    // Were this to return the whole item, the caller would have to keep every item in memory.
    #[cold]
    #[inline(never)]
    pub(super) fn fail(&mut self, kind: Option<ErrorKind>) -> Result<T, T::Error> {
        let error = self.error(kind.unwrap_or_else(|| self.source.unexpected(self.scanner.start)));
        self.last_error = Some(error);
        T::__fail(self, error)
    }
}
