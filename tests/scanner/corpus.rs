//! The fixed cases, and the textbook's figures.

use lexgen_oracle::{assert_same, cases, Choices, Reference, RuleSet};

use crate::automata::count_by_table_filling;
use crate::built::Built;
use crate::differential::Engines;

#[test]
fn every_engine_gives_the_tokens_of_every_case() {
    let choices = &mut Choices::seeded(0);
    for group in cases().chunk_by(|a, b| a.set == b.set) {
        let (mut set, is_large) = (group[0].set.clone(), group[0].may_exceed_limits);
        // A lower limit refuses the largest sooner.
        set.dfa_limit = is_large.then_some(3000);
        let engines = Engines::new(&set, [0, 63]);
        assert!(engines.is_some() || is_large, "refused:\n{}", set.spec());
        let mut reference = Reference::new(&set);
        for case in group {
            let input = case.input.as_bytes();
            assert_same("the reference", &set, input, &case.tokens, &reference.lex(input));
            engines.iter().for_each(|engines| engines.check(input, &case.tokens, choices));
        }
    }
}

#[test]
fn minimal_dfas_have_the_textbook_counts() {
    let examples: [(&[&str], usize); 6] = [
        (&["(a|b)*abb"], 4),
        (&["(a|b)*abb(a|b)*"], 4),
        (&["(a|bb|baa*b)*baa*"], 3),
        (&[r"[+-]?([0-9]+\.[0-9]*|\.[0-9]+)"], 5),
        (&["[a-z]*(web|ebay)"], 8),
        (&["a", "abb", "a*b+"], 6),
    ];
    for (regexes, states) in examples {
        let compiled = Built::new(&RuleSet::of(regexes)).compiled;
        assert_eq!(compiled.dfa.minimize().state_count(), states, "{regexes:?}");
        assert_eq!(count_by_table_filling(&compiled.dfa), states, "{regexes:?}");
    }
}
