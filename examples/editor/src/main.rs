//! A small language as an editor needs it: a lossless tree, and a language server.
//!
//! With `--stdio` it is the server. With a program as its argument, it prints the tree.

mod document;
mod highlight;
mod parser;
mod server;
mod syntax;
#[cfg(test)]
mod tests;

use std::env;
use std::error::Error;
use std::process::ExitCode;

use lexgen::{Locator, Tokens, Unit};

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let text = env::args().nth(1).ok_or("give a program, such as 'let x = f(1);', or --stdio")?;
    if text == "--stdio" {
        return server::serve().map(|()| ExitCode::SUCCESS);
    }
    let (tree, mistakes) = parser::parse(&text, &Tokens::new(&text)?);
    print!("{tree:#?}");
    let mut locator = Locator::new(&text);
    for mistake in &mistakes {
        eprintln!("{}: {}", locator.locate(mistake.span.start, Unit::Chars), mistake.message);
    }
    Ok(if mistakes.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
