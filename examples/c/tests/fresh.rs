//! Fails when the checked-in lexer is stale. Where the `lexgen` command is installed,
//! `lexgen generate --check` does the same.

use std::fs;

#[test]
fn the_checked_in_lexer_is_fresh() {
    let output = concat!(env!("CARGO_TARGET_TMPDIR"), "/c_tokens.rs");
    lexgen_core::Builder::new("../c.lexgen").output(output).build().unwrap();
    let fresh = fs::read_to_string(output).unwrap();
    assert!(
        fresh.lines().eq(include_str!("../src/tokens.rs").lines()),
        "run `cargo run -p lexgen-cli -- generate examples/c.lexgen -o examples/c/src/tokens.rs`"
    );
}
