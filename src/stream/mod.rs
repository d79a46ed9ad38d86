//! Lexing input that arrives in pieces, in bounded memory.

mod buffer;
#[cfg(feature = "__command")]
mod command;
mod error;
mod lexeme;
#[cfg(feature = "std")]
mod reader;
mod step;

use core::cell::Cell;
use core::fmt;

pub(crate) use self::buffer::{Buffer, TextBuffer};
#[cfg(feature = "__command")]
pub(crate) use self::command::singles;
pub use self::error::StreamError;
pub use self::lexeme::{Lexeme, Step};
#[cfg(feature = "std")]
pub use self::reader::Reader;
use crate::lexer::Ending;
use crate::mode::Stack;
use crate::position::Cursor;
use crate::scan::{Masks, Memo, Walk};
use crate::source::{round_down, Input};
use crate::tables::Action;
use crate::{Error, Mode, Position, Streamable, Unit};

/// Input is checked and copied this much at a time. A longer copy makes glibc use
/// `rep movsb`, which on AMD's Zen can be slower than lexing.
const PIECE: usize = 2048;

/// A lexer that is given its input in chunks, and says when it needs more.
///
/// The tokens, spans, lines and modes are those of the whole input, wherever the
/// chunks are cut. Tokens may borrow from the stream until the next call.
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
    /// How many bytes have been pushed.
    received: u64,
    /// Where `read_from` reads to.
    #[cfg(feature = "std")]
    chunk: alloc::vec::Vec<u8>,
    state: Progress<T>,
}

/// All of a stream that changes while tokens borrow its buffer.
struct Progress<T: Streamable> {
    /// The offset of the buffer in the whole input.
    base: u64,
    /// Where in the buffer the next token starts.
    next: usize,
    pending: Pending,
    supply: Supply,
    ending: Ending,
    memo: Memo,
    masks: Masks,
    /// `None` while a callback has them, and for good if it panics.
    extras: Option<T::Extras>,
    modes: <T::Mode as Mode>::__Stack,
    last_error: Option<Error>,
    limit: usize,
    window: usize,
}

/// How far the next token has got.
enum Pending {
    Nothing,
    /// The scan ran out of input.
    Walk(Walk),
    /// A match of this length waits until its callback's window has arrived.
    Callback(Action, usize),
    /// The callback consumed all of its window.
    Overrun,
}

/// What comes after the buffer.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Supply {
    More,
    End,
    NotUtf8,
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
            received: 0,
            #[cfg(feature = "std")]
            chunk: alloc::vec::Vec::new(),
            state: Progress {
                base: 0,
                next: 0,
                pending: Pending::Nothing,
                supply: Supply::More,
                ending: Ending::Ahead,
                memo: Memo::default(),
                masks: Masks::default(),
                extras: Some(extras),
                modes: Stack::new(),
                last_error: None,
                limit: 16 << 20,
                window: 1 << 20,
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
    /// A callback runs once, so its token is held back until that much has arrived or
    /// the input has ended. A closure that plainly uses only `slice`, `span`, `extras`
    /// and the modes is never held back. For interactive input whose callbacks do
    /// not read ahead, set 0.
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
        if self.state.supply != Supply::More {
            return;
        }
        self.drop_consumed();
        self.received += chunk.as_ref().len() as u64;
        if chunk.as_ref().chunks(PIECE).try_for_each(|piece| self.buffer.append(piece)).is_err() {
            self.state.supply = Supply::NotUtf8;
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
        let cut = round_down(contents, self.state.next.saturating_sub(1));
        // Moving only what is outweighed by the part dropped keeps the copying linear.
        if cut == 0 || cut < (bytes.len() - cut) / 4 {
            return;
        }
        self.cursor.get_mut().drop_front(bytes, cut);
        self.buffer.drop_front(cut);
        self.state.base += cut as u64;
        self.state.next -= cut;
        self.state.masks = Masks::default();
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
            .field("offset", &(self.state.base + self.state.next as u64))
            .field("mode", &self.mode())
            .finish_non_exhaustive()
    }
}
