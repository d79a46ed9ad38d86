//! What the functions on automata can refuse.

use std::fmt;
use std::ops::Range;

use crate::automata::RuleId;

/// Why an automaton or a regex could not be made.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A pattern is not a regex that lexgen supports.
    Pattern {
        /// Which pattern.
        rule: RuleId,
        /// The bytes of it that are at fault.
        span: Range<usize>,
        /// What is wrong.
        message: String,
        /// What to do about it.
        help: String,
    },
    /// The NFA would pass [`Limits::nfa_states`](crate::automata::Limits::nfa_states).
    NfaTooLarge {
        /// The rule most to blame.
        rule: RuleId,
        /// The limit.
        limit: usize,
    },
    /// The DFA would pass [`Limits::dfa_states`](crate::automata::Limits::dfa_states).
    DfaTooLarge {
        /// The rule most to blame.
        rule: RuleId,
        /// The limit.
        limit: usize,
    },
    /// A start, an accepting state or a transition names a state that does not exist.
    UnknownState {
        /// The number given.
        state: usize,
        /// How many states there are.
        count: usize,
    },
    /// Two transitions of a DFA leave one state on one byte for different states.
    Nondeterministic {
        /// The state that they leave.
        state: usize,
        /// The byte.
        byte: u8,
    },
    /// The regex would be longer than the limit, or nest too deeply to be parsed.
    RegexTooLarge {
        /// The limit, in bytes.
        limit: usize,
    },
    /// What a rule wins depends on the text around it, so it is no plain set of strings.
    Conditional,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Pattern { rule, span, message, help } => {
                write!(f, "in pattern {rule}, at byte {}: {message}; {help}", span.start)
            }
            Error::NfaTooLarge { rule, limit } => {
                write!(f, "rule {rule} makes the NFA larger than the limit of {limit} states")
            }
            Error::DfaTooLarge { rule, limit } => {
                write!(f, "rule {rule} makes the DFA larger than the limit of {limit} states")
            }
            Error::UnknownState { state, count } => {
                write!(f, "there is no state {state} among {count} states numbered from 0")
            }
            Error::Nondeterministic { state, byte } => {
                write!(f, "state {state} has two transitions on '{}'", byte.escape_ascii())
            }
            Error::RegexTooLarge { limit } => {
                write!(f, "the regex would be longer than {limit} bytes, or nest too deeply")
            }
            Error::Conditional => {
                f.write_str("what the rule wins depends on an assertion about the text around it")
            }
        }
    }
}

impl std::error::Error for Error {}
