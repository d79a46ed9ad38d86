//! The hot path of a build without optimization: the same scan as `quick`, a byte at a time.
//!
//! There every call is a real one, of an iterator's `next` or a slice's `get` too, and a vector
//! instruction takes several. So this keeps to what is built into the language.

use lexgen_format::{kind, Header, Part, HEADER_CELLS, ROW_UNIT};

use super::input::{Extent, Found, Scan};
use crate::probe::{self, Event};
use crate::tables::State;

/// Skips blanks from `offset`, and scans one token.
pub(super) fn scan(scan: &Scan<'_>, offset: usize, mode: u8) -> Found {
    let Scan { tables, bytes, .. } = *scan;
    let (length, width, rows, classes) = (bytes.len(), tables.width, tables.rows, tables.classes);
    macro_rules! cell {
        ($table:expr, $at:expr) => {{
            let at = $at;
            match width {
                1 => $table[at] as u32,
                2 => $table[at] as u32 | ($table[at + 1] as u32) << 8,
                _ => crate::tables::word($table, at),
            }
        }};
    }

    let looks_behind = tables.parts & Part::LookBehind as u32 != 0;
    let mut start = offset;
    let (index, first) = loop {
        if start >= length {
            return Found::nothing(start);
        }
        #[cfg(feature = "__probe")]
        probe::hit(Event::Step);
        let index = if looks_behind {
            tables.first_index(mode, bytes, start, bytes[start])
        } else {
            (mode as usize) << 8 | bytes[start] as usize
        };
        let first = tables.first_kinds[index];
        if first & kind::BLANK == 0 {
            break (index, first);
        }
        start += 1;
    };
    probe::hit(Event::Unoptimized);
    let mut end = start + 1;
    if first & kind::FINAL != 0 {
        let action = cell!(tables.first_actions, index * width);
        return Found { action, start, end, state: State::DEAD };
    }

    let mut state = cell!(tables.firsts, index * width) as usize;
    let mut row;
    'token: loop {
        // A state that is named after those with rows has a sparse one.
        if state >= tables.names {
            return Found::nothing(start);
        }
        row = state * ROW_UNIT;
        if state <= tables.last_final.0 {
            break;
        }
        let transitions = row + HEADER_CELLS * width;
        loop {
            if end == length {
                if let Extent::Partial = scan.extent {
                    return Found::nothing(start);
                }
                break 'token;
            }
            #[cfg(feature = "__probe")]
            probe::hit(Event::Step);
            let class = classes[bytes[end] as usize] as usize;
            let next = cell!(rows, transitions + class * width) as usize;
            if next == 0 {
                break 'token;
            }
            end += 1;
            if next != state {
                state = next;
                break;
            }
        }
    }

    let mut action = cell!(rows, row);
    if rows[row + Header::Kind as usize * width] & kind::HOSTS_KEYWORDS != 0 {
        action = tables.keywords.look_up(bytes, start, end, mode, action);
    }
    Found { action, start, end, state: State(state) }
}
