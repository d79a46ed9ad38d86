//! A warning never changes the lexer: each warned rule still lexes, in both syntaxes.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use crate::support::Folder;

struct Case {
    code: &'static str,
    /// `None` if a spec cannot get the warning.
    spec: Option<&'static str>,
    /// What follows `#[derive(Lexgen)]`; `None` if an enum cannot get the warning.
    derive: Option<&'static str>,
    input: &'static str,
    tokens: &'static [&'static str],
}

const CASES: &[Case] = &[
    Case {
        code: "quoted-regex",
        spec: Some(r#"A = "[a]+"; B = " +", priority = 1;"#),
        derive: Some(r#"enum T { #[token("[a]+")] A, #[token(" +", priority = 1)] B }"#),
        input: "[a]+ +",
        tokens: &["A 0..4", "B 4..6"],
    },
    Case {
        code: "shadowed-text",
        spec: Some(r#"Name = /[a-z]+/; If = "if", ignore(ascii_case);"#),
        derive: Some(
            r#"enum T { #[regex("[a-z]+")] Name, #[token("if", ignore(ascii_case))] If }"#,
        ),
        input: "IFif",
        tokens: &["If 0..2", "Name 2..4"],
    },
    Case {
        code: "lazy-overrun",
        spec: Some(r#"let c = "<" /.*?/ ">"; Head = /[a-z](?&c)*:/;"#),
        derive: Some(
            r#"#[lexgen(subpattern c = "<.*?>")] enum T { #[regex("[a-z](?&c)*:")] Head }"#,
        ),
        input: "a<1>;b<2>:",
        tokens: &["Head 0..10"],
    },
    Case {
        code: "lazy-alternative",
        spec: Some(r#"let c = /<.*?>/; C = c | c "!"; Bang = "!";"#),
        derive: Some(r#"enum T { #[regex("<.*?>|<.*?>!")] C, #[token("!")] Bang }"#),
        input: "<a>!",
        tokens: &["C 0..3", "Bang 3..4"],
    },
    Case {
        code: "overtaken-opener",
        spec: Some(r#"Block = "-[", until = "]"; Line = /-.*/;"#),
        derive: Some(r#"enum T { #[token("-[", until = "]")] Block, #[regex("-.*")] Line }"#),
        input: "-[\n]-[a]b",
        tokens: &["Block 0..4", "Line 4..9"],
    },
    Case {
        code: "late-anchor",
        spec: Some(r#"A = "a", not_followed_by = /^a/;"#),
        derive: Some(r#"enum T { #[token("a", not_followed_by = "^a")] A }"#),
        input: "aa",
        tokens: &["A 0..1", "A 1..2"],
    },
    Case {
        code: "posix-class",
        spec: Some("A = /[:digit:]+/;"),
        derive: Some(r#"enum T { #[regex("[:digit:]+")] A }"#),
        input: "dig:",
        tokens: &["A 0..4"],
    },
    Case {
        code: "tied-rules",
        spec: Some("lexer compat = logos; Glob = /[*a-z]+/; Name = /[a-z0-9]+/, priority = 2;"),
        derive: Some(
            r#"#[lexgen(compat = logos)]
            enum T { #[regex("[*a-z]+")] Glob, #[regex("[a-z0-9]+", priority = 2)] Name }"#,
        ),
        input: "a*1",
        tokens: &["Glob 0..2", "Name 2..3"],
    },
    Case {
        code: "unused-name",
        spec: Some(r#"let b = "b"; A = "a";"#),
        derive: Some(r#"#[lexgen(skip " ", subpattern b = "b")] enum T { #[token("a")] A }"#),
        input: "a",
        tokens: &["A 0..1"],
    },
    Case {
        code: "adjacent-regexes",
        spec: Some("A = /a//b/;"),
        derive: None,
        input: "ab",
        tokens: &["A 0..2"],
    },
    Case {
        code: "missing-callback",
        spec: Some("Number(u8) = /[0-9]+/;"),
        derive: None,
        input: "12",
        tokens: &["Number 0..2"],
    },
    Case {
        code: "hidden-lifetime",
        spec: Some("Word(Cow<str>) = /[a-z]+/;"),
        derive: None,
        input: "ab",
        tokens: &["Word 0..2"],
    },
    Case {
        code: "logos-attribute",
        spec: None,
        derive: Some(r#"#[logos(skip " ")] enum T { #[token("a")] A }"#),
        input: "a",
        tokens: &["A 0..1"],
    },
];

#[test]
fn a_warned_rule_still_lexes() {
    let folder = Folder::new();
    for case in CASES {
        let derive = case.derive.map(|item| format!("#[derive(Lexgen)] {item}"));
        for (file, text) in [("t.lexgen", case.spec), ("t.rs", derive.as_deref())] {
            let Some(text) = text else { continue };
            folder.write(file, text);
            let ran = folder.feed(&["run", file, "--format", "json"], case.input);
            let ran = ran.exits(0).says(&format!("warning[{}]", case.code));
            assert_eq!(ran.tokens(), case.tokens, "{text}");
        }
    }
}

/// The compiler's own tests see to it that every diagnostic is in a snapshot.
#[test]
fn every_warning_has_a_case() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut codes = BTreeSet::new();
    for entry in fs::read_dir(root.join("../lexgen-core/tests/front/snapshots")).unwrap() {
        let text = fs::read_to_string(entry.unwrap().path()).unwrap();
        let code = |line: &str| Some(line.strip_prefix("warning[")?.split_once(']')?.0.to_owned());
        codes.extend(text.lines().filter_map(code));
    }
    assert_eq!(codes, CASES.iter().map(|case| case.code.to_owned()).collect());
}
