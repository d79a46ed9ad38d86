//! The memo's store without `alloc`: a few trails, each kept as its first state and
//! replayed over the input when a scan asks.
//!
//! There are no streams without `alloc`, so offsets are those of the bytes at hand.

use super::trail::{Trail, Verdict};
use crate::scan::input::Scan;
use crate::tables::State;

/// How many overlapping trails are remembered.
const TRAILS: usize = 8;

#[derive(Clone)]
pub(super) struct Store([Option<Replay>; TRAILS]);

#[derive(Clone, Copy)]
struct Replay {
    /// Whose states they are.
    tables: usize,
    trail: Trail,
    /// The rest of the trail from the last offset asked about.
    rest: Trail,
    verdict: Verdict,
}

impl Store {
    #[inline(always)]
    pub(super) fn new() -> Store {
        Store([None; TRAILS])
    }

    pub(super) fn get(&mut self, scan: &Scan<'_>, state: State, offset: u64) -> Option<Verdict> {
        let offset = offset as usize;
        let mut own =
            self.0.iter_mut().flatten().filter(|replay| replay.tables == scan.tables.identity());
        own.find_map(|replay| {
            if offset <= replay.trail.from || offset > replay.trail.to {
                return None;
            }
            if replay.rest.from > offset {
                replay.rest = replay.trail;
            }
            replay.rest.advance(scan, offset);
            (replay.rest.state == state).then_some(replay.verdict)
        })
    }

    /// Replaces the trail that has the least left to tell.
    pub(super) fn insert(&mut self, scan: &Scan<'_>, trail: Trail, verdict: Verdict) {
        let left = |slot: &Option<Replay>| slot.map_or(0, |old| old.trail.to - old.trail.from);
        if let Some(slot) = self.0.iter_mut().min_by_key(|slot| left(slot)) {
            *slot = Some(Replay { tables: scan.tables.identity(), trail, rest: trail, verdict });
        }
    }

    pub(super) fn forget_before(&mut self, scan: &Scan<'_>, offset: usize) {
        for slot in &mut self.0 {
            match slot {
                Some(replay) if replay.trail.to <= offset => *slot = None,
                Some(replay) if replay.tables != scan.tables.identity() => {}
                Some(replay) if replay.trail.from < offset => replay.trail.advance(scan, offset),
                _ => {}
            }
        }
    }
}
