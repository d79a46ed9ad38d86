//! Getting the next token out of a stream's buffer.

use core::mem;

use lexgen_format::{Action, Part, NO_ACTION, SKIP};

use super::error::{Failure, StreamError};
use super::lend::Place;
use super::lexeme::{Lexeme, Step};
use super::progress::{Pending, Progress, Supply};
use super::Stream;
use crate::lexer::mode::standing;
use crate::lexer::state::{is_plain, TablesOf};
use crate::lexer::{Lexgen, Mode, Stack, Streamable};
use crate::scan::{Extent, Scan, Settled, Settling};
use crate::source::buffer::Buffer;
use crate::source::Input;
use crate::tables::{Constant, Tables};

type Stepped<'a, T> = Result<Step<'a, <T as Streamable>::Token<'a>>, StreamError>;

impl<T: Streamable> Stream<T> {
    /// Yields the next token, or says why there is none.
    ///
    /// # Errors
    ///
    /// On invalid UTF-8, on a token that passes a limit, and on a callback that needs input which
    /// the stream cannot show it, once the tokens before it have been yielded. Every later call
    /// returns the same error.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step(&mut self) -> Stepped<'_, T> {
        let (source, state) = (self.buffer.contents(), &mut self.state);
        let mut action = NO_ACTION;
        if let (Pending::Nothing, Some(extras)) = (&state.pending, &state.extras) {
            action = state.advance(T::Token::__tables(extras), source.bytes());
            let plain = state.extras.as_ref().filter(|it| is_plain::<T::Token<'_>>(it, action));
            if let Some(extras) = plain {
                let token = Ok(T::Token::__unit(extras, action));
                let span = state.scanner.start..state.scanner.end;
                return Ok(Step::Token(Lexeme::new(token, source, state.base, span, &self.cursor)));
            }
        }
        state.step_carefully(Place { source, cursor: &self.cursor, loan: &self.loan }, action)
    }

    /// Steps past the tokens that `is_wanted` refuses, and yields the next, or says why there is none.
    ///
    /// To count tokens or to pick out a few, it is faster than a loop around [`step`](Self::step).
    ///
    /// # Errors
    ///
    /// As [`step`](Self::step).
    #[inline]
    pub fn find<'a>(
        &'a mut self,
        mut is_wanted: impl FnMut(&Lexeme<'a, T::Token<'a>>) -> bool,
    ) -> Stepped<'a, T> {
        let (source, cursor, state) = (self.buffer.contents(), &self.cursor, &mut self.state);
        loop {
            let (mut action, mut wanted) = (NO_ACTION, None);
            if let (Pending::Nothing, Some(extras)) = (&state.pending, &state.extras) {
                let (scan, mode, limit) = state.course(T::Token::__tables(extras), source.bytes());
                let passes = |action, span| {
                    is_plain::<T::Token<'a>>(extras, action) && {
                        let token = Ok(T::Token::__unit(extras, action));
                        let lexeme = Lexeme::new(token, source, scan.base, span, cursor);
                        if !is_wanted(&lexeme) {
                            return true;
                        }
                        wanted = Some(lexeme);
                        false
                    }
                };
                action = state
                    .scanner
                    .advance_past::<TablesOf<'a, T::Token<'a>>>(&scan, mode, limit, passes);
                action = state.within(limit, action);
            }
            if let Some(lexeme) = wanted {
                return Ok(Step::Token(lexeme));
            }
            match state.step_carefully(Place { source, cursor, loan: &self.loan }, action)? {
                Step::Token(lexeme) if !is_wanted(&lexeme) => {}
                step => return Ok(step),
            }
        }
    }
}

