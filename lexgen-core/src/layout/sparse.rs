//! Sparse rows: the states that only rare characters of four bytes reach, as lists of ranges.
//!
//! They are about half the states of a large Unicode class, and input seldom meets one. The
//! hot path finds no row for such a state, and so leaves its token to the careful walk.

use super::rows::{tails, Rows, Shape};
use super::writer::Writer;
use crate::automata::{ByteSet, Dfa, DfaStateId};
use crate::collections::IntoVec;
use crate::id::IdVec;

/// Fewer such states save too little to be worth the slower tokens.
const FEWEST: usize = 32;
/// What U+1F000 to U+1FFFF start with. Emoji are there, and are not rare.
const EMOJI: [u8; 2] = [0xF0, 0x9F];

/// Gives the states that are to have sparse rows their shape. The input must be text.
pub(super) fn mark(dfa: &Dfa, shapes: &mut IdVec<DfaStateId, Shape>) {
    let tails = tails(dfa);
    let mut is_rare = IdVec::<DfaStateId, _>::filled(false, dfa.state_count());
    for &tail in &tails {
        is_rare[tail] = shapes[tail] == Shape::Plain;
    }
    // A state that is not rare passes that on, except through the first of four bytes.
    let classes = dfa.classes().touching(ByteSet::range(0x80, 0xEF));
    let mut stack = dfa.states().filter(|&state| !is_rare[state]).into_vec();
    let mut planes = Vec::new();
    while let Some(state) = stack.pop() {
        let mut reach = |next: DfaStateId| {
            if next.is_live() && std::mem::take(&mut is_rare[next]) {
                stack.push(next);
            }
        };
        let row = dfa.row(state);
        for class in &classes {
            reach(row[class.index()]);
        }
        if let Some(plane) = dfa.next(state, EMOJI[0]) {
            reach(dfa.next(plane, EMOJI[1]).unwrap_or(DfaStateId::DEAD));
            planes.push(plane);
        }
    }
    for plane in planes {
        is_rare[plane] = false;
    }
    let rare = tails.into_iter().filter(|&tail| is_rare[tail]).into_vec();
    if rare.len() >= FEWEST {
        for state in rare {
            shapes[state] = Shape::Sparse;
        }
    }
}

/// Writes where each row starts, and then the rows. A row is the last byte and the target of
/// each range of continuation bytes.
pub(super) fn write(dfa: &Dfa, rows: &Rows, out: &mut Writer) {
    let (mut starts, mut ranges) = (Vec::new(), Writer::default());
    for &state in rows.order.iter().filter(|&&state| rows.shape(state) == Shape::Sparse) {
        starts.push(ranges.len());
        let row = dfa.row(state);
        let next = |byte| row[dfa.classes().of(byte).index()];
        for byte in 0x80..0xC0 {
            if byte == 0xBF || next(byte) != next(byte + 1) {
                ranges.bytes(&[byte]);
                ranges.cell(rows.name(next(byte)), rows.width);
            }
        }
    }
    out.cells(&starts, 4);
    out.section(|out| *out = ranges);
}
