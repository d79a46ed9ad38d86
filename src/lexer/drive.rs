//! From the scanner's matches to a lexer's items.

use core::marker::PhantomData;

use lexgen_format::{Action, Part, NO_ACTION, SKIP};

use super::loan::Note;
use super::token::Lexgen;
use super::{Lexer, Mode};
use crate::error::ErrorKind;
use crate::hint::unlikely;
use crate::scan::{Body, Extent, Scan, Settled, Standing};
use crate::source::{round_up, Input};
use crate::tables::{Constant, Tables};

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

/// Names the tables of a token type.
pub(crate) struct TablesOf<'s, T>(PhantomData<(&'s (), T)>);

impl<'s, T: Lexgen<'s>> Constant for TablesOf<'s, T> {
    const TABLES: Option<&'static Tables<'static>> = T::__TABLES;
}

impl<'s, T: Lexgen<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        T::__run(
            self,
            #[inline(always)]
            |lexer| lexer.advance(),
        )
    }
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    #[inline(always)]
    fn input(&self) -> Scan<'s> {
        let tables = T::__tables(&self.extras);
        Scan { tables, bytes: self.source.bytes(), base: self.base, extent: self.extent }
    }

    /// Moves to the next match that is not a plain skip. With [`NO_ACTION`], the span is that of
    /// an error, or empty if the input has run out.
    #[inline(always)]
    pub(super) fn advance(&mut self) -> Action {
        let mode = self.mode().__index();
        if self.peeked.from == self.scanner.end && self.peeked.mode == mode {
            self.scanner.start = self.peeked.start;
            self.scanner.end = self.peeked.end;
            if self.input().tables.uses(Part::Sequels) {
                self.scanner.body = self.peeked.body;
            }
            return self.peeked.action;
        }
        loop {
            let scan = self.input();
            let action = self.scanner.advance::<TablesOf<'s, T>>(&scan, mode, usize::MAX);
            if action != NO_ACTION {
                return action;
            }
            unlikely();
            if self.scanner.start == scan.bytes.len() && !scan.tables.uses(Part::Fallbacks) {
                return NO_ACTION;
            }
            let action = self.settle();
            if action != SKIP {
                return action;
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn settle(&mut self) -> Action {
        let standing =
            Standing { mode: self.mode().__index(), is_pushed: !self.outer_modes().is_empty() };
        let (action, end) = match self.scanner.settle(&self.input(), standing) {
            Ok(Settled::Match(action, end)) => (action, end),
            Ok(Settled::Unmatched(end)) => (NO_ACTION, round_up(self.source, end)),
            Ok(Settled::End) | Err(_) => (NO_ACTION, self.scanner.start),
        };
        self.scanner.end = end;
        action
    }

    /// What [`NO_ACTION`] yields: an error, or at the end of the input an unclosed mode, then the
    /// end token, then nothing.
    #[inline(always)]
    pub(super) fn unmatched(&mut self) -> Option<Result<T, T::Error>> {
        if self.scanner.start != self.scanner.end {
            return self.fail(None);
        }
        if let Extent::Partial = self.extent {
            self.note(Note::Overran);
            return None;
        }
        if self.ending == Ending::Ahead && !self.outer_modes().is_empty() {
            self.ending = Ending::ModesChecked;
            return self.fail(Some(ErrorKind::UnclosedMode(self.mode().name())));
        }
        let token = T::__eof(&self.extras).filter(|_| self.ending != Ending::Done);
        self.ending = Ending::Done;
        token.map(Ok)
    }

    /// Yields the lexer's own error; with no `kind`, that no rule matches.
    #[cold]
    #[inline(never)]
    pub(super) fn fail(&mut self, kind: Option<ErrorKind>) -> Option<Result<T, T::Error>> {
        let error = self.error(kind.unwrap_or_else(|| self.source.unexpected(self.scanner.start)));
        self.last_error = Some(error);
        Some(T::__fail(self, error))
    }
}
