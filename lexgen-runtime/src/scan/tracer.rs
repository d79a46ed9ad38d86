//! The careful path, open to view, for `lexgen explain`.

use alloc::vec::Vec;
use core::ops::Range;

use lexgen_format::Action;

use super::guard::Judge;
use super::input::{Extent, Scan};
use super::memo::{Memo, Verdict};
use super::search;
use super::walk::Walk;
use crate::tables::Tables;

/// Runs the walk on a whole input, from any offset. Having all of it, the walk never starves.
pub struct Tracer<'a> {
    scan: Scan<'a>,
    memo: Memo,
}

impl<'a> Tracer<'a> {
    /// A tracer of `bytes`.
    #[must_use]
    pub fn new(tables: &'a Tables<'a>, bytes: &'a [u8]) -> Tracer<'a> {
        Tracer { scan: Scan { tables, bytes, base: 0, extent: Extent::Whole }, memo: Memo::new() }
    }

    /// What the walk accepts at `start`, and after each byte that it reads from there.
    pub fn walk(&mut self, start: usize, mode: u8) -> Vec<Action> {
        let (mut walk, mut actions) = (Walk::new(&self.scan, start, mode), Vec::new());
        let mut watch = |action| actions.push(action);
        let _ = walk.resume_watched(&self.scan, start, &mut self.memo, Some(&mut watch));
        actions
    }

    /// The body of the token whose opener has this action and span; `None` if it is no opener.
    pub fn body(&mut self, action: Action, opener: Range<usize>) -> Option<Range<usize>> {
        let (start, action) =
            (opener.start, Some(action).filter(|&it| self.scan.tables.opens(it))?);
        let (.., body) =
            search::finish(&self.scan, action, opener, usize::MAX, &mut self.memo).ok()?;
        Some(start + body.start..start + body.end)
    }

    /// Whether the context with this entry point matches at `offset`.
    pub fn has_context(&mut self, entry: usize, offset: usize) -> bool {
        let verdict = Judge::default().read(&self.scan, entry, offset, &mut self.memo);
        matches!(verdict, Ok(Verdict::Matches))
    }
}
