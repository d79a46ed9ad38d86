//! Prints the tokens of the Python source on standard input, as `python3 -m tokenize` does.

mod layout;
#[cfg(test)]
mod tests;

use std::io::{self, Write};
use std::process::ExitCode;

use lexgen::{Locator, Unit};

use crate::layout::Layout;

include!(concat!(env!("OUT_DIR"), "/tokens.rs"));

fn main() -> io::Result<ExitCode> {
    let input = io::read_to_string(io::stdin())?;
    let source = input.strip_prefix('\u{FEFF}').unwrap_or(&input);
    let mut locator = Locator::new(source);
    let mut output = io::stdout().lock();
    for (token, span) in Layout::new(source) {
        let position = locator.locate(span.start, Unit::Chars);
        match token {
            Ok(token) => writeln!(output, "{position}\t{token:?}\t{:?}", &source[span])?,
            Err(error) => {
                eprintln!("error: {position}: {error}");
                return Ok(ExitCode::FAILURE);
            }
        }
    }
    Ok(ExitCode::SUCCESS)
}
