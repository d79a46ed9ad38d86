//! `lexgen run`: a stream of the runtime's `dynamic` feature.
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
use lexgen::dynamic::{AnyLanguage, Diagnostics, Language, Spec};

use self::decode::{Decoder, Mark};
use self::input::Input;
use self::session::{Feed, Session};
use crate::outcome::{Failure, Outcome};
use crate::output::{self, Format, Level, Palette};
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
    match compile(&args.spec)? {
        AnyLanguage::Text(language) => {
            let mark = if args.keep_bom { Mark::Keep } else { Mark::Skip };
            lex(args, &language, Some(Decoder::new(args.encoding, mark)))
        }
        AnyLanguage::Bytes(_) if args.encoding.is_some() => Err(Failure::new(
            "`--encoding` does not apply to a lexer with `utf8 = false`",
            "leave it out: this lexer reads bytes as they are",
        )),
        AnyLanguage::Bytes(language) => lex(args, &language, None),
    }
}

fn compile(args: &SpecArgs) -> Result<AnyLanguage, Failure> {
    let enum_name = args.enum_name()?;
    let mut spec =
        Spec::open(&args.path).map_err(|error| Failure::io("read", &args.path, &error))?;
    if let Some(name) = enum_name {
        spec = spec.enum_name(name);
    }
    spec.compile_any().inspect_err(report).map_err(|_| Failure::Reported)
}

fn report(diagnostics: &Diagnostics) {
    let palette = Palette::stderr();
    for diagnostic in diagnostics {
        match (diagnostic.code, palette) {
            // The spec is not at fault, so its lines are not shown.
            ("ignored-callback", _) => output::tell(Level::Warning, &diagnostic.message),
            (_, Palette::Plain) => output::eprint(&format!("{diagnostic}\n\n")),
            (_, Palette::Styled) => output::eprint(&format!("{}\n\n", diagnostic.styled())),
        }
    }
}

fn lex<S: Feed + ?Sized>(args: &Args, language: &Language<S>, decoder: Option<Decoder>) -> Outcome {
    report(language.warnings());
    let input = Input::open(&args.input, decoder, progress::is_wanted(args.count))?;
    let session = Session { language, input, limit: args.token_limit };
    if args.count {
        session.run(count::Count::new(language, args.format))
    } else {
        session.run(list::List::new(language, args.format))
    }
}
