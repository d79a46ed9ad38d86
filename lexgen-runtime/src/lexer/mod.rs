//! The lexer over input that is all in memory, and what callbacks may do to it.

pub(crate) mod callback;
pub(crate) mod capture;
mod drive;
pub(crate) mod listable;
mod loan;
mod locate;
pub(crate) mod mode;
pub(crate) mod moves;
mod rewind;
mod sights;
mod spanned;
pub(crate) mod state;
pub(crate) mod units;

use core::fmt;

pub use self::listable::Streamable;
pub(crate) use self::loan::Loan;
use self::loan::Note;
pub use self::mode::Mode;
#[cfg(feature = "alloc")]
pub(crate) use self::mode::Stack;
pub use self::rewind::Checkpoint;
pub(crate) use self::sights::Sights;
pub use self::spanned::SpannedIter;
pub(crate) use self::state::Ending;
pub use self::state::{Lexer, Lexgen};
use crate::error::{Error, ErrorKind, Span};
use crate::hint::unlikely;
use crate::scan::Extent;
use crate::source::Input;

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// Makes a lexer for input that may be only the beginning.
    ///
    /// It returns `None` at the first token that more input could change, and
    /// [`remainder`](Self::remainder) then starts with that token. A `Stream` does
    /// the same and keeps the buffer for you.
    #[inline]
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Lexer::partial_with_extras(source, T::Extras::default())
    }

    /// [`new_partial`](Self::new_partial) with the given extras.
    #[inline]
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Lexer { extent: Extent::Partial, ..Lexer::with_extras(source, extras) }
    }

    /// The whole input. A stream has dropped most of it, and so fails a callback that asks.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.see(Sights::AROUND);
        if self.base > 0 {
            self.note(Note::Underran);
        }
        self.note_look();
        self.source
    }

    /// Where the current token is. It is empty before the first token and after the last.
    #[inline(always)]
    pub fn span(&self) -> Span {
        let span = self.scanner.start..self.scanner.end;
        if self.loan.is_none() {
            return span;
        }
        self.see(Sights::BEHIND);
        self.in_whole(span)
    }

    /// The text of the current token.
    #[inline(always)]
    pub fn slice(&self) -> &'s T::Source {
        self.source.cut(self.scanner.start..self.scanner.end)
    }

    /// The input after the current token. In a stream, it ends with the callback window.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.see(Sights::AHEAD);
        self.note_look();
        self.source.cut(self.scanner.end..self.source.bytes().len())
    }

    /// Extends the current token by `count` bytes.
    ///
    /// # Panics
    ///
    /// Where [`try_bump`](Self::try_bump) returns an error. The lexer stays as it was.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, count: usize) {
        let rest = self.source.bytes().len() - self.scanner.end;
        if count <= rest && self.source.can_cut_at(self.scanner.end + count) {
            self.consume(count);
        } else {
            // Past the end of a loan the whole input may go on, and the stream reports that.
            refuse_bump(count, self.loan, self.is_cut() && count > rest);
        }
    }

    /// Extends the current token by `count` bytes.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::BadOffset`] past the end or inside a character. Nothing changes.
    #[inline]
    pub fn try_bump(&mut self, count: usize) -> Result<(), Error> {
        self.check_offset(self.scanner.end.checked_add(count))?;
        self.consume(count);
        Ok(())
    }

    #[inline(always)]
    fn consume(&mut self, count: usize) {
        self.scanner.end += count;
        if let Some(loan) = self.loan {
            unlikely();
            loan.see(Sights::NEW_END);
            if self.extent == Extent::Partial && count > 0 {
                let is_all = self.scanner.end == self.source.bytes().len();
                loan.note(if is_all { Note::ConsumedAll } else { Note::Consumed });
            }
        }
    }

    /// Keeps the first `length` bytes of the current token, and leaves the rest to be lexed again.
    ///
    /// A length of 0 makes an empty token. The same rule then matches again, unless
    /// the callback also changes the mode or its own state.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::BadOffset`] past the token's end or inside a character. Nothing changes.
    #[inline]
    pub fn shorten(&mut self, length: usize) -> Result<(), Error> {
        let end = self.scanner.start.checked_add(length).filter(|&end| end <= self.scanner.end);
        self.scanner.end = self.check_offset(end)?;
        // After an empty token, nothing would show that the callback has lexed on.
        self.see(if length == 0 { Sights::AHEAD } else { Sights::CUT });
        Ok(())
    }

    /// The latest error that the lexer itself raised, whatever it yielded for it.
    ///
    /// It tells an error callback, or the reader of a catch-all token, what went wrong.
    #[inline]
    pub fn last_error(&self) -> Option<Error> {
        if self.loan.is_some() {
            let span = self.span();
            let is_own = self.last_error.is_some_and(|error| error.span() == span);
            if !is_own || span.is_empty() && self.ending == Ending::Ahead {
                self.see(Sights::HISTORY);
            }
        }
        self.last_error
    }

    /// Turns the lexer into an iterator of tokens with their spans.
    #[inline(always)]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter::new(self)
    }

    /// Goes on from here with another token type, in its main mode, converting the extras.
    #[inline]
    pub fn morph<U>(self) -> Lexer<'s, U>
    where
        U: Lexgen<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// [`morph`](Self::morph) with new extras.
    #[inline]
    pub fn morph_with_extras<U>(self, extras: U::Extras) -> Lexer<'s, U>
    where
        U: Lexgen<'s, Source = T::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// [`morph`](Self::morph) with default extras.
    #[inline]
    pub fn morph_default_extras<U>(self) -> Lexer<'s, U>
    where
        U: Lexgen<'s, Source = T::Source>,
        U::Extras: Default,
    {
        self.morph_with_extras(U::Extras::default())
    }

    /// [`morph`](Self::morph) with extras made from the current ones.
    #[inline]
    pub fn morph_map_extras<U>(self, map: impl FnOnce(T::Extras) -> U::Extras) -> Lexer<'s, U>
    where
        U: Lexgen<'s, Source = T::Source>,
    {
        let Lexer { extras, source, mut scanner, base, loan, extent, cursor, .. } = self;
        scanner.close_window();
        Lexer { scanner, base, loan, extent, cursor, ..Lexer::with_extras(source, map(extras)) }
    }

    #[inline]
    fn check_offset(&self, offset: Option<usize>) -> Result<usize, Error> {
        match offset {
            Some(offset) if self.source.can_cut_at(offset) => return Ok(offset),
            Some(offset) if self.is_cut() && offset > self.source.bytes().len() => {
                self.note(Note::Overran);
            }
            _ => {}
        }
        self.see(Sights::AROUND);
        Err(self.error(ErrorKind::BadOffset))
    }

    /// A span of `source`, in the whole input. Only a lent lexer has a `base`.
    #[inline(always)]
    fn in_whole(&self, span: Span) -> Span {
        let base = self.base as usize;
        base.wrapping_add(span.start)..base.wrapping_add(span.end)
    }

    /// Where in `source` an offset of the whole input is; `None` if a stream has dropped it.
    #[inline]
    fn at_hand(&self, offset: usize) -> Option<usize> {
        let offset = offset.checked_sub(self.base as usize);
        if offset.is_none() {
            self.note(Note::Underran);
        }
        offset
    }

    /// Whether a stream lent `source`, and more input may follow it.
    #[inline(always)]
    fn is_cut(&self) -> bool {
        matches!((self.loan, self.extent), (Some(_), Extent::Partial))
    }

    #[inline(always)]
    fn note_look(&self) {
        if self.is_cut() {
            let is_empty = self.scanner.end == self.source.bytes().len();
            self.note(if is_empty { Note::Overran } else { Note::Looked });
        }
    }
}

#[cold]
#[inline(never)]
#[track_caller]
fn refuse_bump(count: usize, loan: Option<&Loan>, passes_loan: bool) {
    if let Some(loan) = loan {
        loan.see(Sights::AROUND);
        if passes_loan {
            return loan.note(Note::Overran);
        }
    }
    panic!("cannot bump by {}: that is past the end or inside a character", count);
}

impl<'s, T: Lexgen<'s>> Clone for Lexer<'s, T>
where
    T::Extras: Clone,
{
    fn clone(&self) -> Self {
        self.see(Sights::AROUND);
        Lexer {
            extras: self.extras.clone(),
            modes: self.modes.clone(),
            scanner: self.scanner.clone(),
            ..*self
        }
    }
}

impl<'s, T: Lexgen<'s>> fmt::Debug for Lexer<'s, T>
where
    T::Extras: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.see(Sights::AROUND);
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .field("span", &self.span())
            .field("mode", &self.mode())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
