//! Where `-o` sends a command's result.

use std::io::ErrorKind;
use std::path::Path;

use lexgen_core::__internal::{is_foreign, is_same_file, write_if_changed};

use crate::outcome::Failure;
use crate::output::{self, Level, Palette};
use crate::words;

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
                    format!("{} is both the input and the output", words::path(file)),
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
        self.replace(text).map(drop)
    }

    /// Writes generated Rust, and says so if it takes the place of anything else.
    pub fn write_code(self, code: &str) -> Result<(), Failure> {
        if let (Some(old), Destination::File(file)) = (self.replace(code)?, self) {
            if is_foreign(&old) {
                let file = words::path(file);
                let warning = format!("replaced {file}, which lexgen had not generated");
                output::tell(Level::Warning, &warning);
            }
        }
        Ok(())
    }

    /// Returns the contents of the file that was replaced, if one was.
    fn replace(self, text: &str) -> Result<Option<Vec<u8>>, Failure> {
        let Destination::File(file) = self else { return output::print(text).map(|()| None) };
        write_if_changed(file, text.as_bytes()).or_else(|error| match error.kind() {
            ErrorKind::BrokenPipe => Ok(None),
            _ => Err(Failure::io("write", file, &error)),
        })
    }
}
