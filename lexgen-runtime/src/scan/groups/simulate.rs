//! Finds one group by following every way through the NFA at once, in order of preference.
//!
//! It is linear like a machine, but slower by the NFA's size, and it allocates.

use alloc::vec;
use alloc::vec::Vec;

use lexgen_format::group::{node, NODE, TAGS};
use lexgen_format::Neighbour;

use super::text::{Text, UNSET};
use crate::tables::Groups;

/// A node, and the group's start and end on the way to it.
type Thread = (u32, [usize; 2]);

/// The group's start and end, as the first two tags. The record has its flags, the NFA's nodes,
/// the first of them to run, and the tag of the group's start.
#[cold]
pub(super) fn run(groups: Groups<'_>, record: u32, text: Text<'_>) -> [usize; TAGS] {
    let field = |index| groups.field(record, index);
    let (flags, first_tag) = (field(0), field(3));
    let nodes = groups.section(field(1)).as_chunks::<NODE>().0;
    let mut seen_at = vec![UNSET; nodes.len()];
    let mut stack: Vec<Thread> = vec![(field(2), [UNSET; 2])];
    let (mut moved, mut offset) = (Vec::new(), text.start);
    let mut tags = [UNSET; TAGS];
    while !stack.is_empty() {
        let letter = text.letter(offset, flags);
        let between = Neighbour::pair(text.before(offset), text.after(offset));
        while let Some((id, mut bounds)) = stack.pop() {
            let Some(seen) = seen_at.get_mut(id as usize).filter(|at| **at != offset) else {
                continue;
            };
            *seen = offset;
            let [kind, argument, next] =
                [0, 4, 8].map(|at| crate::tables::word(&nodes[id as usize], at));
            match (kind, letter) {
                (node::ACCEPT, None) => {
                    tags[..2].copy_from_slice(&bounds);
                    return tags;
                }
                (node::READ, Some((letter, _))) if groups.listed(argument, letter) != 0 => {
                    moved.push((next, bounds));
                }
                (node::FORK, _) => stack.extend([(next, bounds), (argument, bounds)]),
                (node::LOOK, _) if argument & between != 0 => stack.push((next, bounds)),
                (node::TAG, _) => {
                    if let Some(bound) = bounds.get_mut(argument.wrapping_sub(first_tag) as usize) {
                        *bound = offset;
                    }
                    stack.push((next, bounds));
                }
                _ => {}
            }
        }
        stack.extend(moved.drain(..).rev());
        offset += letter.map_or(0, |(_, length)| length);
    }
    tags
}
