//! All of a stream that changes while tokens borrow its buffer.

use lexgen_format::Action;

use super::error::Failure;
use crate::error::Error;
use crate::lexer::{Ending, Mode, Streamable};
use crate::scan::{Extent, Scanner, Settling};

pub(super) struct Progress<T: Streamable> {
    /// The offset of the buffer in the whole input.
    pub(super) base: u64,
    /// Its `end` is where in the buffer the next token starts. While anything is pending, so
    /// is its `start`.
    pub(super) scanner: Scanner,
    pub(super) pending: Pending,
    pub(super) supply: Supply,
    pub(super) ending: Ending,
    /// `None` while a callback has them, and for good if it panics.
    pub(super) extras: Option<T::Extras>,
    pub(super) modes: <T::Mode as Mode>::__Stack,
    pub(super) last_error: Option<Error>,
    pub(super) limit: usize,
    pub(super) window: usize,
}

/// How far the next token has got.
// A stream has one, and a box would allocate at the end of each chunk.
#[allow(clippy::large_enum_variant)]
pub(super) enum Pending {
    Nothing,
    /// The scan ran out of input.
    Scan(Settling),
    /// A match of this length waits until its callback's window has arrived.
    Callback(Action, usize),
    Failed(Failure),
}

/// What comes after the buffer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Supply {
    More,
    End,
    NotUtf8,
}

impl<T: Streamable> Progress<T> {
    #[inline(always)]
    pub(super) fn extent(&self) -> Extent {
        match self.supply {
            Supply::End => Extent::Whole,
            Supply::More | Supply::NotUtf8 => Extent::Partial,
        }
    }
}
