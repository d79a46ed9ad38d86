//! The trace of a scan: what the runtime's scanner did, in terms of the automata shown.
//!
//! In: for each lexeme its span, and what the scanner's walk accepted after each byte. Out: the
//! same with the states of the minimal DFA, and with the rules that lost, which only the subset
//! DFA still knows. Nothing here decides where a lexeme ends or what it is.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;

use serde::{Serialize, Serializer};

use super::spelling::spell_fallback;
use super::study::Study;
use crate::automata::{Dfa, DfaStateId, Match, Neighbour, RuleId};
use crate::grammar::ModeId;

/// A lexeme as the scanner reports it. The `eof` token has neither a rule nor a fault.
pub struct Scanned {
    pub span: Range<usize>,
    /// The mode that it was lexed in.
    pub mode: usize,
    /// The rule that the walk accepted at the start, and after each byte that it read.
    pub accepts: Vec<Option<RuleId>>,
    /// For a rule with `until` or `suffix`, what lies between its own match and its closer.
    pub body: Option<Range<usize>>,
    /// The named groups that took part, in the order written.
    pub captures: Vec<(String, [usize; 2])>,
    /// Whether it is the mode's `otherwise`.
    pub falls_back: bool,
    pub fault: Option<Fault>,
}

impl Scanned {
    /// Where the match of the rule's own pattern ends, or the error.
    fn matched(&self) -> usize {
        self.body.as_ref().map_or(self.span.end, |body| body.start)
    }
}

/// Why a lexeme is an error.
#[derive(Clone, Copy)]
pub enum Fault {
    Unmatched,
    TooDeep,
    NothingToPop,
    UnclosedMode,
    UnclosedToken,
}

/// An input, and its lexemes.
#[derive(Default)]
pub struct Trace<'a> {
    pub(super) input: &'a str,
    pub(super) lexemes: Vec<Lexeme<'a>>,
}

fn as_object<S: Serializer>(pairs: &[(String, [usize; 2])], out: S) -> Result<S::Ok, S::Error> {
    out.collect_map(pairs.iter().map(|(name, span)| (name, span)))
}

/// A token, a skip, an error or an `otherwise`.
#[derive(Serialize)]
pub(super) struct Lexeme<'a> {
    /// The variant that the lexer yields; `None` for a skip, or an error that stays one.
    pub token: Option<&'a str>,
    /// The rule that won.
    pub rule: Option<&'a str>,
    pub error: Option<String>,
    pub mode: &'a str,
    pub start: usize,
    pub end: usize,
    /// For a rule with `until`, where the opener ends and the closer starts.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub body: Option<[usize; 2]>,
    #[serde(skip_serializing_if = "Vec::is_empty", serialize_with = "as_object")]
    pub captures: Vec<(String, [usize; 2])>,
    /// The move of the mode's `otherwise`, if this is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub otherwise: Option<String>,
    /// Where the match of the rule's own pattern ends, or the error.
    #[serde(skip)]
    pub matched: usize,
    /// How far the walk read.
    reached: usize,
    text: Cow<'a, str>,
    /// From the start state, a step for each byte read.
    pub path: Vec<Step<'a>>,
    pub losers: Vec<Loser<'a>>,
}

#[derive(Serialize)]
pub(super) struct Step<'a> {
    pub offset: usize,
    /// In the minimal DFA.
    pub state: DfaStateId,
    pub accepts: Option<&'a str>,
}

#[derive(Serialize)]
pub(super) struct Loser<'a> {
    pub rule: &'a str,
    /// Where its best match ends.
    pub end: usize,
    pub reason: &'static str,
}

impl<'a> Trace<'a> {
    /// Annotates a scan. `is_there` asks the scanner whether a context, given by the number of
    /// its start, matches at an offset.
    pub fn new(
        study: &Study<'a>,
        input: &'a str,
        scanned: &[Scanned],
        is_there: &mut dyn FnMut(usize, usize) -> bool,
    ) -> Trace<'a> {
        let mut annotator = Annotator { study, input: input.as_bytes(), is_there };
        Trace { input, lexemes: scanned.iter().map(|one| annotator.lexeme(one)).collect() }
    }
}

struct Annotator<'s, 'a> {
    study: &'s Study<'a>,
    input: &'a [u8],
    is_there: &'s mut dyn FnMut(usize, usize) -> bool,
}

