//! The driver: from the end of one match to the next, by the cheapest path that settles it.
//!
//! The methods here are inlined, and only move values between the scanner and the paths. A
//! pointer into the scanner would keep a whole lexer out of registers, so only `search` gets one.

use lexgen_format::{Action, Part, FIRST_ACTION, NO_ACTION, SKIP};

use super::guard::Judge;
use super::input::{Extent, Found, Scan, Starved};
use super::scanner::Scanner;
use super::settling::{Settling, Standing};
use super::walk::Settled;
use super::{quick, search, unoptimized};
use crate::hint::{unlikely, UNOPTIMIZED};
use crate::probe::{self, Event};
use crate::tables::{Constant, State};

/// After a token longer than this, such as a comment, the next is likely to be long too. So the
/// window does not move until a short one has come.
const LONG: usize = 24;

impl Scanner {
    /// Moves to the next match, which may be only an opener. A caller that is `IN_LOOP` gets its own
    /// copy of the hot path, and sees every skip.
    ///
    /// After [`NO_ACTION`], the token at `start` needs the careful walk, and `end` is not yet a
    /// place where the input can be cut.
    #[inline(always)]
    pub(crate) fn scan<C: Constant, const IN_LOOP: bool>(
        &mut self,
        scan: &Scan<'_>,
        mode: u8,
    ) -> Action {
        #[cfg(feature = "__probe")]
        if probe::wants_unoptimized() {
            return self.scan_unoptimized(scan, mode, C::PASSES_SKIPS && !IN_LOOP);
        }
        if const { UNOPTIMIZED && !cfg!(feature = "__probe") } {
            return self.scan_unoptimized(scan, mode, C::PASSES_SKIPS && !IN_LOOP);
        }
        let found = self.find::<C, IN_LOOP>(scan, mode);
        (self.start, self.end) = (found.start, found.end);
        if const { C::PARTS & Part::Guards as u32 != 0 } {
            self.stopped = found.state;
        }
        found.action
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find<C: Constant, const IN_LOOP: bool>(&mut self, scan: &Scan<'_>, mode: u8) -> Found {
        let (Scan { tables, bytes, base, extent }, mut offset) = (*scan, self.end);
        if const { C::PARTS & Part::Window as u32 != 0 } && tables.has_window_in(mode) {
            let may_move = offset.wrapping_sub(self.start) <= LONG;
            match self.window.guess::<C>(tables, bytes, offset, mode, may_move) {
                Ok(found) if found.action > SKIP => return found,
                Ok(found) => offset = found.start,
                Err(start) => offset = start,
            }
        } else if let action @ FIRST_ACTION.. = tables.single(mode, bytes, offset) {
            probe::hit(Event::Single);
            probe::hit(Event::Step);
            return Found { action, start: offset, end: offset + 1, state: State::DEAD };
        }
        if const { C::PARTS & Part::Memo as u32 != 0 } && self.memo.covers(base, offset) {
            return Found::nothing(offset);
        }
        let found = if const { C::PARTS & Part::Window as u32 != 0 || C::TABLES.is_none() && !IN_LOOP }
        {
            quick::scan_apart::<C, IN_LOOP>(tables, bytes, offset, mode)
        } else if IN_LOOP {
            quick::scan_one::<C, true>(C::or(tables), bytes, offset, C::mode(mode))
        } else {
            quick::scan::<C, false>(tables, bytes, offset, mode)
        };
        debug_assert!(found.action != SKIP || !tables.uses(Part::NoSkips));
        // That path took the end of the bytes for the end of the input.
        if found.end == bytes.len() {
            unlikely();
            if extent == Extent::Partial {
                return Found::nothing(found.start);
            }
            if found.action == SKIP && C::PASSES_SKIPS && !IN_LOOP && !tables.uses(Part::NoSkips) {
                return Found::nothing(found.end);
            }
        }
        found
    }

    fn scan_unoptimized(&mut self, scan: &Scan<'_>, mode: u8, past_skips: bool) -> Action {
        loop {
            let found = if self.memo.covers(scan.base, self.end) {
                Found::nothing(self.end)
            } else {
                unoptimized::scan(scan, self.end, mode)
            };
            self.start = found.start;
            self.end = found.end;
            self.stopped = found.state;
            if found.action != SKIP || !past_skips {
                return found.action;
            }
        }
    }

    /// Moves from the end of an opener to the end of its token, unless that is longer than
    /// `limit`. It leaves any other match as it is.
    #[inline(always)]
    pub(crate) fn finish<C: Constant>(
        &mut self,
        scan: &Scan<'_>,
        action: Action,
        limit: usize,
    ) -> Action {
        if const { C::PARTS & Part::Sequels as u32 != 0 } && scan.tables.opens(action) {
            return self.search::<C>(&Scan { ..*scan }, action, limit);
        }
        action
    }

    #[inline(never)]
    fn search<C: Constant>(&mut self, scan: &Scan<'_>, action: Action, limit: usize) -> Action {
        let scan = Scan { tables: C::or(scan.tables), ..*scan };
        let Ok((action, end, body)) =
            search::finish(&scan, action, self.start..self.end, limit, &mut self.memo)
        else {
            self.stopped = State::DEAD;
            return NO_ACTION;
        };
        (self.end, self.body) = (end, body);
        action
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
