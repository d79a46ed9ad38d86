//! The trace gives the tokens that the real scanner gives.

use serde_json::{json, Value};

use super::{column, explain, explain_json, items};
use crate::support::Folder;

/// Between them: modes and their faults, contexts, assertions, laziness, priorities,
/// characters that share a first byte, logos's long errors, byte input, the tokens that
/// have no rule, lazy rules with contexts, delimited tokens, runs of errors, and `otherwise`.
pub const SPECS: [&str; 10] = [
    r#"lexer max_depth = 2;
       skip " ";
       Open = "(", push = Inner;
       Close = ")", pop;
       Word = /[abé]+/;
       Both = "ab", priority = 1;
       mode Inner { Open = "(", push = Inner; Close = ")", pop; Flip = "<", switch = Main; Any = /[^()<]/; }"#,
    r#"Head = /(?m:^)a+/;
       Last = /b+(?m:$)/;
       Call = /[ab]+/, followed_by = / *\(/;
       Bare = /a(?-u:\b)/, not_followed_by = /\)|$/;
       Tag = /<(?s:.)*?>/;
       Two = /[ab]{2}|é€/;"#,
    r#"lexer compat = logos; A = "aéb"; B = /b+€/; C = /<[ab ]*>/; D = "a😀";"#,
    r#"lexer utf8 = false; A = /[ab]+/; Lead = /(?-u:\xC3)/; Euro = "€"; Tag = /<(?-u:[^>])*>/;"#,
    r#"lexer eof = End, catch_all = Other, max_depth = 2;
       Gap = " ", callback = lexgen::skip;
       Open = "(", push = Main; Close = ")", pop; Word = /[ab]+/; End; Other;"#,
    r#"Text = /[^<]+?/, followed_by = /\) *\)|</; Tag = /<.*?>/, not_followed_by = "a"; Any = /./;"#,
    r#"Group = "((", until = ")", nests = "(", suffix = /[ab]+/;
       Tag = /b*<(?<n>[aé]*)/, until = /\k<n>(?-u:\b) /;
       Quote = /(?<q>[è€])/, until = /\k<q>/, nests = /a\k<q>b/;
       skip ">", until = /(?m:$)|b+é/;
       Word = /[ab]/, suffix = / +/;"#,
    r#"lexer unmatched = run, catch_all = Text; Pair = /\([ab]*\)/; Line = /(?m:^)a/; Text;
       Open = "😀€", until = "never";"#,
    r#"lexer eof = End; Open = "(", push = Word; Gap = " "; End;
       mode Word, otherwise = switch(Tail) { Word = /[ab]+/; Open = "(", push = Word; }
       mode Tail, otherwise = pop { Tail = /\)+ /; }"#,
    r#"lexer compat = logos, unmatched = run; A = "aab"; Open = "(", push = In;
       mode In, otherwise = pop { B = "bba"; C = "<", until = /a+>/; }"#,
];

/// A seeded text over the letters that [`SPECS`] care about.
pub fn input(seed: u64, length: usize) -> String {
    let letters: Vec<char> = "aaaabbb  (())<>\néè€₭😀😁".chars().collect();
    let next = |state: &u64| Some(state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1));
    let states = std::iter::successors(Some(seed), next).skip(2).take(length);
    states.map(|state| letters[(state >> 33) as usize % letters.len()]).collect()
}

#[test]
fn the_trace_agrees_with_run() {
    for spec in SPECS {
        let folder = Folder::with_spec(spec);
        let mut unseen =
            explain_json(&folder, &["spec.lexgen"])["rules"].as_array().unwrap().clone();
        for seed in 0..8 {
            let input = input(seed, 500);
            let traced =
                explain_json(&folder, &["spec.lexgen", "--stage", "scan", "--input", &input]);
            let traced = items(&traced["scan"]);
            unseen.retain(|rule| traced.iter().all(|lexeme| lexeme["rule"] != rule["name"]));
            let token = |one: &Value| json!([one["token"], one["start"], one["end"]]);
            let is_skip = |lexeme: &Value| lexeme["token"].is_null() && lexeme["error"].is_null();
            let traced: Vec<_> = traced.iter().filter(|one| !is_skip(one)).map(token).collect();

            let ran = folder.feed(&["run", "spec.lexgen", "--format", "json"], &input).json_lines();
            let ran: Vec<_> = ran.iter().map(token).collect();
            assert_eq!(traced, ran, "{spec}\n{input:?}");
        }
        assert!(unseen.len() <= 1, "the inputs never reach {unseen:?}");
    }
}

#[test]
fn the_memo_shortens_no_path_of_the_trace() {
    let folder = Folder::with_spec(r#"A = "a", not_followed_by = /a*c/; B = /a+b/;"#);
    let args = ["spec.lexgen", "--stage", "scan", "--input", &"a".repeat(150)];
    let scan = &explain_json(&folder, &args)["scan"];
    assert_eq!(column(scan, "rule"), json!(vec!["A"; 150]));
    assert_eq!(column(scan, "reached"), json!(vec![150; 150]));
}

#[test]
fn the_catch_all_and_the_end_token_are_named_in_a_whole_lexer() {
    let folder = Folder::with_spec(r#"lexer eof = End, catch_all = Other; A = "a"; End; Other;"#);
    let args = ["spec.lexgen", "--stage", "scan", "--input", "?"];
    let expected = r#"
  0..1   Other  "?"   0
                      stops: no edge on "?"
                      no rule matches, so it is the `catch_all` token
  1..1   End    ""    the input ends, which gives the `eof` token
"#;
    let whole = explain(&folder, &args);
    assert!(whole.ends_with(expected), "{whole}");
    let part = explain(&folder, &[&args[..], &["--rule", "A"]].concat());
    assert!(part.contains("0..1   error") && part.ends_with("no rule matches\n"), "{part}");
}

#[test]
fn the_trace_tells_of_closers_and_of_otherwise() {
    let folder = Folder::with_spec(
        r#"Open = "(", push = In; mode In, otherwise = pop { Note = "<", until = ">"; }"#,
    );
    let args = ["spec.lexgen", "--stage", "scan", "--input", "(<a>(<b"];
    let told = explain(&folder, &args);
    for line in [
        r#"searches through "a", and closes with ">""#,
        "no rule matches, so `otherwise = pop` applies",
        "the input ends inside Note",
    ] {
        assert!(told.contains(line), "{told}");
    }
    let scan = &explain_json(&folder, &args)["scan"];
    assert_eq!(column(scan, "mode"), json!(["Main", "In", "In", "Main", "In", "In"]));
    assert_eq!(column(scan, "body"), json!([null, [2, 3], null, null, [6, 7], null]));
    assert_eq!(column(scan, "otherwise"), json!([null, null, "pop", null, null, "pop"]));
}

#[test]
fn the_trace_shows_what_groups_capture() {
    let folder = Folder::with_spec("skip / +/; Pair = /(?<key>[a-z]+)(=(?<to>[0-9]+))?/;");
    let args = ["spec.lexgen", "--stage", "scan", "--input", "ab=1 c"];
    let expected = json!([{ "key": [0, 2], "to": [3, 4] }, null, { "key": [5, 6] }]);
    assert_eq!(json!(column(&explain_json(&folder, &args)["scan"], "captures")), expected);
    assert!(explain(&folder, &args).contains("captures \"ab\" as key"));
    let folder = Folder::with_spec("Text(&str) = /'(?<text>[a-z]*)'/, value = text;");
    assert!(explain(&folder, &["spec.lexgen"]).contains("/, value = text"));
}
