//! Classic exercises with known answers. Counts leave out the dead state.

use serde_json::{json, Value};

use super::{column, explain, explain_json, items};
use crate::support::Folder;

const THREE_RULES: [&str; 6] = ["-p", "a", "-p", "abb", "-p", "a*b+"];

fn sizes(args: &[&str]) -> [usize; 3] {
    let all = explain_json(&Folder::new(), args);
    ["nfa", "dfa", "minimal"].map(|stage| items(&all[stage]["states"]).len())
}

#[test]
fn each_stage_has_the_textbook_size() {
    assert_eq!(sizes(&["--pattern", "(a|b)*abb"]), [11, 5, 4]);
    assert_eq!(sizes(&["--pattern", "(a|b)*abb(a|b)*"]), [18, 9, 4]);
    assert_eq!(sizes(&["--pattern", "(a|bb|baa*b)*baa*"])[2], 3);
    assert_eq!(sizes(&["--pattern", r"[+-]?([0-9]+\.[0-9]*|\.[0-9]+)"])[2], 5);
    assert_eq!(sizes(&["--pattern", "[a-z]*(web|ebay)"])[2], 8);
    assert_eq!(sizes(&THREE_RULES)[2], 6);
}

#[test]
fn the_subset_table_and_the_refinement_are_the_textbook_s() {
    let all = explain_json(&Folder::new(), &["--pattern", "(a|b)*abb(a|b)*"]);
    let moves = items(&all["dfa"]["moves"]);
    let on = |symbol: &str| -> Value {
        moves.iter().filter(|row| row["symbol"] == symbol).map(|row| row["to"].clone()).collect()
    };
    assert_eq!(on("a"), json!([1, 1, 1, 1, 5, 5, 5, 5, 5]));
    assert_eq!(on("b"), json!([2, 3, 2, 4, 6, 7, 6, 8, 6]));
    assert_eq!(moves[0]["move"], json!([3, 8]));
    let states = items(&all["dfa"]["states"]);
    assert_eq!(states[0]["subset"], json!([0, 1, 2, 4, 7]));
    assert!(states.iter().enumerate().all(|(id, s)| items(&s["accepts"]).is_empty() == (id < 4)));

    let refinement = &all["refinement"];
    assert_eq!(refinement["first"], json!([[0, 1, 2, 3], [4, 5, 6, 7, 8]]));
    assert_eq!(column(&refinement["splits"], "symbol"), json!(["b", "b"]));
    assert_eq!(column(&refinement["splits"], "goes"), json!([[0, 1, 2], [1]]));
    assert_eq!(column(&refinement["splits"], "others"), json!([[3], [0, 2]]));
    assert_eq!(refinement["last"], json!([[0, 2], [1], [3], [4, 5, 6, 7, 8]]));
}

#[test]
fn the_longest_match_wins_and_then_the_first_listed() {
    let scan = |input| {
        let all = explain_json(&Folder::new(), &[&THREE_RULES[..], &["--input", input]].concat());
        (column(&all["scan"], "rule"), column(&all["scan"][0]["losers"], "reason"))
    };
    assert_eq!(scan("abbbb"), (json!(["Rule3"]), json!(["length", "length"])));
    assert_eq!(scan("abb"), (json!(["Rule2"]), json!(["length", "order"])));
}

#[test]
fn a_run_of_a_is_read_again_for_each_token() {
    let all = explain_json(&Folder::new(), &[&THREE_RULES[..], &["--input", "aaaa"]].concat());
    assert_eq!(column(&all["scan"], "end"), json!([1, 2, 3, 4]));
    assert_eq!(column(&all["scan"], "reached"), json!([4, 4, 4, 4]));
    assert_eq!(all["tables"]["layout"]["memo"], true);
}

#[test]
fn text_shows_the_working() {
    let stages = "rules,nfa,dfa,refinement,minimal";
    insta::assert_snapshot!(explain(&Folder::new(), &["-p", "(a|b)*abb", "--stage", stages]));
}
