//! Feeding a stream from `std::io::Read`.

use core::ops::Range;
use core::{fmt, mem};
use std::io::{ErrorKind, Read};

use super::error::StreamError;
use super::lexeme::{Lexeme, Step};
use super::progress::Supply;
use super::{up_to, Stream};
use crate::lexer::{Lexgen, Streamable};
use crate::position::{Position, Unit};
use crate::source::buffer::Buffer;
use crate::source::Input;

/// The most that one read asks for. It stays in the cache between the read and the scan.
const CHUNK: usize = up_to(16);

impl<T: Streamable> Stream<T> {
    /// Reads one chunk and pushes it, or finishes the stream at the reader's end.
    /// An interrupted read is tried again. A stream that can take no more reads nothing.
    ///
    /// # Errors
    ///
    /// [`StreamError::Io`] if the read fails. The stream stays as it was.
    pub fn read_from(&mut self, mut reader: impl Read) -> Result<(), StreamError> {
        if self.state.supply != Supply::More {
            return Ok(());
        }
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
        Reader {
            stream: self,
            reader,
            span: 0..0,
            last: Last::InStream,
            text: Default::default(),
            failed: false,
        }
    }
}

/// An iterator over the tokens that an [`io::Read`](Read) holds. See [`Stream::reader`].
///
/// It yields what a lexer would, wrapped in a `Result` for the stream's own failure,
/// after which it ends, unless that is a read that would block. An iterator cannot lend, so tokens that borrow their text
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
pub struct Reader<T: Streamable, R> {
    stream: Stream<T>,
    reader: R,
    span: Range<u64>,
    last: Last,
    /// The text of a token that is [`Last::Kept`].
    text: <T::Source as Input>::Buffer,
    failed: bool,
}

/// Where the last token's text is.
#[derive(Clone, Copy)]
enum Last {
    InStream,
    /// It was copied before more input could push it out, with its position in each unit.
    Kept([Position; 3]),
}

impl<T: Streamable, R> Reader<T, R> {
    /// Where the last token is in the whole input.
    pub fn span(&self) -> Range<u64> {
        self.span.clone()
    }

    /// The text of the last token.
    pub fn slice(&self) -> &T::Source {
        match self.last {
            Last::InStream => self.stream.buffer.contents().cut(self.in_buffer()),
            Last::Kept(_) => self.text.contents(),
        }
    }

    /// The line and column where the last token starts.
    pub fn position(&mut self, unit: Unit) -> Position {
        let start = self.in_buffer().start;
        let Stream { buffer, cursor, .. } = &mut self.stream;
        match self.last {
            Last::InStream => cursor.get_mut().locate(buffer.contents().bytes(), start, unit),
            Last::Kept(positions) => positions[unit as usize],
        }
    }

    /// The stream, for its modes and extras.
    pub fn stream(&mut self) -> &mut Stream<T> {
        self.keep_last();
        &mut self.stream
    }

    /// The reader.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.reader
    }

    /// Gives the reader back. What has been read from it and not yet lexed is lost.
    pub fn into_inner(self) -> R {
        self.reader
    }

    fn in_buffer(&self) -> Range<usize> {
        let at = |offset: u64| offset.saturating_sub(self.stream.state.base) as usize;
        at(self.span.start)..at(self.span.end)
    }

    fn keep_last(&mut self) {
        if let Last::InStream = self.last {
            let positions = [Unit::Chars, Unit::Bytes, Unit::Utf16].map(|unit| self.position(unit));
            self.text.drop_front(self.text.contents().bytes().len());
            // A token is whole characters, so this cannot fail.
            let _ = self.text.append(self.stream.buffer.contents().cut(self.in_buffer()).bytes());
            self.last = Last::Kept(positions);
        }
    }
}

impl<T: Streamable, R: fmt::Debug> fmt::Debug for Reader<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader")
            .field("stream", &self.stream)
            .field("reader", &self.reader)
            .field("span", &self.span)
            .finish_non_exhaustive()
    }
}

/// What can be streamed with tokens that do not borrow from the stream.
///
/// A bound for every lifetime holds only of a `'static` type, so tokens that borrow from
/// anything else need an `impl` of their own.
pub trait Detached: Streamable {
    /// A token, or the error in its place.
    type Item;

    fn detach<'a>(lexeme: Lexeme<'a, Self::Token<'a>>) -> Self::Item
    where
        Self: 'a;
}

impl<T, E> Detached for T
where
    T: for<'a> Streamable<Token<'a> = T> + for<'a> Lexgen<'a, Error = E> + 'static,
{
    type Item = Result<T, E>;

    #[inline(always)]
    fn detach<'a>(lexeme: Lexeme<'a, T>) -> Result<T, E>
    where
        Self: 'a,
    {
        lexeme.token
    }
}

impl<T: Detached, R: Read> Iterator for Reader<T, R> {
    type Item = Result<T::Item, StreamError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        while !self.failed {
            let stepped = match self.stream.step() {
                Ok(Step::Token(lexeme)) => {
                    (self.span, self.last) = (lexeme.span.clone(), Last::InStream);
                    return Some(Ok(T::detach(lexeme)));
                }
                Ok(Step::NeedInput) => Ok(()),
                Ok(Step::End) => break,
                Err(error) => Err(error),
            };
            let fed = stepped.and_then(|()| {
                self.keep_last();
                self.stream.read_from(&mut self.reader)
            });
            if let Err(error) = fed {
                let may_retry = matches!(&error, StreamError::Io { source, .. } if source.kind() == ErrorKind::WouldBlock);
                self.failed = !may_retry;
                return Some(Err(error));
            }
        }
        let end = self.stream.state.base + self.stream.state.scanner.end as u64;
        (self.span, self.last) = (end..end, Last::InStream);
        None
    }
}
