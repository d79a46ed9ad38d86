//! The list itself.

use alloc::vec::Vec;
use core::fmt;
use core::ops::{Bound, RangeBounds};

use super::chunk::{Record, StateOf};
use super::cursor::{Cursor, Trivia};
use super::edit::{edit, Change};
use super::entries::{Entries, Entry};
use super::error::{BadToken, TokensError};
use super::sizes;
use super::store::Store;
use super::sweep::Sweep;
use crate::error::Span;
use crate::lexer::listable::{Kinded, Listable};
use crate::lexer::{Lexer, Lexgen, Loan};
use crate::source::Input;

/// The kinds and spans of all the tokens of a text, errors included, in under 8 bytes each.
///
/// It does not borrow the text, so an enum with a lifetime is named as `Token<'static>`.
///
/// ```
/// use lexgen::{Lexgen, Tokens};
///
/// #[derive(Lexgen, Debug, PartialEq)]
/// #[lexgen(skip " +")]
/// enum Token {
///     #[token("let")]
///     Let,
///     #[regex("[a-z]+")]
///     Name,
/// }
///
/// let mut tokens = Tokens::<Token>::new("let x")?;
/// assert_eq!((tokens.kind(0), tokens.span(0)), (Some(Ok(Token::Let)), Some(0..3)));
///
/// let change = tokens.edit("letter x", 3..3, 3)?;
/// assert_eq!(change.inserted, 0..1);
/// assert_eq!((tokens.kind(0), tokens.span(1)), (Some(Ok(Token::Name)), Some(7..8)));
/// # Ok::<(), lexgen::TokensError>(())
/// ```
///
/// # Callbacks and extras
///
/// A callback may run any number of times. What it does must follow from what its lexer shows it,
/// and it must change nothing but that lexer. The extras are cloned for every 128 tokens or so:
/// clones must share nothing that changes, and equal extras must lead to the same tokens.
pub struct Tokens<T: Listable> {
    store: Store<StateOf<T>>,
}

type Item<'s, T> = Result<T, <T as Lexgen<'s>>::Error>;

fn check_length<S: Input + ?Sized>(text: &S) -> Result<(), TokensError> {
    let length = text.bytes().len();
    u32::try_from(length).map(drop).map_err(|_| TokensError::TooLong(length))
}

