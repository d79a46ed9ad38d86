//! The lexer over input that is all in memory: its state, and what callbacks may do to it.

mod drive;
mod rewind;
mod spanned;

use core::fmt;
use core::ops::Range;

#[cfg(feature = "alloc")]
pub(crate) use self::drive::Ending;
pub use self::rewind::Checkpoint;
pub use self::spanned::SpannedIter;
use crate::mode::Stack;
use crate::position::Cursor;
use crate::scan::{Extent, Memo, Window};
use crate::source::Input;
use crate::{Error, ErrorKind, Lexgen, Mode, Span};

/// An iterator over the tokens of an input. Make one with [`Lexgen::lexer`].
///
/// It yields `Result<T, T::Error>`, and goes on after an error.
// Side by side, `start` and `end` would be read back as one vector, which stalls until both
// stores are done. So the order of the fields is fixed, with others between them.
#[repr(C)]
pub struct Lexer<'s, T: Lexgen<'s>> {
    /// State for callbacks to share, of the type that `extras = Type` names.
    pub extras: T::Extras,
    /// With `end`, the current token. Both are always places where `source` can be cut.
    pub(crate) start: usize,
    pub(crate) source: &'s T::Source,
    pub(crate) end: usize,
    pub(crate) extent: Extent,
    pub(crate) ending: drive::Ending,
    /// The offset of `source` in the whole input: 0, unless a stream made this lexer.
    pub(crate) base: u64,
    pub(crate) modes: <T::Mode as Mode>::__Stack,
    pub(crate) cursor: Cursor,
    pub(crate) memo: Memo,
    /// What the hot path may read: `source`, or nothing while the memo must be heeded.
    hot: &'s [u8],
    window: Window<'s>,
    pub(crate) last_error: Option<Error>,
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// Makes a lexer with default extras.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Lexer::with_extras(source, T::Extras::default())
    }

    /// Makes a lexer with the given extras.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Lexer {
            extras,
            source,
            start: 0,
            end: 0,
            base: 0,
            extent: Extent::Whole,
            ending: drive::Ending::Ahead,
            modes: Stack::new(),
            cursor: Cursor::default(),
            memo: Memo::default(),
            hot: source.as_ref(),
            window: Window::EMPTY,
            last_error: None,
        }
    }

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

    /// The whole input. In a stream's callback, it is only the part at hand.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// Where the current token is. It is empty before the first token and after the last.
    #[inline]
    pub fn span(&self) -> Span {
        let base = self.base as usize;
        base.wrapping_add(self.start)..base.wrapping_add(self.end)
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.source.cut(self.start..self.end)
    }

    /// The input after the current token.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.source.cut(self.end..self.source.as_ref().len())
    }

    /// Extends the current token by `count` bytes.
    ///
    /// # Panics
    ///
    /// Where [`try_bump`](Self::try_bump) returns an error. The lexer stays as it was.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, count: usize) {
        if self.try_bump(count).is_err() {
            panic!("cannot bump by {}: that is past the end or inside a character", count);
        }
    }

    /// Extends the current token by `count` bytes.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::BadOffset`] past the end or inside a character. Nothing changes.
    #[inline]
    pub fn try_bump(&mut self, count: usize) -> Result<(), Error> {
        self.end = self.check_offset(self.end.checked_add(count))?;
        Ok(())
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
        let end = self.start.checked_add(length).filter(|&end| end <= self.end);
        self.end = self.check_offset(end)?;
        Ok(())
    }

    /// The latest error that the lexer itself raised, whatever it yielded for it.
    ///
    /// It tells an error callback, or the reader of a catch-all token, what went wrong.
    #[inline]
    pub fn last_error(&self) -> Option<Error> {
        self.last_error
    }

    /// Turns the lexer into an iterator of tokens with their spans.
    #[inline]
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
        Lexer {
            start: self.start,
            end: self.end,
            base: self.base,
            extent: self.extent,
            cursor: self.cursor,
            ..Lexer::with_extras(self.source, map(self.extras))
        }
    }

    #[inline]
    fn check_offset(&self, offset: Option<usize>) -> Result<usize, Error> {
        match offset {
            Some(offset) if self.source.can_cut_at(offset) => Ok(offset),
            _ => Err(self.error(ErrorKind::BadOffset)),
        }
    }

    /// The current token's place in the whole input.
    #[inline]
    pub(crate) fn offsets(&self) -> Range<u64> {
        self.base + self.start as u64..self.base + self.end as u64
    }

    /// An error at the current token.
    #[inline]
    pub(crate) fn error(&self, kind: ErrorKind) -> Error {
        Error::new(kind, self.offsets())
    }

    #[inline]
    pub(crate) fn note_error(&mut self, kind: ErrorKind) {
        self.last_error = Some(self.error(kind));
    }
}

impl<'s, T: Lexgen<'s>> Clone for Lexer<'s, T>
where
    T::Extras: Clone,
{
    fn clone(&self) -> Self {
        Lexer {
            extras: self.extras.clone(),
            modes: self.modes.clone(),
            memo: self.memo.clone(),
            ..*self
        }
    }
}

impl<'s, T: Lexgen<'s>> fmt::Debug for Lexer<'s, T>
where
    T::Extras: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .field("span", &self.span())
            .field("mode", &self.mode())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
