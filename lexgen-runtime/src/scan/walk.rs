//! The careful path: the textbook scan, a byte at a time, remembering the last accept.
//!
//! It can stop where a partial input ends and go on later, so its offsets count from
//! the start of the token, which a stream may move.

use lexgen_format::{Action, Part, NO_ACTION};

use super::guard::Judge;
use super::input::{Scan, Starved};
use super::memo::{Memo, Trail, Verdict};
use crate::probe::{self, Event};
use crate::tables::State;

/// What stands at an offset.
#[derive(Clone, Copy)]
pub(crate) enum Settled {
    /// A match, which ends at this offset.
    Match(Action, usize),
    /// An error, which reaches at least this offset.
    Unmatched(usize),
    /// The end of the input.
    End,
}

/// What a walk is to find.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    /// The token that a mode has here.
    Token,
    /// Any match in a mode.
    Any,
    /// The longest match of a closer, a nester or a suffix.
    Mark,
}

/// A scan of one token, in progress.
#[derive(Clone)]
pub(super) struct Walk {
    goal: Goal,
    mode: u8,
    state: State,
    length: usize,
    /// The last accept so far; without one, the start.
    best_action: Action,
    best_state: State,
    best_length: usize,
    judge: Judge,
}

impl Walk {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(scan: &Scan<'_>, start: usize, mode: u8) -> Walk {
        probe::hit(Event::Walk);
        Walk::toward(Goal::Token, scan, start, usize::from(mode))
    }

    /// A walk from the entry point of a mode, or for [`Goal::Mark`] from that of a mark.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn toward(goal: Goal, scan: &Scan<'_>, start: usize, entry: usize) -> Walk {
        let state = scan.tables.start(entry, scan.bytes, start);
        Walk {
            goal,
            mode: entry as u8,
            state,
            length: 0,
            best_action: NO_ACTION,
            best_state: state,
            best_length: 0,
            judge: Judge::default(),
        }
    }

    /// Scans on, from where the input last ran out.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn resume(
        &mut self,
        scan: &Scan<'_>,
        start: usize,
        memo: &mut Memo,
    ) -> Result<Settled, Starved> {
        self.resume_watched(scan, start, memo, None)
    }

    /// The same, but `watch` hears what each state on the way accepts, and the memo does not
    /// cut that way short. Inlined into `resume`, nothing of the watch is left.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn resume_watched(
        &mut self,
        scan: &Scan<'_>,
        start: usize,
        memo: &mut Memo,
        mut watch: Option<&mut dyn FnMut(Action)>,
    ) -> Result<Settled, Starved> {
        let tables = scan.tables;
        if scan.byte(start)?.is_none() {
            return Ok(Settled::End);
        }
        if tables.uses(Part::Memo) {
            memo.forget_before(scan, start);
        }
        loop {
            let offset = start + self.length;
            let mut action = tables.action_exactly(self.state);
            if tables.uses(Part::Guards) && action == NO_ACTION {
                action = self.judge.action(scan, self.state, offset, memo)?;
            }
            // Only damaged tables accept the empty string, which would never end.
            if action != NO_ACTION && self.length > 0 {
                self.best_action = action;
                self.best_state = self.state;
                self.best_length = self.length;
            }
            if let Some(watch) = &mut watch {
                watch(if self.best_length == self.length { self.best_action } else { NO_ACTION });
            }
            let suffices = tables.uses(Part::ErrorRuns) && self.goal == Goal::Any;
            if tables.kind(self.state).is_final() || suffices && self.best_action != NO_ACTION {
                break;
            }
            let Some(&byte) = scan.byte(offset)? else { break };
            probe::hit(Event::Step);
            let next = tables.step_exactly(self.state, byte);
            if next == State::DEAD {
                break;
            }
            self.state = next;
            self.length += 1;
            let may_stop = tables.uses(Part::Memo) && watch.is_none();
            if may_stop && self.is_known_to_fail(scan, offset + 1, memo) {
                break;
            }
        }
        Ok(self.back_up(scan, start, memo))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_known_to_fail(&self, scan: &Scan<'_>, offset: usize, memo: &mut Memo) -> bool {
        // A long error needs the byte that really fails, and consumes what it reads.
        !self.is_long_error(scan) && memo.recall(scan, self.state, offset).is_some()
    }

    /// Whether all that it has read is one error, unless a match is still to come.
    #[inline(always)]
    fn is_long_error(&self, scan: &Scan<'_>) -> bool {
        scan.tables.uses(Part::LongErrors)
            && self.best_action == NO_ACTION
            && !(scan.tables.uses(Part::Sequels) && self.goal == Goal::Mark)
            && scan.tables.fallback(self.mode, true) == NO_ACTION
    }

    /// Goes back to the last accept.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn back_up(&self, scan: &Scan<'_>, start: usize, memo: &mut Memo) -> Settled {
        let tables = scan.tables;
        let (end, reached) = (start + self.best_length, start + self.length);
        if self.is_long_error(scan) {
            return Settled::Unmatched(reached.max(start + 1));
        }
        if tables.uses(Part::Memo) {
            memo.learn(
                scan,
                Trail { state: self.best_state, from: end, to: reached },
                Verdict::Fails,
            );
        }
        let mut action = self.best_action;
        if action == NO_ACTION {
            return Settled::Unmatched(start + 1);
        }
        if tables.uses(Part::Keywords) && tables.kind(self.best_state).hosts_keywords() {
            action = tables.keywords.look_up(scan.bytes, start, end, self.mode, action);
        }
        Settled::Match(action, end)
    }
}
