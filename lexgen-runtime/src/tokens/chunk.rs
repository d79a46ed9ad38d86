//! A chunk: a few tokens, the state that they were lexed from, and what lexing them has read.
//!
//! All its offsets count from its origin, so it stays the same wherever an edit moves it. Lexing
//! from the same state gives the same chunk in any text that agrees on what it has read.

use alloc::boxed::Box;

use crate::error::Span;
use crate::lexer::{Ending, Lexer, Lexgen, Mode, Sights, Stack, Streamable};

/// A token, in 6 bytes.
#[derive(Clone, Copy)]
pub(super) struct Record {
    pub(super) start: u16,
    /// [`WIDE`](Self::WIDE) if the offsets do not fit. Such a token ends its chunk.
    pub(super) end: u16,
    /// The number of its variant or [`ERROR`](Self::ERROR), and perhaps [`STEADY`](Self::STEADY).
    pub(super) code: u16,
}

impl Record {
    pub(super) const WIDE: u16 = u16::MAX;
    pub(super) const ERROR: u16 = 0x7FFF;
    /// A lexer in the chunk's own state, put at this token's start, gives this token.
    pub(super) const STEADY: u16 = 0x8000;
}

#[derive(Clone)]
pub(super) struct Chunk<S> {
    pub(super) records: Box<[Record]>,
    /// The bytes from its origin to that of the next.
    pub(super) length: u32,
    /// Where its last token starts, if that is wide.
    pub(super) wide_start: u32,
    /// How many more bytes the scanner may have read, the end of the text counting as one. It also
    /// reads the byte before the origin.
    pub(super) overhang: u32,
    /// What its callbacks saw besides.
    pub(super) sights: Sights,
    pub(super) state: S,
}

impl<S> Chunk<S> {
    #[inline(always)]
    pub(super) fn span(&self, record: Record, origin: usize) -> Span {
        if record.end == Record::WIDE {
            crate::hint::unlikely();
            return origin + self.wide_start as usize..origin + self.length as usize;
        }
        origin + usize::from(record.start)..origin + usize::from(record.end)
    }
}

/// All that a lexer carries from one match to the next, but for its place.
#[derive(Clone)]
pub(super) struct State<M, X> {
    mode: M,
    outer_modes: Box<[M]>,
    ending: Ending,
    pub(super) extras: X,
}

pub(super) type StateOf<T> = State<<T as Streamable>::Mode, <T as Streamable>::Extras>;

impl<M: Mode, X: Clone> State<M, X> {
    /// That of a new lexer.
    pub(super) fn first(extras: X) -> Self {
        State { mode: M::MAIN, outer_modes: Box::default(), ending: Ending::Ahead, extras }
    }

    #[inline]
    pub(super) fn of<'s, T: Lexgen<'s, Mode = M, Extras = X>>(lexer: &Lexer<'s, T>) -> Self {
        State {
            mode: lexer.mode(),
            outer_modes: lexer.outer_modes().into(),
            ending: lexer.ending,
            extras: lexer.extras.clone(),
        }
    }

    /// Puts a lexer at `offset` in this state, but for the extras.
    pub(super) fn place<'s, T: Lexgen<'s, Mode = M>>(
        &self,
        lexer: &mut Lexer<'s, T>,
        offset: usize,
    ) {
        lexer.modes = Stack::new();
        for &mode in &*self.outer_modes {
            lexer.modes.switch(mode);
            lexer.modes.push(mode);
        }
        lexer.modes.switch(self.mode);
        (lexer.scanner.start, lexer.scanner.end) = (offset, offset);
        lexer.ending = self.ending;
    }

    /// Whether a lexer is in this state, but for the extras.
    #[inline]
    pub(super) fn has_modes_of<'s, T: Lexgen<'s, Mode = M>>(&self, lexer: &Lexer<'s, T>) -> bool {
        self.mode == lexer.mode()
            && *self.outer_modes == *lexer.outer_modes()
            && self.ending == lexer.ending
    }
}
