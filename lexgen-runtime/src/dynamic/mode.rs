//! Modes that are known only at run time, and their stack.

use alloc::vec::Vec;
use core::fmt;

use crate::lexer::mode::Stack;
use crate::Mode;

/// A mode of a language. It means nothing to the lexer of another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct NamedMode {
    index: u8,
    name: &'static str,
}

impl NamedMode {
    /// The mode with this index and name.
    #[doc(hidden)]
    #[must_use]
    pub const fn __new(index: u8, name: &'static str) -> NamedMode {
        NamedMode { index, name }
    }

    /// Its name, as the rules spell it.
    #[must_use]
    pub fn name(self) -> &'static str {
        self.name
    }

    /// Its place among the language's modes. That of `Main` is 0.
    #[must_use]
    pub fn index(self) -> usize {
        self.index.into()
    }
}

impl fmt::Debug for NamedMode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

impl Mode for NamedMode {
    const MAIN: NamedMode = NamedMode::__new(0, "Main");
    type __Stack = HeapStack;

    fn name(self) -> &'static str {
        self.name
    }

    #[inline]
    fn __index(self) -> u8 {
        self.index
    }
}

/// A stack for a depth limit that is known only at run time.
#[derive(Clone)]
pub struct HeapStack {
    top: NamedMode,
    below: Vec<NamedMode>,
}

impl Stack<NamedMode> for HeapStack {
    fn new() -> HeapStack {
        HeapStack { top: NamedMode::MAIN, below: Vec::new() }
    }

    #[inline]
    fn top(&self) -> NamedMode {
        self.top
    }

    fn below(&self) -> &[NamedMode] {
        &self.below
    }

    fn switch(&mut self, mode: NamedMode) {
        self.top = mode;
    }

    fn push(&mut self, mode: NamedMode) {
        self.below.push(core::mem::replace(&mut self.top, mode));
    }

    fn pop(&mut self) {
        self.top = self.below.pop().unwrap_or(self.top);
    }
}
