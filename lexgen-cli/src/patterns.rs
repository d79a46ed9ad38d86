//! What `explain` and `equiv` share: limits on automata, and words for what goes wrong.

use lexgen_core::automata::{Error, Limits};

use crate::outcome::Failure;
use crate::words::{shorten, visible, width};

/// For `#[command(flatten)]`.
#[derive(clap::Args)]
pub struct LimitArgs {
    /// The most states that an NFA may have
    #[arg(long, value_name = "STATES")]
    pub nfa_limit: Option<usize>,

    /// The most states that a DFA may have
    #[arg(long, value_name = "STATES")]
    pub dfa_limit: Option<usize>,
}

impl LimitArgs {
    pub fn limits(&self) -> Limits {
        let default = Limits::default();
        Limits {
            nfa_states: self.nfa_limit.unwrap_or(default.nfa_states),
            dfa_states: self.dfa_limit.unwrap_or(default.dfa_states),
        }
    }
}

/// Puts an error into words. `text` is the pattern that it is about, or that rule's name.
pub fn failure(error: &Error, text: &str) -> Failure {
    let too_large = |automaton: &str, limit: usize| {
        let subject = shorten(&visible(text), 60);
        Failure::new(
            format!("`{subject}` makes the {automaton} larger than the limit of {limit} states"),
            format!(
                "simplify it, or raise the limit with `--{}-limit {}`",
                automaton.to_lowercase(),
                limit.max(1).saturating_mul(10)
            ),
        )
    };
    match error {
        Error::Pattern { span, message, help, .. } => {
            let part = |part: Option<&str>| visible(part.unwrap_or_default());
            let reversed = |text: &str| text.chars().rev().collect::<String>();
            let before = reversed(&shorten(&reversed(&part(text.get(..span.start))), 40));
            let fault = shorten(&part(text.get(span.clone())), 40);
            let after = shorten(&part(text.get(span.end..)), 40);
            let indent = " ".repeat(width(&before));
            let carets = "^".repeat(width(&fault).max(1));
            let cause = format!("{message}\n    {before}{fault}{after}\n    {indent}{carets}");
            Failure::new(cause, help)
        }
        Error::NfaTooLarge { limit, .. } => too_large("NFA", *limit),
        Error::DfaTooLarge { limit, .. } => too_large("DFA", *limit),
        _ => Failure::Message { cause: error.to_string(), help: None },
    }
}
