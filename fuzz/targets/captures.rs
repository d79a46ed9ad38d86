//! Rules with named groups and inputs chosen by the fuzzer, against the regex crate.

#![no_main]

#[path = "../../tests/scanner/grouped.rs"]
mod grouped;
#[allow(dead_code)]
#[path = "../../tests/scanner/observe.rs"]
mod observe;
mod spans;

use lexgen_oracle::{grouped_rules, Choices, Inputs};

// The first half steers the rules. The second steers one input, and is another as it stands.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    spans::forget();
    let (for_rules, for_input) = bytes.split_at(bytes.len() / 2);
    let mut set = grouped_rules(&mut Choices::scripted(for_rules));
    set.dfa_limit = Some(300);
    let Some(grouped) = grouped::Grouped::new(&set) else { return };

    let (inputs, choices) = (Inputs::new(&set), &mut Choices::scripted(for_input));
    let (length, chunk) = (choices.below(80), choices.between(1, 5));
    grouped.check(&inputs.random(choices, length), chunk);
    grouped.check(&inputs.fit(for_input.to_vec()), chunk);
});
