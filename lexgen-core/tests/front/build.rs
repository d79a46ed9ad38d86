//! The build.rs route.

use std::fs;

use lexgen_core::Builder;

use crate::folder;

const SHADOWED: &str = "Name = /[a-z]+/;\nLet = \"let\";\n";

#[test]
fn a_failure_reads_like_the_command_and_keeps_the_old_output() {
    let folder = folder("failure");
    let (spec, output) = (folder.join("a b.lexgen"), folder.join("out.rs"));
    fs::write(&spec, SHADOWED).unwrap();
    fs::write(&output, "old").unwrap();
    let error = Builder::new(&spec).output(&output).build().unwrap_err();
    assert!(error.to_string().starts_with("error[unreachable-rule]: `Let` can never win"));
    assert!(error.to_string().contains("a b.lexgen:2:7"));
    assert_eq!(format!("{error:?}").trim(), error.to_string());
    assert_eq!(fs::read_to_string(output).unwrap(), "old");
}

#[test]
fn the_builders_options_override_the_specs() {
    let folder = folder("options");
    let (spec, output) = (folder.join("t.lexgen"), folder.join("new/out.rs"));
    fs::write(&spec, format!("lexer dfa_limit = 1, nfa_limit = 1;\n{SHADOWED}")).unwrap();
    let builder = Builder::new(&spec).output(&output).allow_unreachable().crate_path("::other");
    assert!(builder.build().unwrap_err().to_string().contains("nfa-limit"));
    assert!(builder.clone().nfa_limit(99).build().unwrap_err().to_string().contains("dfa-limit"));
    builder.nfa_limit(99).dfa_limit(99).build().unwrap();
    assert!(fs::read_to_string(output).unwrap().contains("use ::other::__private"));
}

#[test]
fn files_that_cannot_be_used_are_named() {
    let folder = folder("unusable");
    let source = folder.join("t.rs");
    let error = |builder: Builder| builder.build().unwrap_err().to_string();
    assert!(error(Builder::new(&source)).contains("cannot read"));
    fs::write(&source, "#[derive(Lexgen)] enum T { #[token(\"a\")] A }").unwrap();
    assert!(error(Builder::new(&source).output(&source)).contains("its own source"));
    assert!(error(Builder::new(&source).output(&folder)).contains("cannot write"));
    assert!(error(Builder::new(&source).enum_name("U")).contains("named `U`"));
    assert!(error(Builder::new(&source).crate_path("a b")).contains("needs a Rust path"));
}
