//! The hot path: run to the last live state, recording nothing on the way.
//!
//! It takes the end of the bytes for the end of the input.

use lexgen_format::{Part, SKIP};

use super::chain::skip_chains;
use super::input::Found;
use crate::hint::unlikely;
use crate::probe::{self, Event};
use crate::tables::{chunk, Constant, Kind, Run, State, Tables};

/// [`scan`] out of line, which leaves the registers to a window that settles most tokens.
#[inline(never)]
pub(super) fn scan_apart<C: Constant, const IN_LOOP: bool>(
    tables: &Tables<'_>,
    bytes: &[u8],
    offset: usize,
    mode: u8,
) -> Found {
    scan::<C, IN_LOOP>(tables, bytes, offset, mode)
}

/// Scans the match after `offset`. It does not go past a skip that ends the bytes.
#[inline]
pub(super) fn scan<C: Constant, const IN_LOOP: bool>(
    tables: &Tables<'_>,
    bytes: &[u8],
    mut offset: usize,
    mode: u8,
) -> Found {
    loop {
        let (tables, mode) = (C::or(tables), C::mode(mode));
        // In each arm, the width of tables that are built at run time is a constant too.
        let found = match tables.width {
            1 if const { C::TABLES.is_none() } => {
                scan_one::<C, IN_LOOP>(tables, bytes, offset, mode)
            }
            2 if const { C::TABLES.is_none() } => {
                scan_one::<C, IN_LOOP>(tables, bytes, offset, mode)
            }
            _ => scan_one::<C, IN_LOOP>(tables, bytes, offset, mode),
        };
        let loops = const { C::PASSES_SKIPS && !IN_LOOP && C::PARTS & Part::NoSkips as u32 == 0 };
        if !loops || found.action != SKIP || found.end == bytes.len() {
            return found;
        }
        offset = found.end;
    }
}

/// Skips blanks from `offset`, and scans one token.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn scan_one<C: Constant, const IN_LOOP: bool>(
    tables: &Tables<'_>,
    bytes: &[u8],
    offset: usize,
    mode: u8,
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
    if tables.uses(Part::Runs) {
        // The likeliest runs have a copy of their own here, where the most is known. Any
        // other is met after one more step.
        macro_rules! first_runs {
            ($($index:expr),*) => {
                $(if (1..tables.run_count).contains(&$index) && kind.run() == $index {
                    let run = &tables.runs[$index];
                    (state, end) = skip_run(tables, run, state, bytes, end);
                    if let (closer, action @ 1..) = run.closer {
                        if bytes.get(end) == Some(&closer) {
                            probe::hit(Event::Closer);
                            return Found { action, start, end: end + 1, state: State::DEAD };
                        }
                    }
                } else)* {}
            };
        }
        if const { C::TABLES.is_some() || IN_LOOP } {
            first_runs!(1, 2, 3);
        } else {
            first_runs!(kind.run());
        }
    }
    'token: {
        // The state after the byte at `end`. Where there is none, the token is over.
        macro_rules! step {
            () => {{
                let Some(&byte) = bytes.get(end) else {
                    unlikely();
                    break 'token;
                };
                probe::hit(Event::Step);
                tables.step(state, byte)
            }};
        }

        // Most tokens end here, before the loop and what the optimizer loads for it.
        let mut next = step!();
        while next != State::DEAD {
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
            (state, end) = skip_loop::<C, IN_LOOP>(tables, state, tables.kind(state), bytes, end);
            next = step!();
        }
    }

    let mut action = tables.action(state);
    if tables.uses(Part::Keywords) && tables.kind(state).hosts_keywords() {
        action = tables.keywords.look_up(bytes, start, end, mode, action);
    }
    Found { action, start, end, state }
}

/// Skips what a state of this kind loops on or leads through, if anything.
#[cfg_attr(not(debug_assertions), inline(always))]
fn skip_loop<C: Constant, const IN_LOOP: bool>(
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
    // A constant index makes a run's operands constants, and lets its block load start before the
    // state is known. The likeliest runs come first.
    macro_rules! runs {
        ($($index:expr),*) => {
            $(if (1..tables.run_count).contains(&$index) && kind.run() == $index {
                return skip_run(tables, &tables.runs[$index], state, bytes, offset);
            })*
        };
    }
    if const { C::TABLES.is_some() } {
        runs!(1);
        if kind.run() != 0 {
            runs!(2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12);
        }
    } else if IN_LOOP {
        runs!(1, 2, kind.run());
    } else {
        runs!(kind.run());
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
    if !run.has_detour {
        return (state, end);
    }
    match bytes.get(end.wrapping_sub(1)) {
        Some(&last @ 0..=0x7F) if end > offset => (tables.step(state, last), end),
        _ => (state, end),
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
