//! Runs `client.py`, in which pygls's client talks to the server.

use std::env;
use std::process::Command;

#[test]
fn a_real_client_gets_the_right_tokens_after_any_edits() {
    let probe = Command::new("python3").args(["-c", "import pygls.lsp.client"]).output();
    if !probe.is_ok_and(|output| output.status.success()) {
        let notice = "pygls is missing: run `pip install -r editor/tests/requirements.txt`";
        assert!(env::var_os("LEXGEN_REQUIRE_PYTHON").is_none(), "{notice}");
        return eprintln!("{notice}");
    }
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/client.py");
    let server = env!("CARGO_BIN_EXE_example-editor");
    assert!(Command::new("python3").args([script, server]).status().unwrap().success());
}
