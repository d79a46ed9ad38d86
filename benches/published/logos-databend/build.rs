//! Writes `lexers.rs`.

use lexgen_bench_common::derive::Derive;

fn main() -> lexgen_bench_published::Result<()> {
    lexgen_bench_published::write_lexers(Derive::Logos, |name| name == "databend")
}
