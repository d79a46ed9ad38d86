//! What one scan leaves for the next.

use super::memo::Memo;
use super::skim::Body;
use super::window::Window;
use crate::tables::State;

/// The current match, and all that one scan leaves for the next. It borrows nothing, so that a
/// lexer and a stream can both hold one.
// Side by side, `start` and `end` would be read back as one vector, which stalls until both
// stores are done. So the order of the fields is fixed, with others between them.
#[derive(Clone)]
#[repr(C)]
pub(crate) struct Scanner {
    pub(crate) start: usize,
    pub(super) window: Window,
    pub(crate) end: usize,
    /// Where the hot path gave up, for [`settle`](Self::settle).
    pub(super) stopped: State,
    pub(crate) memo: Memo,
    /// That of the last token with a sequel.
    pub(crate) body: Body,
}

impl Scanner {
    #[inline(always)]
    pub(crate) fn new() -> Scanner {
        Scanner {
            start: 0,
            window: Window::EMPTY,
            end: 0,
            stopped: State::DEAD,
            memo: Memo::new(),
            body: Body::NONE,
        }
    }

    /// Forgets what holds only for the same tables, and for bytes that stay where they are.
    #[inline(always)]
    pub(crate) fn close_window(&mut self) {
        self.window = Window::EMPTY;
    }
}
