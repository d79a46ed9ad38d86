//! Writes logos lexers, and moves each to lexgen by the steps of the migration guide.

mod random;

use std::path::PathBuf;
use std::{env, fs, io};

use lexgen_bench_common::derive::Derive;
use lexgen_bench_common::{grammars, Rng};

const RANDOM_LEXERS: usize = 40;
const SEED_VARIABLE: &str = "LEXGEN_COMPAT_SEED";

/// logos takes longer to compile these than all the rest. The benchmark compares their tokens.
const TOO_SLOW: [&str; 2] = ["rust_xid", "prose"];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build");
    println!("cargo::rerun-if-env-changed={SEED_VARIABLE}");
    let seed = env::var(SEED_VARIABLE).map_or(1, |text| text.parse().expect("a seed is a number"));
    let mut out = String::new();

    for grammar in grammars::throughput().into_iter().chain(grammars::worst_cases()) {
        if !TOO_SLOW.contains(&grammar.name) {
            let pieces = format!("crate::generated::pieces_of({:?})", grammar.name);
            out += &test(grammar.name, &Derive::Logos.token_enum(&grammar), &pieces);
        }
    }
    let mut rng = Rng::new(seed);
    let lexers = std::iter::repeat_with(|| random::token_enum(&mut rng));
    for (index, lexer) in lexers.filter(|lexer| logos_takes(lexer)).take(RANDOM_LEXERS).enumerate()
    {
        let source = format!("use logos::Logos;\n{lexer}");
        out += &test(&format!("random_{index}"), &source, &format!("{:?}", random::PIECES));
    }
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(folder.join("generated.rs"), out)
}

fn logos_takes(token_enum: &str) -> bool {
    let output = logos_codegen::generate(token_enum.parse().expect("the enum is Rust"));
    !output.to_string().contains("compile_error")
}

/// A test that `source` gives the same tokens before and after the move.
fn test(name: &str, source: &str, pieces: &str) -> String {
    let theirs = source.replace("enum Token", "#[derive(Debug)]\npub enum Token");
    let ours = theirs
        .replace("logos", "lexgen")
        .replace("Logos", "Lexgen")
        .replace("pub enum Token", "#[lexgen(compat = logos)]\npub enum Token");
    format!(
        "#[test]\nfn {name}() {{\n\
         mod ours {{\npub {ours}}}\nmod theirs {{\npub {theirs}}}\n\
         agree({source:?}, &{pieces}, both!(|input: &str| trace!(Token::lexer(input))));\n}}\n\n"
    )
}
