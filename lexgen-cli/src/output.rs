//! Standard output and standard error. Nothing else prints: `println!` panics on a closed pipe.

use std::fmt::Display;
use std::io::{self, Write};

use anstream::stream::RawStream;
use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};

use crate::outcome::Failure;

/// Writes a command's result. A reader that has gone is no failure, so the exit status
/// is the same with `| head` as without.
pub fn print(text: impl AsRef<[u8]>) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(text.as_ref()).and_then(|()| stdout.flush()).or_else(forgive_closed_pipe)
}

/// Turns a failed write to standard output into a failure, unless its reader has gone.
pub fn forgive_closed_pipe(error: io::Error) -> Result<(), Failure> {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Ok(()),
        _ => Err(Failure::system("write to standard output", &error)),
    }
}

/// Writes to standard error. If that fails, there is nowhere left to say so.
pub fn eprint(text: &str) {
    let _ = io::stderr().lock().write_all(text.as_bytes());
}

/// The word that a message starts with.
#[derive(Clone, Copy)]
pub enum Level {
    Error,
    Warning,
    Note,
    Help,
}

/// Writes a one-line message to standard error, as rustc would.
pub fn tell(level: Level, message: &str) {
    let (word, style) = match level {
        Level::Error => ("error", BAD),
        Level::Warning => ("warning", AnsiColor::Yellow.on_default().bold()),
        Level::Note => ("note", GOOD),
        Level::Help => ("help", NAME.bold()),
    };
    eprint(&format!("{}: {message}\n", Palette::stderr().paint(style, word)));
}

pub const BAD: Style = AnsiColor::Red.on_default().bold();
pub const GOOD: Style = AnsiColor::Green.on_default().bold();
pub const NAME: Style = AnsiColor::Cyan.on_default();
pub const HEADING: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();

/// Whether a stream gets colour: only a terminal does, and not under `NO_COLOR`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Palette {
    Plain,
    Styled,
}

impl Palette {
    pub fn stdout() -> Palette {
        Palette::of(io::stdout())
    }

    pub fn stderr() -> Palette {
        Palette::of(io::stderr())
    }

    fn of(stream: impl RawStream) -> Palette {
        match AutoStream::auto(stream).current_choice() {
            ColorChoice::AlwaysAnsi => Palette::Styled,
            _ => Palette::Plain,
        }
    }

    /// `text` in `style`.
    pub fn paint(self, style: Style, text: impl Display) -> String {
        let style = if self == Palette::Styled { style } else { Style::new() };
        format!("{style}{text}{style:#}")
    }
}

/// What `--format` chooses.
#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub enum Format {
    /// For people
    #[default]
    Text,
    /// One JSON object a line
    Json,
}
