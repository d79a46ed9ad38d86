//! What a stream yields.

use core::cell::Cell;
use core::fmt;
use core::ops::Range;

use crate::error::Span;
use crate::lexer::Lexgen;
use crate::position::{Cursor, Position, Unit};
use crate::source::Input;

/// What [`Stream::step`](crate::Stream::step) came to.
pub enum Step<'a, T: Lexgen<'a>> {
    /// The next token, or an error in its place.
    Token(Lexeme<'a, T>),
    /// The next token depends on input that has not arrived.
    NeedInput,
    /// The input has ended, and every token has been yielded.
    End,
}

/// A token from a stream, with its text and its place.
pub struct Lexeme<'a, T: Lexgen<'a>> {
    /// The token, or the error in its place.
    pub token: Result<T, T::Error>,
    /// Where it is in the whole input, in bytes.
    pub span: Range<u64>,
    buffer: &'a T::Source,
    in_buffer: Span,
    cursor: &'a Cell<Cursor>,
}

impl<'a, T: Lexgen<'a>> Lexeme<'a, T> {
    #[inline(always)]
    pub(super) fn new(
        token: Result<T, T::Error>,
        buffer: &'a T::Source,
        base: u64,
        in_buffer: Span,
        cursor: &'a Cell<Cursor>,
    ) -> Self {
        let span = base + in_buffer.start as u64..base + in_buffer.end as u64;
        Lexeme { token, span, buffer, in_buffer, cursor }
    }

    /// The token's text.
    #[inline]
    pub fn slice(&self) -> &'a T::Source {
        self.buffer.cut(self.in_buffer.clone())
    }

    /// The input at hand, and where the token is in it.
    #[cfg(any(feature = "dynamic", feature = "__probe"))]
    pub(crate) fn surroundings(&self) -> (&'a T::Source, Span) {
        (self.buffer, self.in_buffer.clone())
    }

    /// The line and column where the token starts.
    pub fn position(&self, unit: Unit) -> Position {
        let mut cursor = self.cursor.get();
        let position = cursor.locate(self.buffer.as_ref(), self.in_buffer.start, unit);
        self.cursor.set(cursor);
        position
    }
}

impl<'a, T: Lexgen<'a> + fmt::Debug> fmt::Debug for Lexeme<'a, T>
where
    T::Error: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexeme")
            .field("token", &self.token)
            .field("span", &self.span)
            .finish_non_exhaustive()
    }
}

impl<'a, T: Lexgen<'a> + fmt::Debug> fmt::Debug for Step<'a, T>
where
    T::Error: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Step::Token(lexeme) => f.debug_tuple("Token").field(lexeme).finish(),
            Step::NeedInput => f.write_str("NeedInput"),
            Step::End => f.write_str("End"),
        }
    }
}
