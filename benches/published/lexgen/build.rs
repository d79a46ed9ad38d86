//! Writes `lexers.rs`.

mod fillers;

use std::path::Path;
use std::{env, fs};

use lexgen_bench_common::derive::Derive;

/// The extras, and the parts of them, that lack the `Clone` which a token list needs.
const EXTRAS: [&str; 3] =
    ["pub (crate) enum ParseErrorKind", "pub (crate) struct TokenExtras", "pub struct TokenExtras"];

fn main() -> lexgen_bench_published::Result<()> {
    lexgen_bench_published::write_lexers(Derive::Lexgen, |_| true)?;
    let path = Path::new(&env::var("OUT_DIR")?).join("lexers.rs");
    let derive = |source: String, item| source.replace(item, &format!("#[derive(Clone)] {item}"));
    let source = EXTRAS.into_iter().fold(fs::read_to_string(&path)?, derive);
    Ok(fs::write(path, fillers::add(&source, "crate"))?)
}
