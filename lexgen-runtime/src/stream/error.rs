//! Why a stream could not go on.

use core::fmt;

/// A failure of the stream itself. Unlike an error in place of a token, it ends the lexing.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamError {
    /// Reading failed. This one alone may be retried.
    #[cfg(feature = "std")]
    Io {
        /// How many bytes had been read.
        offset: u64,
        /// The reader's error. The message leaves it to [`source`](core::error::Error::source).
        source: std::io::Error,
    },
    /// Text input is not UTF-8.
    InvalidUtf8 {
        /// Where the bad sequence starts.
        offset: u64,
    },
    /// A token, with what must be read to find its end, is longer than the limit.
    TooLong {
        /// Where the token starts.
        offset: u64,
        /// The limit that [`Stream::with_limit`](crate::Stream::with_limit) sets.
        limit: usize,
    },
    /// A callback needed more of the input after its match than it was shown.
    CallbackTooLong {
        /// Where the token starts.
        offset: u64,
        /// The window that
        /// [`Stream::with_callback_window`](crate::Stream::with_callback_window) sets.
        window: usize,
    },
    /// A callback asked for input before its token, which the stream had dropped.
    CallbackLookedBack {
        /// Where the token starts.
        offset: u64,
    },
    /// A callback panicked in an earlier step, and took the extras with it.
    CallbackPanicked {
        /// Where the token starts.
        offset: u64,
    },
}

/// A [`StreamError`] that lasts, and so can be made again.
#[derive(Clone, Copy)]
pub(super) enum Failure {
    NotUtf8(u64),
    TooLong(usize),
    LookedAhead(usize),
    LookedBack,
    Panicked,
}

impl Failure {
    /// The error for the token that starts at `offset`.
    pub(super) fn at(self, offset: u64) -> StreamError {
        match self {
            Failure::NotUtf8(offset) => StreamError::InvalidUtf8 { offset },
            Failure::TooLong(limit) => StreamError::TooLong { offset, limit },
            Failure::LookedAhead(window) => StreamError::CallbackTooLong { offset, window },
            Failure::LookedBack => StreamError::CallbackLookedBack { offset },
            Failure::Panicked => StreamError::CallbackPanicked { offset },
        }
    }
}

impl StreamError {
    /// Where in the input it happened.
    #[must_use]
    pub fn offset(&self) -> u64 {
        match *self {
            #[cfg(feature = "std")]
            StreamError::Io { offset, .. } => offset,
            StreamError::InvalidUtf8 { offset }
            | StreamError::TooLong { offset, .. }
            | StreamError::CallbackTooLong { offset, .. }
            | StreamError::CallbackLookedBack { offset }
            | StreamError::CallbackPanicked { offset } => offset,
        }
    }
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            #[cfg(feature = "std")]
            StreamError::Io { offset, .. } => {
                write!(f, "cannot read the input at byte {}", offset)
            }
            StreamError::InvalidUtf8 { offset } => {
                write!(f, "the input is not UTF-8 at byte {}", offset)
            }
            StreamError::TooLong { offset, limit } => write!(
                f,
                "the token at byte {} needs more than the limit of {} bytes; `with_limit` raises it",
                offset, limit
            ),
            StreamError::CallbackTooLong { offset, window } => write!(
                f,
                "the callback at byte {} needs more than its window of {} bytes; \
                 `with_callback_window` raises it",
                offset, window
            ),
            StreamError::CallbackLookedBack { offset } => write!(
                f,
                "the callback at byte {} needs input that the stream has dropped; \
                 keep what it needs in the extras",
                offset
            ),
            StreamError::CallbackPanicked { offset } => {
                write!(f, "the callback at byte {} has panicked", offset)
            }
        }
    }
}

impl core::error::Error for StreamError {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            #[cfg(feature = "std")]
            StreamError::Io { source, .. } => Some(source),
            _ => None,
        }
    }
}
