//! Reading a list: one token, and an iterator over some.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

use super::chunk::{Record, StateOf};
use super::error::BadToken;
use super::store::Store;
use crate::error::Span;
use crate::lexer::listable::{Kinded, Listable};

/// A token of a list: its index, its span and its kind.
pub struct Entry<T> {
    index: usize,
    start: usize,
    end: usize,
    number: u16,
    token: PhantomData<fn() -> T>,
}

impl<T> Entry<T> {
    /// Its place in the list.
    #[inline]
    #[must_use]
    pub fn index(&self) -> usize {
        self.index
    }

    /// Its place in the text.
    #[inline]
    #[must_use]
    pub fn span(&self) -> Span {
        self.start..self.end
    }

    /// Its kind.
    ///
    /// # Errors
    ///
    /// If the lexer yielded an error here.
    #[inline]
    pub fn kind(&self) -> Result<T::Kind, BadToken>
    where
        T: Kinded,
    {
        if self.is_error() {
            return Err(BadToken);
        }
        Ok(T::__kind(self.number))
    }

    /// Whether the lexer yielded an error here.
    #[inline]
    #[must_use]
    pub fn is_error(&self) -> bool {
        self.number == Record::ERROR
    }
}

impl<T> Clone for Entry<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Entry<T> {}

impl<T> PartialEq for Entry<T> {
    fn eq(&self, other: &Self) -> bool {
        (self.index, self.span(), self.number) == (other.index, other.span(), other.number)
    }
}

impl<T> Eq for Entry<T> {}

impl<T: Listable> fmt::Debug for Entry<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: ", self.index)?;
        match T::__NAMES.split_whitespace().nth(self.number.into()) {
            _ if self.is_error() => f.write_str("an error")?,
            Some(name) => f.write_str(name)?,
            None => write!(f, "kind {}", self.number)?,
        }
        write!(f, " at {:?}", self.span())
    }
}

/// An iterator over some tokens of a list, in order. It steps over any number of them at once.
pub struct Entries<'t, T: Listable> {
    store: &'t Store<StateOf<T>>,
    /// The chunk that it is in, its origin, and its records from `index` on.
    chunk: usize,
    origin: usize,
    records: &'t [Record],
    index: usize,
    end: usize,
}

impl<'t, T: Listable> Entries<'t, T> {
    /// The tokens that the list has of `range`. The first may well be in the chunk `guess`.
    #[inline]
    pub(super) fn new(store: &'t Store<StateOf<T>>, range: Range<usize>, guess: usize) -> Self {
        let end = range.end.min(store.len());
        let index = range.start.min(end);
        let chunk = store.chunk_of(index, guess);
        let records = &store.chunks[chunk].records[index - store.first(chunk)..];
        Entries { store, chunk, origin: store.origin(chunk), records, index, end }
    }

    /// Other tokens of the same list, which are likely to be near.
    #[inline]
    pub(super) fn nearby(&self, range: Range<usize>) -> Self {
        Entries::new(self.store, range, self.chunk)
    }

    /// The index of the next token.
    #[inline]
    pub(super) fn index(&self) -> usize {
        self.index
    }
}

impl<T: Listable> Iterator for Entries<'_, T> {
    type Item = Entry<T>;

    #[inline]
    fn next(&mut self) -> Option<Entry<T>> {
        if self.index == self.end {
            return None;
        }
        if self.records.is_empty() {
            crate::hint::unlikely();
            *self = Entries::new(self.store, self.index..self.end, self.chunk + 1);
        }
        let (&record, rest) = self.records.split_first()?;
        let (mut start, mut end) =
            (self.origin + usize::from(record.start), self.origin + usize::from(record.end));
        if record.end == Record::WIDE {
            Span { start, end } = self.store.chunks[self.chunk].span(record, self.origin);
        }
        let (index, number) = (self.index, record.code & !Record::STEADY);
        (self.records, self.index) = (rest, index + 1);
        Some(Entry { index, start, end, number, token: PhantomData })
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.end - self.index, Some(self.end - self.index))
    }

    #[inline]
    fn nth(&mut self, count: usize) -> Option<Entry<T>> {
        *self = self.nearby(self.index.saturating_add(count)..self.end);
        self.next()
    }

    fn last(mut self) -> Option<Entry<T>> {
        self.next_back()
    }
}

impl<T: Listable> DoubleEndedIterator for Entries<'_, T> {
    fn next_back(&mut self) -> Option<Entry<T>> {
        if self.index == self.end {
            return None;
        }
        self.end -= 1;
        self.nearby(self.end..self.end + 1).next()
    }
}

impl<T: Listable> ExactSizeIterator for Entries<'_, T> {}

impl<T: Listable> FusedIterator for Entries<'_, T> {}

impl<T: Listable> Clone for Entries<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        Entries { ..*self }
    }
}

impl<T: Listable> fmt::Debug for Entries<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
