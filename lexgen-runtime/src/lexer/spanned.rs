//! The iterator of tokens with their spans.

use core::fmt;
use core::ops::{Deref, DerefMut};

use super::sights::Sights;
use super::state::{Lexer, Lexgen};
use crate::error::Span;

/// Yields each token with its span, and dereferences to the lexer. See [`Lexer::spanned`].
pub struct SpannedIter<'s, T: Lexgen<'s>> {
    lexer: Lexer<'s, T>,
}

impl<'s, T: Lexgen<'s>> SpannedIter<'s, T> {
    #[inline]
    pub(super) fn new(lexer: Lexer<'s, T>) -> Self {
        SpannedIter { lexer }
    }
}

impl<'s, T: Lexgen<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        // This is `span` in two halves. With a branch after the token is made, that would be copied.
        self.lexer.see(Sights::BEHIND);
        let token = self.lexer.next()?;
        Some((token, self.lexer.in_whole(self.lexer.scanner.start..self.lexer.scanner.end)))
    }
}

impl<'s, T: Lexgen<'s>> Deref for SpannedIter<'s, T> {
    type Target = Lexer<'s, T>;

    #[inline]
    fn deref(&self) -> &Lexer<'s, T> {
        &self.lexer
    }
}

impl<'s, T: Lexgen<'s>> DerefMut for SpannedIter<'s, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Lexer<'s, T> {
        &mut self.lexer
    }
}

impl<'s, T: Lexgen<'s>> Clone for SpannedIter<'s, T>
where
    T::Extras: Clone,
{
    fn clone(&self) -> Self {
        SpannedIter::new(self.lexer.clone())
    }
}

impl<'s, T: Lexgen<'s>> fmt::Debug for SpannedIter<'s, T>
where
    T::Extras: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.lexer).finish()
    }
}
