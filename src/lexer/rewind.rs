//! Moving a lexer by hand: peeking, checkpoints and seeking.

use core::fmt;

use super::drive::Ending;
use crate::{Error, Lexer, Lexgen, Mode, Span};

/// A place that a lexer can go back to, with its modes and extras there.
pub struct Checkpoint<'s, T: Lexgen<'s>> {
    span: Span,
    ending: Ending,
    modes: <T::Mode as Mode>::__Stack,
    extras: T::Extras,
    last_error: Option<Error>,
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// Makes a lexer that starts at `offset` in `mode`, with default extras.
    ///
    /// Spans still count from the start of `source`, and assertions see the byte before
    /// `offset`. No mode lies under `mode`; to start inside nested modes, start in the
    /// outermost and [`push_mode`](Self::push_mode) the others.
    ///
    /// # Errors
    ///
    /// As [`seek`](Self::seek).
    pub fn starting_at(source: &'s T::Source, offset: usize, mode: T::Mode) -> Result<Self, Error>
    where
        T::Extras: Default,
    {
        let mut lexer = Lexer::new(source);
        lexer.seek(offset)?;
        lexer.switch_mode(mode);
        Ok(lexer)
    }

    /// Makes the next token start at `offset`. Modes and extras stay as they are.
    ///
    /// # Errors
    ///
    /// [`BadOffset`](crate::ErrorKind::BadOffset) past the end or inside a character.
    /// Nothing changes.
    pub fn seek(&mut self, offset: usize) -> Result<(), Error> {
        self.end = self.check_offset(offset.checked_sub(self.base as usize))?;
        self.start = self.end;
        self.ending = Ending::Ahead;
        Ok(())
    }

    /// Remembers the current token, the mode stack and a clone of the extras.
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint<'s, T>
    where
        T::Extras: Clone,
    {
        Checkpoint {
            span: self.start..self.end,
            ending: self.ending,
            modes: self.modes.clone(),
            extras: self.extras.clone(),
            last_error: self.last_error,
        }
    }

    /// Goes back, or forward, to a checkpoint taken on the same input.
    #[inline]
    pub fn rewind(&mut self, checkpoint: Checkpoint<'s, T>) {
        // Rounding changes nothing unless the checkpoint is from another input.
        self.start = crate::source::round_down(self.source, checkpoint.span.start);
        self.end = crate::source::round_down(self.source, checkpoint.span.end);
        self.ending = checkpoint.ending;
        self.modes = checkpoint.modes;
        self.extras = checkpoint.extras;
        self.last_error = checkpoint.last_error;
    }

    /// The next token, leaving the current span, the modes and the extras as they are.
    ///
    /// The token is lexed again by `next`, so its callback runs twice.
    pub fn peek(&mut self) -> Option<Result<T, T::Error>>
    where
        T::Extras: Clone,
    {
        self.peek_spanned().map(|(token, _)| token)
    }

    /// [`peek`](Self::peek), with the next token's span.
    pub fn peek_spanned(&mut self) -> Option<(Result<T, T::Error>, Span)>
    where
        T::Extras: Clone,
    {
        let here = self.checkpoint();
        let next = self.next().map(|token| (token, self.span()));
        self.rewind(here);
        next
    }
}

impl<'s, T: Lexgen<'s>> Clone for Checkpoint<'s, T>
where
    T::Extras: Clone,
{
    fn clone(&self) -> Self {
        Checkpoint {
            span: self.span.clone(),
            modes: self.modes.clone(),
            extras: self.extras.clone(),
            ..*self
        }
    }
}

impl<'s, T: Lexgen<'s>> fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").field("span", &self.span).finish_non_exhaustive()
    }
}
