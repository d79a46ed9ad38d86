//! The textbook scan, step by step, on the automata that were shown.
//!
//! It walks the minimal DFA, and beside it the subset DFA, which still knows the rules
//! that lose. `html/scan.js` does the same in the page; tests hold both to the real scanner.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use lexgen_core::__internal::{starts_of, Dialect, Input, ModeId, Move, VariantId};
use lexgen_core::automata::{Dfa, DfaStateId, Match, Neighbour, RuleId};

use super::study::Study;

/// A token, a skip, an error, or the `eof` token, which has neither a rule nor an error.
pub struct Lexeme {
    pub span: Range<usize>,
    /// The rule that won; `None` where none matches.
    pub rule: Option<RuleId>,
    /// Why it is an error, if it is one.
    pub error: Option<String>,
    pub mode: ModeId,
    /// From the start state, a step for each byte read.
    pub path: Vec<Step>,
    pub losers: Vec<Loser>,
}

pub struct Step {
    pub offset: usize,
    /// In the minimal DFA.
    pub state: DfaStateId,
    pub accepts: Option<RuleId>,
}

pub struct Loser {
    pub rule: RuleId,
    /// Where its best match ends.
    pub end: usize,
    pub reason: Reason,
}

#[derive(Clone, Copy)]
pub enum Reason {
    Length,
    Order,
    Priority,
    /// Its pattern matched enough, but an assertion or context after it failed.
    Condition,
}

impl Reason {
    pub fn word(self) -> &'static str {
        match self {
            Reason::Length => "length",
            Reason::Order => "order",
            Reason::Priority => "priority",
            Reason::Condition => "condition",
        }
    }
}

impl Lexeme {
    fn new(mode: ModeId, span: Range<usize>) -> Lexeme {
        Lexeme { mode, span, rule: None, error: None, path: Vec::new(), losers: Vec::new() }
    }

    /// The variant that the lexer yields; `None` for a skip, or an error that stays one.
    pub fn token(&self, study: &Study<'_>) -> Option<VariantId> {
        match (&self.error, self.rule) {
            (Some(_), _) => study.catch_all(),
            (None, Some(rule)) => study.lexer.grammar.rules[rule].token(),
            (None, None) => study.eof(),
        }
    }

    /// How far the scanner read.
    pub fn reached(&self) -> usize {
        self.path.last().map_or(self.span.start, |step| step.offset)
    }
}

/// Scans all of `input`. A part of a lexer stays in its one mode.
pub fn trace(study: &Study<'_>, input: &str) -> Vec<Lexeme> {
    let grammar = &study.lexer.grammar;
    let scanner = Scanner { study, input, contexts: RefCell::default() };
    let mut mode = study.part.as_ref().and_then(|part| part.mode).unwrap_or(ModeId::MAIN);
    let mut outer = Vec::new();
    let mut lexemes: Vec<Lexeme> = Vec::new();
    let mut start = 0;
    while start < input.len() {
        let mut lexeme = scanner.lexeme(mode, start);
        let rule = lexeme.rule.filter(|_| study.part.is_none());
        match rule.and_then(|rule| grammar.rules[rule].change) {
            Some(Move::Push(_)) if outer.len() >= grammar.max_depth() => {
                lexeme.error = Some(format!("modes nest deeper than {}", grammar.max_depth()));
            }
            Some(Move::Push(next)) => outer.push(std::mem::replace(&mut mode, next)),
            Some(Move::Switch(next)) => mode = next,
            Some(Move::Pop) => match outer.pop() {
                Some(next) => mode = next,
                None => lexeme.error = Some("there is no pushed mode to pop".to_owned()),
            },
            None => {}
        }
        start = lexeme.span.end;
        lexemes.push(lexeme);
    }
    if !outer.is_empty() {
        let error = Some(format!("the input ends inside mode {}", study.lexer.mode_name(mode)));
        lexemes.push(Lexeme { error, ..Lexeme::new(mode, start..start) });
    }
    lexemes.extend(study.eof().map(|_| Lexeme::new(mode, start..start)));
    lexemes
}

