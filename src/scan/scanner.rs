//! What one scan leaves for the next.

use lexgen_format::{Action, Part, NO_ACTION};

use super::guard::Judge;
use super::input::{Found, Scan, Starved};
use super::memo::Memo;
use super::settling::{Settling, Standing};
use super::skim::Body;
use super::walk::Settled;
use super::window::Window;
use crate::tables::{State, Tables};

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

    /// Makes what a hot path found the current match.
    #[inline(always)]
    pub(super) fn record(&mut self, tables: &Tables<'_>, found: Found) -> Action {
        (self.start, self.end) = (found.start, found.end);
        if tables.uses(Part::Guards) {
            self.stopped = found.state;
        }
        found.action
    }

    /// Settles what the hot paths left open, in one go.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn settle(
        &mut self,
        scan: &Scan<'_>,
        standing: Standing,
    ) -> Result<Settled, Starved> {
        let mut action = NO_ACTION;
        if scan.tables.uses(Part::Guards) && self.stopped != State::DEAD {
            // Nothing longer matches, so if a guard holds here there is no need to scan again.
            action = Judge::default().action(scan, self.stopped, self.end, &mut self.memo)?;
        }
        let mut settling = match action {
            NO_ACTION => Settling::new(scan, self.start, standing),
            _ if scan.tables.opens(action) => {
                Settling::after_opener(scan, action, self.end - self.start)
            }
            _ => return Ok(Settled::Match(action, self.end)),
        };
        settling.resume(scan, self.start, &mut self.memo, &mut self.body)
    }
}
