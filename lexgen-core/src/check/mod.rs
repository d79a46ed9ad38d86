//! The mistakes that show only in the whole rule set or its automata.

mod lazy;
mod limits;
mod modes;
mod ties;
mod utf8;
mod winners;

pub(crate) use self::lazy::lazy;
pub(crate) use self::limits::{dfa_too_large, nfa_too_large};
pub(crate) use self::modes::modes;
pub(crate) use self::ties::ties;
pub(crate) use self::utf8::utf8;
pub(crate) use self::winners::winners;
use crate::automata::RuleId;
use crate::grammar::Grammar;
use crate::rules::Rules;

/// How many rules a message names.
const SHOWN: usize = 5;

/// "a, b and c", cut short if it is long.
fn list(mut names: Vec<String>, conjunction: &str) -> String {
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

/// How a message refers to a rule or a context.
fn subject(grammar: &Grammar, rules: &Rules, id: RuleId) -> String {
    match rules.origins[id].rule {
        rule if rule == id => grammar.describe(rule),
        rule => format!("the context of {}", grammar.describe(rule)),
    }
}
