//! Random delimited rules, and random ways for modes to treat unmatched input.

use crate::patterns::{Palette, LOOKS};
use crate::{Choices, Move, Pattern, Rule, RuleSet};

/// Openers with a group `n`. Each can match a text in only one way.
const TAGGED: &[&str] = &[
    "r(?<n>#*)\"",
    r"\[(?<n>=*)\[",
    r"\$(?<n>[abé]*)\$",
    r"<<(?<n>[ab]+)\n",
    "b?<(?<n>[ab]+)>",
    "c*(?<n>[ab]+)-+;",
    "!(?:(?<n>a+)|c);",
    "(?<n>[#-])",
    "@(?<n>a{17,20}b?a{0,3});",
    "%(?<n>(?:ab){8,11}a?);",
    "&(?<n>[ab]{17,22});",
];

const TEXTS: &[&str] = &["", "", "", "a", "ab", "\"", r"\]", r"\$", "</", "é", r"\n"];

/// Openers, closers and nesters that overlap each other.
const LITERAL: &[(&str, &str, &str)] = &[
    ("/*", r"\*/", r"/\*"),
    ("(", r"\)", r"\("),
    ("a", "ab", "aba"),
    ("if", "fi", "if"),
    ("«", "»", "«"),
    ("#", "aaaaaaaaaaaaaaaaaab", "baaaaaaaaaaaaaaaaaa"),
    ("\"", "\"", "\"\""),
    ("--", r"\n|\z", "--"),
];

/// Closers that can be empty.
const EMPTY: &[&str] = &["(?m:$)", r"\z", "(?m:^)", r"(?-u:\b)", r"(?-u:\B)", "a?(?m:$)"];

/// Adds delimited rules, and gives some others a closer or a suffix.
pub(crate) fn add_sequels(set: &mut RuleSet, palette: Palette, choices: &mut Choices<'_>) {
    let regex = |choices: &mut Choices<'_>| {
        let depth = choices.below(4);
        palette.solid(choices, depth)
    };
    for _ in 0..choices.between(1, 2) {
        let name = choices.percent(80).then(|| format!("T{}", set.rules.len()));
        let (opener, until, nests) = choices.pick(LITERAL);
        let (mut until, mut nests) = (until.to_owned(), nests.to_owned());
        let mut rule = Rule::new(name, Pattern::Literal(opener.to_owned()));
        match choices.below(8) {
            0..=3 => {
                rule.pattern = Pattern::Regex(choices.pick(TAGGED).to_owned());
                until = if choices.percent(85) { tagged(choices) } else { regex(choices) };
                nests = if choices.percent(60) { tagged(choices) } else { regex(choices) };
            }
            4 => until = choices.pick(EMPTY).to_owned(),
            5 => {
                (until, nests, rule.ignore_case) =
                    (regex(choices), regex(choices), choices.percent(20))
            }
            _ => rule.ignore_case = choices.percent(20),
        }
        (rule.until, rule.nests) = (Some(until), choices.percent(45).then_some(nests));
        rule.priority = choices.pick(&[0, 3, 3]);
        set.rules.push(rule);
    }
    for rule in &mut set.rules {
        if choices.percent(15) {
            rule.suffix = Some(regex(choices));
        }
        if rule.until.is_none() && choices.percent(5) {
            rule.until = Some(regex(choices));
        }
    }
}

/// Literal text and assertions around a `\k<n>`.
fn tagged(choices: &mut Choices<'_>) -> String {
    let mut side = || {
        let look = if choices.percent(25) { choices.pick(LOOKS) } else { "" };
        let mut parts = [choices.pick(TEXTS), look];
        parts.rotate_left(choices.below(2));
        parts.concat()
    };
    [&side(), Rule::TAG, &side()].concat()
}

/// Gives some modes an `otherwise`. Switches follow a random order of the modes, so none loops.
pub(crate) fn add_fallbacks(set: &mut RuleSet, choices: &mut Choices<'_>) {
    let count = 1 + set.rules.iter().flat_map(|rule| &rule.modes).max().unwrap_or(&0);
    let mut modes: Vec<usize> = (0..count).collect();
    modes.rotate_left(choices.below(count));
    while let Some(mode) = modes.pop() {
        match choices.below(4) {
            0 => {}
            1 if !modes.is_empty() => {
                set.otherwise.push((mode, Move::Switch(choices.pick(&modes))))
            }
            _ => set.otherwise.push((mode, Move::Pop)),
        }
    }
}