impl<T: Listable> Tokens<T>
where
    T::Extras: Clone,
{
    /// Lexes a whole text, with default extras.
    ///
    /// # Errors
    ///
    /// If the text has 4 GiB or more, or a callback moves the lexer back before its match.
    pub fn new(text: &(impl AsRef<T::Source> + ?Sized)) -> Result<Self, TokensError>
    where
        T::Extras: Default,
    {
        Tokens::with_extras(text, T::Extras::default())
    }

    /// [`new`](Self::new) with the given extras.
    ///
    /// # Errors
    ///
    /// As `new`.
    pub fn with_extras(
        text: &(impl AsRef<T::Source> + ?Sized),
        extras: T::Extras,
    ) -> Result<Self, TokensError> {
        Tokens::lex(text.as_ref(), extras)
    }

    pub(crate) fn lex(text: &T::Source, extras: T::Extras) -> Result<Self, TokensError> {
        check_length(text)?;
        // Source code has a chunk for each kilobyte or less, and a short text has one.
        let mut chunks = Vec::with_capacity(1 + text.bytes().len() / 512);
        let loan = Loan::default();
        Sweep::<T>::new(text, &loan, 0, extras).until_wall(usize::MAX, &mut chunks)?;
        Ok(Tokens { store: Store::new(chunks)? })
    }

    /// Follows an edit, which replaced `old_range` of the old text with `new_length` bytes to make
    /// `new_text`. The list is then what [`new`](Self::new) would make of that.
    ///
    /// It lexes again only the tokens near the edit, those that have read the edited bytes, and
    /// those after them until the place, the modes and the extras agree with what they were.
    ///
    /// # Errors
    ///
    /// If the range or the lengths do not fit the texts, and as `new`. The list stays as it was.
    /// That the rest of the text is unchanged is not checked.
    pub fn edit(
        &mut self,
        new_text: &T::Source,
        old_range: Span,
        new_length: usize,
    ) -> Result<Change, TokensError>
    where
        T::Extras: PartialEq,
    {
        edit::<T>(&mut self.store, new_text, old_range, new_length)
    }

    /// The token at an index as the lexer yields it, lexed again from the list's text.
    ///
    /// It is `None` past the end, or if the text plainly is another.
    pub fn value<'s>(&self, index: usize, text: &'s T::Source) -> Option<Item<'s, T::Token<'s>>>
    where
        T: 's,
    {
        let store = &self.store;
        if index >= store.len() || text.bytes().len() != store.text_len() {
            return None;
        }
        let at = if store.has_history { 0 } else { store.chunk_of(index, index / sizes::full()) };
        let (chunk, origin, slot) = (&store.chunks[at], store.origin(at), index - store.first(at));
        let records = if store.has_history { &[] } else { &chunk.records[..=slot] };
        let (offset, passed) = match records.iter().rposition(|it| it.code & Record::STEADY != 0) {
            Some(steady) => (chunk.span(records[steady], origin).start, slot - steady),
            None => (origin, slot),
        };
        let mut lexer = Lexer::<T::Token<'s>>::with_extras(text, chunk.state.extras.clone());
        chunk.state.place(&mut lexer, text.can_cut_at(offset).then_some(offset)?);
        lexer.nth(passed)
    }

    /// The list from pieces that start at these rising offsets, lexed one after the other.
    #[cfg(feature = "__probe")]
    #[doc(hidden)]
    pub fn __in_pieces(
        text: &T::Source,
        starts: &[usize],
        extras: T::Extras,
    ) -> Result<Self, TokensError>
    where
        T::Extras: PartialEq,
    {
        let ends = starts.iter().copied().skip(1).chain(Some(text.bytes().len()));
        let guess = |(&start, end)| super::pieces::guess::<T>(text, start..end, extras.clone());
        let pieces = starts.iter().zip(ends).filter_map(guess).collect();
        Ok(Tokens { store: Store::new(super::pieces::join::<T>(text, pieces, extras)?)? })
    }
}

#[cfg(feature = "rayon")]
impl<T: Listable> Tokens<T>
where
    T::Source: Sync,
    T::Mode: Send,
    T::Extras: Clone + PartialEq + Send + Sync,
{
    /// The same list as [`new`](Self::new) makes, on the threads of rayon's current pool. It needs
    /// the feature `rayon`. A text under 128 KiB stays on this thread.
    ///
    /// Each thread starts on a guess, so a callback may be given a match that the text does not
    /// have, such as a word of a comment. If it panics there, that piece is lexed again.
    ///
    /// # Errors
    ///
    /// As `new`.
    pub fn parallel(text: &(impl AsRef<T::Source> + ?Sized)) -> Result<Self, TokensError>
    where
        T::Extras: Default,
    {
        Tokens::parallel_with_extras(text, T::Extras::default())
    }

    /// [`parallel`](Self::parallel) with the given extras.
    ///
    /// # Errors
    ///
    /// As [`new`](Self::new).
    pub fn parallel_with_extras(
        text: &(impl AsRef<T::Source> + ?Sized),
        extras: T::Extras,
    ) -> Result<Self, TokensError> {
        Tokens::lex_in_parallel(text.as_ref(), extras)
    }

    pub(crate) fn lex_in_parallel(
        text: &T::Source,
        extras: T::Extras,
    ) -> Result<Self, TokensError> {
        check_length(text)?;
        let Some(spans) = super::parallel::cut(text) else {
            return Tokens::lex(text, extras);
        };
        let pieces = super::parallel::guess_all::<T>(text, spans, &extras);
        Ok(Tokens { store: Store::new(super::pieces::join::<T>(text, pieces, extras)?)? })
    }
}

