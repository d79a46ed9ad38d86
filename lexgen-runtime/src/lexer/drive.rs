//! From the scanner's matches to a lexer's items.

use core::mem;

use lexgen_format::{Action, Part, NO_ACTION, SKIP};

use super::loan::Note;
use super::mode::{standing, Mode, Stack};
use super::state::{is_plain, Ending, Lexer, Lexgen, TablesOf};
use crate::error::ErrorKind;
use crate::hint::unlikely;
use crate::scan::{Extent, Scan, Scanner, Settled, Standing};
use crate::source::Input;
use crate::tables::Constant;

impl<'s, T: Lexgen<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let action = self.step();
            if is_plain::<T>(&self.extras, action) {
                return Some(Ok(T::__unit(&self.extras, action)));
            }
            if action == NO_ACTION {
                // Returned as it is, the call would write the item, and keep it out of registers.
                #[allow(clippy::needless_question_mark)]
                return Some(self.unmatched()?);
            }
            if !TablesOf::<'s, T>::PASSES_SKIPS && action == SKIP {
                continue;
            }
            if self.lacks_next_byte(action) {
                return None;
            }
            if let item @ Some(_) = T::__run(self, action) {
                return item;
            }
        }
    }
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    #[inline(always)]
    fn input(&self) -> Scan<'s> {
        let tables = T::__tables(&self.extras);
        Scan { tables, bytes: self.source.bytes(), base: self.base, extent: self.extent }
    }

    /// Moves to the next match, which is no skip if [`PASSES_SKIPS`](Constant::PASSES_SKIPS).
    /// With [`NO_ACTION`], the span is that of an error, or empty if the input has run out.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn step(&mut self) -> Action {
        let (scan, mode) = (self.input(), self.modes.top().__index());
        if self.peeked.from == self.scanner.end {
            unlikely();
            if self.peeked.mode == mode {
                return self.take_peeked();
            }
        }
        let action = self.scanner.scan::<TablesOf<'s, T>, false>(&scan, mode);
        match self.scanner.finish::<TablesOf<'s, T>>(&scan, action, usize::MAX) {
            NO_ACTION => self.settle(),
            action => action,
        }
    }

    #[inline(always)]
    fn take_peeked(&mut self) -> Action {
        (self.scanner.start, self.scanner.end) = (self.peeked.start, self.peeked.end);
        if T::__tables(&self.extras).uses(Part::Sequels) {
            self.scanner.body = self.peeked.body;
        }
        self.peeked.action
    }

    #[inline]
    fn settle(&mut self) -> Action {
        let scan = self.input();
        if self.scanner.start == scan.bytes.len() && !scan.tables.uses(Part::Fallbacks) {
            return NO_ACTION;
        }
        // The call gets a copy, so that a lexer can stay in registers.
        let mut scanner = mem::replace(&mut self.scanner, Scanner::new());
        let action = Self::settle_apart(&mut scanner, self.source, &scan, standing(&self.modes));
        self.scanner = scanner;
        action
    }

    #[cold]
    #[inline(never)]
    fn settle_apart(
        scanner: &mut Scanner,
        source: &T::Source,
        scan: &Scan<'_>,
        standing: Standing,
    ) -> Action {
        let scan = Scan { tables: TablesOf::<'s, T>::or(scan.tables), ..*scan };
        loop {
            let settled = scanner.settle(&scan, standing).unwrap_or(Settled::End);
            let (action, end) = settled.cut(source, scanner.start);
            scanner.end = end;
            if action != SKIP || !TablesOf::<'s, T>::PASSES_SKIPS {
                return action;
            }
            scanner.start = end;
        }
    }

    /// What any action but a skip yields on the current match, if anything.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn run(&mut self, action: Action) -> Option<Result<T, T::Error>> {
        match action {
            NO_ACTION => self.unmatched(),
            _ if self.lacks_next_byte(action) => None,
            _ if is_plain::<T>(&self.extras, action) => Some(Ok(T::__unit(&self.extras, action))),
            _ => T::__run(self, action),
        }
    }

    /// What [`NO_ACTION`] yields: an error, or at the end of the input an unclosed mode, then the
    /// end token, then nothing.
    #[inline]
    pub(super) fn unmatched(&mut self) -> Option<Result<T, T::Error>> {
        let kind = if self.scanner.start != self.scanner.end {
            self.source.unexpected(self.scanner.start)
        } else if let Extent::Partial = self.extent {
            self.note(Note::Overran);
            return None;
        } else if self.ending == Ending::Ahead && !self.outer_modes().is_empty() {
            self.ending = Ending::ModesChecked;
            ErrorKind::UnclosedMode(self.mode().name())
        } else {
            let token = T::__eof(&self.extras).filter(|_| self.ending != Ending::Done);
            self.ending = Ending::Done;
            return token.map(Ok);
        };
        Some(self.fail(kind))
    }
}
