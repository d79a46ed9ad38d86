//! The textbook scan, on the minimal DFA that was shown.

use std::collections::HashMap;

use super::study::Study;
use super::trace::{Fault, Scanned, Trace};
use crate::automata::{DfaStateId, Match, Neighbour};
use crate::grammar::{Dialect, Input, Move};

/// Scans all of `input`. A part of a lexer stays in its one mode.
pub fn scan<'a>(study: &Study<'a>, input: &'a str) -> Trace<'a> {
    let (grammar, dfa, bytes) = (&study.lexer.grammar, &study.minimal, input.as_bytes());
    let walk = |entry: usize, from: usize| {
        let first = dfa.starts[entry][Neighbour::of(bytes[..from].last().copied()) as usize];
        let next =
            |&(at, state): &(usize, DfaStateId)| Some((at + 1, dfa.next(state, *bytes.get(at)?)?));
        std::iter::successors(first.live().map(|state| (from, state)), next)
    };
    let fits =
        |found: &Match, at: usize| found.next.contains(Neighbour::of(bytes.get(at).copied()));
    let mut contexts = HashMap::new();
    let mut is_there = |entry, offset| {
        *contexts.entry((entry, offset)).or_insert_with(|| {
            walk(entry, offset).any(|(at, state)| dfa.winners(state).iter().any(|m| fits(m, at)))
        })
    };
    let (mut mode, mut outer, mut lexemes, mut start) = (0, Vec::new(), Vec::new(), 0);
    while start < input.len() {
        let mut one = Scanned { span: start..start + 1, mode, accepts: Vec::new(), fault: None };
        let mut best = None;
        for (at, state) in walk(mode, start) {
            let winner = dfa.winners(state).iter().find(|found| {
                let [wanted, unwanted] = found.contexts;
                at > start
                    && fits(found, at)
                    && wanted.is_none_or(|entry| is_there(entry, at))
                    && !unwanted.is_some_and(|entry| is_there(entry, at))
            });
            one.accepts.push(winner.map(|found| found.rule));
            if let Some(found) = winner {
                (best, one.span.end) = (Some(found.rule), at);
            }
        }
        if best.is_none() {
            one.fault = Some(Fault::Unmatched);
            if grammar.options.dialect == Dialect::Logos {
                one.span.end = start + one.accepts.len().max(2) - 1;
            }
            while grammar.options.input == Input::Text && !input.is_char_boundary(one.span.end) {
                one.span.end += 1;
            }
        }
        match best.filter(|_| study.part.is_none()).and_then(|rule| grammar.rules[rule].change) {
            Some(Move::Push(_)) if outer.len() >= grammar.max_depth() => {
                one.fault = Some(Fault::TooDeep)
            }
            Some(Move::Push(next)) => outer.push(std::mem::replace(&mut mode, next.index())),
            Some(Move::Switch(next)) => mode = next.index(),
            Some(Move::Pop) => match outer.pop() {
                Some(next) => mode = next,
                None => one.fault = Some(Fault::NothingToPop),
            },
            None => {}
        }
        start = one.span.end;
        lexemes.push(one);
    }
    let last = |fault| Scanned { span: start..start, mode, accepts: Vec::new(), fault };
    lexemes.extend((!outer.is_empty()).then(|| last(Some(Fault::UnclosedMode))));
    lexemes.extend(study.stand_in(grammar.options.eof).map(|_| last(None)));
    Trace::new(study, input, &lexemes, &mut is_there)
}
