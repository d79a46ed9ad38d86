//! Lexing input that arrives in pieces, in bounded memory.

mod error;
mod lend;
mod lexeme;
mod progress;
#[cfg(feature = "std")]
mod reader;
mod step;

use core::cell::Cell;
use core::fmt;

pub use self::error::StreamError;
pub use self::lexeme::{Lexeme, Step};
use self::progress::{Pending, Progress, Supply};
#[cfg(feature = "dynamic")]
pub(crate) use self::reader::Detached;
#[cfg(feature = "std")]
pub use self::reader::Reader;
use crate::error::Error;
use crate::lexer::{Ending, Loan, Stack, Streamable};
use crate::position::{Cursor, Position, Unit};
use crate::scan::Scanner;
use crate::source::buffer::{Buffer, NotUtf8};
use crate::source::{round_down, Input};

/// Input is checked and copied this much at a time. A longer copy makes glibc use
/// `rep movsb`, which on AMD's Zen can be slower than lexing.
const PIECE: usize = 2048;

/// A lexer that is given its input in chunks, and says when it needs more.
///
/// It gives what a [`Lexer`](crate::Lexer) gives for the whole input, wherever the chunks are
/// cut, or else a [`StreamError`]. Tokens may borrow from the stream until the next call.
///
/// ```
/// use lexgen::{Lexgen, Step, Stream};
///
/// #[derive(Lexgen, Debug, PartialEq)]
/// #[lexgen(skip " +")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let mut chunks = ["hel", "lo wor", "ld"].into_iter();
/// let mut stream = Stream::<Token>::new();
/// let mut seen = Vec::new();
/// loop {
///     match stream.step()? {
///         Step::Token(lexeme) => seen.push(format!("{:?} {:?}", lexeme.token?, lexeme.span)),
///         Step::NeedInput => match chunks.next() {
///             Some(chunk) => stream.push(chunk),
///             None => stream.finish(),
///         },
///         Step::End => break,
///     }
/// }
/// assert_eq!(seen, [r#"Word("hello") 0..5"#, r#"Word("world") 6..11"#]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Stream<T: Streamable> {
    buffer: <T::Source as Input>::Buffer,
    cursor: Cell<Cursor>,
    loan: Loan,
    /// How many bytes have been pushed.
    received: u64,
    /// Where `read_from` reads to.
    #[cfg(feature = "std")]
    chunk: alloc::vec::Vec<u8>,
    state: Progress<T>,
}

/// A power of two, or all that a narrow `usize` can count.
const fn up_to(bits: u32) -> usize {
    if bits < usize::BITS {
        1 << bits
    } else {
        usize::MAX
    }
}

impl<T: Streamable> Stream<T> {
    /// Makes a stream with default extras.
    #[must_use]
    pub fn new() -> Self
    where
        T::Extras: Default,
    {
        Stream::with_extras(T::Extras::default())
    }

    /// Makes a stream with the given extras.
    pub fn with_extras(extras: T::Extras) -> Self {
        Stream {
            buffer: Default::default(),
            cursor: Cell::default(),
            loan: Loan::default(),
            received: 0,
            #[cfg(feature = "std")]
            chunk: alloc::vec::Vec::new(),
            state: Progress {
                base: 0,
                scanner: Scanner::new(),
                pending: Pending::Nothing,
                supply: Supply::More,
                ending: Ending::Ahead,
                extras: Some(extras),
                modes: Stack::new(),
                last_error: None,
                limit: up_to(24),
                window: up_to(20),
            },
        }
    }

