//! The reference lexer: the rules of lexing, as slowly and plainly as they can be put.

use std::fmt::Display;
use std::ops::Range;

use regex_automata::MatchKind;

use crate::matcher::{has_lazy, Matcher};
use crate::rules::{Move, RuleSet};
use crate::sequels::Sequel;

/// What a lexer yields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The variant whose first rule has this index.
    Rule(usize),
    /// The end-of-input token.
    End,
    /// No rule matches.
    Unmatched,
    /// A `pop` with no mode below.
    PopLastMode,
    /// A `push` beyond `max_depth`.
    TooDeep,
    /// The input ends in a pushed mode.
    UnclosedMode,
    /// The input ends before a rule's closer.
    UnclosedToken,
}

/// All that can be seen of one step of a lexer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    /// What was yielded.
    pub kind: Kind,
    /// Where, in bytes.
    pub span: Range<usize>,
    /// The stack of modes afterwards, outermost first.
    pub modes: Vec<usize>,
}

/// The brute-force lexer of one rule set.
pub struct Reference<'a> {
    set: &'a RuleSet,
    rules: Vec<Matchers>,
    sequels: Vec<Sequel<'a>>,
}

struct Matchers {
    pattern: Matcher,
    is_lazy: bool,
    followed_by: Option<Matcher>,
    not_followed_by: Option<Matcher>,
}

impl Matchers {
    /// The end of the rule's match at `start`. Where a context fails, a shorter match may do,
    /// or for a lazy rule a less preferred one.
    fn end(&mut self, input: &[u8], start: usize) -> Option<usize> {
        let mut end = self.pattern.end(input, start..input.len())?;
        while !self.contexts_hold(input, end) {
            if self.is_lazy {
                let ends = self.pattern.ends_by_preference(input, start);
                assert_eq!(ends[0], end, "the PikeVM prefers another match");
                return ends.into_iter().find(|&end| self.contexts_hold(input, end));
            }
            end = self.pattern.end(input, start..end - 1)?;
        }
        Some(end)
    }

    fn contexts_hold(&mut self, input: &[u8], end: usize) -> bool {
        let follows = |context: &mut Matcher| context.end(input, end..input.len()).is_some();
        self.followed_by.as_mut().is_none_or(follows)
            && !self.not_followed_by.as_mut().is_some_and(follows)
    }
}

impl<'a> Reference<'a> {
    /// Compiles each rule on its own.
    pub fn new(set: &'a RuleSet) -> Reference<'a> {
        let context = |regex: &String| Matcher::new(regex, MatchKind::LeftmostFirst);
        let rules = set.rules.iter().map(|rule| {
            let regex = rule.regex();
            Matchers {
                pattern: Matcher::of_rule(&regex, set.compat),
                is_lazy: has_lazy(&regex) && !set.compat,
                followed_by: rule.followed_by.as_ref().map(context),
                not_followed_by: rule.not_followed_by.as_ref().map(context),
            }
        });
        let sequels = set.rules.iter().map(|rule| Sequel::new(rule, !set.bytes)).collect();
        Reference { set, rules: rules.collect(), sequels }
    }

    /// The tokens of `input`.
    pub fn lex(&mut self, input: &[u8]) -> Vec<Token> {
        let set = self.set;
        let (mut tokens, mut modes, mut start) = (Vec::new(), vec![0], 0);
        loop {
            let mode = modes[modes.len() - 1];
            let (kind, end) = match self.winner(input, start, mode) {
                Some((index, end)) => match self.sequels[index].end(input, start, end) {
                    Some(end) => {
                        let rule = &set.rules[index];
                        let fault = rule.change.and_then(|change| self.apply(change, &mut modes));
                        (fault.or(rule.name.as_ref().map(|name| set.kind_named(name))), end)
                    }
                    None => (Some(Kind::UnclosedToken), input.len()),
                },
                None if self.falls_back(&mut modes) => continue,
                None if start == input.len() => break,
                None => {
                    let mut end = self.error_end(input, start, mode);
                    while set.unmatched_run
                        && end < input.len()
                        && self.winner(input, end, mode).is_none()
                    {
                        end = self.error_end(input, end, mode);
                    }
                    (Some(Kind::Unmatched), end)
                }
            };
            tokens.extend(kind.map(|kind| Token { kind, span: start..end, modes: modes.clone() }));
            start = end;
        }
        let last = [(modes.len() > 1).then_some(Kind::UnclosedMode), set.eof.then_some(Kind::End)];
        let token = |kind| Token { kind, span: start..start, modes: modes.clone() };
        tokens.extend(last.into_iter().flatten().map(token));
        tokens
    }

    /// The longest match, then the highest priority, then the first listed.
    fn winner(&mut self, input: &[u8], start: usize, mode: usize) -> Option<(usize, usize)> {
        let rules = &self.set.rules;
        let active = self.rules.iter_mut().enumerate().filter(|r| rules[r.0].modes.contains(&mode));
        let matches = active.filter_map(|(index, rule)| Some((index, rule.end(input, start)?)));
        matches.rev().max_by_key(|&(index, end)| (end, rules[index].priority))
    }

    /// Makes the move of the mode's `otherwise`, if it has one that can be made.
    fn falls_back(&self, modes: &mut Vec<usize>) -> bool {
        let change = self.set.fallback(modes[modes.len() - 1]);
        change.is_some_and(|change| self.apply(change, modes).is_none())
    }

    /// Makes a move, or says why it cannot be made.
    fn apply(&self, change: Move, modes: &mut Vec<usize>) -> Option<Kind> {
        let depth = modes.len() - 1;
        match change {
            Move::Push(_) if depth == self.set.max_depth.unwrap_or(256) => {
                return Some(Kind::TooDeep)
            }
            Move::Pop if depth == 0 => return Some(Kind::PopLastMode),
            Move::Push(mode) => modes.push(mode),
            Move::Pop => modes.truncate(depth),
            Move::Switch(mode) => modes[depth] = mode,
        }
        None
    }

    /// An error is one character; in logos, it is all that could have begun a match.
    fn error_end(&self, input: &[u8], start: usize, mode: usize) -> usize {
        let rules = self.rules.iter().zip(&self.set.rules);
        let is_long = self.set.compat && self.set.fallback(mode).is_none();
        let active = rules.filter(|(_, rule)| is_long && rule.modes.contains(&mode));
        let reach = active.map(|(rule, _)| rule.pattern.reach(&input[start..])).fold(1, usize::max);
        let can_end = |&at: &usize| self.set.bytes || input[at] & 0xC0 != 0x80;
        (start + reach..input.len()).find(can_end).unwrap_or(input.len())
    }
}

/// Panics at the first difference, with all that is needed to repeat it.
#[track_caller]
pub fn assert_same(
    engine: impl Display,
    set: &RuleSet,
    input: &[u8],
    expected: &[Token],
    actual: &[Token],
) {
    if expected != actual {
        let index = expected.iter().zip(actual).take_while(|(a, b)| a == b).count();
        let (expected, actual) = (expected.get(index), actual.get(index));
        let start = expected.into_iter().chain(actual).map(|token| token.span.start).min();
        let rest = input.get(start.unwrap_or(0)..).unwrap_or(&[]);
        panic!(
            "{engine} is wrong at token {index}\n\n{}\ninput:    \"{}\"\nfrom:     \"{}\"\n\
             expected: {expected:?}\nactual:   {actual:?}",
            set.spec(),
            input.escape_ascii(),
            rest[..rest.len().min(60)].escape_ascii(),
        );
    }
}
