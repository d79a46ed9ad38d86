//! Any bytes as a spec, or as Rust with a derive: diagnostics or valid Rust, never a panic.

#![no_main]

#[path = "../../tests/scanner/any_file.rs"]
mod any_file;
mod spans;

use lexgen_core::__internal::Document;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    spans::forget();
    if bytes.starts_with(b"#[") {
        // The rest of such a file is copied as it is, so the output need not parse.
        any_file::check(Document::rust("fuzz.rs", bytes, None));
    } else if let Some(rust) = any_file::check(Document::spec("fuzz.lexgen", bytes)) {
        if let Err(error) = syn::parse_file(&rust) {
            panic!("{error} in\n{rust}");
        }
    }
});
