//! The findings of `check --verbose`.

use super::items;
use crate::support::Folder;

/// The headline and the notes of each finding whose code starts with `code`.
fn findings(spec: &str, code: &str) -> Vec<String> {
    let args = ["check", "spec.lexgen", "--verbose", "--format", "json"];
    let all = Folder::with_spec(spec).run(&args).exits(0).json_lines();
    let wanted = all.iter().filter(|found| found["code"].as_str().unwrap().starts_with(code));
    let lines =
        wanted.flat_map(|found| [&found["message"]].into_iter().chain(items(&found["notes"])));
    lines.map(|line| line.as_str().unwrap().to_owned()).collect()
}

#[test]
fn findings_are_notes_that_only_verbose_shows() {
    let spec = "If = \"if\";\nName = /[a-z]+/;\nNumber = /[0-9]+(\\.[0-9]+)?/;\nSlash = \"/\";\n\
                skip \"/*\" /(?s:.)*?/ \"*/\";\n";
    let folder = Folder::with_spec(spec);
    assert_eq!(folder.run(&["check", "spec.lexgen"]).exits(0).quietly().stdout, "");
    insta::assert_snapshot!(folder.run(&["check", "spec.lexgen", "--verbose"]).exits(0).stdout);
}

#[test]
fn a_lexer_with_no_ties_gaps_or_backing_up_has_no_findings() {
    assert_eq!(findings(r"Word = /\w+/; Other = /\W/;", ""), [""; 0]);
    assert_eq!(findings(r"lexer utf8 = false; Any = /(?s-u:.)/;", ""), [""; 0]);
}

#[test]
fn a_tie_has_its_winner_and_a_shortest_example() {
    let spec = "A = /x*[ab]y/; B = /x+[bc]y/, priority = 1;";
    assert_eq!(findings(spec, "tie"), [r#"`A` loses a tie: `B` wins "xby""#]);
    let spec = r#"A = "a"; B = "b"; C = "c"; D = "d"; Name = /[a-z]/;"#;
    assert_eq!(findings(spec, "tie"), ["`Name` loses ties to 4 rules", r#"`D` wins "d""#]);
    assert_eq!(findings(r"A = /a(?-u:\b)/; B = /a(?-u:\B)/;", "tie"), [""; 0]);
}

#[test]
fn unmatched_input_is_found_in_each_mode() {
    let spec = r#"Any = /[^"<]/; Le = "<="; Quote = "\"", push = Text;
                  mode Text { Quote = "\"", pop; Chars = /[^"é]+/; }"#;
    let expected = [
        r#"no rule matches "<" in mode `Main`"#,
        "a token can be left unfinished after `<`",
        r#"no rule matches "é" in mode `Text`"#,
        "no token starts with `é`",
    ];
    assert_eq!(findings(spec, "unmatched"), expected);
    let after = findings("Any = /[^a]/; First = /^a/;", "unmatched");
    assert_eq!(after[0], r#"no rule matches "a" after a line feed"#);
    let conditional = findings(r#"Any = /[^a]/; A = "a", followed_by = "b";"#, "unmatched");
    assert_eq!(conditional[0], r#"no rule matches "a" where its conditions fail"#);
}

#[test]
fn backing_up_is_bounded_by_the_longest_unfinished_part() {
    let expected = [
        "the scanner can back up to `Number` by at most 2 characters",
        r#""0e" could be the start of `Number`; if it is not, the scanner goes back to "0""#,
    ];
    assert_eq!(findings("Number = /[0-9]+(e[+-]?[0-9]+)?/;", "backs-up"), expected);
}

#[test]
fn backing_up_over_a_loop_is_unbounded() {
    let found = findings(r#"A = "a"; Abb = "abb"; Bs = /a*b+/;"#, "backs-up-unbounded");
    assert_eq!(found[0], "the scanner can back up to `A` without bound");
    assert!(found[1].starts_with(r#""aa" could be the start of `Bs`"#), "{found:?}");
    let found = findings(r#"Text = /"[^"]*"/;"#, "backs-up-unbounded");
    assert_eq!(found[0], "the scanner can back up to an error without bound");
    let found = findings("B = /a*b/;", "backs-up-unbounded");
    assert!(found[1].starts_with(r#""aa" could"#) && found[1].ends_with(r#"to "a""#), "{found:?}");
}
