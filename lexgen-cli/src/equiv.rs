//! `lexgen equiv`.

use lexgen_core::automata::{Difference, Neighbour, Nfa, RuleId};

use crate::outcome::{Answer, Outcome};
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
    let side = |pattern: &String| {
        Nfa::from_patterns(&[pattern], limits)
            .and_then(|nfa| Ok((nfa.determinize(limits)?, nfa.is_lazy(RuleId::new(0)))))
            .map_err(|error| patterns::failure(&error, pattern))
    };
    let (first, is_first_lazy) = side(&args.first)?;
    let (second, is_second_lazy) = side(&args.second)?;
    let answer = match first.difference(&second) {
        Some(difference) => output::print(describe(&difference)).map(|()| Answer::No),
        None => output::print("equivalent: they match the same strings\n").map(|()| Answer::Yes),
    };
    if is_first_lazy || is_second_lazy {
        let note = "a regex with a lazy quantifier stops where the regex crate would, as a rule \
                    does: `a+?` matches \"a\" but not \"aa\"";
        output::tell(Level::Note, note);
    }
    answer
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
