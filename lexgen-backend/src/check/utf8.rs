//! Rules that could match bytes which are not UTF-8, in a lexer of `str`.
//!
//! Later stages rely on this: every state is then either between characters or inside one.

use std::collections::{HashSet, VecDeque};

use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange};

use super::names::subject;
use crate::automata::{ByteSet, Nfa, NfaStateId};
use crate::diagnostic::{quote_example, Diagnostic};
use crate::grammar::{Grammar, Input};
use crate::pattern::Class;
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

/// How far a UTF-8 decoder has got: a state of the class of all characters, or `None` once it has
/// failed.
type Decoder = Option<usize>;

const BETWEEN: Decoder = Some(0);

/// Where `bytes` can take a decoder, each with the smallest byte that does, in order.
fn steps(characters: &Class, decoder: Decoder, bytes: ByteSet) -> Vec<(u8, Decoder)> {
    let (mut steps, mut invalid) = (Vec::new(), bytes);
    for &(valid, next) in decoder.iter().flat_map(|&state| &characters.states[state]) {
        let next = if next == characters.states.len() { BETWEEN } else { Some(next) };
        steps.extend((bytes & valid).first().map(|byte| (byte, next)));
        invalid = invalid & !valid;
    }
    steps.extend(invalid.first().map(|byte| (byte, None)));
    steps.sort_by_cached_key(|step| usize::from(step.0));
    steps
}

/// A shortest match from `start` that is not UTF-8, by a search of the NFA and a decoder in step.
fn invalid_match(nfa: &Nfa, start: NfaStateId) -> Option<Vec<u8>> {
    let all = ClassUnicode::new([ClassUnicodeRange::new('\0', char::MAX)]);
    let characters = Class::new(&hir::Class::Unicode(all));
    // Each entry is a byte, and the entry of the byte before it.
    let mut inputs: Vec<(u8, Option<usize>)> = Vec::new();
    let mut queue = VecDeque::from([(start, BETWEEN, None)]);
    let mut seen = HashSet::new();
    while let Some((state, decoder, input)) = queue.pop_front() {
        if !seen.insert((state, decoder)) {
            continue;
        }
        if nfa.accepts(state).is_some() && decoder != BETWEEN {
            let entries = std::iter::successors(input, |&entry: &usize| inputs[entry].1);
            let mut bytes: Vec<_> = entries.map(|entry| inputs[entry].0).collect();
            bytes.reverse();
            return Some(bytes);
        }
        for &next in nfa.epsilons(state) {
            queue.push_front((next, decoder, input));
        }
        for (bytes, next) in nfa.edges(state) {
            for (byte, decoder) in steps(&characters, decoder, bytes) {
                queue.push_back((next, decoder, Some(inputs.len())));
                inputs.push((byte, input));
            }
        }
    }
    None
}
