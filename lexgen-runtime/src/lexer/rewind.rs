//! Moving a lexer by hand: peeking, checkpoints and seeking.

use core::{fmt, mem};

use lexgen_format::{Part, NO_ACTION, SKIP};

use super::loan::Note;
use super::mode::Mode;
use super::sights::Sights;
use super::state::{is_plain, Ending, Lexer, Lexgen, Peeked};
use crate::error::{Error, Span};
use crate::scan::Body;
use crate::source::round_down;

/// A place that a lexer can go back to, with its modes and extras there.
pub struct Checkpoint<'s, T: Lexgen<'s>> {
    span: Span,
    body: Body,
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
        self.see(Sights::AROUND);
        self.scanner.end = self.check_offset(self.at_hand(offset))?;
        if self.scanner.end == 0 && self.base > 0 {
            // Assertions would need the byte before.
            self.note(Note::Underran);
        }
        self.scanner.start = self.scanner.end;
        self.ending = Ending::Ahead;
        Ok(())
    }

    /// Remembers the current token, the mode stack and a clone of the extras.
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint<'s, T>
    where
        T::Extras: Clone,
    {
        // It holds the place and the last error, and whatever is lexed after it can be undone.
        self.see(Sights::AROUND);
        Checkpoint {
            span: self.scanner.start..self.scanner.end,
            body: self.scanner.body,
            ending: self.ending,
            modes: self.modes.clone(),
            extras: self.extras.clone(),
            last_error: self.last_error,
        }
    }

    /// Goes back, or forward, to a checkpoint taken on the same input.
    #[inline]
    pub fn rewind(&mut self, checkpoint: Checkpoint<'s, T>) {
        self.see(Sights::AROUND);
        // Rounding changes nothing unless the checkpoint is from another input.
        let Span { start, end } = checkpoint.span;
        let span = round_down(self.source, start)..round_down(self.source, end);
        self.restore(Checkpoint { span, ..checkpoint });
    }

    #[inline(always)]
    fn restore(&mut self, checkpoint: Checkpoint<'s, T>) {
        (self.scanner.start, self.scanner.end) = (checkpoint.span.start, checkpoint.span.end);
        self.scanner.body = checkpoint.body;
        self.ending = checkpoint.ending;
        self.modes = checkpoint.modes;
        self.extras = checkpoint.extras;
        self.last_error = checkpoint.last_error;
    }

    /// The next token, leaving the current span, the modes and the extras as they are.
    ///
    /// `next` makes the token again, so its callback runs twice.
    #[inline]
    pub fn peek(&mut self) -> Option<Result<T, T::Error>>
    where
        T::Extras: Clone,
    {
        self.peek_spanned().map(|(token, _)| token)
    }

    /// [`peek`](Self::peek), with the next token's span.
    #[inline]
    pub fn peek_spanned(&mut self) -> Option<(Result<T, T::Error>, Span)>
    where
        T::Extras: Clone,
    {
        let (start, from, mode) = (self.scanner.start, self.scanner.end, self.mode().__index());
        let (tables, body) = (T::__tables(&self.extras), self.scanner.body);
        let action = loop {
            match self.step() {
                SKIP => {}
                action => break action,
            }
        };
        self.see(Sights::AROUND);
        let span = self.span();
        self.peeked = Peeked {
            from,
            mode,
            action,
            start: self.scanner.start,
            end: self.scanner.end,
            ..self.peeked
        };
        (self.scanner.start, self.scanner.end) = (start, from);
        if tables.uses(Part::Sequels) {
            self.peeked.body = mem::replace(&mut self.scanner.body, body);
        }
        if tables.uses(Part::Fallbacks) && (action == NO_ACTION || span.is_empty()) {
            // Whether an `otherwise` pops depends on the modes under this one too.
            self.peeked = Peeked::NONE;
        }
        if is_plain::<T>(&self.extras, action) {
            return Some((Ok(T::__unit(&self.extras, action)), span));
        }
        self.run_and_return()
    }

    #[inline]
    fn run_and_return(&mut self) -> Option<(Result<T, T::Error>, Span)>
    where
        T::Extras: Clone,
    {
        let here = self.checkpoint();
        let next = self.next().map(|token| (token, self.span()));
        self.restore(here);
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
