//! Modes, and their stack.

use core::fmt::Debug;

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
