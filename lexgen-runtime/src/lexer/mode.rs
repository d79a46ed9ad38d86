//! Modes, their stack, and the moves between them.

use core::fmt::Debug;

use super::callback::Outcome;
use super::sights::Sights;
use super::token::Lexgen;
use super::Lexer;
use crate::error::{Error, ErrorKind};
use crate::scan::Standing;

/// A lexer's modes.
///
/// A token enum `Token` that has modes gets an enum `TokenMode` beside it.
/// A lexer without modes uses `()`.
pub trait Mode: Copy + Eq + Debug + 'static {
    /// The mode that a lexer starts in.
    const MAIN: Self;

    /// The mode's name, as the rules spell it.
    fn name(self) -> &'static str;

    #[doc(hidden)]
    type __Stack: Stack<Self>;

    #[doc(hidden)]
    fn __index(self) -> u8;
}

/// The current mode, and those that `pop` goes back to.
pub trait Stack<M>: Clone {
    fn new() -> Self;
    fn top(&self) -> M;
    /// The modes under the top one, outermost first.
    fn below(&self) -> &[M];
    fn switch(&mut self, mode: M);
    /// The caller has checked the depth limit.
    fn push(&mut self, mode: M);
    /// Does nothing when there is no mode below.
    fn pop(&mut self);
}

/// All that the scanner needs to know of a stack.
#[inline(always)]
pub(crate) fn standing<M: Mode>(modes: &impl Stack<M>) -> Standing {
    Standing { mode: modes.top().__index(), is_pushed: !modes.below().is_empty() }
}

impl Mode for () {
    const MAIN: () = ();
    type __Stack = ();

    fn name(self) -> &'static str {
        "Main"
    }

    #[inline(always)]
    fn __index(self) -> u8 {
        0
    }
}

impl Stack<()> for () {
    #[inline]
    fn new() {}
    #[inline(always)]
    fn top(&self) {}
    #[inline]
    fn below(&self) -> &[()] {
        &[]
    }
    fn switch(&mut self, (): ()) {}
    fn push(&mut self, (): ()) {}
    fn pop(&mut self) {}
}

/// A stack with room for `N` pushes inside the lexer, so that modes never allocate.
#[derive(Clone)]
pub struct InlineStack<M, const N: usize> {
    top: M,
    depth: usize,
    below: [M; N],
}

impl<M: Mode, const N: usize> Stack<M> for InlineStack<M, N> {
    #[inline]
    fn new() -> Self {
        InlineStack { top: M::MAIN, depth: 0, below: [M::MAIN; N] }
    }

    #[inline(always)]
    fn top(&self) -> M {
        self.top
    }

    #[inline]
    fn below(&self) -> &[M] {
        &self.below[..self.depth]
    }

    #[inline]
    fn switch(&mut self, mode: M) {
        self.top = mode;
    }

    #[inline]
    fn push(&mut self, mode: M) {
        if let Some(slot) = self.below.get_mut(self.depth) {
            *slot = self.top;
            self.depth += 1;
            self.top = mode;
        }
    }

    #[inline]
    fn pop(&mut self) {
        if let Some(&mode) = self.below().last() {
            self.depth -= 1;
            self.top = mode;
        }
    }
}

/// A rule's `push`, `pop` or `switch`.
#[derive(Clone, Copy)]
pub enum Move<M> {
    /// Enter the mode, and remember the current one.
    Push(M),
    /// Go back to the mode before the last push.
    Pop,
    /// Replace the current mode.
    Switch(M),
}

/// Makes a rule's move, unless its callback failed. A move that fails replaces the token.
#[inline]
pub fn change_mode<'s, T: Lexgen<'s>>(
    outcome: Outcome<T, T::Error>,
    lexer: &mut Lexer<'s, T>,
    change: Move<T::Mode>,
) -> Outcome<T, T::Error> {
    if let Outcome::Error(_) | Outcome::Fault(_) = outcome {
        return outcome;
    }
    let moved = match change {
        Move::Push(mode) => lexer.push_mode(mode),
        Move::Pop => lexer.pop_mode(),
        Move::Switch(mode) => {
            lexer.switch_mode(mode);
            Ok(())
        }
    };
    match moved {
        Ok(()) => outcome,
        Err(error) => Outcome::Fault(error.kind()),
    }
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// The mode that the next token is lexed in.
    #[inline(always)]
    pub fn mode(&self) -> T::Mode {
        self.modes.top()
    }

    /// The modes that [`pop_mode`](Self::pop_mode) would go back to, outermost first.
    #[inline]
    pub fn outer_modes(&self) -> &[T::Mode] {
        self.modes.below()
    }

    /// Enters `mode`, and remembers the current one.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::TooDeep`] if `max_depth` modes are pushed already. Nothing changes.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), Error> {
        let limit = T::__tables(&self.extras).max_depth;
        if self.outer_modes().len() >= limit as usize {
            self.see(Sights::BEHIND);
            return Err(self.error(ErrorKind::TooDeep(limit)));
        }
        self.modes.push(mode);
        Ok(())
    }

    /// Goes back to the mode before the last push.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::PopLastMode`] if no mode is pushed. Nothing changes.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), Error> {
        if self.outer_modes().is_empty() {
            self.see(Sights::BEHIND);
            return Err(self.error(ErrorKind::PopLastMode));
        }
        self.modes.pop();
        Ok(())
    }

    /// Replaces the current mode.
    #[inline]
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.modes.switch(mode);
    }
}
