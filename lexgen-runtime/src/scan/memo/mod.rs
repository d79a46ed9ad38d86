//! The memo that keeps lexing linear, after Reps, "Maximal-munch tokenization in
//! linear time" (1998).
//!
//! Input that is read and not consumed is a trail. The automaton is deterministic, so
//! a later scan that meets a trail's state at the same offset must end the same way,
//! and can stop. Two things keep this from costing ordinary input anything: trails
//! are stored only once their lengths add up to more than twice the input, and they
//! are compared only at every [`STRIDE`]th offset.
//!
//! A trail is known by its tables too, so that one memo serves a lexer through every `morph`.

#[cfg(feature = "alloc")]
#[path = "heap.rs"]
mod store;
#[cfg(not(feature = "alloc"))]
#[path = "fixed.rs"]
mod store;

mod lacks;
mod trail;

use self::lacks::Lacks;
use self::store::Store;
use self::trail::STRIDE;
pub(super) use self::trail::{Trail, Verdict};
use super::input::Scan;
use crate::probe::{self, Event};
use crate::tables::State;

/// The waste allowed on top of twice the input, so that short inputs never allocate.
const ALLOWANCE: u64 = 1024;

#[derive(Clone)]
pub(crate) struct Memo {
    /// The total length of the trails so far.
    waste: u64,
    /// Where the furthest stored trail ends.
    horizon: u64,
    store: Store,
    pub(super) lacks: Lacks,
}

impl Memo {
    #[inline(always)]
    pub(super) fn new() -> Memo {
        Memo { waste: 0, horizon: 0, store: Store::new(), lacks: Lacks::NONE }
    }

    /// Whether it has learnt anything since it was cloned from `original`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn has_more_than(&self, original: &Memo) -> bool {
        self.waste > original.waste
    }

    /// Whether a scan from `offset` could meet a trail, and so must not take the hot path.
    #[inline(always)]
    pub(crate) fn covers(&self, base: u64, offset: usize) -> bool {
        if self.horizon == 0 {
            return false;
        }
        crate::hint::unlikely();
        base + (offset as u64) < self.horizon
    }

    #[inline]
    pub(super) fn recall(
        &mut self,
        scan: &Scan<'_>,
        state: State,
        offset: usize,
    ) -> Option<Verdict> {
        let offset = scan.base + offset as u64;
        if offset > self.horizon || !offset.is_multiple_of(STRIDE) {
            return None;
        }
        let verdict = self.store.get(scan, state, offset)?;
        probe::hit(Event::MemoHit);
        Some(verdict)
    }

    /// Notes that every state on the trail, after its first, has this verdict.
    #[inline]
    pub(super) fn learn(&mut self, scan: &Scan<'_>, trail: Trail, verdict: Verdict) {
        let length = (trail.to - trail.from) as u64;
        if length <= STRIDE {
            return;
        }
        self.waste += length;
        if self.waste > 2 * (scan.base + scan.bytes.len() as u64) + ALLOWANCE {
            probe::hit(Event::MemoRecord);
            self.horizon = self.horizon.max(scan.base + trail.to as u64);
            self.store.insert(scan, trail, verdict);
        }
    }

    /// Drops what no scan from `offset` on can use.
    #[inline]
    pub(super) fn forget_before(&mut self, scan: &Scan<'_>, offset: usize) {
        if self.horizon != 0 {
            self.store.forget_before(scan, offset);
        }
    }
}