    /// Sets how many bytes one token and its look-ahead may take. The default is 16 MiB.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.state.limit = bytes;
        self
    }

    /// Sets how many bytes after its match a callback can see. The default is 1 MiB.
    ///
    /// It is a promise that no callback reads further in `remainder`. A callback runs once, so its
    /// token is held back until that much has arrived or the input has ended. A closure that
    /// plainly uses only `slice`, `span`, `extras` and the modes is never held back. For
    /// interactive input whose callbacks do not read ahead, set 0.
    #[must_use]
    pub fn with_callback_window(mut self, bytes: usize) -> Self {
        self.state.window = bytes;
        self
    }

    /// Adds input. A chunk may end anywhere, even inside a character.
    ///
    /// Nothing is added after [`finish`](Self::finish), or after bytes that are not UTF-8
    /// on text input.
    pub fn push(&mut self, chunk: impl AsRef<[u8]>) {
        let mut pieces = chunk.as_ref().chunks(PIECE);
        self.add(chunk.as_ref().len(), |buffer| pieces.try_for_each(|piece| buffer.append(piece)));
    }

    /// [`push`](Self::push) for text, which need not be checked again.
    pub fn push_str(&mut self, mut text: &str)
    where
        T: Streamable<Source = str>,
    {
        self.add(text.len(), |buffer| {
            while !text.is_empty() {
                let (piece, rest) = text.split_at(round_down(text, PIECE));
                buffer.append_text(piece)?;
                text = rest;
            }
            Ok(())
        });
    }

    fn add(
        &mut self,
        length: usize,
        append: impl FnOnce(&mut <T::Source as Input>::Buffer) -> Result<(), NotUtf8>,
    ) {
        if self.state.supply == Supply::More {
            self.drop_consumed();
            self.received += length as u64;
            if append(&mut self.buffer).is_err() {
                self.state.supply = Supply::NotUtf8;
            }
        }
    }

    /// Says that the input has ended.
    pub fn finish(&mut self) {
        if self.state.supply == Supply::More {
            self.state.supply = self.buffer.close().map_or(Supply::NotUtf8, |()| Supply::End);
        }
    }

    /// The mode that the next token is lexed in.
    pub fn mode(&self) -> T::Mode {
        self.state.modes.top()
    }

    /// The modes that `pop` would go back to, outermost first.
    pub fn outer_modes(&self) -> &[T::Mode] {
        self.state.modes.below()
    }

    /// The state that callbacks share. It is `None` only after a callback has panicked.
    pub fn extras(&mut self) -> Option<&mut T::Extras> {
        self.state.extras.as_mut()
    }

    /// The same as [`Lexer::last_error`](crate::Lexer::last_error).
    pub fn last_error(&self) -> Option<Error> {
        self.state.last_error
    }

    /// The line and column of an offset that the stream still holds, such as that of a
    /// [`StreamError`]. It holds the input from the start of the next token on.
    pub fn locate(&self, offset: u64, unit: Unit) -> Option<Position> {
        let bytes = self.buffer.contents().as_ref();
        let offset = offset.checked_sub(self.state.base).filter(|&at| at <= bytes.len() as u64)?;
        // The cursor is left behind, since a last `\r` might be half of a `\r\n`.
        Some(self.cursor.get().locate(bytes, offset as usize, unit))
    }

    /// Makes an empty stream act as if `offset` bytes had passed, so that tests reach large
    /// offsets.
    #[cfg(feature = "__probe")]
    #[doc(hidden)]
    pub fn __start_at(&mut self, offset: u64) {
        (self.state.base, self.received) = (offset, offset);
    }

    /// Drops the tokens already yielded, but for the last character, which assertions look at.
    fn drop_consumed(&mut self) {
        let contents = self.buffer.contents();
        let bytes = contents.as_ref();
        let cut = round_down(contents, self.state.scanner.end.saturating_sub(1));
        // Moving only what is outweighed by the part dropped keeps the copying linear.
        if cut == 0 || cut < (bytes.len() - cut) / 4 {
            return;
        }
        self.cursor.get_mut().drop_front(bytes, cut);
        self.buffer.drop_front(cut);
        self.state.base += cut as u64;
        let scanner = &mut self.state.scanner;
        (scanner.start, scanner.end) = (scanner.end - cut, scanner.end - cut);
        scanner.close_window();
    }
}

impl<T: Streamable> Default for Stream<T>
where
    T::Extras: Default,
{
    fn default() -> Self {
        Stream::new()
    }
}

impl<T: Streamable> fmt::Debug for Stream<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("offset", &(self.state.base + self.state.scanner.end as u64))
            .field("mode", &self.mode())
            .finish_non_exhaustive()
    }
}
