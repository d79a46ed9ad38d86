//! Typed indices, and vectors that only the right kind of index can index.

use std::collections::HashMap;
use std::fmt::{self, Debug};
use std::hash::Hash;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut, Index, IndexMut};

/// An index of one kind of thing.
pub trait Id: Copy {
    /// The id with this number.
    fn from_index(index: usize) -> Self;
    /// The id's number.
    fn to_index(self) -> usize;
}

impl Id for usize {
    fn from_index(index: usize) -> usize {
        index
    }

    fn to_index(self) -> usize {
        self
    }
}

/// Declares an id type.
macro_rules! id {
    ($(#[$doc:meta])* $visibility:vis $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(u32);

        #[allow(dead_code)]
        impl $name {
            /// The id with this number.
            #[inline(always)]
            #[must_use]
            pub const fn new(index: usize) -> $name {
                $name(index as u32)
            }

            /// The id's number, from 0.
            #[inline(always)]
            #[must_use]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl $crate::id::Id for $name {
            #[inline(always)]
            fn from_index(index: usize) -> $name {
                $name(index as u32)
            }

            #[inline(always)]
            fn to_index(self) -> usize {
                self.0 as usize
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                self.0.fmt(f)
            }
        }
    };
}
pub(crate) use id;

/// A `Vec<T>` indexed by `I`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IdVec<I, T>(Vec<T>, PhantomData<I>);

impl<I: Id, T> IdVec<I, T> {
    /// Appends an item, and returns its id.
    pub fn add(&mut self, item: T) -> I {
        self.0.push(item);
        I::from_index(self.0.len() - 1)
    }

    /// Every id, in order.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = I> + Clone + use<I, T> {
        (0..self.0.len()).map(I::from_index)
    }

    /// Every item with its id, in order.
    pub fn entries(&self) -> impl Iterator<Item = (I, &T)> {
        self.ids().zip(&self.0)
    }

    /// `count` copies of `item`.
    pub fn filled(item: T, count: usize) -> Self
    where
        T: Clone,
    {
        IdVec(vec![item; count], PhantomData)
    }
}

impl<I: Id> IdVec<I, bool> {
    /// Marks an id, and says whether it was unmarked.
    #[inline(always)]
    pub(crate) fn mark(&mut self, id: I) -> bool {
        !std::mem::replace(&mut self[id], true)
    }
}

impl<I, T> Default for IdVec<I, T> {
    fn default() -> Self {
        IdVec(Vec::new(), PhantomData)
    }
}

impl<I, T> FromIterator<T> for IdVec<I, T> {
    fn from_iter<A: IntoIterator<Item = T>>(items: A) -> Self {
        IdVec(items.into_iter().collect(), PhantomData)
    }
}

impl<I, T> Deref for IdVec<I, T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<I, T> DerefMut for IdVec<I, T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

// The derive runs unoptimized, where each level of call would count.
impl<I: Id, T> Index<I> for IdVec<I, T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, id: I) -> &T {
        &self.0.as_slice()[id.to_index()]
    }
}

impl<I: Id, T> IndexMut<I> for IdVec<I, T> {
    #[inline(always)]
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.0.as_mut_slice()[id.to_index()]
    }
}

/// Distinct values, numbered as they first come.
#[derive(Clone)]
pub(crate) struct Numbered<I, T> {
    pub(crate) values: IdVec<I, T>,
    ids: HashMap<T, I>,
}

impl<I: Id, T: Clone + Eq + Hash> Numbered<I, T> {
    pub(crate) fn number(&mut self, value: T) -> I {
        *self.ids.entry(value).or_insert_with_key(|value| self.values.add(value.clone()))
    }
}

impl<I, T> Default for Numbered<I, T> {
    fn default() -> Self {
        Numbered { values: IdVec::default(), ids: HashMap::new() }
    }
}

// Without the map, whose order varies.
impl<I, T: Debug> Debug for Numbered<I, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.values.0.fmt(f)
    }
}
