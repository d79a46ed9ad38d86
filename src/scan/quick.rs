//! The hot path: run to the last live state, recording nothing on the way.

use core::ops::Range;

use lexgen_format::{Part, SKIP};

use super::chain::skip_chains;
use super::input::{Extent, Found, Scan};
use crate::hint::unlikely;
use crate::probe::{self, Event};
use crate::tables::{chunk, Kind, Run, State, Tables};

/// How far [`begin`] got.
pub(super) enum Begun {
    Found(Found),
    /// The bytes from `start` to `end` lead to `state`, and the token may go on.
    Open {
        start: usize,
        state: State,
        end: usize,
    },
}

/// Skips blanks from `offset`, and scans a token that is one byte, or one byte and a run.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn begin(tables: &Tables<'_>, bytes: &[u8], offset: usize, mode: u8) -> Begun {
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
                    return Begun::Found(Found::nothing(start));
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
            start = tables.runs[0].skip_blocks(bytes, start + 1);
            (index, kind) = dispatch!();
            if kind.is_blank() {
                // Less than a block is left.
                unlikely();
                return Begun::Found(Found { action: SKIP, ..Found::nothing(start) });
            }
        }
    }

    let mut end = start + 1;
    let found = |action, end, state| Begun::Found(Found { action, start, end, state });
    if kind.is_final() {
        probe::hit(Event::Single);
        return found(tables.first_action(index), end, State::DEAD);
    }

    let mut state = tables.first_state(index);
    // The likeliest runs have a copy of their own here, where the most is known.
    macro_rules! first_runs {
        ($($index:literal)*) => {
            $(if $index < tables.run_count && kind.run() == $index {
                let run = &tables.runs[$index];
                let stop = run.skip_blocks(bytes, end);
                (state, end) = (after_run(tables, run, state, bytes, end..stop), stop);
                if let (closer, action @ 1..) = run.closer {
                    if bytes.get(end) == Some(&closer) {
                        probe::hit(Event::Closer);
                        return found(action, end + 1, State::DEAD);
                    }
                    return Begun::Open { start, state, end };
                }
            } else)* {
                return Begun::Open { start, state, end };
            }
        };
    }
    first_runs!(1 2 3);
    let may_be_keyword = tables.uses(Part::Keywords) && tables.kind(state).hosts_keywords();
    match (bytes.get(end), chunk(bytes, start)) {
        (Some(&byte), _) if !may_be_keyword && tables.step(state, byte) == State::DEAD => {
            probe::hit(Event::Step);
            found(tables.action(state), end, state)
        }
        (Some(&byte), Some(text)) if may_be_keyword && tables.step(state, byte) == State::DEAD => {
            probe::hit(Event::Step);
            let length = (end - start).min(255) as u8;
            found(tables.keywords.find(text, length, mode, tables.action(state)), end, state)
        }
        _ => Begun::Open { start, state, end },
    }
}

/// Scans the rest of a token that [`begin`] left open.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn go_on(
    scan: &Scan<'_>,
    mode: u8,
    start: usize,
    mut state: State,
    mut end: usize,
) -> Found {
    let Scan { tables, bytes, extent, .. } = *scan;
    'token: loop {
        // The state after the byte at `end`. Where there is none, the token is over.
        macro_rules! step {
            () => {{
                let Some(&byte) = bytes.get(end) else {
                    unlikely();
                    if extent == Extent::Partial {
                        return Found::nothing(start);
                    }
                    break 'token;
                };
                probe::hit(Event::Step);
                tables.step(state, byte)
            }};
        }

        let mut next = step!();
        if next == State::DEAD {
            break;
        }
        let before = (state, end);
        while tables.is_plain(next) {
            (state, end) = (next, end + 1);
            next = step!();
        }
        if next == State::DEAD {
            // One byte too many, as in `name:` beside a rule for `name:name`, needs no walk.
            if tables.rejects(state) && end == before.1 + 1 && bytes[before.1].is_ascii() {
                probe::hit(Event::StepBack);
                (state, end) = before;
            }
            break;
        }
        (state, end) = (next, end + 1);
        if tables.is_final(state) {
            return Found { action: tables.action(state), start, end, state: State::DEAD };
        }
        (state, end) = skip_loop(tables, state, tables.kind(state), bytes, end);
    }

    let mut action = tables.action(state);
    if tables.uses(Part::Keywords) && tables.kind(state).hosts_keywords() {
        action = tables.keywords.look_up(bytes, start, end, mode, action);
    }
    Found { action, start, end, state }
}

/// Skips what a state of this kind loops on or leads through, if anything.
#[cfg_attr(not(debug_assertions), inline(always))]
fn skip_loop(
    tables: &Tables<'_>,
    state: State,
    kind: Kind,
    bytes: &[u8],
    offset: usize,
) -> (State, usize) {
    if tables.uses(Part::Scripts) && kind.loops_on_script() {
        return (state, skip_script(tables, state, bytes, offset));
    }
    if tables.uses(Part::Chains) && kind.starts_chain() {
        return skip_chains(tables, state, bytes, offset);
    }
    if tables.uses(Part::Runs) {
        // A constant index makes a run's operands constants, and lets its block load
        // start before the state is known. The likeliest runs come first.
        macro_rules! runs {
            ($($index:literal)*) => {
                $(if $index < tables.run_count && kind.run() == $index {
                    return skip_run(tables, &tables.runs[$index], state, bytes, offset);
                })*
            };
        }
        runs!(1);
        if kind.run() != 0 {
            runs!(2 3 4 5 6 7 8 9 10 11 12);
        }
    }
    (state, offset)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn skip_run(
    tables: &Tables<'_>,
    run: &Run,
    state: State,
    bytes: &[u8],
    offset: usize,
) -> (State, usize) {
    let end = run.skip(bytes, offset);
    (after_run(tables, run, state, bytes, offset..end), end)
}

/// The state after a stretch of a run.
#[inline(always)]
fn after_run(
    tables: &Tables<'_>,
    run: &Run,
    state: State,
    bytes: &[u8],
    stretch: Range<usize>,
) -> State {
    match bytes.get(stretch.end.wrapping_sub(1)) {
        Some(&last @ 0..=0x7F) if run.has_detour && stretch.end > stretch.start => {
            tables.step(state, last)
        }
        _ => state,
    }
}

/// Skips the characters of two and three bytes that lead back to `state`.
///
/// Each is looked up from that same state, so none has to wait for the one before.
#[cfg_attr(not(debug_assertions), inline(always))]
fn skip_script(tables: &Tables<'_>, state: State, bytes: &[u8], mut offset: usize) -> usize {
    while let Some(&[lead @ 0xC0..=0xEF, second, third]) = chunk(bytes, offset) {
        let inside = tables.step(tables.step(state, lead), second);
        let length = if lead < 0xE0 {
            if inside != state {
                break;
            }
            2
        } else {
            if tables.step(inside, third) != state {
                break;
            }
            3
        };
        probe::hit(Event::Script);
        probe::add(Event::Step, length);
        offset += length;
    }
    offset
}
