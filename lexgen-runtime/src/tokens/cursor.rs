//! A parser's place in a list.

use core::fmt;
use core::iter::FusedIterator;

use super::entries::{Entries, Entry};
use super::error::BadToken;
use crate::kind::{Kind, KindSet};
use crate::lexer::listable::{Kinded, Listable};

/// The kinds that a [`Cursor`] steps over: a [`KindSet`], or a function from a kind to `bool`.
pub trait Trivia<K> {
    /// Whether tokens of this kind are trivia.
    fn includes(&self, kind: K) -> bool;
}

impl<K: Kind> Trivia<K> for KindSet<K> {
    #[inline]
    fn includes(&self, kind: K) -> bool {
        self.contains(kind)
    }
}

impl<K, F: Fn(K) -> bool> Trivia<K> for F {
    #[inline]
    fn includes(&self, kind: K) -> bool {
        self(kind)
    }
}

/// An iterator over the tokens of a list that are not trivia, which can look ahead and go back.
/// Make one with [`Tokens::cursor`](crate::Tokens::cursor). An error is never trivia.
pub struct Cursor<'t, T: Kinded, F = KindSet<<T as Listable>::Kind>> {
    trivia: F,
    /// The index after what was last taken.
    taken: usize,
    next: Option<Entry<T>>,
    /// What comes after `next`.
    rest: Entries<'t, T>,
}

/// A place that a [`Cursor`] can go back to. Places compare as they lie in the list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place(usize);

#[inline]
fn solid<T: Kinded>(rest: &mut Entries<'_, T>, trivia: &impl Trivia<T::Kind>) -> Option<Entry<T>> {
    rest.find(|entry| !entry.kind().is_ok_and(|kind| trivia.includes(kind)))
}

impl<'t, T: Kinded, F: Trivia<T::Kind>> Cursor<'t, T, F> {
    pub(super) fn new(mut rest: Entries<'t, T>, trivia: F) -> Self {
        let (taken, next) = (rest.index(), solid(&mut rest, &trivia));
        Cursor { trivia, taken, next, rest }
    }

    /// The next token, without taking it.
    #[inline]
    pub fn peek(&self) -> Option<Entry<T>> {
        self.next
    }

    /// The token after the next `count`, without taking any. It steps over each on the way.
    #[inline]
    pub fn peek_nth(&self, count: usize) -> Option<Entry<T>> {
        let mut rest = self.rest.clone();
        (0..count).try_fold(self.next?, |_, _| solid(&mut rest, &self.trivia))
    }

    /// The kind of the next token.
    #[inline]
    pub fn kind(&self) -> Option<Result<T::Kind, BadToken>> {
        self.next.map(|entry| entry.kind())
    }

    /// Whether the next token is of this kind.
    #[inline]
    pub fn at(&self, kind: T::Kind) -> bool
    where
        T::Kind: PartialEq,
    {
        self.kind() == Some(Ok(kind))
    }

    /// Takes the next token, if it is of this kind.
    #[inline]
    pub fn eat(&mut self, kind: T::Kind) -> Option<Entry<T>>
    where
        T::Kind: PartialEq,
    {
        if self.at(kind) {
            self.next()
        } else {
            None
        }
    }

    /// The trivia between what was last taken and the next token, or the end.
    #[inline]
    pub fn trivia(&self) -> Entries<'t, T> {
        self.rest.nearby(self.taken..self.next.map_or(usize::MAX, |entry| entry.index()))
    }

    /// Takes the [`trivia`](Self::trivia), so that a tree gets it once however often it asks.
    #[inline]
    pub fn take_trivia(&mut self) -> Entries<'t, T> {
        let trivia = self.trivia();
        self.taken += trivia.len();
        trivia
    }

    /// Remembers the place, which is one number.
    #[inline]
    pub fn checkpoint(&self) -> Place {
        Place(self.taken)
    }

    /// Goes back, or forward, to a place in the same list. Nothing is lexed again.
    #[inline]
    pub fn rewind(&mut self, place: Place) {
        self.rest = self.rest.nearby(place.0..usize::MAX);
        self.taken = self.rest.index();
        self.next = solid(&mut self.rest, &self.trivia);
    }
}

impl<T: Kinded, F: Trivia<T::Kind>> Iterator for Cursor<'_, T, F> {
    type Item = Entry<T>;

    #[inline]
    fn next(&mut self) -> Option<Entry<T>> {
        let entry = self.next?;
        self.taken = entry.index() + 1;
        self.next = solid(&mut self.rest, &self.trivia);
        Some(entry)
    }
}

impl<T: Kinded, F: Trivia<T::Kind>> FusedIterator for Cursor<'_, T, F> {}

impl<T: Kinded, F: Clone> Clone for Cursor<'_, T, F> {
    fn clone(&self) -> Self {
        Cursor { trivia: self.trivia.clone(), rest: self.rest.clone(), ..*self }
    }
}

impl<T: Kinded, F> fmt::Debug for Cursor<'_, T, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor").field("next", &self.next).finish_non_exhaustive()
    }
}
