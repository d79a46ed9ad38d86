//! Every diagnostic, as the user reads it.
//!
//! Each file in `mistakes/` holds inputs with `---` between them, and has a snapshot.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use crate::{from_rust, from_spec};

fn reports(name: &str, read: impl Fn(&str) -> Result<String, String>) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/front/mistakes").join(name);
    let cases = fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let report = |case: &str| read(case).map(|_| case).unwrap_err();
    cases.split("---\n").map(report).collect::<Vec<_>>().join("---\n")
}

#[test]
fn mistakes_in_a_spec_are_explained() {
    for name in ["groups", "kinds", "syntax", "options", "patterns", "rules", "sets", "delimited"] {
        insta::assert_snapshot!(name, reports(&format!("{name}.txt"), |case| from_spec(case)));
    }
}

#[test]
fn mistakes_in_a_rust_file_are_explained() {
    insta::assert_snapshot!("rust", reports("rust.txt", |case| from_rust(case, None)));
}

#[test]
fn blow_ups_are_refused_and_blame_their_rule() {
    let doubling: String = (1..=60).map(|n| format!("let a{n} = a{0} a{0};\n", n - 1)).collect();
    let chain: String = (1..=300).map(|n| format!("let a{n} = a{};\n", n - 1)).collect();
    let modes: String = (0..256).map(|n| format!("mode M{n} {{ A = \"a\"; }}\n")).collect();
    let line = |x: &str| format!("{x} = /(?m)^.*{}.*{}.*{}/;\n", &x[..1], &x[1..2], &x[2..]);
    let specs = [
        "lexer dfa_limit = 2000;\nName = /[a-z]+/;\nTail = /[ab]*a[ab]{40}/;".to_owned(),
        "lexer dfa_limit = 1000;\nWide = /(a?){900}b/;".to_owned(),
        "lexer dfa_limit = 1000;\n".to_owned()
            + &"ABC DEF GHI JKL MNO PQR STU".split(' ').map(line).collect::<String>(),
        "Counts = /((a{1000}){1000}){1000}/;".to_owned(),
        format!("let a0 = \"ab\" | \"c\";\n{doubling}Doubled = a60;"),
        format!("let a0 = \"a\";\n{chain}Chained = a300;"),
        format!("Nested = /{}a{}/;", "(".repeat(50_000), ")".repeat(50_000)),
        format!("Typed({}u8{}) = \"a\";", "(".repeat(50_000), ",)".repeat(50_000)),
        format!("Negated(i8) = \"a\", callback = |_| {}1;", "-".repeat(50_000)),
        format!("Generic({}u8{}) = \"a\";", "Map<u8, ".repeat(50_000), ">".repeat(50_000)),
        format!("A = \"a\";\n{modes}"),
    ];
    insta::assert_snapshot!("limits", specs.map(|spec| from_spec(spec).unwrap_err()).join("---\n"));
}

#[test]
fn a_literal_that_doubles_is_refused_without_being_spelled_out() {
    let spec = |count: usize| {
        let lets: String = (0..count).map(|n| format!("let a{} = a{n} a{n};\n", n + 1)).collect();
        format!("let a0 = \"a\";\n{lets}Doubled = a{count};")
    };
    assert!(from_spec(spec(10)).is_ok());
    let report = from_spec(spec(60)).unwrap_err();
    assert!(report.starts_with("error[nfa-limit]: `Doubled`"), "{report}");
}

#[test]
fn characters_that_mislead_are_named() {
    let specs: [&[u8]; 8] = [
        b"A = \"a\";\nB = \"caf\xE9\";\n",
        b"\xFF\xFEA\0 \0\x00\xD8",
        b"\xFF\xFE\0\0A\0\0\0",
        "A = \u{201C}a\u{201D};\n".as_bytes(),
        "A = \"a\u{201D};\n".as_bytes(),
        "A\u{A0}= \"a\";\n".as_bytes(),
        "A = \"a\", priority\u{200B} = 1;\n".as_bytes(),
        b"A = /\x1B[2J+/;\nB = \"\x1B\" \x1B;\n",
    ];
    let reports = specs.map(|spec| from_spec(spec).unwrap_err()).join("---\n");
    assert!(!reports.contains('\x1B'));
    insta::assert_snapshot!("characters", reports);
}

/// The word after each `opener` in the files under `folder`, up to `closer`.
fn words_after(folder: &Path, opener: &str, closer: char, words: &mut BTreeSet<String>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            words_after(&path, opener, closer, words);
            continue;
        }
        let text: String = fs::read_to_string(path).unwrap().split_whitespace().collect();
        words.extend(
            text.split(opener)
                .skip(1)
                .filter_map(|rest| Some(rest.split_once(closer)?.0.to_owned())),
        );
    }
}

#[test]
fn every_kind_of_diagnostic_has_a_snapshot() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let (mut raised, mut shown) = (BTreeSet::new(), BTreeSet::new());
    for folder in ["src", "../lexgen-backend/src"] {
        let before = raised.len();
        for maker in ["Diagnostic::error(\"", "Diagnostic::warning(\""] {
            words_after(&root.join(folder), maker, '"', &mut raised);
        }
        assert!(raised.len() > before + 5, "{folder} raises {raised:?}");
    }
    for level in ["error[", "warning["] {
        words_after(&root.join("tests/front/snapshots"), level, ']', &mut shown);
    }
    // Only the derive can be put on something else, and the derive's tests have that.
    assert_eq!(raised.difference(&shown).collect::<Vec<_>>(), ["not-an-enum"]);
}

#[test]
fn a_set_that_doubles_is_walked_once() {
    let lets: String = (0..60).map(|n| format!("let a{} = a{n} | a{n};\n", n + 1)).collect();
    assert!(from_spec(format!("let a0 = \"a\";\n{lets}Other = /[^(?&a60)]/;")).is_ok());
}
