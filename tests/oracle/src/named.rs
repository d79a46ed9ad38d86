//! Classes that have named sets in them.
//!
//! A rule holds each set written out as a nested class, which the regex crate can read. Only the
//! spec has the names.

use crate::rules::parse;
use crate::{Choices, Pattern, Rule, RuleSet};

/// A `let`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedSet {
    /// The class that it stands for.
    pub(crate) class: String,
    /// A regex for the same set, in which other named sets are written out too.
    pub(crate) regex: String,
}

const ASCII: &[&str] =
    &["a", "b", "k", "K", "s", "0", r"\-", r"\x20", "a-f", "c-s", "A-Z", "[:punct:]", "[:^lower:]"];
const UNICODE: &[&str] =
    &["é", "É", "ſ", "σ", "語", "🐍", "α-ω", r"\s", r"\p{Greek}", r"\P{Cyrillic}", r"\u{212A}"];
const BYTES: &[&str] = &[r"\xFF", r"\xE9", r"\x80-\xC9", r"\x7E-\x81", r"\w", r"\S"];

/// Gives a set without rules some names, and rules that use them.
pub(crate) fn add_named_sets(set: &mut RuleSet, choices: &mut Choices<'_>) {
    let unit = if set.bytes { "(?-u)" } else { "" };
    for _ in 0..choices.between(1, 4) {
        let (class, regex) = if choices.percent(50) {
            let items: Vec<_> = (0..choices.between(1, 3)).map(|_| item(set, choices, 1)).collect();
            let branches: Vec<_> = items.iter().map(|item| alone(item)).collect();
            (format!("[{}]", items.concat()), branches.join("|"))
        } else {
            let class = class(set, choices, 1);
            (class.clone(), class)
        };
        set.named.push(NamedSet { class, regex: format!("{unit}{regex}") });
    }
    for index in 0..choices.between(1, 4) {
        let class = class(set, choices, 2);
        // The regex crate takes long to fold nearly all of Unicode, as an inner negation has.
        let may_fold =
            set.bytes || !class.chars().skip(2).any(|c| c == '^' || c == 'P') || choices.percent(5);
        let flags = choices.pick(&["", "(?x) ", if may_fold { "(?i)" } else { "" }]);
        let regex = format!("{unit}{flags}{class}{}", choices.pick(&["", "+", "{2}"]));
        let mut rule = Rule::new(Some(format!("T{index}")), Pattern::Regex(regex));
        rule.ignore_case = may_fold && choices.percent(25);
        // A rule that matches nothing would be refused.
        if parse(&rule.regex()).properties().minimum_len().is_none() {
            rule.pattern = Pattern::Regex("a".to_owned());
        }
        set.rules.push(rule);
    }
}

/// An item as a regex: a lone letter stays a literal.
fn alone(item: &str) -> String {
    if item.chars().count() == 1 || item.starts_with('[') && !item.starts_with("[:") {
        item.to_owned()
    } else {
        format!("[{item}]")
    }
}

fn class(set: &RuleSet, choices: &mut Choices<'_>, depth: usize) -> String {
    let union = |choices: &mut Choices<'_>| -> String {
        (0..choices.between(1, 3)).map(|_| item(set, choices, depth)).collect()
    };
    let mut inside = union(choices);
    for _ in 0..choices.pick(&[0, 0, 1, 1, 2]) {
        inside += choices.pick(&["--", "--", "&&", "~~"]);
        inside += &union(choices);
    }
    format!("[{}{inside}]", if choices.percent(30) { "^" } else { "" })
}

fn item(set: &RuleSet, choices: &mut Choices<'_>, depth: usize) -> String {
    match choices.below(10) {
        0..=3 if !set.named.is_empty() => set.named[choices.below(set.named.len())].class.clone(),
        4 if depth > 0 => class(set, choices, depth - 1),
        5 | 6 => choices.pick(if set.bytes { BYTES } else { UNICODE }).to_owned(),
        _ => choices.pick(ASCII).to_owned(),
    }
}

/// The regex with the names of `sets` in place of their classes. A later set may hold an earlier.
pub(crate) fn with_names(regex: &str, sets: &[NamedSet]) -> String {
    let name = |regex: String, (index, set): (usize, &NamedSet)| {
        regex.replace(&set.class, &format!("(?&s{index})"))
    };
    sets.iter().enumerate().rev().fold(regex.to_owned(), name)
}
