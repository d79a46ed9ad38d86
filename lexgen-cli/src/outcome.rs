//! How a command ends.

use std::io;
use std::path::Path;

use crate::words;

/// What every subcommand returns.
pub type Outcome = Result<Answer, Failure>;

/// The answer of a command that did its work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    /// Exit status 0.
    Yes,
    /// Exit status 1: unmatched input, a stale file, patterns that differ.
    No,
}

/// Why a command could not do its work. Exit status 2.
#[derive(Debug)]
pub enum Failure {
    /// The diagnostics that say why have been printed.
    Reported,
    /// A cause and perhaps its remedy, still to be printed.
    Message { cause: String, help: Option<String> },
}

impl Failure {
    pub fn new(cause: impl Into<String>, help: impl Into<String>) -> Failure {
        Failure::Message { cause: cause.into(), help: Some(help.into()) }
    }

    /// "cannot `verb` `path`", with the system's reason.
    pub fn io(verb: &str, path: &Path, error: &io::Error) -> Failure {
        Failure::system(&format!("{verb} {}", words::path(path)), error)
    }

    /// "cannot `action`", with the system's reason.
    pub fn system(action: &str, error: &io::Error) -> Failure {
        Failure::Message { cause: format!("cannot {action}: {error}"), help: None }
    }
}
