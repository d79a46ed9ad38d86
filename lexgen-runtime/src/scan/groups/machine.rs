//! Runs a tagged DFA over a match: a step for each letter, with moves between registers.

use lexgen_format::group::{CELL, REGISTERS, TAGS};

use super::text::{Text, UNSET};
use crate::probe::{self, Event};
use crate::tables::Groups;

/// The registers at the end. A machine's record has its flags, its alphabet, the number of its
/// classes, and a first row for each kind of byte before.
#[inline(always)]
fn run<const N: usize>(groups: Groups<'_>, machine: u32, text: Text<'_>) -> [usize; N] {
    let field = |index| groups.field(machine, index);
    let (flags, alphabet, classes) = (field(0), field(1), field(2) as usize);
    let mut registers = [UNSET; N];
    let (mut row, mut offset) = (field(3 + text.before(text.start) as usize), text.start);
    // Row 0 means that the rest of the match can change no tag.
    while row != 0 {
        probe::hit(Event::Step);
        let letter = text.letter(offset, flags);
        let column = match letter {
            Some((letter, _)) => groups.class(alphabet, letter),
            None => classes.wrapping_add(text.after(text.end) as usize),
        };
        let cell = row.wrapping_add(column.wrapping_mul(CELL) as u32);
        let moves = groups.field(cell, 1);
        if moves != 0 {
            for &[to, from] in groups.section(moves).as_chunks().0 {
                let value = if to == from { offset } else { registers[usize::from(from) % N] };
                registers[usize::from(to) % N] = value;
            }
        }
        let Some((_, length)) = letter else { break };
        offset += length;
        row = groups.field(cell, 0);
    }
    registers
}

/// [`run`] with a register for each tag.
pub(super) fn run_narrow(groups: Groups<'_>, machine: u32, text: Text<'_>) -> [usize; TAGS] {
    run(groups, machine, text)
}

/// [`run`] with all the registers, whose stack only such a machine should take.
#[cold]
#[inline(never)]
pub(super) fn run_wide(groups: Groups<'_>, machine: u32, text: Text<'_>) -> [usize; TAGS] {
    let registers = run::<REGISTERS>(groups, machine, text);
    core::array::from_fn(|tag| registers[tag])
}
