//! Lexers from published crates, taken from their packages when the benchmark builds.
//!
//! Each file in `lexers/` is a module in which
//! `take!("PACKAGE@VERSION/PATH", ITEM, ...; "OLD" => "NEW", ...)` stands for those items of that
//! file and all that they use. The optional replacements port it to logos 0.16.

mod cut;
mod migrate;
mod package;
mod port;
mod template;

use std::path::{Path, PathBuf};
use std::{env, fs};

use lexgen_bench_common::derive::{lexer_modules, Derive};

pub use package::locate;

/// A value, or a message for the user.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The files in `lexers/`.
const NAMES: [&str; 8] =
    ["protox", "wgsl", "taplo", "databend", "wac", "cynic", "jrsonnet", "full_moon"];

/// For a build script: writes the lexers that `is_wanted` picks to `lexers.rs`.
///
/// Under clippy it writes none, so that nothing is fetched and no outside code is linted.
pub fn write_lexers(derive: Derive, is_wanted: fn(&str) -> bool) -> Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let mut sources = Vec::new();
    for name in NAMES.into_iter().filter(|name| !cfg!(clippy) && is_wanted(name)) {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("lexers/{name}.rs"));
        println!("cargo::rerun-if-changed={}", path.display());
        let source = source(name, &path, derive).map_err(|error| format!("{name}: {error}"))?;
        sources.push((name, source));
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    Ok(fs::write(out.join("lexers.rs"), lexer_modules(sources.into_iter()))?)
}

fn source(name: &str, template: &Path, derive: Derive) -> Result<String> {
    let mut file = syn::parse_file(&fs::read_to_string(template)?)?;
    template::expand(&mut file.items)?;
    let tokens = port::port(&mut file, name)?;
    let tokens = match derive {
        Derive::Logos => tokens,
        Derive::Lexgen => migrate::migrate(tokens)?,
    };
    Ok(format!("#![allow(warnings)]\n{tokens}"))
}
