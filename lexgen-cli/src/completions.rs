//! `lexgen completions`.

use clap_complete::Shell;

use crate::outcome::{Answer, Outcome};
use crate::output;

const EXAMPLES: &str = "\
Examples:
  lexgen completions bash > ~/.local/share/bash-completion/completions/lexgen
  lexgen completions fish > ~/.config/fish/completions/lexgen.fish
  lexgen completions zsh > ~/.zfunc/_lexgen";

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The shell to complete in
    shell: Shell,
}

pub fn run(args: &Args, mut command: clap::Command) -> Outcome {
    // `generate` panics when a write fails, so it gets a buffer and not the pipe.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "lexgen", &mut script);
    output::print(script)?;
    Ok(Answer::Yes)
}
