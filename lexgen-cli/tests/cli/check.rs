//! `lexgen check`.

use serde_json::json;

use crate::support::{Folder, WORDS};

const TWO_MISTAKES: &str = "Name = /[a-z]+/;\n/* é */ If = \"if\";\nEmpty = /\\x{1b}*/;\n";

#[test]
fn a_good_spec_prints_nothing() {
    for format in ["text", "json"] {
        let ran = Folder::with_spec(WORDS).run(&["check", "spec.lexgen", "--format", format]);
        assert_eq!(ran.exits(0).quietly().stdout, "");
    }
}

#[test]
fn a_warning_does_not_fail() {
    let folder = Folder::with_spec("let unused = /x/; A = \"a\";");
    folder.run(&["check", "spec.lexgen"]).exits(0).says("warning");
}

#[test]
fn json_has_every_diagnostic_with_its_place() {
    let folder = Folder::with_spec(TWO_MISTAKES);
    let text = folder.run(&["check", "spec.lexgen"]).exits(2).stderr;
    let ran = folder.run(&["check", "spec.lexgen", "--format", "json"]).exits(2).quietly();
    let found = ran.json_lines();
    let fields = ["severity", "file", "line", "column", "end_line", "end_column"];
    let places: Vec<_> = found.iter().map(|one| json!(fields.map(|field| &one[field]))).collect();
    let expected = [
        json!(["error", "spec.lexgen", 2, 14, 2, 18]),
        json!(["error", "spec.lexgen", 3, 9, 3, 18]),
    ];
    assert_eq!(places, expected);
    assert_eq!(found[0]["labels"][1]["line"], 1, "the rule that shadows it");
    for one in &found {
        for field in ["code", "message", "help"] {
            let words = one[field].as_str().unwrap();
            assert!(!words.is_empty() && text.contains(words), "{field}");
        }
    }
    let rendered: String = found.iter().map(|one| one["rendered"].as_str().unwrap()).collect();
    assert_eq!(rendered, text);
}

#[test]
fn findings_are_printed_only_when_asked_for() {
    let folder = Folder::with_spec(WORDS);
    let ran = folder.run(&["check", "spec.lexgen", "--verbose"]).exits(0).quietly();
    assert!(ran.stdout.contains("\"let\""), "{}", ran.stdout);
    let ran = folder.run(&["check", "spec.lexgen", "-v", "--format", "json"]).exits(0);
    let findings = ran.json_lines();
    assert!(!findings.is_empty() && findings.iter().all(|one| one["severity"] == "note"));
}
