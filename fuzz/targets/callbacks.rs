//! Callbacks, an input, a window and a cutting chosen by the fuzzer: a stream against a lexer.

#![no_main]

#[path = "../../tests/streams/scripts.rs"]
mod scripts;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    scripts::check(&mut lexgen_oracle::Choices::scripted(bytes));
});
