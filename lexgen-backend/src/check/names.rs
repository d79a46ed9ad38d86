//! How messages refer to rules.

use crate::automata::RuleId;
use crate::grammar::Grammar;
use crate::rules::Rules;

/// How many rules a message names.
pub(super) const SHOWN: usize = 5;

/// "a, b and c", cut short if it is long.
pub(super) fn list(mut names: Vec<String>, conjunction: &str) -> String {
    if names.len() > SHOWN {
        let more = names.split_off(SHOWN).len();
        names.push(format!("{more} more"));
    }
    let last = names.pop().unwrap_or_default();
    if names.is_empty() {
        last
    } else {
        format!("{} {conjunction} {last}", names.join(", "))
    }
}

/// How a message refers to a rule, a context or a part of a sequel.
pub(super) fn subject(grammar: &Grammar, rules: &Rules, id: RuleId) -> String {
    let (origin, name) = (rules.origins[id], grammar.describe(rules.origins[id].rule));
    match origin.segment {
        Some(segment) => format!("the `{}` of {name}", segment.word()),
        None if origin.rule == id => name,
        None => format!("the context of {name}"),
    }
}
