//! The `lexgen` command. Each subcommand is a module with its `Args` and a `run`.

#![forbid(unsafe_code)]

mod check;
mod completions;
mod destination;
mod equiv;
mod explain;
mod generate;
mod json;
mod outcome;
mod output;
mod patterns;
mod run;
mod spec;
mod standalone;
mod words;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::outcome::{Answer, Failure, Outcome};
use crate::output::Level;

const AFTER_HELP: &str = "\
Examples:
  lexgen run tokens.lexgen input.txt           Show the tokens of a file
  lexgen check tokens.lexgen                   Find the mistakes in a spec
  lexgen generate tokens.lexgen -o tokens.rs   Write the lexer as Rust

Exit status:
  0  Fine
  1  The answer is no: unmatched input, a stale file, patterns that differ
  2  A bad spec, bad usage, or a failure to read or write";

/// A lexer generator for Rust
#[derive(Parser)]
#[command(name = "lexgen", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Generate(generate::Args),
    Run(run::Args),
    Check(check::Args),
    Explain(explain::Args),
    Equiv(equiv::Args),
    Completions(completions::Args),
}

fn main() -> ExitCode {
    exit(match Cli::parse().command {
        Command::Generate(args) => generate::run(&args),
        Command::Run(args) => run::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Explain(args) => explain::run(&args),
        Command::Equiv(args) => equiv::run(&args),
        Command::Completions(args) => completions::run(&args, Cli::command()),
    })
}

/// Prints a failure's message, and picks the exit status.
fn exit(outcome: Outcome) -> ExitCode {
    if let Err(Failure::Message { cause, help }) = &outcome {
        output::tell(Level::Error, cause);
        if let Some(help) = help {
            output::tell(Level::Help, help);
        }
    }
    ExitCode::from(match outcome {
        Ok(Answer::Yes) => 0,
        Ok(Answer::No) => 1,
        Err(_) => 2,
    })
}
