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

use lexgen::dynamic::{Program, Token};
use lexgen_oracle::{Choices, Family, RuleSet};

use crate::built::Built;
use crate::exercise::exhaust;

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

#[test]
fn every_small_edit_around_each_probe_gives_a_fresh_list() {
    for probe in 'A'..='Y' {
        for after in ["?a b a b a b a b a b a b a b a b a b a b a b(", "a b a b a b a b a b) 7"] {
            let text = format!("((( a\nb {probe}{after}");
            exhaust::<callbacks::Nosy>(&0, &text, &["", "é", "7", "\n"]);
        }
    }
}

#[test]
fn every_small_edit_within_each_kind_of_look_ahead_gives_a_fresh_list() {
    let some = |text: &str| Some(text.to_owned());
    let after = |change: &dyn Fn(&mut lexgen_oracle::Rule)| {
        RuleSet::of(&["x", "[ab]"]).with(0, |rule| change(rule))
    };
    for (set, text) in [
        // The hot path steps back a byte, and the walk many.
        (RuleSet::of(&["x", "x:b", "[ab:]"]), "x:ax:b".to_owned()),
        (RuleSet::of(&["xa*b", "[abx]"]), format!("x{}", "a".repeat(30))),
        // The memo answers for the later contexts.
        (RuleSet::of(&["a", "[ab]"]).with(0, |it| it.followed_by = some("a*b")), "a".repeat(120)),
        // A closer, a nester and a suffix are tried past the token's end.
        (after(&|it| it.until = some("a|a+b")), "aaaaaaxaaaaaaaaaaaaaaaaaaaaaa".to_owned()),
        (after(&|it| (it.until, it.nests) = (some("a"), some("aaaaab"))), "xaaaaaaaa".to_owned()),
        (after(&|it| it.suffix = some("a*b")), "xaaaaaaaaaa".to_owned()),
        // A run of errors ends where a whole match starts.
        (
            RuleSet { unmatched_run: true, ..RuleSet::of(&["xa*b", "b"]) },
            "b??xaaaaaaaaab".to_owned(),
        ),
    ] {
        let built = Built::new(&set);
        exhaust::<Token>(&&Program::new(&built.program), &text, &["", "a", "b"]);
    }
}
