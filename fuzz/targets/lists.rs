//! Rules or callbacks, a text, edits and cuts chosen by the fuzzer: a token list against a lexer.

#![no_main]

#[allow(dead_code)]
#[path = "../../tests/scanner/built.rs"]
mod built;
#[path = "../../tests/lists/callbacks.rs"]
mod callbacks;
#[allow(dead_code)]
#[path = "../../tests/lists/exercise.rs"]
mod exercise;
#[allow(dead_code)]
#[path = "../../tests/scanner/observe.rs"]
mod observe;
#[path = "../../tests/lists/rules.rs"]
mod rules;
mod spans;

use lexgen_oracle::{Choices, Family};

// The first third steers the rules, and the rest the text and its edits.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    spans::forget();
    let (for_rules, for_edits) = bytes.split_at(bytes.len() / 3);
    let (choices, edits) = (&mut Choices::scripted(for_rules), &mut Choices::scripted(for_edits));
    if choices.percent(25) {
        return callbacks::check(6, edits);
    }
    let mut set = choices.pick(&Family::ALL).rule_set(choices);
    set.dfa_limit = Some(300);
    if let Some(built) = built::Built::within_limits(&set) {
        rules::check(&built, 6, edits);
    }
});
