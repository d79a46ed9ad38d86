//! Measures lexgen's other configurations against its default one.

include!(concat!(env!("OUT_DIR"), "/variants.rs"));

fn main() -> std::process::ExitCode {
    lexgen_bench_harness::variants_main(VARIANTS)
}