impl<T: Streamable> Progress<T> {
    /// Moves to the next match that is not a plain skip, if the hot paths can settle it.
    #[inline]
    fn advance<'a>(&mut self, tables: &'a Tables<'a>, bytes: &'a [u8]) -> Action
    where
        T: 'a,
    {
        let (scan, mode, limit) = self.course(TablesOf::<T::Token<'a>>::or(tables), bytes);
        let action = self.scanner.advance::<TablesOf<'a, T::Token<'a>>>(&scan, mode, limit);
        self.within(limit, action)
    }

    /// What the hot paths read, their mode, and the longest match that they may settle. One at the
    /// limit is left to the walk, since they may have read a byte more than that is shown.
    #[inline(always)]
    fn course<'a>(&self, tables: &'a Tables<'a>, bytes: &'a [u8]) -> (Scan<'a>, u8, usize) {
        let scan = Scan { tables, bytes, base: self.base, extent: self.extent() };
        (scan, self.modes.top().__index(), self.limit.saturating_sub(1))
    }

    #[inline(always)]
    fn within(&self, limit: usize, action: Action) -> Action {
        if self.scanner.end - self.scanner.start > limit {
            NO_ACTION
        } else {
            action
        }
    }

    /// Goes on from the scanner's match, which is not plain, or with no action from its `start`.
    #[inline(never)]
    fn step_carefully<'a>(
        &mut self,
        place: Place<'a, T::Source>,
        mut action: Action,
    ) -> Stepped<'a, T>
    where
        T: 'a,
    {
        let source = place.source;
        loop {
            let start = self.scanner.start;
            let offset = self.base + start as u64;
            let Some(extras) = &self.extras else { return Err(Failure::Panicked.at(offset)) };
            let tables = T::Token::<'a>::__tables(extras);
            // Until the token is yielded, the stream stands at its start.
            let mut end = mem::replace(&mut self.scanner.end, start);
            if action == NO_ACTION {
                (action, end) = match self.settle(tables, source.bytes()) {
                    Ok(Some(settled)) => settled.cut(source, start),
                    Ok(None) => return Ok(Step::NeedInput),
                    Err(failure) => return Err(self.fail(failure)),
                };
            }
            // What a callback sees must not depend on where the chunks were cut.
            let is_short = self.window > 0 && source.bytes().len() - end <= self.window;
            let is_held = is_short && T::Token::__looks_ahead(action)
                || tables.groups.waits(action) && source.bytes().len() == end;
            if self.supply == Supply::More && is_held {
                self.pending = Pending::Callback(action, end - start);
                return Ok(Step::NeedInput);
            }

            if action == SKIP {
                self.scanner.end = end;
            } else if let Some(token) =
                self.lend(place, action, end).map_err(|why| self.fail(why))?
            {
                let span = self.scanner.start..self.scanner.end;
                return Ok(Step::Token(Lexeme::new(token, source, self.base, span, place.cursor)));
            }
            if end == start && action == NO_ACTION {
                return Ok(Step::End);
            }
            action = self.advance(tables, source.bytes());
        }
    }

    /// Scans the next token with the careful walk. `None` asks for more input.
    fn settle(&mut self, tables: &Tables<'_>, bytes: &[u8]) -> Result<Option<Settled>, Failure> {
        let start = self.scanner.start;
        // The walk is shown no more than the limit, so that the outcome is the same
        // however much has arrived. One more byte is what shows where a token ends.
        let shown = bytes.len().min(start.saturating_add(self.limit).saturating_add(1));
        let extent = if shown < bytes.len() { Extent::Partial } else { self.extent() };
        let scan = Scan { tables, bytes: &bytes[..shown], base: self.base, extent };

        let mut settling = match mem::replace(&mut self.pending, Pending::Nothing) {
            Pending::Nothing => Settling::new(&scan, start, standing(&self.modes)),
            Pending::Scan(settling) => settling,
            Pending::Callback(action, length) => {
                return Ok(Some(Settled::Match(action, start + length)))
            }
            Pending::Failed(failure) => return Err(failure),
        };
        let too_long = Failure::TooLong(self.limit);
        match settling.resume(&scan, start, &mut self.scanner.memo, &mut self.scanner.body) {
            Ok(Settled::Match(_, end)) if end - start > self.limit => Err(too_long),
            Ok(Settled::Unmatched(end))
                if tables.uses(Part::ErrorRuns) && end - start > self.limit =>
            {
                Err(too_long)
            }
            Ok(settled) => Ok(Some(settled)),
            Err(_) if shown - start > self.limit => Err(too_long),
            Err(_) if self.supply == Supply::NotUtf8 => {
                Err(Failure::NotUtf8(self.base + shown as u64))
            }
            Err(_) => {
                // Before the first byte there is nothing to keep, and the hot path can try.
                if start < bytes.len() {
                    self.pending = Pending::Scan(settling);
                }
                Ok(None)
            }
        }
    }

    /// Stops for good, at the start of the next token.
    fn fail(&mut self, failure: Failure) -> StreamError {
        self.pending = Pending::Failed(failure);
        failure.at(self.base + self.scanner.start as u64)
    }
}
