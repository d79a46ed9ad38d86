//! The hot path: run to the last live state, recording nothing on the way.

use super::{unlikely, Extent};
use crate::probe::{self, Event};
use crate::tables::{Action, Kind, Part, State, Tables, NO_ACTION};

/// Where the hot path stopped.
#[derive(Clone, Copy)]
pub(crate) struct Found {
    /// [`NO_ACTION`] leaves the token at `start` to the careful walk.
    pub(crate) action: Action,
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// The last live state, if its guards alone could settle the token.
    pub(crate) state: State,
}

impl Found {
    #[inline(always)]
    pub(crate) fn nothing(offset: usize) -> Found {
        Found { action: NO_ACTION, start: offset, end: offset, state: State::DEAD }
    }
}

/// Skips blanks from `offset`, and scans one token.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn quick(
    tables: &Tables<'_>,
    bytes: &[u8],
    offset: usize,
    mode: u8,
    extent: Extent,
) -> Found {
    let mut start = offset;
    // Looks up the byte at `start`, or leaves if there is none.
    macro_rules! dispatch {
        () => {
            match bytes.get(start) {
                Some(&byte) => {
                    probe::hit(Event::Step);
                    let index = tables.first_index(mode, bytes, start, byte);
                    (index, tables.first_kind(index))
                }
                None => {
                    unlikely();
                    return Found::nothing(start);
                }
            }
        };
    }

    let (mut index, mut kind) = dispatch!();
    // Most gaps are one blank or none, which a peek settles sooner than a vector does.
    if tables.uses(Part::Blanks) && kind.is_blank() {
        probe::hit(Event::Blank);
        start += 1;
        (index, kind) = dispatch!();
        if kind.is_blank() {
            start = tables.runs[0].skip(bytes, start + 1);
            (index, kind) = dispatch!();
        }
    }

    let mut end = start + 1;
    if kind.is_final() {
        probe::hit(Event::Single);
        return Found { action: tables.first_action(index), start, end, state: State::DEAD };
    }

    let mut state = tables.first_state(index);
    'token: loop {
        if tables.uses(Part::Runs) {
            end = skip_run(tables, kind, bytes, end);
        }
        loop {
            let Some(&byte) = bytes.get(end) else {
                unlikely();
                if extent == Extent::Partial {
                    return Found::nothing(start);
                }
                break 'token;
            };
            probe::hit(Event::Step);
            let next = tables.step(state, byte);
            if next == State::DEAD {
                break 'token;
            }
            state = next;
            end += 1;
            if tables.is_special(state) {
                break;
            }
        }
        kind = tables.kind(state);
        if kind.is_final() {
            return Found { action: tables.action(state), start, end, state };
        }
    }

    let mut action = tables.action(state);
    if tables.uses(Part::Keywords) && tables.kind(state).hosts_keywords() {
        action = tables.keywords.look_up(bytes, start, end, mode, action);
    }
    Found { action, start, end, state }
}

/// Skips the run that a state of this kind loops on, if it has one.
#[cfg_attr(not(debug_assertions), inline(always))]
fn skip_run(tables: &Tables<'_>, kind: Kind, bytes: &[u8], offset: usize) -> usize {
    // A constant index makes a run's operands constants, and lets its block load
    // start before the state is known. The likeliest runs come first.
    let count = tables.run_count;
    match kind.run() {
        0 => offset,
        1 if count > 1 => tables.runs[1].skip(bytes, offset),
        2 if count > 2 => tables.runs[2].skip(bytes, offset),
        3 if count > 3 => tables.runs[3].skip(bytes, offset),
        4 if count > 4 => tables.runs[4].skip(bytes, offset),
        other if count > 5 && other < count => tables.runs[other].skip_any(bytes, offset),
        _ => offset,
    }
}
