//! `lexgen explain`.
//!
//! `lexer` reads the rules, `study` runs the compiler's stages on them, and `scan` traces an
//! input. `report` puts those into tables for `text` and `html`; `json` and `dot` take them whole.

mod dot;
mod graph;
mod html;
mod json;
mod lexer;
mod report;
mod scan;
mod study;
mod text;
mod writer;

use std::path::PathBuf;

use clap::ValueEnum;
use lexgen_core::__internal::Unit;

use self::lexer::Lexer;
use self::report::Detail;
use self::study::Study;
use crate::destination::Destination;
use crate::escape;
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
    #[arg(long, value_enum, value_delimiter = ',')]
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

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Stage {
    /// The rules, and the strings that each really wins
    Rules,
    /// The Thompson NFA
    Nfa,
    /// The subset construction
    #[value(alias = "subsets")]
    Dfa,
    /// Minimization, split by split
    Refinement,
    /// The minimal DFA
    Minimal,
    /// Byte classes, table size and fast paths
    Tables,
    /// The trace of `--input`
    Scan,
}

impl Stage {
    const DRAWN: [Stage; 4] = [Stage::Nfa, Stage::Dfa, Stage::Refinement, Stage::Minimal];

    fn title(self) -> &'static str {
        match self {
            Stage::Rules => "Rules",
            Stage::Nfa => "Thompson NFA",
            Stage::Dfa => "Subset DFA",
            Stage::Refinement => "Refinement",
            Stage::Minimal => "Minimal DFA",
            Stage::Tables => "Tables",
            Stage::Scan => "Scan",
        }
    }

    /// Its name as an option, a key and a class.
    fn key(self) -> String {
        self.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
    }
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
            Format::Dot if self.stage.iter().any(|stage| !Stage::DRAWN.contains(stage)) => {
                refuse("that stage is not a graph", "draw `nfa`, `dfa`, `refinement` or `minimal`")
            }
            Format::Dot if self.stage.is_empty() => {
                Ok(vec![Stage::Nfa, Stage::Dfa, Stage::Minimal])
            }
            _ => {
                let shown = |&stage: &Stage| match stage {
                    Stage::Scan => self.input.is_some(),
                    _ => self.stage.is_empty() || asks(stage),
                };
                Ok(Stage::value_variants().iter().copied().filter(shown).collect())
            }
        }
    }
}

pub fn run(args: &Args) -> Outcome {
    let stages = args.stages()?;
    let destination = Destination::new(args.output.as_deref(), args.path.as_deref())?;
    let lexer = match &args.path {
        Some(path) if !path.exists() && path.to_string_lossy().contains(['|', '*', '+', '[']) => {
            let cause = format!("there is no file {}", escape::path(path));
            return Err(Failure::new(cause, "to explain a regex, put `--pattern` before it"));
        }
        Some(path) => {
            let spec = SpecArgs { path: path.clone(), enum_name: args.enum_name.clone() };
            Lexer::from_file(&spec, &args.limits)?
        }
        None => Lexer::from_patterns(&args.pattern, &args.limits)?,
    };
    let part = lexer.part(&args.rule, args.mode.as_deref())?;
    let unit = if args.bytes { Unit::Byte } else { Unit::Char };
    let detail = if args.all { Detail::ALL } else { Detail::BRIEF };
    let input = args.input.as_deref().unwrap_or_default();

    let study = Study::new(&lexer, part, unit)?;
    let shown = match args.format() {
        Format::Text => text::write(&study, &stages, input, detail, destination.palette()),
        Format::Json => json::write(&study, &stages, input, detail),
        Format::Dot => dot::write(&study, &stages, detail),
        Format::Html => html::write(&study, args.input.as_deref(), detail)?,
    };
    destination.write(&shown)?;
    // A pattern need not make a lexer, but a spec that makes none has errors.
    match (&args.path, &lexer.layout) {
        (Some(_), None) => Err(Failure::Reported),
        _ => Ok(Answer::Yes),
    }
}
