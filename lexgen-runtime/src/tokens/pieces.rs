//! A text in pieces: each is lexed on the guess that a new lexer could start there, and one sweep
//! then joins them at their seams.
//!
//! A piece reads nothing past its own end and the sweep only goes forward, so all this is linear
//! however wrong the guesses are.

use alloc::vec::Vec;

use super::chunk::{Chunk, StateOf};
use super::error::TokensError;
use super::store::has_history;
use super::sweep::{Seam, Sweep};
use crate::error::Span;
use crate::lexer::listable::Listable;
use crate::lexer::Loan;

pub(super) struct Piece<S> {
    start: usize,
    chunks: Vec<Chunk<S>>,
    /// The state after them, unless they end the text.
    after: Option<S>,
}

/// Lexes a piece. What goes wrong on a guess is left for the join to find, if it is real.
pub(super) fn guess<T: Listable>(
    text: &T::Source,
    span: Span,
    extras: T::Extras,
) -> Option<Piece<StateOf<T>>>
where
    T::Extras: Clone,
{
    let (loan, mut chunks) = (Loan::default(), Vec::new());
    let after = Sweep::<T>::new(text, &loan, span.start, extras).until_wall(span.end, &mut chunks);
    Some(Piece { start: span.start, chunks, after: after.ok()? })
}

/// The chunks of the whole text, from pieces that are in order. Tokens are not copied.
pub(super) fn join<T: Listable>(
    text: &T::Source,
    pieces: Vec<Piece<StateOf<T>>>,
    extras: T::Extras,
) -> Result<Vec<Chunk<StateOf<T>>>, TokensError>
where
    T::Extras: Clone + PartialEq,
{
    let loan = Loan::default();
    let mut sweep = Sweep::<T>::new(text, &loan, 0, extras.clone());
    let mut chunks = Vec::with_capacity(pieces.iter().map(|it| it.chunks.len() + 2).sum());
    let mut rest = pieces.into_iter();
    while let Some((passed, first)) = {
        let mut seams = seams(rest.as_slice()).peekable();
        sweep.until_seam(&mut seams, &mut chunks)?
    } {
        let Some(piece) = rest.nth(passed) else { break };
        let end = piece.start + piece.chunks.iter().map(|it| it.length as usize).sum::<usize>();
        chunks.extend(piece.chunks.into_iter().skip(first));
        let Some(state) = piece.after else { break };
        sweep.jump(end, &state);
    }
    if has_history(&chunks) {
        chunks.clear();
        Sweep::<T>::new(text, &loan, 0, extras).until_wall(usize::MAX, &mut chunks)?;
    }
    Ok(chunks)
}

/// The origin of each chunk, known by its piece and its place there.
fn seams<S>(pieces: &[Piece<S>]) -> impl Iterator<Item = Seam<'_, (usize, usize), S>> {
    pieces.iter().enumerate().flat_map(|(number, piece)| {
        let mut end = piece.start;
        piece.chunks.iter().enumerate().map(move |(index, chunk)| {
            let offset = end;
            end += chunk.length as usize;
            Seam { index: (number, index), offset, state: &chunk.state }
        })
    })
}
