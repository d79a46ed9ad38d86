//! Edits: each chunk that has read the edited bytes is lexed again, up to a seam.

use alloc::vec::Vec;
use core::ops::Range;

use super::chunk::{Chunk, Record, StateOf};
use super::error::TokensError;
use super::store::{count, has_history, Patch, Store};
use super::sweep::{Seam, Sweep};
use crate::error::Span;
use crate::lexer::listable::Listable;
use crate::lexer::Loan;
use crate::source::Input;

/// The tokens that an edit replaced. Both ranges start at the same index.
///
/// The tokens before them have the same kinds and spans as they had. Those after them have the
/// same kinds and text, and have moved with that text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    /// The indices that the old tokens had.
    pub removed: Range<usize>,
    /// The indices of the new ones.
    pub inserted: Range<usize>,
}

/// An edit that fits the text.
struct Edit {
    old: Span,
    /// Where what it inserted ends.
    new_end: usize,
}

impl Edit {
    fn new<S: Input + ?Sized>(
        length: usize,
        text: &S,
        old: Span,
        new_length: usize,
    ) -> Result<Edit, TokensError> {
        if old.start > old.end || old.end > length {
            return Err(TokensError::BadRange { range: old, length });
        }
        let (expected, found) =
            ((length - old.len()).saturating_add(new_length), text.bytes().len());
        if expected != found {
            return Err(TokensError::BadLength { expected, found });
        }
        u32::try_from(found).map_err(|_| TokensError::TooLong(found))?;
        let new_end = cut(text, cut(text, old.start)? + new_length)?;
        Ok(Edit { old, new_end })
    }

    /// Where an offset from the edit's end on has moved to.
    fn shifted(&self, offset: usize) -> usize {
        offset - self.old.end + self.new_end
    }

    /// Where a chunk now starts, if the edit has not replaced the byte before it.
    fn origin<S>(&self, store: &Store<S>, chunk: usize) -> usize {
        match store.origin(chunk) {
            origin if origin > self.old.end => self.shifted(origin),
            origin => origin,
        }
    }
}

fn cut<S: Input + ?Sized>(text: &S, offset: usize) -> Result<usize, TokensError> {
    text.can_cut_at(offset).then_some(offset).ok_or(TokensError::InsideCharacter(offset))
}

/// Makes an edit. The store changes only once nothing can fail or panic.
pub(super) fn edit<T: Listable>(
    store: &mut Store<StateOf<T>>,
    text: &T::Source,
    old: Span,
    new_length: usize,
) -> Result<Change, TokensError>
where
    T::Extras: Clone + PartialEq,
{
    let edit = Edit::new(store.text_len(), text, old, new_length)?;
    let mut patches = if store.has_history { Vec::new() } else { patch::<T>(store, text, &edit)? };
    if store.has_history || patches.iter().any(|patch| has_history(&patch.new)) {
        let (loan, extras, mut new) = (Loan::default(), &store.chunks[0].state.extras, Vec::new());
        Sweep::<T>::new(text, &loan, 0, extras.clone()).until_wall(usize::MAX, &mut new)?;
        patches = alloc::vec![Patch { old: 0..store.chunks.len(), new }];
    }
    let recount = |total, patch: &Patch<_>| {
        total + count(&patch.new)
            - (store.first(patch.old.end) - store.first(patch.old.start)) as u64
    };
    let total = u32::try_from(patches.iter().fold(store.len() as u64, recount));
    let change = change(store, &patches, &edit, total.map_err(|_| TokensError::TooMany)? as usize);
    store.apply(patches);
    Ok(change)
}

fn patch<T: Listable>(
    store: &Store<StateOf<T>>,
    text: &T::Source,
    edit: &Edit,
) -> Result<Vec<Patch<StateOf<T>>>, TokensError>
where
    T::Extras: Clone + PartialEq,
{
    let (loan, chunks) = (Loan::default(), &store.chunks);
    let mut sweep = Sweep::<T>::new(text, &loan, 0, chunks[0].state.extras.clone());
    let (mut patches, mut done) = (Vec::new(), 0);
    for first in store.readers(&edit.old) {
        if first < done {
            continue;
        }
        // The chunk before it stays, so it starts in the same state as it did.
        sweep.jump(cut(text, edit.origin(store, first))?, &chunks[first].state);
        let unread = (first + 1..chunks.len()).filter(|&index| !store.has_read(index, &edit.old));
        let seam =
            |index| Seam { index, offset: edit.origin(store, index), state: &chunks[index].state };
        let mut new = Vec::new();
        done =
            sweep.until_seam(&mut unread.map(seam).peekable(), &mut new)?.unwrap_or(chunks.len());
        patches.push(Patch { old: first..done, new });
    }
    Ok(patches)
}

/// Narrows the patches to the tokens that differ, in a list that will have `total`.
fn change<S>(store: &Store<S>, patches: &[Patch<S>], edit: &Edit, total: usize) -> Change {
    let (mut before, mut after) = (store.len().min(total), store.len().min(total));
    for Patch { old, new } in patches {
        let (first, next) = (store.first(old.start), store.first(old.end));
        let span = store.origin(old.start)..store.origin(old.end);
        let (old, origin) = (&store.chunks[old.clone()], edit.origin(store, old.start));
        let is_even = count(new) == (next - first) as u64;

        let stays = |(old, new): &(Token, Token)| old == new && old.1.end <= edit.old.start;
        let same = forward(old, span.start).zip(forward(new, origin)).take_while(stays).count();
        if !is_even || first + same < next || span.end >= edit.old.start {
            before = before.min(first + same);
        }

        let moves = |&((kind, ref old), ref new): &(Token, Token)| {
            old.start >= edit.old.end
                && (kind, edit.shifted(old.start)..edit.shifted(old.end)) == *new
        };
        let end = origin + new.iter().map(|chunk| chunk.length as usize).sum::<usize>();
        let same = backward(old, span.end).zip(backward(new, end)).take_while(moves).count();
        if !is_even || first + same < next || span.start <= edit.old.end {
            after = after.min(store.len() - next + same);
        }
    }
    let after = after.min(store.len().min(total) - before);
    Change { removed: before..store.len() - after, inserted: before..total - after }
}

type Token = (u16, Span);

fn tokens<S>(chunk: &Chunk<S>, origin: usize) -> impl DoubleEndedIterator<Item = Token> + '_ {
    chunk.records.iter().map(move |&it| (it.code & !Record::STEADY, chunk.span(it, origin)))
}

fn forward<S>(chunks: &[Chunk<S>], mut end: usize) -> impl Iterator<Item = Token> + '_ {
    chunks.iter().flat_map(move |chunk| {
        end += chunk.length as usize;
        tokens(chunk, end - chunk.length as usize)
    })
}

fn backward<S>(chunks: &[Chunk<S>], mut origin: usize) -> impl Iterator<Item = Token> + '_ {
    chunks.iter().rev().flat_map(move |chunk| {
        origin -= chunk.length as usize;
        tokens(chunk, origin).rev()
    })
}
