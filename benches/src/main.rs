//! Measures lexgen against its peers. This package holds only lexgen's lexers.

mod beyond_logos;

mod generated {
    include!(concat!(env!("OUT_DIR"), "/lexgen.rs"));
}

use lexgen_bench_harness::Contender;

fn main() -> std::process::ExitCode {
    let lexers = [generated::LEXERS, beyond_logos::LEXERS].concat().leak();
    lexgen_bench_harness::main(Contender { name: "lexgen", lexers })
}
