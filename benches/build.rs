//! Writes each grammar as an enum that derives `Lexgen`.

use std::path::PathBuf;
use std::{env, fs, io};

use lexgen_bench_common::derive::Derive;

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(out.join("lexgen.rs"), Derive::Lexgen.all_lexers())
}
