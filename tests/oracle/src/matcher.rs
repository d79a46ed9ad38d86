//! One regex, matched by the regex crate's `PikeVM`.

use std::collections::HashSet;
use std::ops::Range;

use regex_automata::nfa::thompson::pikevm::{Cache, PikeVM};
use regex_automata::nfa::thompson::{self, State, WhichCaptures};
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::ast::{self, Ast};

use crate::rules::parse;

pub(crate) struct Matcher(PikeVM, Cache);

impl Matcher {
    pub(crate) fn new(regex: &str, kind: MatchKind) -> Matcher {
        let config = thompson::Config::new().utf8(false).which_captures(WhichCaptures::Implicit);
        let nfa = thompson::Compiler::new().configure(config).build_from_hir(&parse(regex));
        let mut builder = PikeVM::builder();
        builder.configure(PikeVM::config().match_kind(kind));
        let vm = builder.build_from_nfa(nfa.unwrap()).unwrap();
        let cache = vm.create_cache();
        Matcher(vm, cache)
    }

    /// It finds the longest match, or the regex crate's if a quantifier is lazy and that counts.
    pub(crate) fn of_rule(regex: &str, is_compat: bool) -> Matcher {
        let is_lazy = has_lazy(regex) && !is_compat;
        Matcher::new(regex, if is_lazy { MatchKind::LeftmostFirst } else { MatchKind::All })
    }

    /// The end of the match that starts `span` and lies inside it. Assertions see all of `input`.
    pub(crate) fn end(&mut self, input: &[u8], span: Range<usize>) -> Option<usize> {
        let input = Input::new(input).span(span).anchored(Anchored::Yes);
        self.0.find(&mut self.1, input).map(|found| found.end())
    }

    /// The end of every match at `start`, in the order that a backtracking engine tries them.
    pub(crate) fn ends_by_preference(&self, input: &[u8], start: usize) -> Vec<usize> {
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
    pub(crate) fn reach(&self, input: &[u8]) -> usize {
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

pub(crate) fn has_lazy(regex: &str) -> bool {
    is_lazy(&ast::parse::Parser::new().parse(regex).unwrap(), false)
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
