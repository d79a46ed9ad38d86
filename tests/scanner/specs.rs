//! Damaged spec files give diagnostics or a lexer, and never a panic.

use lexgen_core::__internal::Document;
use lexgen_oracle::Family;

use crate::{any_file, seeds};

/// Pieces that are likely to unbalance or confuse.
const SCRAPS: [&str; 20] = [
    "\"", "/", "(", ")", "[", "{", "}", ";", ",", "\\", "\n", "\r", "é", "\u{A0}", "\u{1B}", "/*",
    "r#", "(?&a)", "let a = ", "mode M {",
];

#[test]
fn a_spec_with_random_edits_is_refused_or_works() {
    let (mut valid, mut refused) = (0, 0);
    for family in Family::ALL {
        for seed in seeds() {
            let choices = &mut family.choices(seed);
            let mut spec = family.rule_set(choices).spec().into_bytes();
            for _ in 0..choices.between(1, 3) {
                let start = choices.below(spec.len());
                let end = spec.len().min(start + choices.pick(&[0, 0, 1, 5]));
                spec.splice(start..end, choices.pick(&SCRAPS).bytes());
            }
            // Shown if the test fails.
            println!("{}", spec.escape_ascii());
            match any_file::check(Document::spec("test.lexgen", &spec)) {
                Some(_) => valid += 1,
                None => refused += 1,
            }
        }
    }
    assert!(seeds().count() < 10 || valid > 0 && refused > 0, "{valid} valid, {refused} refused");
}
