//! Token lists: what they show, and that edits and pieces give what a fresh lexer does.
//!
//! `LEXGEN_CASES` sets the number of random rule sets in each family, and `LEXGEN_SEED` the number
//! of the first.

#[allow(dead_code)]
#[path = "../scanner/built.rs"]
mod built;
mod callbacks;
mod costs;
mod exercise;
#[path = "../scanner/heap.rs"]
mod heap;
#[allow(dead_code)]
#[path = "../scanner/languages.rs"]
mod languages;
#[allow(dead_code)]
#[path = "../scanner/observe.rs"]
mod observe;
mod rules;
#[cfg(feature = "rayon")]
mod threads;
mod using;

use lexgen_oracle::{Choices, Family};

use crate::built::Built;

fn seeds() -> impl Iterator<Item = u64> {
    let setting = |name| std::env::var(name).ok().map(|text| text.parse().expect(name));
    let first = setting("LEXGEN_SEED").unwrap_or(0);
    // The seed is shown if the test fails.
    (first..first + setting("LEXGEN_CASES").unwrap_or(10))
        .inspect(|seed| println!("LEXGEN_SEED={seed}"))
}

#[test]
fn random_rules_edits_and_pieces_give_a_lexers_tokens() {
    for seed in seeds() {
        for family in Family::ALL {
            let choices = &mut family.choices(seed);
            let Some(built) = Built::within_limits(&family.rule_set(choices)) else { continue };
            println!("{}", built.set.spec());
            for _ in 0..3 {
                rules::check(&built, 12, choices);
            }
        }
    }
}

#[test]
fn callbacks_run_again_when_what_they_saw_is_edited() {
    for seed in seeds() {
        let choices = &mut Choices::seeded(seed);
        for _ in 0..60 {
            callbacks::check(12, choices);
        }
    }
}
