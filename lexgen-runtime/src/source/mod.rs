//! The two kinds of input, and where each may be cut.

#[cfg(feature = "alloc")]
pub(crate) mod buffer;

use core::fmt::Debug;

use crate::error::{ErrorKind, Span};

/// What a lexer reads: `str` or `[u8]`.
pub trait Source: sealed::Input + AsRef<[u8]> + Debug {}

impl Source for str {}
impl Source for [u8] {}

pub(crate) use self::sealed::Input;

mod sealed {
    use crate::error::{ErrorKind, Span};

    pub trait Input {
        /// Where a stream keeps this kind of input.
        #[cfg(feature = "alloc")]
        type Buffer: super::buffer::Buffer<Self>;

        /// The same as `as_ref`, which is a call in a build without optimization.
        fn bytes(&self) -> &[u8];

        /// The given part, or nothing if that is not a valid range.
        fn cut(&self, span: Span) -> &Self;

        /// Whether a token may start or end here.
        fn can_cut_at(&self, offset: usize) -> bool;

        /// Why no token starts here.
        fn unexpected(&self, offset: usize) -> ErrorKind;
    }
}

impl Input for str {
    #[cfg(feature = "alloc")]
    type Buffer = buffer::TextBuffer;

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline]
    fn cut(&self, span: Span) -> &str {
        self.get(span).unwrap_or("")
    }

    #[inline]
    fn can_cut_at(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }

    // Were the call to return the kind, its padding would be copied along with every token.
    #[inline(always)]
    fn unexpected(&self, offset: usize) -> ErrorKind {
        #[cold]
        fn char_at(text: &str, offset: usize) -> char {
            text.cut(offset..text.len()).chars().next().unwrap_or(char::REPLACEMENT_CHARACTER)
        }
        ErrorKind::Unexpected(char_at(self, offset))
    }
}

impl Input for [u8] {
    #[cfg(feature = "alloc")]
    type Buffer = alloc::vec::Vec<u8>;

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self
    }

    #[inline]
    fn cut(&self, span: Span) -> &[u8] {
        self.get(span).unwrap_or(&[])
    }

    #[inline]
    fn can_cut_at(&self, offset: usize) -> bool {
        offset <= self.len()
    }

    #[inline(always)]
    fn unexpected(&self, offset: usize) -> ErrorKind {
        ErrorKind::UnexpectedByte(self.get(offset).copied().unwrap_or(0))
    }
}

/// The first offset from `offset` on where a token may end.
pub(crate) fn round_up<S: Source + ?Sized>(source: &S, offset: usize) -> usize {
    let len = source.as_ref().len();
    (offset..len).find(|&at| source.can_cut_at(at)).unwrap_or(len)
}

/// The last offset up to `offset` where a token may end.
pub(crate) fn round_down<S: Source + ?Sized>(source: &S, offset: usize) -> usize {
    let last = offset.min(source.as_ref().len());
    (0..=last).rfind(|&at| source.can_cut_at(at)).unwrap_or(0)
}
