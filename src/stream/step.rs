//! Getting the next token out of a stream's buffer.

use core::cell::Cell;
use core::mem;

use super::{Buffer, Lexeme, Pending, Progress, Step, Stream, StreamError, Supply};
use crate::mode::Stack;
use crate::position::Cursor;
use crate::scan::{self, Extent, Found, Scan, Settled, Starved, Walk, Window};
use crate::source::{round_down, round_up, Input};
use crate::tables::{Part, Tables, NO_ACTION, SKIP};
use crate::token::plain;
use crate::{Lexer, Lexgen, Mode, Streamable};

type Stepped<'a, T> = Result<Step<'a, <T as Streamable>::Token<'a>>, StreamError>;

impl<T: Streamable> Stream<T> {
    /// Yields the next token, or says why there is none.
    ///
    /// # Errors
    ///
    /// On invalid UTF-8 and on a token that passes a limit, once the tokens before it
    /// have been yielded. Every later call returns the same error.
    #[inline]
    pub fn step(&mut self) -> Stepped<'_, T> {
        let (source, state) = (self.buffer.contents(), &mut self.state);
        loop {
            let Some(extras) = &state.extras else { return Ok(Step::End) };
            let tables = T::Token::__tables(extras);
            let found = state.quick(tables, source.as_ref());
            let mut settled = None;
            if found.action != NO_ACTION && found.end - found.start <= state.limit {
                let Some(extras) = &state.extras else { return Ok(Step::End) };
                if let Some(token) = plain::<T::Token<'_>>(extras, found.action) {
                    state.next = found.end;
                    let span = found.start..found.end;
                    return Ok(Step::Token(Lexeme::new(
                        Ok(token),
                        source,
                        state.base,
                        span,
                        &self.cursor,
                    )));
                }
                if found.action == SKIP {
                    state.next = found.end;
                    continue;
                }
                settled = Some(Settled::Match(found.action, found.end));
            }
            state.next = found.start;
            if let Some(step) = state.step_carefully(tables, source, &self.cursor, settled) {
                return step;
            }
        }
    }
}

impl<T: Streamable> Progress<T> {
    #[inline(always)]
    fn extent(&self) -> Extent {
        match self.supply {
            Supply::End => Extent::Whole,
            Supply::More | Supply::NotUtf8 => Extent::Partial,
        }
    }

    #[inline(always)]
    fn quick(&mut self, tables: &Tables<'_>, bytes: &[u8]) -> Found {
        let on_trail = tables.uses(Part::Memo) && self.memo.covers(self.base + self.next as u64);
        if on_trail || !matches!(self.pending, Pending::Nothing) {
            scan::unlikely();
            return Found::nothing(self.next);
        }
        let (mode, extent) = (self.modes.top().__index(), self.extent());
        if tables.uses(Part::Window) {
            let mut window = Window::reopen(self.masks, bytes);
            let guessed = window.guess::<T::Token<'_>>(tables, bytes, self.next, mode);
            self.masks = window.masks;
            return match guessed {
                Ok(found) => found,
                Err(offset) => {
                    scan::quick_apart::<T::Token<'_>>(tables, bytes, offset, mode, extent)
                }
            };
        }
        scan::quick(tables, bytes, self.next, mode, extent)
    }