impl<T: Listable> Tokens<T> {
    /// How many tokens there are.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.store.len()
    }

    /// Whether there are none.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The token at an index.
    #[inline]
    #[must_use]
    pub fn get(&self, index: usize) -> Option<Entry<T>> {
        self.range(index..).next()
    }

    /// The span of the token at an index.
    #[inline]
    #[must_use]
    pub fn span(&self, index: usize) -> Option<Span> {
        self.get(index).map(|entry| entry.span())
    }

    /// The kind of the token at an index.
    #[inline]
    #[must_use]
    pub fn kind(&self, index: usize) -> Option<Result<T::Kind, BadToken>>
    where
        T: Kinded,
    {
        self.get(index).map(|entry| entry.kind())
    }

    /// The token that holds the byte at an offset. Skipped bytes have none.
    #[must_use]
    pub fn at_offset(&self, offset: usize) -> Option<Entry<T>> {
        self.overlapping(offset..offset.checked_add(1)?).find(|entry| entry.span().end > offset)
    }

    /// All the tokens.
    #[inline]
    #[must_use]
    pub fn iter(&self) -> Entries<'_, T> {
        self.range(..)
    }

    /// The tokens whose indices are in a range, which may pass the end.
    #[inline]
    #[must_use]
    pub fn range(&self, indices: impl RangeBounds<usize>) -> Entries<'_, T> {
        let start = match indices.start_bound() {
            Bound::Included(&start) => start,
            Bound::Excluded(&before) => before.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let end = match indices.end_bound() {
            Bound::Included(&last) => last.saturating_add(1),
            Bound::Excluded(&end) => end,
            Bound::Unbounded => usize::MAX,
        };
        Entries::new(&self.store, start..end, start / sizes::full())
    }

    /// The tokens that start in a range of bytes, after the one that reaches into it, if any.
    #[must_use]
    pub fn overlapping(&self, bytes: Span) -> Entries<'_, T> {
        let first = self.store.count_before(bytes.start, |span| span.end <= bytes.start);
        self.range(first..self.store.count_before(bytes.end, |_| true))
    }

    /// A cursor at the start, which steps over the kinds in `trivia`: a
    /// [`KindSet`](crate::KindSet), or a function from a kind to `bool`.
    pub fn cursor<F>(&self, trivia: F) -> Cursor<'_, T, F>
    where
        T: Kinded,
        F: Trivia<T::Kind>,
    {
        Cursor::new(self.iter(), trivia)
    }

    /// Promises that callbacks stay near their tokens, so that edits are cheap whatever they call.
    ///
    /// A list cannot tell how much of [`remainder`](Lexer::remainder) a callback reads, or what it
    /// does with a [`span`](Lexer::span), so it runs such a callback again for any edit on that
    /// side. With this, it takes your word that kinds, lengths, modes and extras depend only on the
    /// text within `bytes` of the token as the callback leaves it, and not on where that is. If
    /// they do, an edit may leave stale tokens.
    pub fn trust_callbacks(&mut self, bytes: usize) {
        self.store.trust(bytes);
    }
}

impl<'t, T: Listable> IntoIterator for &'t Tokens<T> {
    type Item = Entry<T>;
    type IntoIter = Entries<'t, T>;

    fn into_iter(self) -> Entries<'t, T> {
        self.iter()
    }
}

impl<T: Listable> Clone for Tokens<T>
where
    T::Extras: Clone,
{
    fn clone(&self) -> Self {
        Tokens { store: self.store.clone() }
    }
}

/// Lists are equal if they have the same kinds and spans.
impl<T: Listable> PartialEq for Tokens<T> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other)
    }
}

impl<T: Listable> Eq for Tokens<T> {}

impl<T: Listable> fmt::Debug for Tokens<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().fmt(f)
    }
}
