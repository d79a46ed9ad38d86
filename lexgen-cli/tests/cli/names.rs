//! `kind` and `name`, as the command shows them.

use crate::support::Folder;

const SPEC: &str = r#"
    lexer Token, kind = Self;
    Number = /[0-9]+/, name = "a number";
    skip "/*", until = "*/", name = "a comment";
"#;

#[test]
fn run_lists_variants_and_names_what_is_unclosed() {
    let ran = Folder::with_spec(SPEC).feed(&["run", "spec.lexgen", "--format", "json"], "1/*");
    let ran = ran.exits(1).says("the input ends inside a comment");
    assert_eq!(ran.json_lines()[0]["token"], "Number");
}

#[test]
fn explain_has_the_name_among_the_arguments() {
    let ran = Folder::with_spec(SPEC).run(&["explain", "spec.lexgen"]).exits(0);
    assert!(ran.stdout.contains(r#"/[0-9]+/, name = "a number""#), "{}", ran.stdout);
}
