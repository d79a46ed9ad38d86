//! Where to cut a text, and lexing the pieces on rayon's threads.

use alloc::vec::Vec;
use std::panic::{catch_unwind, AssertUnwindSafe};

use rayon::prelude::{IntoParallelIterator, ParallelIterator};

use super::chunk::StateOf;
use super::pieces::{guess, Piece};
use crate::error::Span;
use crate::lexer::listable::Listable;
use crate::source::{round_up, Source};

/// A shorter piece is done before another thread has woken.
const SHORTEST: usize = 64 << 10;

/// Some pieces take longer than others, so a thread has several.
const PER_THREAD: usize = 8;

/// How far to look for the start of a line.
const LINE: usize = 4 << 10;

/// The pieces of a text, unless one thread would do as well.
pub(super) fn cut<S: Source + ?Sized>(text: &S) -> Option<Vec<Span>> {
    let bytes = text.bytes();
    // A small text does not even start the pool.
    if bytes.len() < 2 * SHORTEST || rayon::current_num_threads() == 1 {
        return None;
    }
    let count = (bytes.len() / SHORTEST).min(rayon::current_num_threads() * PER_THREAD);
    let start = |number: usize| match number {
        0 => 0,
        _ if number == count => bytes.len(),
        _ => {
            let offset = bytes.len() / count * number;
            let line = bytes[offset..offset + LINE].iter().position(|&byte| byte == b'\n');
            line.map_or_else(|| round_up(text, offset), |length| offset + length + 1)
        }
    };
    Some((0..count).map(|number| start(number)..start(number + 1)).collect())
}

/// Lexes the pieces. A callback may panic on a match that only a wrong guess makes, so that drops
/// the piece. If the match is real, the join meets it again.
pub(super) fn guess_all<T: Listable>(
    text: &T::Source,
    spans: Vec<Span>,
    extras: &T::Extras,
) -> Vec<Piece<StateOf<T>>>
where
    T::Source: Sync,
    T::Mode: Send,
    T::Extras: Clone + Send + Sync,
{
    let piece = |span| catch_unwind(AssertUnwindSafe(|| guess::<T>(text, span, extras.clone())));
    spans.into_par_iter().filter_map(|span| piece(span).ok().flatten()).collect()
}
