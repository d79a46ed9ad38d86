//! `lexgen equiv`.

use lexgen_core::__internal::{grammar_of_patterns, Lowered};
use lexgen_core::automata::{Dfa, Difference, Error, Limits, Neighbour, RuleId};

use crate::outcome::{Answer, Failure, Outcome};
use crate::output::{self, Level};
use crate::patterns::{self, LimitArgs};
use crate::words::{neighbour, quoted};

const EXAMPLES: &str = "\
Examples:
  lexgen equiv '(a|b)*aa' '(b|ab|aaa*b)*aaa*'
  lexgen equiv '[0-9]+' '\\d+'";

/// Say whether two regexes match the same strings
///
/// If they do not, it gives a shortest string that tells them apart, and exits with 1.
/// Each regex means what it would as a rule of a lexer.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A regex
    #[arg(value_name = "REGEX", allow_hyphen_values = true)]
    first: String,

    /// Another
    #[arg(value_name = "REGEX", allow_hyphen_values = true)]
    second: String,

    #[command(flatten)]
    limits: LimitArgs,
}

pub fn run(args: &Args) -> Outcome {
    let limits = args.limits.limits();
    let (first, second) = (Side::new(&args.first, limits)?, Side::new(&args.second, limits)?);
    let answer = match first.dfa.difference(&second.dfa) {
        Some(difference) => output::print(describe(&difference)).map(|()| Answer::No),
        None => output::print("equivalent: they match the same strings\n").map(|()| Answer::Yes),
    };
    if first.is_lazy || second.is_lazy {
        let note = "a regex with a lazy quantifier stops where the regex crate would, as a rule \
                    does: `a+?` matches \"a\" but not \"aa\"";
        output::tell(Level::Note, note);
    }
    answer
}

struct Side {
    dfa: Dfa,
    is_lazy: bool,
}

impl Side {
    fn new(pattern: &str, limits: Limits) -> Result<Side, Failure> {
        let build = || -> Result<Side, Error> {
            let lowered = Lowered::new(&grammar_of_patterns(&[pattern]))?;
            let dfa = lowered.nfa(limits)?.determinize(limits)?;
            Ok(Side { dfa, is_lazy: lowered.is_lazy(RuleId::new(0)) })
        };
        build().map_err(|error| patterns::failure(&error, pattern))
    }
}

fn describe(difference: &Difference) -> String {
    let side = if difference.first.is_some() { "first" } else { "second" };
    let mut text = format!("different: only the {side} matches {}", quoted(&difference.input));
    for (word, kind) in [("after", difference.before), ("before", difference.after)] {
        if kind != Neighbour::Edge {
            text += &format!(", {word} {}", neighbour(kind));
        }
    }
    text + "\n"
}
