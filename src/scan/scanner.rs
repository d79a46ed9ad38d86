//! The driver: from the end of one match to the next that is not skipped.

use lexgen_format::{Action, Part, NO_ACTION, SKIP};

use super::guard::Judge;
use super::input::{Extent, Found, Scan, Starved};
use super::memo::Memo;
use super::quick::quick;
use super::search;
use super::settling::{Settling, Standing};
use super::skim::Body;
use super::unoptimized;
use super::walk::Settled;
use super::window::Window;
use crate::hint::unlikely;
use crate::tables::{Constant, State, Tables};

/// The current match, and all that one scan leaves for the next. It borrows nothing, so that a
/// lexer and a stream can both hold one.
// Side by side, `start` and `end` would be read back as one vector, which stalls until both
// stores are done. So the order of the fields is fixed, with others between them.
#[derive(Clone)]
#[repr(C)]
pub(crate) struct Scanner {
    pub(crate) start: usize,
    window: Window,
    pub(crate) end: usize,
    /// Where the hot path gave up, for [`settle`](Self::settle).
    stopped: State,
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

    /// Moves to the next match, past any skips that are no longer than `limit`.
    ///
    /// After [`NO_ACTION`], the token at `start` needs the careful walk, and `end` is not yet a
    /// place where the input can be cut.
    #[inline(always)]
    pub(crate) fn advance<C: Constant>(
        &mut self,
        scan: &Scan<'_>,
        mode: u8,
        limit: usize,
    ) -> Action {
        loop {
            let mut action = self.scan_one::<C>(scan, mode);
            if scan.tables.opens(action) {
                action = self.finish::<C>(
                    scan.tables,
                    scan.bytes,
                    scan.base,
                    scan.extent,
                    action,
                    limit,
                );
            }
            if action != SKIP || self.end - self.start > limit {
                return action;
            }
        }
    }

    /// [`advance`](Self::advance) out of line.
    #[cfg(all(feature = "alloc", not(target_arch = "msp430")))]
    #[inline(never)]
    pub(crate) fn advance_apart<C: Constant>(
        &mut self,
        scan: &Scan<'_>,
        mode: u8,
        limit: usize,
    ) -> Action {
        self.advance::<C>(&Scan { tables: C::or(scan.tables), ..*scan }, mode, limit)
    }

    #[inline(always)]
    fn scan_one<C: Constant>(&mut self, scan: &Scan<'_>, mode: u8) -> Action {
        let Scan { tables, bytes, base, extent } = *scan;
        #[cfg(feature = "__probe")]
        if crate::probe::wants_unoptimized() {
            return self.scan_unoptimized(scan, mode);
        }
        #[cfg(not(feature = "__probe"))]
        if crate::hint::UNOPTIMIZED {
            return self.scan_unoptimized(scan, mode);
        }
        if !tables.uses(Part::Window) {
            return self.scan_quickly(scan, self.end, mode);
        }
        match self.window.guess::<C>(tables, bytes, self.end, mode) {
            Ok(found) => {
                (self.start, self.end) = (found.start, found.end);
                if tables.uses(Part::Guards) && found.action == NO_ACTION {
                    self.stopped = State::DEAD;
                }
                found.action
            }
            Err(offset) => self.scan_apart::<C>(tables, bytes, base, extent, offset, mode),
        }
    }

    /// The hot path out of line, for a lexer whose window settles most tokens.
    #[inline(never)]
    fn scan_apart<C: Constant>(
        &mut self,
        tables: &Tables<'_>,
        bytes: &[u8],
        base: u64,
        extent: Extent,
        offset: usize,
        mode: u8,
    ) -> Action {
        self.scan_quickly(&Scan { tables: C::or(tables), bytes, base, extent }, offset, mode)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan_quickly(&mut self, scan: &Scan<'_>, offset: usize, mode: u8) -> Action {
        let Scan { tables, bytes, base, extent } = *scan;
        let found = if tables.uses(Part::Memo) && self.memo.covers(base, offset) {
            unlikely();
            Found::nothing(offset)
        } else {
            quick(tables, bytes, offset, mode, extent)
        };
        (self.start, self.end) = (found.start, found.end);
        if tables.uses(Part::Guards) {
            self.stopped = found.state;
        }
        found.action
    }

    fn scan_unoptimized(&mut self, scan: &Scan<'_>, mode: u8) -> Action {
        let found = if self.memo.covers(scan.base, self.end) {
            Found::nothing(self.end)
        } else {
            unoptimized::scan(scan, self.end, mode)
        };
        self.start = found.start;
        self.end = found.end;
        self.stopped = found.state;
        found.action
    }

    /// Moves from the end of an opener with this action to the end of its token.
    #[inline(never)]
    fn finish<C: Constant>(
        &mut self,
        tables: &Tables<'_>,
        bytes: &[u8],
        base: u64,
        extent: Extent,
        action: Action,
        limit: usize,
    ) -> Action {
        let scan = Scan { tables: C::or(tables), bytes, base, extent };
        let Ok((action, end, body)) =
            search::finish(&scan, action, self.start..self.end, limit, &mut self.memo)
        else {
            self.stopped = State::DEAD;
            return NO_ACTION;
        };
        (self.end, self.body) = (end, body);
        action
    }

    /// Settles what [`advance`](Self::advance) left open, in one go.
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
