//! Equivalence of two DFAs, by Hopcroft and Karp's union-find search.
//!
//! A pair of states is skipped when the pairs already seen imply it. Those are no deeper,
//! and whatever tells the skipped pair apart tells one of them apart, so the first
//! difference that a breadth-first search finds is a shortest one.

use crate::automata::paths::readable_bytes;
use crate::automata::{ByteClasses, Dfa, DfaStateId, Neighbour, RuleId};

/// An input on which two DFAs disagree.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The input. None with fewer bytes would do.
    pub input: Vec<u8>,
    /// What must stand before it. Only assertions make it other than [`Neighbour::Edge`].
    pub before: Neighbour,
    /// What must stand after it, likewise.
    pub after: Neighbour,
    /// The rule that wins it in the first DFA.
    pub first: Option<RuleId>,
    /// The rule that wins it in the second.
    pub second: Option<RuleId>,
}

struct Pair {
    states: [Option<DfaStateId>; 2],
    before: Neighbour,
    /// The pair and the byte that led here.
    parent: Option<(usize, u8)>,
}

/// In the order that makes the plainest example.
const NEIGHBOURS: [Neighbour; 5] = [
    Neighbour::Edge,
    Neighbour::Word,
    Neighbour::Other,
    Neighbour::LineFeed,
    Neighbour::CarriageReturn,
];

impl Dfa {
    /// A shortest input that the two do not give to the same rule, or `None` if they are
    /// equivalent. Assertions count: `a` and `a$` differ on an `a` that does not end the text.
    ///
    /// It takes time about linear in their sizes.
    #[must_use]
    pub fn difference(&self, other: &Dfa) -> Option<Difference> {
        let both = [self, other];
        let sets = both.iter().flat_map(|dfa| dfa.classes().iter().map(|(_, bytes)| bytes));
        let bytes = readable_bytes(&ByteClasses::separating(sets.collect()));

        // The states of both are numbered together, after the dead state that they share.
        let mut sets = UnionFind((0..=self.state_count() + other.state_count()).collect());
        let mut is_new = |pair: &Pair| {
            let [first, second] = pair.states.map(|state| state.map(|state| state.index() + 1));
            sets.join(first.unwrap_or(0), second.map_or(0, |second| second + self.state_count()))
        };
        let starts = NEIGHBOURS.map(|before| Pair {
            states: both.map(|dfa| dfa.starts[0][before as usize].live()),
            before,
            parent: None,
        });
        let mut pairs: Vec<Pair> = starts.into_iter().filter(&mut is_new).collect();
        let mut index = 0;
        while let Some(&Pair { states, before, .. }) = pairs.get(index) {
            for after in NEIGHBOURS {
                let [first, second] =
                    [0, 1].map(|side| both[side].winner_before(states[side]?, after));
                if first != second {
                    let input = input_to(&pairs, index);
                    return Some(Difference { input, before, after, first, second });
                }
            }
            let next = bytes.iter().map(|&byte| Pair {
                states: [0, 1].map(|side| both[side].next(states[side]?, byte)),
                before,
                parent: Some((index, byte)),
            });
            pairs.extend(next.filter(&mut is_new));
            index += 1;
        }
        None
    }
}

fn input_to(pairs: &[Pair], index: usize) -> Vec<u8> {
    let steps = std::iter::successors(pairs[index].parent, |&(parent, _)| pairs[parent].parent);
    let mut input: Vec<u8> = steps.map(|(_, byte)| byte).collect();
    input.reverse();
    input
}

/// Each member's parent; a root is its own.
struct UnionFind(Vec<usize>);

impl UnionFind {
    fn root(&mut self, mut member: usize) -> usize {
        let parents = &mut self.0;
        while parents[member] != member {
            parents[member] = parents[parents[member]];
            member = parents[member];
        }
        member
    }

    /// Returns whether the two were apart.
    fn join(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.root(a), self.root(b));
        self.0[a.max(b)] = a.min(b);
        a != b
    }
}
