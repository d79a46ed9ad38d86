//! `lexgen run`: the runtime's stream, on tables built just now.
//!
//! `input` reads and decodes, `session` lexes, and `list` or `count` shows the tokens.

mod count;
mod decode;
mod input;
mod list;
mod progress;
mod session;
mod size;

use std::path::PathBuf;

use encoding_rs::Encoding;
use lexgen::__internal::Program;
use lexgen_core::__internal::{Grammar, Input as Reads};

use self::decode::{Decoder, Mark};
use self::input::Input;
use self::session::Session;
use crate::escape;
use crate::outcome::{Failure, Outcome};
use crate::output::{self, Format, Level};
use crate::spec::SpecArgs;

const EXAMPLES: &str = "\
Examples:
  lexgen run tokens.lexgen input.txt
  echo 'let x = 1' | lexgen run tokens.lexgen --format json
  gunzip -c big.log.gz | lexgen run log.lexgen --count
  lexgen run src/token.rs old.txt --encoding windows-1252";

/// Tokenize input, with no Rust build
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    spec: SpecArgs,

    /// The file to tokenize, or `-` for standard input
    #[arg(default_value = "-", value_hint = clap::ValueHint::FilePath)]
    input: PathBuf,

    /// How to print the tokens
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// Print how often each token occurs, and not the tokens
    #[arg(long)]
    count: bool,

    /// The most that one token and its look-ahead may take, such as 4096, 64K or 1G
    #[arg(long, value_name = "BYTES", default_value = "16M", value_parser = size::parse)]
    token_limit: usize,

    /// The encoding of input without a byte-order mark, such as utf-16le or windows-1252
    /// [default: utf-8]
    #[arg(long, value_name = "NAME", value_parser = decode::parse_label)]
    encoding: Option<&'static Encoding>,

    /// Lex a byte-order mark as the character U+FEFF, as a compiled lexer would
    #[arg(long)]
    keep_bom: bool,
}

pub fn run(args: &Args) -> Outcome {
    let (document, compiled) = args.spec.compile()?;
    let grammar = &document.grammar;
    let decoder = decoder(args, grammar)?;
    let input = Input::open(&args.input, decoder, progress::is_wanted(args.count))?;
    warn_of_callbacks(grammar);

    let program = compiled.layout.program(grammar);
    let program = Program::new(&program);
    let session = Session { grammar, program: &program, input, limit: args.token_limit };
    if args.count {
        session.run(count::Count::new(grammar, args.format))
    } else {
        session.run(list::List::new(grammar, args.format))
    }
}

fn decoder(args: &Args, grammar: &Grammar) -> Result<Option<Decoder>, Failure> {
    match grammar.options.input {
        Reads::Text => {
            let mark = if args.keep_bom { Mark::Keep } else { Mark::Skip };
            Ok(Some(Decoder::new(args.encoding, mark)))
        }
        Reads::Bytes if args.encoding.is_some() => Err(Failure::new(
            "`--encoding` does not apply to a lexer with `utf8 = false`",
            "leave it out: this lexer reads bytes as they are",
        )),
        Reads::Bytes => Ok(None),
    }
}

fn warn_of_callbacks(grammar: &Grammar) {
    const SHOWN: usize = 5;
    let mut rules = Vec::new();
    for (id, _) in grammar.rules.entries().filter(|(_, rule)| rule.calls_back()) {
        let name = escape::visible(grammar.describe(id));
        if !rules.contains(&name) {
            rules.push(name);
        }
    }
    if rules.len() > SHOWN {
        let more = rules.split_off(SHOWN - 1).len();
        rules.push(format!("and {more} more"));
    }
    if !rules.is_empty() {
        let rules = rules.join(", ");
        let message = format!(
            "`run` does not call callbacks, so a compiled lexer may give other tokens for {rules}"
        );
        output::tell(Level::Warning, &message);
    }
}
