//! The fewest classes of letters that a tagged NFA cannot tell apart.

use std::collections::HashMap;

use super::budget::Budget;
use super::nfa::{Letters, SetId, TaggedNfa};
use crate::automata::Neighbour;
use crate::id::IdVec;
use crate::sort::distinct;

pub(super) struct Alphabet {
    /// The first letter of each stretch, from 0 on, and its class.
    pub(super) stretches: Vec<(u32, usize)>,
    /// What each class is to an assertion, if the NFA has any.
    pub(super) neighbours: Vec<Neighbour>,
    /// For each set, whether it holds each class.
    pub(super) holds: IdVec<SetId, Vec<bool>>,
}

impl Alphabet {
    pub(super) fn new(nfa: &TaggedNfa, budget: &mut Budget) -> Option<Alphabet> {
        let neighbour = |letter: u32| match nfa.has_looks {
            true => Neighbour::of(Some(letter.min(0xFF) as u8)),
            false => Neighbour::Other,
        };
        let bounds = nfa.sets.iter().flatten().flat_map(|&(first, last)| [first, last + 1]);
        let firsts = distinct((0..=0x80).chain(bounds).collect());
        let covered = |letters: &Letters| {
            let at = |letter| firsts.partition_point(|&first| first < letter);
            letters.iter().flat_map(|&(first, last)| at(first)..at(last + 1)).collect::<Vec<_>>()
        };

        // Each set moves its stretches out of their classes, into new ones.
        let mut classes = firsts.iter().map(|&first| neighbour(first) as usize).collect::<Vec<_>>();
        let mut unused = Neighbour::ALL.len();
        for letters in nfa.sets.iter() {
            let (mut moved, stretches) = (HashMap::new(), covered(letters));
            budget.spend(stretches.len())?;
            for stretch in stretches {
                classes[stretch] = *moved.entry(classes[stretch]).or_insert_with(|| {
                    unused += 1;
                    unused
                });
            }
        }
        let (mut numbers, mut neighbours) = (HashMap::new(), Vec::new());
        for (class, &first) in classes.iter_mut().zip(&firsts) {
            *class = *numbers.entry(*class).or_insert_with(|| {
                neighbours.push(neighbour(first));
                neighbours.len() - 1
            });
        }

        let mut holds = IdVec::default();
        for letters in nfa.sets.iter() {
            budget.spend(neighbours.len())?;
            let mut held = vec![false; neighbours.len()];
            covered(letters).into_iter().for_each(|stretch| held[classes[stretch]] = true);
            holds.add(held);
        }
        let mut stretches = firsts.iter().copied().zip(classes).collect::<Vec<_>>();
        stretches.dedup_by_key(|stretch| stretch.1);
        Some(Alphabet { stretches, neighbours, holds })
    }

    pub(super) fn class_of(&self, letter: u32) -> usize {
        self.stretches[self.stretches.partition_point(|stretch| stretch.0 <= letter) - 1].1
    }
}
