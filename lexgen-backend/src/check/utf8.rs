//! Rules that could match bytes which are not UTF-8, in a lexer of `str`.
//!
//! Later stages rely on this: every state is then either between characters or inside one.

use std::collections::{HashSet, VecDeque};

use super::names::subject;
use crate::automata::{ByteSet, Nfa, NfaStateId};
use crate::diagnostic::{quote_example, Diagnostic};
use crate::grammar::{Grammar, Input};
use crate::rules::Rules;

pub(crate) fn utf8(grammar: &Grammar, rules: &Rules, nfa: &Nfa, diagnostics: &mut Vec<Diagnostic>) {
    if grammar.options.input == Input::Bytes {
        return;
    }
    let mut last = None;
    for (start, state) in nfa.states.entries() {
        // A rule's first state is its start.
        let Some(rule) = state.owner.filter(|&rule| last.replace(rule) != Some(rule)) else {
            continue;
        };
        if !rules.trees[rule].as_ref().is_some_and(|tree| tree.has_raw_bytes) {
            continue;
        }
        if let Some(example) = invalid_match(nfa, start) {
            let subject = subject(grammar, rules, rule);
            diagnostics.push(Diagnostic::error(
                "not-utf8",
                rules.origins[rule].place,
                format!("{subject} can match {}, which is not UTF-8", quote_example(&example)),
                "give the lexer the option `utf8 = false` to read `[u8]`, or match whole characters",
            ));
        }
    }
}

/// How far a UTF-8 decoder has got.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Decoder {
    Between,
    /// The next byte must be in `first..=last`, and `more` continuation bytes follow it.
    Inside {
        first: u8,
        last: u8,
        more: u8,
    },
    Failed,
}

impl Decoder {
    fn after(self, byte: u8) -> Decoder {
        let inside = |first, last, more| Decoder::Inside { first, last, more };
        match (self, byte) {
            (Decoder::Between, 0..=0x7F) => Decoder::Between,
            (Decoder::Between, 0xC2..=0xDF) => inside(0x80, 0xBF, 0),
            (Decoder::Between, 0xE0) => inside(0xA0, 0xBF, 1),
            (Decoder::Between, 0xED) => inside(0x80, 0x9F, 1),
            (Decoder::Between, 0xE1..=0xEF) => inside(0x80, 0xBF, 1),
            (Decoder::Between, 0xF0) => inside(0x90, 0xBF, 2),
            (Decoder::Between, 0xF1..=0xF3) => inside(0x80, 0xBF, 2),
            (Decoder::Between, 0xF4) => inside(0x80, 0x8F, 2),
            (Decoder::Inside { first, last, more }, _) if (first..=last).contains(&byte) => {
                more.checked_sub(1).map_or(Decoder::Between, |more| inside(0x80, 0xBF, more))
            }
            _ => Decoder::Failed,
        }
    }
}

/// The first byte of each range that [`Decoder::after`] treats alike, and the end.
const KINDS: [u16; 15] =
    [0, 0x80, 0x90, 0xA0, 0xC0, 0xC2, 0xE0, 0xE1, 0xED, 0xEE, 0xF0, 0xF1, 0xF4, 0xF5, 0x100];

/// A shortest match from `start` that is not UTF-8, by a search of the NFA and a decoder in step.
fn invalid_match(nfa: &Nfa, start: NfaStateId) -> Option<Vec<u8>> {
    let kinds: Vec<_> =
        KINDS.windows(2).map(|w| ByteSet::range(w[0] as u8, (w[1] - 1) as u8)).collect();
    // Each entry is a byte, and the entry of the byte before it.
    let mut inputs: Vec<(u8, Option<usize>)> = Vec::new();
    let mut queue = VecDeque::from([(start, Decoder::Between, None)]);
    let mut seen = HashSet::new();
    while let Some((state, decoder, input)) = queue.pop_front() {
        if !seen.insert((state, decoder)) {
            continue;
        }
        if nfa.accepts(state).is_some() && decoder != Decoder::Between {
            let entries = std::iter::successors(input, |&entry: &usize| inputs[entry].1);
            let mut bytes: Vec<_> = entries.map(|entry| inputs[entry].0).collect();
            bytes.reverse();
            return Some(bytes);
        }
        for &next in nfa.epsilons(state).iter() {
            queue.push_front((next, decoder, input));
        }
        for (bytes, next) in nfa.edges(state) {
            for byte in kinds.iter().filter_map(|&kind| (kind & bytes).first()) {
                queue.push_back((next, decoder.after(byte), Some(inputs.len())));
                inputs.push((byte, input));
            }
        }
    }
    None
}