impl<'a> Annotator<'_, 'a> {
    fn lexeme(&mut self, scanned: &Scanned) -> Lexeme<'a> {
        let (study, lexer, grammar) = (self.study, self.study.lexer, &self.study.lexer.grammar);
        let mode = study.part.as_ref().and_then(|part| part.mode);
        let mode = &grammar.modes[mode.unwrap_or(ModeId::new(scanned.mode))].text;
        let rule = scanned.accepts.iter().rev().find_map(|&rule| rule);
        let otherwise = grammar.fallback(ModeId::new(scanned.mode)).filter(|_| scanned.falls_back);
        let otherwise = otherwise.map(|fallback| spell_fallback(grammar, fallback));
        let is_delimited = rule.is_some_and(|rule| grammar.rules[rule].until.is_some());
        let body =
            scanned.body.as_ref().filter(|_| is_delimited).map(|body| [body.start, body.end]);
        let error = scanned.fault.map(|fault| match fault {
            Fault::Unmatched => "no rule matches".to_owned(),
            Fault::TooDeep => format!("modes nest deeper than {}", grammar.max_depth()),
            Fault::NothingToPop => "there is no pushed mode to pop".to_owned(),
            Fault::UnclosedMode => format!("the input ends inside mode {mode}"),
            Fault::UnclosedToken => {
                format!("the input ends inside {}", rule.map_or("", |id| lexer.name(id)))
            }
        });
        let token = match (&error, rule) {
            (Some(_), _) => study.stand_in(grammar.options.catch_all),
            (None, None) if scanned.falls_back => None,
            (None, None) => study.stand_in(grammar.options.eof),
            (None, Some(rule)) => {
                grammar.rules[rule].token().map(|id| &*grammar.variants[id].name.text)
            }
        };
        let name = |rule| lexer.name(rule);
        let path: Vec<_> = states(&study.minimal, self.input, scanned)
            .zip(&scanned.accepts)
            .map(|((offset, state), rule)| Step { offset, state, accepts: rule.map(name) })
            .collect();
        let Range { start, end } = scanned.span;
        Lexeme {
            token,
            rule: rule.map(name),
            error,
            mode,
            start,
            end,
            body,
            captures: scanned.captures.clone(),
            otherwise,
            matched: scanned.matched(),
            reached: path.last().map_or(start, |step| step.offset),
            text: String::from_utf8_lossy(&self.input[start..end]),
            path,
            losers: self.losers(scanned, rule),
        }
    }

    fn losers(&mut self, scanned: &Scanned, winner: Option<RuleId>) -> Vec<Loser<'a>> {
        let (dfa, lexer) = (&self.study.dfa, self.study.lexer);
        let outranks = |winner, rule| lexer.priority(winner) > lexer.priority(rule);
        let mut losers = BTreeMap::new();
        for (end, state) in states(dfa, self.input, scanned).skip(1) {
            for found in dfa.matches(state).iter().filter(|found| Some(found.rule) != winner) {
                let reason = match (self.holds(found, end), winner) {
                    (true, _) if end < scanned.matched() => "length",
                    (true, Some(winner)) if outranks(winner, found.rule) => "priority",
                    (true, _) => "order",
                    (false, Some(_)) if end < scanned.matched() => continue,
                    (false, _) => "condition",
                };
                losers.insert(found.rule, Loser { rule: lexer.name(found.rule), end, reason });
            }
        }
        losers.into_values().collect()
    }

    /// Whether the assertion and the contexts after a match hold.
    fn holds(&mut self, found: &Match, offset: usize) -> bool {
        let [wanted, unwanted] = found.contexts;
        found.next.contains(Neighbour::of(self.input.get(offset).copied()))
            && wanted.is_none_or(|start| (self.is_there)(start, offset))
            && !unwanted.is_some_and(|start| (self.is_there)(start, offset))
    }
}

/// The states of `dfa` along the bytes that the scanner read, each with its offset.
fn states<'a>(
    dfa: &'a Dfa,
    input: &'a [u8],
    scanned: &Scanned,
) -> impl Iterator<Item = (usize, DfaStateId)> + 'a {
    let start = scanned.span.start;
    let first = dfa.starts[scanned.mode][Neighbour::of(input[..start].last().copied()) as usize];
    let next = |&(at, state): &(usize, _)| Some((at + 1, dfa.next(state, *input.get(at)?)?));
    std::iter::successors(first.live().map(|state| (start, state)), next)
        .take(scanned.accepts.len())
}
