//! Measures lexgen against its peers. This package holds only lexgen's lexers.

mod beyond_logos;
mod features;
mod lists;

mod generated {
    include!(concat!(env!("OUT_DIR"), "/lexgen.rs"));
}

// The Rust example, whose modules expect to be at a crate's root.
#[path = "../../examples/rust/src/error.rs"]
mod error;
#[path = "../../examples/rust/src/token.rs"]
mod token;

use lexgen_bench_harness::Contender;

static LEXGEN: Contender = Contender {
    name: "lexgen",
    lexers: &[lexgen_bench_published_lexgen::LEXERS, generated::LEXERS, beyond_logos::LEXERS],
};

fn main() -> std::process::ExitCode {
    lexgen_bench_harness::main(LEXGEN, features::USES, &lists::LISTS)
}
