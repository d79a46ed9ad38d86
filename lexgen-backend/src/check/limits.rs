//! What to say when an automaton outgrows its limit.
//!
//! A higher limit is offered only where it is known to be enough.

use super::names::{list, subject};
use crate::automata::{subsets, thompson, Limits, RuleId};
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::pattern::{Kind, Node};
use crate::rules::Rules;

/// No higher limit is offered for an NFA with more states, which would take minutes to build.
const MOST_OFFERED: usize = 5_000_000;
/// Automata with this many states are quick enough to build just to see whether they fit.
const MOST_TRIED: usize = 10_000;

pub(crate) fn nfa_too_large(
    grammar: &Grammar,
    rules: &Rules,
    error: &thompson::TooLarge,
) -> Diagnostic {
    let limit = grammar.limits().nfa_states;
    let subject = subject(grammar, rules, error.rule);
    let states = match error.states {
        usize::MAX => "more states than can be counted".to_owned(),
        states => format!("{states} states"),
    };
    let raise = raising(grammar, rules, error.rule).unwrap_or_else(|| {
        let hint = "; the lexer options `nfa_limit` and `dfa_limit` raise the limits";
        if error.states <= MOST_OFFERED { hint } else { "" }.to_owned()
    });
    Diagnostic::error(
        "nfa-limit",
        rules.origins[error.rule].place,
        format!("{subject} makes the NFA larger than the limit of {limit} states"),
        format!("use `+` or `*` and check the length in a callback{raise}"),
    )
    .note(format!(
        "it takes {states}: each count, and each use of a name, is a copy of its pattern"
    ))
}

pub(crate) fn dfa_too_large(
    grammar: &Grammar,
    rules: &Rules,
    error: &subsets::TooLarge,
) -> Diagnostic {
    let limit = grammar.limits().dfa_states;
    let mut blamed = [&[error.rule], &error.others[..]].concat();
    blamed.sort_by_cached_key(|rule| rule.index());
    let names = list(blamed.iter().map(|&rule| subject(grammar, rules, rule)).collect(), "and");
    let tree = rules.trees[error.rule].as_ref();
    let verb = if blamed.len() > 1 { "together make" } else { "makes" };
    let (cause, remedy) = if blamed.len() > 1 {
        (
            "each can be partway through the same text, and a DFA needs a state for every combination",
            "match that text with one looser rule, such as `.+` for a line, and tell the kinds \
             apart in its callback",
        )
    } else if tree.is_some_and(is_chain) {
        ("each count is a copy of its pattern", "use `+` or `*` and check the length in a callback")
    } else if tree.is_some_and(has_count) {
        (
            "a DFA must track every place in a pattern that the input could have reached; \
             a count multiplies those, if what comes before it can read the same characters",
            "use `+` or `*` in place of the count, and check the length in a callback",
        )
    } else {
        (
            "a DFA must track every place in a pattern that the input could have reached; \
             loops and alternatives that read the same characters multiply those",
            "match more loosely and check the rest in a callback",
        )
    };
    let message = if error.states > limit {
        format!("{names} {verb} the DFA larger than the limit of {limit} states")
    } else {
        format!("{names} {verb} the DFA costlier to build than the limit of {limit} states allows")
    };
    let raise = raising(grammar, rules, error.rule).unwrap_or_else(|| {
        "; the lexer option `dfa_limit` raises the limit, but such growth can outrun any".to_owned()
    });
    let place = rules.origins[blamed[0]].place;
    Diagnostic::error("dfa-limit", place, message, format!("{remedy}{raise}")).note(cause)
}

/// The end of a help text, which gives the options that let the lexer build.
fn raising(grammar: &Grammar, rules: &Rules, blamed: RuleId) -> Option<String> {
    let (limits, needed) = (grammar.limits(), sufficient(grammar, rules, blamed)?);
    let options = [
        ("nfa_limit", needed.nfa_states, limits.nfa_states),
        ("dfa_limit", needed.dfa_states, limits.dfa_states),
    ];
    let raised = options.iter().filter(|(_, needed, limit)| needed > limit);
    let raised: Vec<_> = raised.map(|(name, n, _)| format!("{name} = {}", round_up(*n))).collect();
    (!raised.is_empty()).then(|| format!(", or give the lexer `{}`", raised.join(", ")))
}

fn sufficient(grammar: &Grammar, rules: &Rules, blamed: RuleId) -> Option<Limits> {
    let sizes = rules.trees.iter().flatten().map(|tree| tree.states.saturating_add(1));
    let (nfa_states, limits) = (sizes.fold(0, usize::saturating_add), grammar.limits());
    if nfa_states <= MOST_TRIED
        && (limits.nfa_states < nfa_states || limits.dfa_states < MOST_TRIED)
    {
        let nfa =
            thompson::build(rules.infos.clone(), &rules.trees, &rules.starts, nfa_states).ok()?;
        subsets::determinize(&nfa, &[], MOST_TRIED).ok()?;
        return Some(Limits { nfa_states, dfa_states: MOST_TRIED });
    }
    // The DFA of a chain has a state for each of the NFA's, which leaves room for other rules.
    let tree = rules.trees[blamed].as_ref().filter(|tree| tree.states > nfa_states / 2)?;
    (nfa_states <= MOST_OFFERED && is_chain(tree))
        .then(|| Limits { nfa_states, dfa_states: 2 * nfa_states })
}

/// Whether the input alone tells how far a pattern has got: it has no choice but where to stop.
fn is_chain(tree: &Node) -> bool {
    fn is_fixed(tree: &Node) -> bool {
        match &tree.kind {
            Kind::Concat(parts) => parts.iter().all(is_fixed),
            Kind::Alternation(_) => false,
            Kind::Repeat { body, min, max, .. } => *max == Some(*min) && is_fixed(body),
            _ => true,
        }
    }
    match &tree.kind {
        Kind::Concat(parts) => parts
            .split_last()
            .is_some_and(|(last, rest)| is_chain(last) && rest.iter().all(is_fixed)),
        Kind::Repeat { body, .. } => is_fixed(body),
        _ => is_fixed(tree),
    }
}

fn has_count(tree: &Node) -> bool {
    match &tree.kind {
        Kind::Concat(parts) | Kind::Alternation(parts) => parts.iter().any(has_count),
        Kind::Repeat { body, min, max, .. } => max.unwrap_or(*min) > 1 || has_count(body),
        _ => false,
    }
}

/// The next number that has one digit and then zeros.
fn round_up(number: usize) -> usize {
    number.next_multiple_of(10usize.pow(number.max(1).ilog10()))
}
