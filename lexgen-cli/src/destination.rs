//! Where `-o` sends a command's result.

use std::path::Path;

use lexgen_core::__internal::{is_same_file, write_if_changed};

use crate::escape;
use crate::outcome::Failure;
use crate::output::{self, Palette};

#[derive(Clone, Copy)]
pub enum Destination<'a> {
    Stdout,
    File(&'a Path),
}

impl<'a> Destination<'a> {
    /// What `-o` names. It may not be the file that the command reads.
    pub fn new(output: Option<&'a Path>, input: Option<&Path>) -> Result<Self, Failure> {
        match output.filter(|&path| path != Path::new("-")) {
            None => Ok(Destination::Stdout),
            Some(file) if input.is_some_and(|input| is_same_file(file, input)) => {
                Err(Failure::new(
                    format!("{} is both the input and the output", escape::path(file)),
                    "give `-o` another file",
                ))
            }
            Some(file) => Ok(Destination::File(file)),
        }
    }

    pub fn palette(self) -> Palette {
        match self {
            Destination::Stdout => Palette::stdout(),
            Destination::File(_) => Palette::Plain,
        }
    }

    /// A file gets all of `text` or stays as it was.
    pub fn write(self, text: &str) -> Result<(), Failure> {
        match self {
            Destination::Stdout => output::print(text),
            Destination::File(file) => write_if_changed(file, text.as_bytes())
                .map_err(|error| Failure::io("write", file, &error)),
        }
    }
}
