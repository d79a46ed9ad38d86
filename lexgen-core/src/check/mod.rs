//! The mistakes that show only in the whole rule set or its automata.

mod limits;
mod modes;
mod utf8;
mod winners;

pub(crate) use self::limits::{dfa_too_large, nfa_too_large};
pub(crate) use self::modes::modes;
pub(crate) use self::utf8::utf8;
pub(crate) use self::winners::winners;
use crate::automata::RuleId;
use crate::grammar::Grammar;
use crate::rules::Rules;

/// How a message refers to a rule or a context.
fn subject(grammar: &Grammar, rules: &Rules, id: RuleId) -> String {
    match rules.origins[id].rule {
        rule if rule == id => grammar.describe(rule),
        rule => format!("the context of {}", grammar.describe(rule)),
    }
}
