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
        /// The reader's error.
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
    /// A callback consumed all the input that it was shown, and there is more.
    CallbackTooLong {
        /// Where the token starts.
        offset: u64,
        /// The window that
        /// [`Stream::with_callback_window`](crate::Stream::with_callback_window) sets.
        window: usize,
    },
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
            | StreamError::CallbackTooLong { offset, .. } => offset,
        }
    }
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            #[cfg(feature = "std")]
            StreamError::Io { offset, source } => {
                write!(f, "cannot read the input at byte {}: {}", offset, source)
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
