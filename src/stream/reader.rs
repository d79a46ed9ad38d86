//! Feeding a stream from `std::io::Read`.

use core::mem;
use core::ops::Range;
use std::io::{ErrorKind, Read};

use super::{Step, Stream, StreamError};
use crate::{Lexgen, Position, Streamable, Unit};

/// The most that one read asks for. It stays in the cache between the read and the scan.
const CHUNK: usize = 64 << 10;

impl<T: Streamable> Stream<T> {
    /// Reads one chunk and pushes it, or finishes the stream at the reader's end.
    /// An interrupted read is tried again.
    ///
    /// # Errors
    ///
    /// [`StreamError::Io`] if the read fails. The stream stays as it was.
    pub fn read_from(&mut self, mut reader: impl Read) -> Result<(), StreamError> {
        let mut chunk = mem::take(&mut self.chunk);
        chunk.resize(CHUNK, 0);
        let read = loop {
            match reader.read(&mut chunk) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                read => break read,
            }
        };
        match read {
            Ok(0) => self.finish(),
            Ok(count) => self.push(&chunk[..count.min(CHUNK)]),
            Err(source) => return Err(StreamError::Io { offset: self.received, source }),
        }
        self.chunk = chunk;
        Ok(())
    }

    /// Turns the stream into an iterator that reads from `reader` when it must.
    pub fn reader<R: Read>(self, reader: R) -> Reader<T, R> {
        Reader { stream: self, reader, span: 0..0, failed: false }
    }
}

/// An iterator over the tokens that an [`io::Read`](Read) holds. See [`Stream::reader`].
///
/// It yields what a lexer would, wrapped in a `Result` for the stream's own failure,
/// after which it ends. An iterator cannot lend, so tokens that borrow their text
/// need [`Stream::step`] and [`Stream::read_from`] instead.
///
/// ```
/// use lexgen::{Lexgen, Stream};
///
/// #[derive(Lexgen, Debug, PartialEq)]
/// #[lexgen(skip " +")]
/// enum Token {
///     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
///     Number(u64),
/// }
///
/// let mut sum = 0;
/// for token in Stream::<Token>::new().reader(&b"1 20 300"[..]) {
///     let Token::Number(number) = token??;
///     sum += number;
/// }
/// assert_eq!(sum, 321);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Reader<T: Streamable, R> {
    stream: Stream<T>,
    reader: R,
    span: Range<u64>,
    failed: bool,
}

impl<T: Streamable, R> Reader<T, R> {
    /// Where the last token is in the whole input.
    pub fn span(&self) -> Range<u64> {
        self.span.clone()
    }

    /// The text of the last token.
    pub fn slice(&self) -> &T::Source {
        use crate::source::Input;
        self.contents().cut(self.in_buffer(self.span.start)..self.in_buffer(self.span.end))
    }

    /// The line and column where the last token starts.
    pub fn position(&mut self, unit: Unit) -> Position {
        let mut cursor = self.stream.cursor.get();
        let position =
            cursor.locate(self.contents().as_ref(), self.in_buffer(self.span.start), unit);
        self.stream.cursor.set(cursor);
        position
    }

    /// The stream, for its modes and extras.
    pub fn stream(&mut self) -> &mut Stream<T> {
        &mut self.stream
    }

    fn contents(&self) -> &T::Source {
        super::Buffer::contents(&self.stream.buffer)
    }

    fn in_buffer(&self, offset: u64) -> usize {
        offset.saturating_sub(self.stream.state.base) as usize
    }
}

impl<T, E, R: Read> Iterator for Reader<T, R>
where
    T: for<'a> Streamable<Token<'a> = T> + for<'a> Lexgen<'a, Error = E> + 'static,
{
    type Item = Result<Result<T, E>, StreamError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        while !self.failed {
            let fed = match self.stream.step() {
                Ok(Step::Token(lexeme)) => {
                    self.span = lexeme.span;
                    return Some(Ok(lexeme.token));
                }
                Ok(Step::NeedInput) => self.stream.read_from(&mut self.reader),
                Ok(Step::End) => break,
                Err(error) => Err(error),
            };
            if let Err(error) = fed {
                self.failed = true;
                return Some(Err(error));
            }
        }
        let end = self.stream.state.base + self.stream.state.next as u64;
        self.span = end..end;
        None
    }
}
