//! A token type whose tables are built at run time, so that `lexgen run` uses the
//! same lexer, streams and scanner as generated code.

use alloc::vec::Vec;
use core::marker::PhantomData;

use lexgen_format::Action;

use crate::lexer::callback::Outcome;
use crate::lexer::mode::{change_mode, Move, Stack};
use crate::tables::{word, Fields, Tables};
use crate::{Error, Lexer, Lexgen, Mode, Source, Streamable};

/// Stands where a variant's index would, to say there is none.
const NO_VARIANT: u32 = u32::MAX;

/// Tables, with the actions that generated code would hold as Rust.
pub struct Program<'p> {
    pub(crate) tables: Tables<'p>,
    eof: u32,
    catch_all: u32,
    /// For each action, its variant if it is plain.
    pub(crate) plain: Vec<u32>,
    actions: Vec<(u32, Option<Move<ModeIndex>>)>,
}

impl<'p> Program<'p> {
    /// Reads what `lexgen_core` wrote for `lexgen run`.
    ///
    /// # Panics
    ///
    /// If the bytes are anything else.
    #[must_use]
    pub fn new(bytes: &'p [u8]) -> Program<'p> {
        let mut bytes = Fields::new(bytes);
        let tables = Tables::new(bytes.section());
        let (eof, catch_all) = (bytes.word(), bytes.word());
        let read = |action: &[u8]| {
            let mode = ModeIndex(action[5]);
            let moves = [None, Some(Move::Push(mode)), Some(Move::Pop), Some(Move::Switch(mode))];
            (word(action, 0), moves[usize::from(action[4])])
        };
        let actions: Vec<_> = bytes.section().chunks_exact(6).map(read).collect();
        let plain = actions.iter().map(|&(variant, change)| change.map_or(variant, |_| NO_VARIANT));
        let plain: Vec<_> = plain.collect();
        Program { tables, eof, catch_all, plain, actions }
    }
}

/// A token of a [`Program`], which is its lexer's extras, over input of type `S`.
pub struct Dynamic<'p, S: ?Sized> {
    variant: u32,
    left: Option<ModeIndex>,
    program: PhantomData<&'p S>,
}

impl<S: ?Sized> Dynamic<'_, S> {
    /// The index of the token's variant.
    #[must_use]
    pub fn variant(&self) -> usize {
        self.variant as usize
    }

    /// The mode that the token was lexed in, if its rule has a move.
    #[must_use]
    pub fn moved_from(&self) -> Option<ModeIndex> {
        self.left
    }

    #[inline]
    fn new(variant: u32) -> Option<Self> {
        (variant != NO_VARIANT).then_some(Dynamic { variant, left: None, program: PhantomData })
    }
}

impl<'s, 'p: 's, S: Source + ?Sized> Lexgen<'s> for Dynamic<'p, S> {
    type Source = S;
    type Extras = &'p Program<'p>;
    type Error = Error;
    type Mode = ModeIndex;

    #[inline]
    fn __tables(program: &&'p Program<'p>) -> &'s Tables<'s> {
        &program.tables
    }

    #[inline]
    fn __plain(program: &&'p Program<'p>, action: Action) -> Option<Self> {
        Dynamic::new(*program.plain.get(action as usize)?)
    }

    fn __act(lexer: &mut Lexer<'s, Self>, action: Action) -> Outcome<Self, Error> {
        let Some(&(variant, Some(change))) = lexer.extras.actions.get(action as usize) else {
            return Outcome::Skip;
        };
        let token = Dynamic::new(variant).map(|new| Dynamic { left: Some(lexer.mode()), ..new });
        change_mode(token.map_or(Outcome::Skip, Outcome::Emit), lexer, change)
    }

    fn __fail(lexer: &mut Lexer<'s, Self>, error: Error) -> Result<Self, Error> {
        Dynamic::new(lexer.extras.catch_all).ok_or(error)
    }

    fn __eof(program: &&'p Program<'p>) -> Option<Self> {
        Dynamic::new(program.eof)
    }
}

impl<'p, S: Source + ?Sized + 'static> Streamable for Dynamic<'p, S> {
    type Source = S;
    type Extras = &'p Program<'p>;
    type Mode = ModeIndex;
    type Token<'a>
        = Self
    where
        Self: 'a;
}

/// A mode of a [`Program`]. Only the caller knows its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ModeIndex(pub u8);

impl Mode for ModeIndex {
    const MAIN: ModeIndex = ModeIndex(0);
    type __Stack = HeapStack;

    fn name(self) -> &'static str {
        "?"
    }

    #[inline]
    fn __index(self) -> u8 {
        self.0
    }
}

/// A stack for a depth limit that is known only at run time.
#[derive(Clone)]
pub struct HeapStack {
    top: ModeIndex,
    below: Vec<ModeIndex>,
}

impl Stack<ModeIndex> for HeapStack {
    fn new() -> HeapStack {
        HeapStack { top: ModeIndex::MAIN, below: Vec::new() }
    }

    #[inline]
    fn top(&self) -> ModeIndex {
        self.top
    }

    fn below(&self) -> &[ModeIndex] {
        &self.below
    }

    fn switch(&mut self, mode: ModeIndex) {
        self.top = mode;
    }

    fn push(&mut self, mode: ModeIndex) {
        self.below.push(core::mem::replace(&mut self.top, mode));
    }

    fn pop(&mut self) {
        self.top = self.below.pop().unwrap_or(self.top);
    }
}