struct Scanner<'a> {
    study: &'a Study<'a>,
    input: &'a str,
    /// By a context's start and an offset, whether it is there. Every scan that passes an
    /// offset asks again, which would make the trace cubic.
    contexts: RefCell<HashMap<(usize, usize), bool>>,
}

impl Scanner<'_> {
    fn byte(&self, offset: usize) -> Option<u8> {
        self.input.as_bytes().get(offset).copied()
    }

    /// The states that `dfa` goes through from one of its starts, each with its offset.
    fn walk<'s>(
        &'s self,
        dfa: &'s Dfa,
        entry: usize,
        from: usize,
    ) -> impl Iterator<Item = (usize, DfaStateId)> + 's {
        let before = Neighbour::of(from.checked_sub(1).and_then(|offset| self.byte(offset)));
        let first = starts_of(dfa, entry)[before as usize].map(|state| (from, state));
        std::iter::successors(first, move |&(at, state)| {
            Some((at + 1, dfa.next(state, self.byte(at)?)?))
        })
    }

    fn holds(&self, found: &Match, offset: usize) -> bool {
        let dfa = &self.study.working.minimal;
        let fits = |found: &Match, at| found.next.contains(Neighbour::of(self.byte(at)));
        let is_there = |entry| {
            *self.contexts.borrow_mut().entry((entry, offset)).or_insert_with(|| {
                let mut states = self.walk(dfa, entry, offset);
                states.any(|(at, state)| dfa.winners(state).iter().any(|found| fits(found, at)))
            })
        };
        let [wanted, unwanted] = self.study.working.contexts(found.rule);
        fits(found, offset) && wanted.is_none_or(is_there) && !unwanted.is_some_and(is_there)
    }

    fn lexeme(&self, mode: ModeId, start: usize) -> Lexeme {
        let (dfa, options) = (&self.study.working.minimal, &self.study.lexer.grammar.options);
        let entry = if self.study.part.is_some() { 0 } else { mode.index() };
        let step = |(offset, state)| {
            // An empty match is no token: the scan would never move on.
            let winner =
                dfa.winners(state).iter().find(|m| offset > start && self.holds(m, offset));
            Step { offset, state, accepts: winner.map(|found| found.rule) }
        };
        let path: Vec<Step> = self.walk(dfa, entry, start).map(step).collect();
        let best = path.iter().rev().find_map(|step| Some((step.accepts?, step.offset)));
        let mut lexeme = Lexeme { path, ..Lexeme::new(mode, start..start + 1) };
        if let Some((rule, end)) = best {
            (lexeme.rule, lexeme.span.end) = (Some(rule), end);
        } else {
            lexeme.error = Some("no rule matches".to_owned());
            if options.dialect == Dialect::Logos {
                lexeme.span.end = lexeme.span.end.max(lexeme.reached());
            }
            while options.input == Input::Text && !self.input.is_char_boundary(lexeme.span.end) {
                lexeme.span.end += 1;
            }
        }
        lexeme.losers = self.losers(entry, &lexeme);
        lexeme
    }

    fn losers(&self, entry: usize, lexeme: &Lexeme) -> Vec<Loser> {
        let (dfa, lowered) = (&self.study.working.dfa, &self.study.lexer.lowered);
        let outranks = |winner, rule| lowered.priority(winner) > lowered.priority(rule);
        let mut losers = BTreeMap::new();
        for (end, state) in self.walk(dfa, entry, lexeme.span.start).skip(1) {
            for found in dfa.matches(state).iter().filter(|found| Some(found.rule) != lexeme.rule) {
                let reason = match (self.holds(found, end), lexeme.rule) {
                    (true, _) if end < lexeme.span.end => Reason::Length,
                    (true, Some(winner)) if outranks(winner, found.rule) => Reason::Priority,
                    (true, _) => Reason::Order,
                    (false, Some(_)) if end < lexeme.span.end => continue,
                    (false, _) => Reason::Condition,
                };
                losers.insert(found.rule, Loser { rule: found.rule, end, reason });
            }
        }
        losers.into_values().collect()
    }
}
