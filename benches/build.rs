//! Writes each grammar as an enum that derives `Lexgen`.

#[path = "published/lexgen/fillers.rs"]
mod fillers;

use std::path::PathBuf;
use std::{env, fs, io};

use lexgen_bench_common::derive::Derive;
use lexgen_bench_common::grammars;

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(
        out.join("lexgen.rs"),
        fillers::add(&Derive::Lexgen.lexers(|_| true), "lexgen_bench_published_lexgen"),
    )?;
    let c = Derive::Lexgen.token_enum(&grammars::c()).replace("enum Token", "pub enum Token");
    fs::write(out.join("c_in_mode.rs"), in_second_mode(&c))?;
    fs::write(out.join("c.rs"), c)
}

/// Moves every rule of a `token_enum` to the mode `Code`, and gives `Main` a rule that enters it.
fn in_second_mode(source: &str) -> String {
    let line = |line: &str| match line.trim_start() {
        rule if rule.starts_with("#[lexgen(skip") => {
            format!("{}, mode = Code))]\n", &rule[..rule.len() - "))]".len()])
        }
        rule if rule.starts_with("#[token") || rule.starts_with("#[regex") => {
            format!("{}, mode = Code)]\n", &rule[..rule.len() - ")]".len()])
        }
        "}" => "#[token(\"%{\", switch = Code)]\nEnter,\n}\n".to_owned(),
        other => format!("{other}\n"),
    };
    source.lines().map(line).collect()
}
