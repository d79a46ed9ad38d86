//! Formats, stages, parts, and what is refused.

use serde_json::json;

use super::{column, explain, explain_json, items, CALC};
use crate::support::Folder;

#[test]
fn edges_read_as_character_classes() {
    let args = ["spec.lexgen", "--stage", "rules,minimal", "--input", "let é 1.\"x"];
    insta::assert_snapshot!(explain(&Folder::with_spec(CALC), &args));
}

#[test]
fn bytes_shows_the_states_inside_characters() {
    let minimal = |more: &[&str]| {
        explain(&Folder::new(), &[&["-p", "[é-ü]", "--stage", "minimal"], more].concat())
    };
    assert!(minimal(&[]).contains("[é-ü] → 2"));
    assert!(minimal(&["--bytes"]).contains(r"[\xA9-\xBC] → 2"));
}

#[test]
fn dot_keeps_markup_as_text() {
    let args =
        ["-p", r#""[&<>]\\"#, "-p", "x|y", "--format", "dot", "--stage", "refinement,minimal"];
    insta::assert_snapshot!(explain(&Folder::new(), &args));
}

#[test]
fn a_rule_or_a_mode_can_be_studied_alone() {
    let folder = Folder::with_spec(CALC);
    let number = explain_json(&folder, &["spec.lexgen", "--rule", "Number"]);
    assert_eq!(items(&number["minimal"]["states"]).len(), 4);
    let text = explain_json(&folder, &["spec.lexgen", "--mode", "Text", "--input", "a\"b"]);
    assert_eq!(column(&text["rules"], "name"), json!(["Quote#2", "Chars"]));
    assert_eq!(column(&text["scan"], "rule"), json!(["Chars", "Quote#2", "Chars"]));
    let both = explain_json(&folder, &["spec.lexgen", "--rule", "Quote", "--stage", "rules"]);
    assert_eq!(column(&both["rules"], "name"), json!(["Quote#1", "Quote#2"]));
    assert_eq!(both.as_object().unwrap().len(), 1);
}

#[test]
fn an_assertion_at_the_start_gives_several_start_states() {
    let all = explain_json(&Folder::new(), &["-p", "^a", "-p", "b"]);
    let names = ["start after the start of input", "start after anything else"];
    assert_eq!(column(&all["minimal"]["starts"], "name"), json!(names));
    assert_eq!(all["nfa"]["states"][1]["edges"][0]["symbol"], r"ε if \A");
}

#[test]
fn a_part_keeps_its_contexts() {
    let folder =
        Folder::with_spec(r#"A = "a", followed_by = "x"; B = "b", not_followed_by = "y";"#);
    let part = explain_json(&folder, &["spec.lexgen", "--rule", "B", "--input", "bxby"]);
    assert_eq!(column(&part["scan"], "rule"), json!(["B", null, null, null]));
    assert_eq!(column(&part["nfa"]["starts"], "name"), json!(["start", "context of B"]));
    assert_eq!(part["scan"][2]["losers"][0]["reason"], "condition");
    assert_eq!(part["rules"][0]["conditional"], true);
}

#[test]
fn a_rule_wins_only_what_earlier_rules_leave() {
    let folder = Folder::with_spec(r#"Name = /[a-z]+/; If = "if", priority = 1;"#);
    let all = explain_json(&folder, &["spec.lexgen", "--rule", "Name"]);
    assert_eq!(all["rules"][0]["loses_to"], json!(["If"]));
    let expected = "[a-hj-z][a-z]*|i|i[a-eg-z][a-z]*|if[a-z]+";
    folder.run(&["equiv", all["rules"][0]["wins"].as_str().unwrap(), expected]).exits(0);
    let scan = explain_json(&folder, &["spec.lexgen", "--input", "if"]);
    assert_eq!(
        scan["scan"][0]["losers"],
        json!([{"rule": "Name", "end": 2, "reason": "priority"}])
    );
}

#[test]
fn tables_name_the_fast_paths() {
    let folder =
        Folder::with_spec(r#"lexer disable(runs); skip / +/; If = "if"; Name = /[a-z]+/;"#);
    let text = explain(&folder, &["spec.lexgen", "--stage", "tables"]);
    for words in ["5 byte classes", "skips [ ]", "runs       disabled", "[a-eghj-z]"] {
        assert!(text.contains(words), "no {words:?} in:\n{text}");
    }
}

#[test]
fn wide_characters_keep_columns_aligned() {
    let folder = Folder::with_spec(r#"空白 = "字"; A = "a";"#);
    let table = "  Rule  Pattern  Wins\n  空白  \"字\"     字\n  A     \"a\"      a\n";
    let text = explain(&folder, &["spec.lexgen", "--stage", "rules"]);
    assert!(text.ends_with(table), "{text}");
}

#[test]
fn a_rust_file_is_explained_too() {
    let folder = Folder::new();
    folder.write("t.rs", r#"#[derive(Lexgen)] enum T { #[token("a")] A, #[regex("b+")] B }"#);
    assert_eq!(column(&explain_json(&folder, &["t.rs"])["rules"], "wins"), json!(["a", "b+"]));
}

#[test]
fn a_derived_regex_is_defined_as_a_spec_would_have_it() {
    let folder = Folder::new();
    let variants = r#"#[regex(r"a/\/\\/")] A, #[regex(b"b.")] B"#;
    folder.write(
        "t.rs",
        format!("#[derive(Lexgen)] #[lexgen(utf8 = false)] enum T {{ {variants} }}"),
    );
    let rules = &explain_json(&folder, &["t.rs"])["rules"];
    let [a, b] = [r"/a\/\/\\\//", "/(?-u)b./"];
    assert_eq!(column(rules, "definition"), json!([a, b]));
    folder.write("spec.lexgen", format!("lexer utf8 = false; A = {a}; B = {b};"));
    assert_eq!(&explain_json(&folder, &["spec.lexgen"])["rules"], rules);
}

#[test]
fn a_rule_that_cannot_win_is_reported_and_still_explained() {
    let folder = Folder::with_spec(r#"Name = /[a-z]+/; If = "if";"#);
    let ran = folder.run(&["explain", "spec.lexgen"]).exits(2).says("can never win");
    assert!(ran.stdout.contains("(nothing)") && ran.stdout.contains("There are no tables"));
}

#[test]
fn a_pattern_may_match_nothing_the_empty_string_or_bytes() {
    let folder = Folder::new();
    for (pattern, states) in [("a*", 1), ("", 1), ("[a&&b]", 0), (r"(?-u:\xFF)", 2)] {
        let all = explain_json(&folder, &["-p", pattern, "--input", "ab"]);
        assert_eq!(items(&all["minimal"]["states"]).len(), states, "{pattern}");
        assert_eq!(items(&all["scan"]).len(), 2, "{pattern}");
        for format in ["text", "dot", "html"] {
            explain(&folder, &["-p", pattern, "--format", format]);
        }
    }
}

#[test]
fn a_mode_with_no_way_to_match_is_explained() {
    let spec = r#"lexer allow(unreachable); A = "a", push = M; mode M { B = /[a&&b]/; }"#;
    let folder = Folder::with_spec(spec);
    let all = explain_json(&folder, &["spec.lexgen", "--input", "aa"]);
    assert_eq!(column(&all["scan"], "rule"), json!(["A", null, null]));
    assert!(explain(&folder, &["spec.lexgen", "--mode", "M"]).contains("only the dead state"));
    assert!(explain(&folder, &["spec.lexgen", "--format", "html"]).contains("no states to draw"));
    folder.run(&["check", "spec.lexgen", "--verbose"]).exits(0);
}

#[test]
fn long_tables_are_cut_unless_all_is_given() {
    let nfa = |more: &[&str]| {
        explain(&Folder::new(), &[&["-p", "a{300}", "--stage", "nfa"], more].concat())
    };
    assert!(nfa(&[]).contains("More rows") && !nfa(&[]).contains("→ 300"));
    assert!(nfa(&["--all"]).contains("→ 300"));
}

#[test]
fn a_long_label_of_a_graph_is_cut_unless_all_is_given() {
    let letters: String = ('\u{4E00}'..).step_by(2).take(2500).collect();
    let class = format!("[{letters}]");
    let graph = |more: &[&str]| {
        let args = ["-p", &class, "--stage", "minimal", "--format", "dot"];
        explain(&Folder::new(), &[&args, more].concat())
    };
    assert!(graph(&[]).contains(&format!("[label=\"[{}…\"]", &letters[..198 * 3])));
    let (head, tail) = letters.split_at(1999 * 3);
    assert!(graph(&["--all"]).contains(&format!("[label=\"[{head}\" + \"{tail}]\"]")));
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let hostile = "\x1b[2J\u{9b}\u{202e}";
    let folder = Folder::new();
    for format in ["text", "dot"] {
        let args = ["-p", "\x1b\u{9b}\u{202e}", "--format", format, "--input", hostile];
        let shown = explain(&folder, &args[..if format == "text" { 6 } else { 4 }]);
        assert!(!shown.contains(['\x1b', '\u{9b}', '\u{202e}']), "{shown}");
    }
}

#[test]
fn what_cannot_be_shown_is_refused_and_leaves_the_output_alone() {
    let folder = Folder::with_spec(CALC);
    folder.write("broken.lexgen", "A = /(/;");
    folder.write("out", "old");
    let long = "a".repeat(3000);
    let refused: [(&[&str], &str); 14] = [
        (&[], "required"),
        (&["spec.lexgen", "-p", "a"], "cannot be used with"),
        (&["missing.lexgen"], "cannot read"),
        (&["broken.lexgen"], "unclosed group"),
        (&["-p", "a", "-p", "b["], "unclosed character class\n    b[\n     ^"),
        (&["-p", "[ab]*a[ab]{9}", "--dfa-limit", "99"], "--dfa-limit 990"),
        (&["spec.lexgen", "--mode", "Text", "--rule", "Let"], "the rules are Quote#2, Chars"),
        (&["spec.lexgen", "--dfa-limit", "9"], "help: raise or leave out `--dfa-limit 9`"),
        (&["spec.lexgen", "--nfa-limit", "9"], "help: raise or leave out `--nfa-limit 9`"),
        (&["spec.lexgen", "--mode", "Txt"], "the modes are Main, Text"),
        (&["-p", "a", "--stage", "scan"], "no input"),
        (&["-p", "a", "--input", &long], "longer than 2048"),
        (&["-p", "a", "--format", "dot", "--stage", "tables"], "not a graph"),
        (&["-p", "a", "--format", "html", "--stage", "nfa"], "every stage"),
    ];
    for (args, words) in refused {
        folder.run(&[&["explain", "-o", "out"], args].concat()).exits(2).says(words);
    }
    assert_eq!(folder.read("out"), "old");
    folder.run(&["explain", "spec.lexgen", "-o", "./spec.lexgen"]).exits(2).says("both the input");
    assert_eq!(folder.read("spec.lexgen"), CALC);
    assert_eq!(explain(&folder, &["-p", "a", "-o", "out"]), "");
    assert_eq!(folder.read("out"), explain(&folder, &["-p", "a"]));
}

#[test]
fn the_output_file_names_the_format_unless_one_is_given() {
    let folder = Folder::new();
    explain(&folder, &["-p", "a", "-o", "a.HTML"]);
    assert_eq!(folder.read("a.HTML"), explain(&folder, &["-p", "a", "--format", "html"]));
    explain(&folder, &["-p", "a", "-o", "a.dot", "--format", "text"]);
    assert_eq!(folder.read("a.dot"), explain(&folder, &["-p", "a"]));
}

#[test]
fn a_regex_in_place_of_a_file_is_told_its_option() {
    Folder::new().run(&["explain", "a|b"]).exits(2).says("put `--pattern` before it");
}
