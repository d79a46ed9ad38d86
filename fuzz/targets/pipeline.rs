//! A rule set and inputs chosen by the fuzzer, through every engine, against the reference.

#![no_main]

#[path = "../../tests/scanner/automata.rs"]
mod automata;
#[allow(dead_code)]
#[path = "../../tests/scanner/built.rs"]
mod built;
#[path = "../../tests/scanner/differential.rs"]
mod differential;
#[path = "../../tests/scanner/observe.rs"]
mod observe;
mod spans;

use lexgen_oracle::{Choices, Family, Inputs, Reference};

// The first half steers the rules. The second steers one input, and is another as it stands.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    spans::forget();
    let (for_rules, for_input) = bytes.split_at(bytes.len() / 2);
    let choices = &mut Choices::scripted(for_rules);
    let (family, mask) = (choices.pick(&Family::ALL), choices.between(1, 63));
    let mut set = family.rule_set(choices);
    set.dfa_limit = Some(300);
    let Some(engines) = differential::Engines::new(&set, [0, mask]) else { return };
    engines.check_minimal();

    let (inputs, mut reference) = (Inputs::new(&set), Reference::new(&set));
    let choices = &mut Choices::scripted(for_input);
    let length = choices.below(120);
    for input in [inputs.random(choices, length), inputs.fit(for_input.to_vec())] {
        engines.check(&input, &reference.lex(&input), choices);
    }
});
