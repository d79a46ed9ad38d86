//! The reference lexer: the rules of lexing, as slowly and plainly as they can be put.

use std::collections::HashSet;
use std::fmt::Display;
use std::ops::Range;

use regex_automata::nfa::thompson::pikevm::{Cache, PikeVM};
use regex_automata::nfa::thompson::{self, State, WhichCaptures};
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::ast::{self, Ast};

use crate::rules::{parse, Move, RuleSet};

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
}

struct Matchers {
    pattern: Matcher,
    is_lazy: bool,
    followed_by: Option<Matcher>,
    not_followed_by: Option<Matcher>,
}

struct Matcher(PikeVM, Cache);

impl Matcher {
    fn new(regex: &str, kind: MatchKind) -> Matcher {
        let config = thompson::Config::new().utf8(false).which_captures(WhichCaptures::Implicit);
        let nfa = thompson::Compiler::new().configure(config).build_from_hir(&parse(regex));
        let mut builder = PikeVM::builder();
        builder.configure(PikeVM::config().match_kind(kind));
        let vm = builder.build_from_nfa(nfa.unwrap()).unwrap();
        let cache = vm.create_cache();
        Matcher(vm, cache)
    }

    /// The end of the match that starts `span` and lies inside it. Assertions see all of `input`.
    fn end(&mut self, input: &[u8], span: Range<usize>) -> Option<usize> {
        let input = Input::new(input).span(span).anchored(Anchored::Yes);
        self.0.find(&mut self.1, input).map(|found| found.end())
    }

    /// The end of every match at `start`, in the order that a backtracking engine tries them.
    fn ends_by_preference(&self, input: &[u8], start: usize) -> Vec<usize> {
        let nfa = self.0.get_nfa();
        let (mut ends, mut seen) = (Vec::new(), HashSet::new());
        let mut stack = vec![(nfa.start_anchored(), start)];
        while let Some((id, at)) = stack.pop() {
            match (nfa.state(id), input.get(at)) {
                _ if !seen.insert((id, at)) => {}
                (State::ByteRange { trans }, Some(&byte)) if trans.matches_byte(byte) => {
                    stack.push((trans.next, at + 1));
                }
                (State::Sparse(edges), Some(&byte)) => {
                    stack.extend(edges.matches_byte(byte).map(|next| (next, at + 1)));
                }
                (State::Look { look, next }, _) if nfa.look_matcher().matches(*look, input, at) => {
                    stack.push((*next, at));
                }
                (State::Union { alternates }, _) => {
                    stack.extend(alternates.iter().rev().map(|&next| (next, at)));
                }
                (State::BinaryUnion { alt1, alt2 }, _) => stack.extend([(*alt2, at), (*alt1, at)]),
                (State::Capture { next, .. }, _) => stack.push((*next, at)),
                (State::Match { .. }, _) => ends.push(at),
                _ => {}
            }
        }
        ends
    }

    /// How many bytes of `input` could begin a match. The pattern has no assertions.
    fn reach(&self, input: &[u8]) -> usize {
        let nfa = self.0.get_nfa();
        let mut stack = vec![nfa.start_anchored()];
        let dies = |&byte: &u8| {
            let (mut seen, mut next) = (HashSet::new(), Vec::new());
            while let Some(id) = stack.pop() {
                match nfa.state(id) {
                    _ if !seen.insert(id) => {}
                    State::ByteRange { trans } if trans.matches_byte(byte) => next.push(trans.next),
                    State::Sparse(edges) => next.extend(edges.matches_byte(byte)),
                    State::Union { alternates } => stack.extend(alternates.iter()),
                    State::BinaryUnion { alt1, alt2 } => stack.extend([alt1, alt2]),
                    State::Capture { next, .. } => stack.push(*next),
                    _ => {}
                }
            }
            stack = next;
            stack.is_empty()
        };
        input.iter().position(dies).unwrap_or(input.len())
    }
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
            let lazy = is_lazy(&ast::parse::Parser::new().parse(&regex).unwrap(), false);
            let is_lazy = lazy && !set.compat;
            let kind = if is_lazy { MatchKind::LeftmostFirst } else { MatchKind::All };
            Matchers {
                pattern: Matcher::new(&regex, kind),
                is_lazy,
                followed_by: rule.followed_by.as_ref().map(context),
                not_followed_by: rule.not_followed_by.as_ref().map(context),
            }
        });
        Reference { set, rules: rules.collect() }
    }

    /// The tokens of `input`.
    pub fn lex(&mut self, input: &[u8]) -> Vec<Token> {
        let set = self.set;
        let (mut tokens, mut modes, mut start) = (Vec::new(), vec![0], 0);
        while start < input.len() {
            let mode = modes[modes.len() - 1];
            let (kind, end) = match self.winner(input, start, mode) {
                Some((index, end)) => {
                    let rule = &set.rules[index];
                    let fault = rule.change.and_then(|change| self.apply(change, &mut modes));
                    (fault.or(rule.name.as_ref().map(|name| set.kind_named(name))), end)
                }
                None => (Some(Kind::Unmatched), self.error_end(input, start, mode)),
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
        let active = rules.filter(|(_, rule)| self.set.compat && rule.modes.contains(&mode));
        let reach = active.map(|(rule, _)| rule.pattern.reach(&input[start..])).fold(1, usize::max);
        let can_end = |&at: &usize| self.set.bytes || input[at] & 0xC0 != 0x80;
        (start + reach..input.len()).find(can_end).unwrap_or(input.len())
    }
}

/// Whether a lazy quantifier is written anywhere. The `U` flag is looked for on groups only.
fn is_lazy(ast: &Ast, swapped: bool) -> bool {
    match ast {
        Ast::Repetition(repeat) => repeat.greedy == swapped || is_lazy(&repeat.ast, swapped),
        Ast::Group(group) => {
            let flag = group.flags().and_then(|flags| flags.flag_state(ast::Flag::SwapGreed));
            is_lazy(&group.ast, flag.unwrap_or(swapped))
        }
        Ast::Concat(parts) => parts.asts.iter().any(|part| is_lazy(part, swapped)),
        Ast::Alternation(branches) => branches.asts.iter().any(|part| is_lazy(part, swapped)),
        _ => false,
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
