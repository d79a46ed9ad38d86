//! What the memo knows of closers that the rest of the input lacks.

use crate::scan::input::Scan;

/// Some sequels of one lexer, whose closers stand nowhere from an offset on.
#[derive(Clone, Copy)]
pub(crate) struct Lacks {
    /// A bit for each. A sequel with a higher number is not remembered.
    sequels: u64,
    tables: usize,
    from: u64,
}

fn bit(sequel: usize) -> u64 {
    1u64.checked_shl(sequel as u32).unwrap_or(0)
}

impl Lacks {
    pub(super) const NONE: Lacks = Lacks { sequels: 0, tables: 0, from: 0 };

    /// Whether the closer of this sequel is known to stand nowhere from `offset` on.
    #[inline(always)]
    pub(crate) fn has(&self, scan: &Scan<'_>, sequel: usize, offset: usize) -> bool {
        self.sequels != 0
            && self.sequels & bit(sequel) != 0
            && self.tables == scan.tables.identity()
            && self.from <= scan.base + offset as u64
    }

    #[inline]
    pub(crate) fn add(&mut self, scan: &Scan<'_>, sequel: usize, offset: usize) {
        let (tables, from) = (scan.tables.identity(), scan.base + offset as u64);
        // What is known from an earlier offset holds from this one too, but not the other way.
        let known = if self.tables == tables && self.from <= from { self.sequels } else { 0 };
        *self = Lacks { sequels: known | bit(sequel), tables, from };
    }
}
