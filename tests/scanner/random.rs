//! Random rule sets and inputs, through every engine, against the reference.

use lexgen::__internal::{take_counts, Event};
use lexgen_oracle::{Family, Inputs, Reference};

use crate::built::Built;
use crate::differential::Engines;
use crate::seeds;

/// Checks a family, and that its inputs took the paths it is there for.
fn check(family: Family, paths: &[Event]) {
    let (mut built, mut minimal) = (0, 0);
    take_counts();
    for seed in seeds() {
        // Shown if the test fails.
        println!("LEXGEN_SEED={seed}");
        let choices = &mut family.choices(seed);
        let set = family.rule_set(choices);
        // All fast paths, none, and each mixture in turn.
        let Some(engines) = Engines::new(&set, [0, 63, 1 + seed as usize * 7 % 62]) else {
            continue;
        };
        built += 1;
        minimal += usize::from(engines.check_minimal());

        let (inputs, mut reference) = (Inputs::new(&set), Reference::new(&set));
        let mut check = |input: Vec<u8>, choices: &mut _| {
            engines.check(&input, &reference.lex(&input), choices);
        };
        for longest in [8, 15, 40, 40, 100, 250] {
            let length = choices.between(longest / 2, longest);
            check(inputs.random(choices, length), choices);
        }
        let period = inputs.period(choices);
        check([period.repeat(120 / period.len()), inputs.random(choices, 6)].concat(), choices);
    }

    // A handful of sets, as when one seed is run again, need not take every path.
    let count = seeds().count();
    if count >= 10 {
        assert!(built * 10 >= count * 8, "only {built} of {count} sets were within the limits");
        assert!(minimal * 10 >= count * 3, "only {minimal} of {count} were checked for minimality");
        let counts = take_counts();
        for &path in paths {
            assert!(counts[path] >= count as u64, "{path:?} was taken {} times", counts[path]);
        }
    }
}

macro_rules! families {
    ($($name:ident: $family:ident takes $($path:ident)*;)*) => {$(
        #[test]
        fn $name() {
            check(Family::$family, &[$(Event::$path),*]);
        }
    )*};
}

families! {
    overlapping_rules_lex_as_the_reference: Tangled takes Single Walk;
    unicode_and_case_folding_lex_as_the_reference: Unicode takes Single Walk;
    byte_input_lexes_as_the_reference: Bytes takes Single Walk;
    lazy_quantifiers_lex_as_the_reference: Lazy takes Single Walk;
    assertions_lex_as_the_reference: Assertions takes Walk;
    contexts_lex_as_the_reference: Contexts takes Context;
    lazy_rules_with_contexts_lex_as_the_reference: LazyContexts takes Context;
    modes_lex_as_the_reference: Modes takes Single Walk;
    keywords_lex_as_the_reference: Keywords takes KeywordHit KeywordMiss KeywordAtEnd;
    blanks_lex_as_the_reference: Blanks takes Blank Block Tail;
    runs_lex_as_the_reference: Runs takes Block Tail Closer;
    compat_errors_lex_as_the_reference: Compat takes Walk;
    source_code_lexes_as_the_reference: Code takes Guess WrongGuess;
    other_scripts_lex_as_the_reference: Scripts takes Script Sparse;
    chains_lex_as_the_reference: Chains takes Chain;
    delimited_tokens_lex_as_the_reference: Delimited takes Search Skim Block;
    unmatched_input_lexes_as_the_reference: Unmatched takes Walk;
    named_sets_lex_as_the_reference: NamedSets takes Walk;
    mixed_features_lex_as_the_reference: Mixed takes Single Block Tail Context;
}

#[test]
fn the_same_rules_give_the_same_tables() {
    for family in Family::ALL {
        for seed in seeds().step_by(4) {
            let set = family.rule_set(&mut family.choices(seed));
            // Each hash map of each build has keys of its own.
            let tables = || Built::within_limits(&set).map(|built| built.program);
            assert!(tables() == tables(), "{}", set.spec());
        }
    }
}
