//! Shortest inputs that reach a DFA's states, for use as examples.

use super::{ByteClasses, ByteSet, Dfa, DfaStateId};
use crate::id::IdVec;

/// A breadth-first tree over the states.
pub struct Paths {
    /// The states that can be reached, nearest first.
    pub order: Vec<DfaStateId>,
    parents: IdVec<DfaStateId, Option<(DfaStateId, u8)>>,
}

impl Paths {
    /// Searches from `starts`, taking readable bytes where there is a choice.
    pub fn new(dfa: &Dfa, starts: impl IntoIterator<Item = DfaStateId>) -> Paths {
        let bytes = readable_bytes(dfa.classes());
        let (mut seen, mut parents) = (dfa.per_state(false), dfa.per_state(None));
        let mut order: Vec<_> = starts.into_iter().filter(|&start| seen.mark(start)).collect();
        let mut done = 0;
        while let Some(&state) = order.get(done) {
            for &byte in &bytes {
                if let Some(next) = dfa.next(state, byte).filter(|&next| seen.mark(next)) {
                    parents[next] = Some((state, byte));
                    order.push(next);
                }
            }
            done += 1;
        }
        Paths { order, parents }
    }

    /// A shortest input that leads to `state`.
    #[must_use]
    pub fn to(&self, mut state: DfaStateId) -> Vec<u8> {
        let mut bytes = Vec::new();
        while let Some((parent, byte)) = self.parents[state] {
            bytes.push(byte);
            state = parent;
        }
        bytes.reverse();
        bytes
    }
}

/// A byte of each class, the best example first.
pub(crate) fn readable_bytes(classes: &ByteClasses) -> Vec<u8> {
    let mut bytes: Vec<_> = classes.iter().filter_map(|(_, set)| most_readable(set)).collect();
    bytes.sort_by_cached_key(|&byte| readability(byte));
    bytes
}

/// The byte of a set that makes the best example.
#[must_use]
pub fn most_readable(set: ByteSet) -> Option<u8> {
    set.iter().min_by_key(|&byte| readability(byte))
}

fn readability(byte: u8) -> usize {
    let rank = match byte {
        b'a'..=b'z' => 0,
        b'0'..=b'9' => 1,
        b'A'..=b'Z' => 2,
        b'!'..=b'~' => 3,
        b' ' | b'\n' | b'\t' => 4,
        // 0xC3 0xA0 is the first letter outside ASCII that does not need a second look.
        0xA0..=0xBF | 0xC3.. => 5,
        _ => 6,
    };
    256 * rank + usize::from(byte)
}
