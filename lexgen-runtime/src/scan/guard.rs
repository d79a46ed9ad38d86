//! Conditional acceptance: assertions on the next byte, and look-ahead context.
//!
//! A context is an automaton in the same tables, run from the end of the match to its
//! first accept or its death.

use lexgen_format::{Action, Part, NO_ACTION};

use super::input::{Scan, Starved};
use super::memo::{Memo, Trail, Verdict};
use crate::probe::{self, Event};
use crate::tables::{neighbour, Guard, State};

/// Tries a state's guards in order. After [`Starved`], the same call goes on where it stopped.
#[derive(Clone, Default)]
pub(super) struct Judge {
    /// How many guards have failed.
    failed: usize,
    /// How many of the next guard's contexts have held.
    held: usize,
    /// The state of the context being read, and how much it has read.
    reading: Option<(State, usize)>,
}

impl Judge {
    /// What `state` accepts at `offset` by its guards, or [`NO_ACTION`].
    pub(super) fn action(
        &mut self,
        scan: &Scan<'_>,
        state: State,
        offset: usize,
        memo: &mut Memo,
    ) -> Result<Action, Starved> {
        let first = scan.tables.first_guard(state);
        loop {
            let guard = scan.tables.guard(first + self.failed);
            if guard.action == NO_ACTION || self.holds(scan, guard, offset, memo)? {
                *self = Judge::default();
                return Ok(guard.action);
            }
            self.failed += 1;
            self.held = 0;
        }
    }

    fn holds(
        &mut self,
        scan: &Scan<'_>,
        guard: Guard,
        offset: usize,
        memo: &mut Memo,
    ) -> Result<bool, Starved> {
        if !next_fits(scan, guard, offset)? {
            return Ok(false);
        }
        let wanted = [Verdict::Matches, Verdict::Fails];
        while let Some(&entry) = guard.contexts.get(self.held) {
            if entry != 0 && self.read(scan, entry as usize, offset, memo)? != wanted[self.held] {
                return Ok(false);
            }
            self.held += 1;
        }
        Ok(true)
    }

    /// Whether the context with this entry point matches at `from`.
    pub(super) fn read(
        &mut self,
        scan: &Scan<'_>,
        entry: usize,
        from: usize,
        memo: &mut Memo,
    ) -> Result<Verdict, Starved> {
        let tables = scan.tables;
        let start = tables.start(entry, scan.bytes, from);
        let (state, length) = self.reading.get_or_insert((start, 0));
        let verdict = loop {
            if accepts(scan, *state, from + *length)? {
                break Verdict::Matches;
            }
            let Some(&byte) = scan.byte(from + *length)? else { break Verdict::Fails };
            probe::hit(Event::Step);
            *state = tables.step_exactly(*state, byte);
            if *state == State::DEAD {
                break Verdict::Fails;
            }
            *length += 1;
            if tables.uses(Part::Memo) {
                if let Some(verdict) = memo.recall(scan, *state, from + *length) {
                    break verdict;
                }
            }
        };
        probe::hit(Event::Context);
        if tables.uses(Part::Memo) {
            memo.learn(scan, Trail { state: start, from, to: from + *length }, verdict);
        }
        self.reading = None;
        Ok(verdict)
    }
}

/// Whether a state of a context or a mark accepts. It has at most one guard, and that has no
/// context of its own.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn accepts(scan: &Scan<'_>, state: State, offset: usize) -> Result<bool, Starved> {
    if scan.tables.action_exactly(state) != NO_ACTION {
        return Ok(true);
    }
    if !scan.tables.uses(Part::Guards) {
        return Ok(false);
    }
    let guard = scan.tables.guard(scan.tables.first_guard(state));
    Ok(guard.action != NO_ACTION && next_fits(scan, guard, offset)?)
}

#[inline]
fn next_fits(scan: &Scan<'_>, guard: Guard, offset: usize) -> Result<bool, Starved> {
    Ok(guard.next == Guard::ANY_NEXT || guard.next >> neighbour(scan.byte(offset)?) as u32 & 1 != 0)
}
