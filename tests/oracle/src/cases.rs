//! The fixed corpus: rule sets with an input and its tokens.

use serde_json::Value;

use crate::{Kind, Pattern, Rule, RuleSet, Token};

/// Shapes that broke other generators, the textbook's examples, and faults found in this one.
const FILES: [&str; 2] =
    [include_str!("../../cases/tokenize.jsonl"), include_str!("../../cases/more.jsonl")];

/// One line of the corpus.
pub struct Case {
    /// The rules.
    pub set: RuleSet,
    /// The input.
    pub input: String,
    /// Its tokens.
    pub tokens: Vec<Token>,
    /// Whether refusing the rules as too large is right as well.
    pub may_exceed_limits: bool,
}

/// Every case. Those with the same rules are neighbours.
pub fn cases() -> Vec<Case> {
    let lines = FILES.iter().flat_map(|file| file.lines());
    lines.map(|line| case(&serde_json::from_str(line).unwrap())).collect()
}

fn case(json: &Value) -> Case {
    let rules = json["rules"].as_array().unwrap().iter().map(rule).collect();
    let set = RuleSet { rules, ..RuleSet::default() };
    let offset = |json: &Value| json.as_u64().unwrap() as usize;
    let tokens = json["tokens"].as_array().unwrap().iter().map(|token| Token {
        kind: token[0].as_str().map_or(Kind::Unmatched, |name| set.kind_named(name)),
        span: offset(&token[1])..offset(&token[2]),
        modes: vec![0],
    });
    Case {
        tokens: tokens.collect(),
        input: json["input"].as_str().unwrap().to_owned(),
        may_exceed_limits: json["may_exceed_limits"] == true,
        set,
    }
}

fn rule(json: &Value) -> Rule {
    let text = |key: &str| json[key].as_str().map(str::to_owned);
    let pattern = text("literal").map(Pattern::Literal).or(text("regex").map(Pattern::Regex));
    Rule {
        followed_by: text("followed_by"),
        not_followed_by: text("not_followed_by"),
        ..Rule::new(text("name").filter(|_| json["skip"] != true), pattern.unwrap())
    }
}