    /// Handles any token that is not plain and complete. `None` means that it was skipped.
    #[inline(never)]
    fn step_carefully<'a>(
        &mut self,
        tables: &Tables<'_>,
        source: &'a T::Source,
        cursor: &'a Cell<Cursor>,
        settled: Option<Settled>,
    ) -> Option<Stepped<'a, T>>
    where
        T: 'a,
    {
        let settled =
            match settled.map_or_else(|| self.settle(tables, source.as_ref()), |s| Ok(Some(s))) {
                Ok(Some(settled)) => settled,
                Ok(None) => return Some(Ok(Step::NeedInput)),
                Err(error) => return Some(Err(error)),
            };

        // What a callback sees must not depend on where the chunks were cut.
        let len = source.as_ref().len();
        let (end, shown) = match settled {
            Settled::Match(action, end) if T::Token::__looks_ahead(action) => {
                if self.supply == Supply::More && len - end <= self.window {
                    self.pending = Pending::Callback(action, end - self.next);
                    return Some(Ok(Step::NeedInput));
                }
                (end, round_down(source, end.saturating_add(self.window)))
            }
            Settled::Match(_, end) => (end, end),
            Settled::Unmatched(end) => (round_up(source, end), round_up(source, end)),
            Settled::End => (len, len),
        };

        let mut lexer = self.lend(source.cut(0..shown), cursor.get())?;
        lexer.end = end;
        if shown < len {
            lexer.extent = Extent::Partial;
        }
        let token = match settled {
            Settled::Match(action, _) => {
                plain::<T::Token<'_>>(&lexer.extras, action).map(Ok).or_else(|| lexer.act(action))
            }
            Settled::Unmatched(_) => Some(lexer.unmatched()),
            Settled::End => lexer.finish(),
        };
        let span = lexer.start..lexer.end;
        // At the very end of what was shown, a `\r` might be half of a `\r\n`.
        if lexer.cursor.offset() < shown {
            cursor.set(lexer.cursor);
        }
        self.take_back(lexer);

        if span.end > end && span.end == shown && shown < len {
            self.pending = Pending::Overrun;
            return None;
        }
        self.next = span.end;
        match (token, settled) {
            (Some(token), _) => {
                Some(Ok(Step::Token(Lexeme::new(token, source, self.base, span, cursor))))
            }
            (None, Settled::End) => Some(Ok(Step::End)),
            (None, _) => None,
        }
    }

    /// Scans the next token with the careful walk. `None` asks for more input.
    fn settle(
        &mut self,
        tables: &Tables<'_>,
        bytes: &[u8],
    ) -> Result<Option<Settled>, StreamError> {
        let (start, offset) = (self.next, self.base + self.next as u64);
        // The walk is shown no more than the limit, so that the outcome is the same
        // however much has arrived. One more byte is what shows where a token ends.
        let shown = bytes.len().min(start.saturating_add(self.limit).saturating_add(1));
        let extent = if shown < bytes.len() { Extent::Partial } else { self.extent() };
        let scan = Scan { tables, bytes: &bytes[..shown], base: self.base, extent };

        let mut walk = match mem::replace(&mut self.pending, Pending::Nothing) {
            Pending::Nothing => Walk::new(&scan, start, self.modes.top().__index()),
            Pending::Walk(walk) => walk,
            Pending::Callback(action, length) => {
                return Ok(Some(Settled::Match(action, start + length)))
            }
            Pending::Overrun => {
                self.pending = Pending::Overrun;
                return Err(StreamError::CallbackTooLong { offset, window: self.window });
            }
        };
        let too_long = StreamError::TooLong { offset, limit: self.limit };
        match walk.resume(&scan, start, &mut self.memo) {
            Ok(Settled::Match(_, end)) if end - start > self.limit => Err(too_long),
            Ok(settled) => Ok(Some(settled)),
            Err(Starved) => {
                // Before the first byte there is nothing to keep, and the hot path can try.
                if start < bytes.len() {
                    self.pending = Pending::Walk(walk);
                }
                match self.supply {
                    _ if shown - start > self.limit => Err(too_long),
                    Supply::NotUtf8 => {
                        Err(StreamError::InvalidUtf8 { offset: self.base + shown as u64 })
                    }
                    Supply::More | Supply::End => Ok(None),
                }
            }
        }
    }

    /// Makes the lexer that actions run on, at the start of the next token.
    fn lend<'a>(&mut self, source: &'a T::Source, cursor: Cursor) -> Option<Lexer<'a, T::Token<'a>>>
    where
        T: 'a,
    {
        let mut lexer = Lexer::with_extras(source, self.extras.take()?);
        mem::swap(&mut lexer.modes, &mut self.modes);
        lexer.start = self.next;
        lexer.base = self.base;
        lexer.extent = self.extent();
        lexer.ending = self.ending;
        lexer.cursor = cursor;
        lexer.last_error = self.last_error;
        Some(lexer)
    }

    fn take_back<'a>(&mut self, lexer: Lexer<'a, T::Token<'a>>)
    where
        T: 'a,
    {
        self.extras = Some(lexer.extras);
        self.modes = lexer.modes;
        self.ending = lexer.ending;
        self.last_error = lexer.last_error;
    }
}
