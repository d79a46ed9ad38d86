//! What to say when an automaton outgrows its limit.

use super::subject;
use crate::automata::{subsets, thompson};
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::rules::Rules;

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
    Diagnostic::error(
        "nfa-limit",
        rules.origins[error.rule].place,
        format!("{subject} makes the NFA larger than the limit of {limit} states"),
        format!(
            "use `+` or `*` and check the length in a callback, or raise the limit with the \
             lexer option `nfa_limit = {}`",
            raised(limit)
        ),
    )
    .note(format!(
        "it takes {states}: each count, and each use of a name, is a copy of its pattern"
    ))
}

pub(crate) fn dfa_too_large(
    grammar: &Grammar,
    rules: &Rules,
    error: subsets::TooLarge,
) -> Diagnostic {
    let limit = grammar.limits().dfa_states;
    let subject = subject(grammar, rules, error.rule);
    let message = if error.states > limit {
        format!("{subject} makes the DFA larger than the limit of {limit} states")
    } else {
        format!("{subject} makes the DFA costlier to build than the limit of {limit} states allows")
    };
    let help = format!(
        "match more loosely and check the rest in a callback, or raise the limit with the \
         lexer option `dfa_limit = {}`",
        raised(limit)
    );
    Diagnostic::error("dfa-limit", rules.origins[error.rule].place, message, help).note(
        "a DFA must track every place in a pattern that the input could have reached; \
         a count after a loop that reads the same characters multiplies those",
    )
}

/// A round number, several times the limit.
fn raised(limit: usize) -> usize {
    10usize.saturating_pow(limit.saturating_mul(2).max(1).ilog10() + 1)
}
