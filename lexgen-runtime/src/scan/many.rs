//! The driver's loop for streams and token lists, which take many matches at a time.

use core::ops::Range;

use lexgen_format::{Action, Part, SKIP};

use super::input::Scan;
use super::scanner::Scanner;
use crate::tables::{Constant, Tables};

impl Scanner {
    /// Moves past skips, and gives the action of the next match. It stops at any match that is
    /// longer than `limit`, and gives up on a delimited one.
    #[inline(always)]
    pub(crate) fn advance<C: Constant>(
        &mut self,
        scan: &Scan<'_>,
        mode: u8,
        limit: usize,
    ) -> Action {
        // Setting a loop up for tables that are no constants takes longer than a token does.
        if const { C::TABLES.is_some() } {
            self.pass::<C, true>(scan, mode, limit, |_, _| false)
        } else {
            self.pass::<C, false>(scan, mode, limit, |_, _| false)
        }
    }

    /// [`advance`](Self::advance), but also past the matches that `passes` accepts.
    #[inline(always)]
    pub(crate) fn advance_past<C: Constant>(
        &mut self,
        scan: &Scan<'_>,
        mode: u8,
        limit: usize,
        passes: impl FnMut(Action, Range<usize>) -> bool,
    ) -> Action {
        if const { C::TABLES.is_some() } {
            return self.pass::<C, true>(scan, mode, limit, passes);
        }
        self.advance_by_shape::<C>(scan.tables, *scan, mode, limit, passes)
    }

    /// Tables that are built at run time are no constants. But as an argument they cannot change,
    /// so in each arm the optimizer knows what has been tested, and reads the rest only once.
    #[inline(never)]
    fn advance_by_shape<C: Constant>(
        &mut self,
        tables: &Tables<'_>,
        scan: Scan<'_>,
        mode: u8,
        limit: usize,
        passes: impl FnMut(Action, Range<usize>) -> bool,
    ) -> Action {
        let scan = &Scan { tables, ..scan };
        let is_usual = !tables.uses(Part::LookBehind) && !tables.uses(Part::Sequels);
        match (is_usual, tables.width, tables.uses(Part::Keywords)) {
            (true, 1, false) => self.pass::<C, true>(scan, mode, limit, passes),
            (true, 1, true) => self.pass::<C, true>(scan, mode, limit, passes),
            (true, 2, _) => self.pass::<C, true>(scan, mode, limit, passes),
            _ => self.pass::<C, true>(scan, mode, limit, passes),
        }
    }

    #[inline(always)]
    fn pass<C: Constant, const IN_LOOP: bool>(
        &mut self,
        scan: &Scan<'_>,
        mode: u8,
        limit: usize,
        mut passes: impl FnMut(Action, Range<usize>) -> bool,
    ) -> Action {
        loop {
            let action = self.scan::<C, IN_LOOP>(scan, mode);
            let action = self.finish::<C>(scan, action, limit);
            let (start, end) = (self.start, self.end);
            if end - start > limit || action != SKIP && !passes(action, start..end) {
                return action;
            }
            // The optimizer cannot tell that `passes` leaves it alone, and would load it again.
            self.end = end;
        }
    }
}
