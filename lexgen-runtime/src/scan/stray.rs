//! `unmatched = run`: the search for where some rule matches again.

use super::input::{Scan, Starved};
use super::memo::Memo;
use super::sieve::Sieve;
use super::walk::{Goal, Settled, Walk};

/// A run of unmatched input, in progress. Its offsets count from its start.
#[derive(Clone)]
pub(super) struct Stray {
    mode: u8,
    length: usize,
    /// The scan at `length`.
    walk: Option<Walk>,
}

impl Stray {
    /// The run that starts with an error of this length.
    #[inline]
    pub(super) fn new(mode: u8, length: usize) -> Stray {
        Stray { mode, length, walk: None }
    }

    /// Searches on, from where the input last ran out. It gives the run's end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn resume(
        &mut self,
        scan: &Scan<'_>,
        start: usize,
        memo: &mut Memo,
    ) -> Result<usize, Starved> {
        let sieve = Sieve::new(scan.tables.unmatched.sieve(self.mode));
        loop {
            let offset = sieve.next(scan.bytes, start + self.length);
            self.length = offset - start;
            if scan.byte(offset)?.is_none() {
                return Ok(offset);
            }
            let entry = usize::from(self.mode);
            let walk =
                self.walk.get_or_insert_with(|| Walk::toward(Goal::Any, scan, offset, entry));
            let Settled::Unmatched(end) = walk.resume(scan, offset, memo)? else {
                return Ok(offset);
            };
            (self.length, self.walk) = (end - start, None);
        }
    }
}
