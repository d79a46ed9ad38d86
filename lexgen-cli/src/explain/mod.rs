//! `lexgen explain`.
//!
//! The compiler works out what there is to show, and `subject` is the way to it. `scan` has the
//! runtime scan an input. `text`, `dot` and `html` put it all in a format.

mod dot;
mod html;
mod scan;
mod subject;
mod text;

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::ValueEnum;

use self::subject::{record, Lexer, Options, Stage, Study, Trace};
use crate::destination::Destination;
use crate::json;
use crate::outcome::{Answer, Failure, Outcome};
use crate::patterns::LimitArgs;
use crate::spec::SpecArgs;

const EXAMPLES: &str = "\
Examples:
  lexgen explain --pattern '(a|b)*abb'
  lexgen explain tokens.lexgen --stage scan --input 'let x = 1.'
  lexgen explain tokens.lexgen --rule Number --stage minimal --format dot
  lexgen explain tokens.lexgen --format html -o tokens.html";

/// A trace shows every step, and backing up can make those quadratic in the input.
const LONGEST_INPUT: usize = 2048;

/// Show each stage from rules to tables, and trace a scan
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A spec file, or a Rust file (`.rs`) that holds a derived enum
    #[arg(value_name = "SPEC", value_hint = clap::ValueHint::FilePath)]
    #[arg(required_unless_present = "pattern", conflicts_with = "pattern")]
    path: Option<PathBuf>,

    /// The enum to use, when a Rust file has several
    #[arg(long = "enum", value_name = "NAME", conflicts_with = "pattern")]
    enum_name: Option<String>,

    /// A regex to explain in place of a spec; repeat it for several rules
    #[arg(short, long, value_name = "REGEX", allow_hyphen_values = true)]
    pattern: Vec<String>,

    /// How to show it [default: by the extension of `--output`, or else text]
    #[arg(long, value_enum)]
    format: Option<Format>,

    /// Show only these stages
    #[arg(long, value_parser = stage_parser(), value_delimiter = ',')]
    stage: Vec<Stage>,

    /// Build the automata of only these rules
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    rule: Vec<String>,

    /// Build the automata of only this mode
    #[arg(long, value_name = "NAME")]
    mode: Option<String>,

    /// Trace the scan of TEXT
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    input: Option<String>,

    /// Show the states inside UTF-8 characters too
    #[arg(long)]
    bytes: bool,

    /// Do not cut long tables, sets and regexes short
    #[arg(long)]
    all: bool,

    /// Write to FILE, and not to standard output
    #[arg(short, long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    output: Option<PathBuf>,

    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    /// Tables, for reading
    #[default]
    Text,
    /// One object, for programs
    Json,
    /// One graph, for Graphviz
    Dot,
    /// One page that works offline, with drawings and a box to type in
    Html,
}

/// Each stage, in order, with its help.
const STAGES: [(Stage, &str); 7] = [
    (Stage::Rules, "The rules, and the strings that each really wins"),
    (Stage::Nfa, "The Thompson NFA"),
    (Stage::Dfa, "The subset construction"),
    (Stage::Refinement, "Minimization, split by split"),
    (Stage::Minimal, "The minimal DFA"),
    (Stage::Tables, "Byte classes, table size and fast paths"),
    (Stage::Scan, "The trace of `--input`"),
];

fn stage_parser() -> impl TypedValueParser<Value = Stage> {
    let value = |(stage, help): (Stage, &'static str)| {
        let alias = (stage == Stage::Dfa).then_some("subsets");
        PossibleValue::new(stage.key()).help(help).aliases(alias)
    };
    PossibleValuesParser::new(STAGES.map(value)).try_map(move |word| {
        let found = STAGES.into_iter().find(|&stage| value(stage).matches(&word, false));
        found.map(|(stage, _)| stage).ok_or("it is no stage")
    })
}

impl Args {
    fn format(&self) -> Format {
        let named = || Format::from_str(self.output.as_ref()?.extension()?.to_str()?, true).ok();
        self.format.or_else(named).unwrap_or_default()
    }

    /// The stages to show, in order. What the format cannot show is refused.
    fn stages(&self) -> Result<Vec<Stage>, Failure> {
        let refuse = |cause: &str, help: &str| Err(Failure::new(cause, help));
        let asks = |stage| self.stage.contains(&stage);
        if self.input.as_ref().is_some_and(|input| input.len() > LONGEST_INPUT) {
            let cause = format!("`--input` is longer than {LONGEST_INPUT} bytes");
            return refuse(
                &cause,
                "trace a short piece; `lexgen run` lists the tokens of any input",
            );
        }
        if asks(Stage::Scan) && self.input.is_none() {
            return refuse("there is no input to scan", "give it as `--input TEXT`");
        }
        match self.format() {
            Format::Html if !self.stage.is_empty() => {
                refuse("the page always has every stage", "leave out `--stage`")
            }
            Format::Dot if self.input.is_some() => {
                refuse("a graph cannot show a scan", "use `--format html` to see the path drawn")
            }
            Format::Dot if [Stage::Rules, Stage::Tables, Stage::Scan].into_iter().any(asks) => {
                refuse("that stage is not a graph", "draw `nfa`, `dfa`, `refinement` or `minimal`")
            }
            Format::Dot if self.stage.is_empty() => Ok(Stage::AUTOMATA.to_vec()),
            _ => {
                let shown = |&stage: &Stage| match stage {
                    Stage::Scan => self.input.is_some(),
                    _ => self.stage.is_empty() || asks(stage),
                };
                Ok(STAGES.into_iter().map(|(stage, _)| stage).filter(shown).collect())
            }
        }
    }
}

pub fn run(args: &Args) -> Outcome {
    let stages = args.stages()?;
    let destination = Destination::new(args.output.as_deref(), args.path.as_deref())?;
    let options = Options {
        nfa_limit: args.limits.nfa_limit,
        dfa_limit: args.limits.dfa_limit,
        rules: &args.rule,
        mode: args.mode.as_deref(),
        bytes: args.bytes,
        all: args.all,
    };
    let spec = args.path.clone().map(|path| SpecArgs { path, enum_name: args.enum_name.clone() });
    let lexer = match spec {
        Some(spec) => subject::open(&spec, &options)?,
        None => Lexer::of_patterns(&args.pattern, &options)?,
    };
    let (study, input) = (Study::new(&lexer, &options)?, args.input.as_deref());
    let trace = || input.map_or_else(Trace::default, |input| scan::trace(&study, input));
    destination.write(&match args.format() {
        Format::Text => text::write(&study, &stages, &trace(), destination.palette()),
        Format::Json => json::line(&record(&study, &stages, &trace())),
        Format::Dot => dot::write(&study, &stages, args.all),
        Format::Html => html::write(&lexer.title, &study, input)?,
    })?;
    // A pattern need not make a lexer, but a spec that makes none has errors.
    (args.path.is_none() || lexer.has_tables()).then_some(Answer::Yes).ok_or(Failure::Reported)
}
