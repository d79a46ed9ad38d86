//! Writes the grammars with large Unicode classes for logos.

use std::path::PathBuf;
use std::{env, fs, io};

use lexgen_bench_common::derive::Derive;
use lexgen_bench_common::grammars;

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(out.join("logos.rs"), Derive::Logos.lexers(grammars::is_unicode))
}
