//! The benchmark's grammars and seeded random ones, from the build script.

use lexgen_bench_common::grammars;
use lexgen_bench_common::rules::Pattern;

use crate::twins::agree;

include!(concat!(env!("OUT_DIR"), "/generated.rs"));

/// The starts and parts of the grammars' regex rules.
const FRAGMENTS: &str = r##"a b e r u x _ name é 0 1 19 0x 1.5 1e+ . , - ' " "" """ ''' \ \" \u00e9
    # r#" "# // /* */ -- : $ ? 10.0.0.1 [01/Jan/2024:00:00:00 +0000]"##;

/// What inputs for a benchmark grammar are made of: half its own literals, half fragments.
fn pieces_of(name: &str) -> Vec<&'static str> {
    let mut all = grammars::throughput().into_iter().chain(grammars::worst_cases());
    let grammar = all.find(|grammar| grammar.name == name).unwrap();
    let literals = grammar.tokens.iter().filter_map(|rule| match rule.pattern {
        Pattern::Literal(text) | Pattern::AnyCase(text) => Some(text),
        Pattern::Regex(_) => None,
    });
    let fragments = FRAGMENTS.split_whitespace().chain([" ", " ", " ", "\n", "\r\n", "SELECT"]);
    let literals: Vec<_> = literals.collect();
    let copies = 1 + literals.len() / fragments.clone().count();
    [literals, fragments.collect::<Vec<_>>().repeat(copies)].concat()
}
