//! `lexgen generate`.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use crate::destination::Destination;
use crate::outcome::{Answer, Failure, Outcome};
use crate::output::{self, Level};
use crate::spec::{self, SpecArgs};
use crate::{standalone, words};

const EXAMPLES: &str = "\
Examples:
  lexgen generate tokens.lexgen -o src/tokens.rs
  lexgen generate tokens.lexgen -o src/tokens.rs --check      In CI
  lexgen generate tokens.lexgen -o tokens.rs --standalone     With no dependency
  lexgen generate definition.rs --enum Token -o tokens.rs     From a derived enum";

/// Write the lexer as Rust
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    spec: SpecArgs,

    /// Write to FILE, and not to standard output
    #[arg(short, long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    output: Option<PathBuf>,

    /// Write nothing, and exit with 1 if FILE is stale
    #[arg(long, requires = "output")]
    check: bool,

    /// Embed the runtime, so that the output needs no crate
    #[arg(long)]
    standalone: bool,

    /// Embed the SSE2 and NEON kernels, which are faster and use `unsafe`
    #[arg(long, requires = "standalone")]
    vector: bool,

    /// Embed nothing that needs `std`: no streams from `io::Read`
    #[arg(long, requires = "standalone")]
    no_std: bool,

    /// Embed nothing that needs `std` or an allocator: no streams
    #[arg(long, requires = "standalone")]
    no_alloc: bool,
}

impl Args {
    /// The Cargo features of the embedded runtime.
    fn features(&self) -> Vec<&'static str> {
        let features = [
            ("std", !self.no_std && !self.no_alloc),
            ("alloc", !self.no_alloc),
            ("forbid_unsafe", !self.vector),
        ];
        features.into_iter().filter_map(|(name, is_on)| is_on.then_some(name)).collect()
    }
}

pub fn run(args: &Args) -> Outcome {
    match Destination::new(args.output.as_deref(), Some(&args.spec.path))? {
        destination if !args.check => destination.write_code(&code(args)?).map(|()| Answer::Yes),
        // Reading a pipe or a device could wait for ever.
        Destination::File(file) if file.is_file() || !file.exists() => check(file, &code(args)?),
        _ => Err(Failure::new("`--check` needs a file to compare", "name it with `-o FILE`")),
    }
}

fn code(args: &Args) -> Result<String, Failure> {
    let mut document = args.spec.open()?;
    document.refuse_conditions();
    let compiled = document.compile();
    spec::report(&document);
    let runtime = args.standalone.then_some(standalone::RUNTIME);
    let code = document.generate(&compiled.ok_or(Failure::Reported)?, runtime);
    if args.standalone {
        standalone::embed(&code, &document.grammar.name.text, &args.features())
    } else {
        Ok(code)
    }
}

fn check(file: &Path, code: &str) -> Outcome {
    let mut help = "run the same command without `--check` to write it";
    let fault = match fs::read(file) {
        Ok(old) => {
            let Some(line) = first_difference(&old, code.as_bytes()) else {
                return Ok(Answer::Yes);
            };
            if standalone::is_output(&String::from_utf8_lossy(&old)) && !standalone::is_output(code)
            {
                help = "it was written with `--standalone`, which the check needs too";
            }
            format!("is stale: it differs at line {line}")
        }
        Err(error) if error.kind() == ErrorKind::NotFound => "does not exist".to_owned(),
        Err(error) => return Err(Failure::io("read", file, &error)),
    };
    output::tell(Level::Error, &format!("{} {fault}", words::path(file)));
    output::tell(Level::Help, help);
    Ok(Answer::No)
}

/// The number of the first line that differs.
fn first_difference(old: &[u8], new: &[u8]) -> Option<usize> {
    let (old, new) = (lines(old), lines(new));
    let same = old.iter().zip(&new).take_while(|(old, new)| old == new).count();
    (old != new).then_some(same + 1)
}

/// The lines of a text without what editors and git change: the kind of line ending,
/// whether the last line has one, and a byte-order mark.
fn lines(text: &[u8]) -> Vec<&[u8]> {
    let text = text.strip_prefix("\u{feff}".as_bytes()).unwrap_or(text);
    let lines = text.split_inclusive(|&byte| byte == b'\n').flat_map(|line| {
        let line = line.strip_suffix(b"\n").unwrap_or(line);
        line.strip_suffix(b"\r").unwrap_or(line).split(|&byte| byte == b'\r')
    });
    lines.collect()
}
