//! Rules by name, and as a spec would have them.

use std::collections::HashMap;

use super::words::{quoted, visible};
use crate::automata::RuleId;
use crate::grammar::{Fallback, Grammar, Move, Pattern, Piece, Regex, Rule};
use crate::id::IdVec;
use crate::rules::Rules;
use crate::sequel::Segment;

/// A name of its own for each rule and context: the variant or `skip`, with `#1`, `#2` where
/// several have the same.
pub(super) fn names(grammar: &Grammar, rules: &Rules) -> IdVec<RuleId, String> {
    let plain = grammar.rules.iter().map(|rule| {
        rule.variant.map_or("skip", |variant| grammar.variants[variant].name.text.as_str())
    });
    let mut uses: HashMap<&str, (usize, usize)> = HashMap::new();
    plain.clone().for_each(|name| uses.entry(name).or_default().0 += 1);
    let numbered = plain.map(|name| match uses.entry(name).or_default() {
        (1, _) => name.to_owned(),
        (_, seen) => {
            *seen += 1;
            format!("{name}#{seen}")
        }
    });
    let mut names: IdVec<RuleId, String> = numbered.collect();
    for origin in rules.origins.iter().skip(names.len()) {
        let what = origin.segment.map_or("context", Segment::word);
        names.add(format!("{what} of {}", names[origin.rule]));
    }
    names
}

/// A rule's pattern, and the arguments that bear on what it matches, holds and is called.
pub(super) fn definition(grammar: &Grammar, rule: &Rule, priority: i64) -> String {
    // With no `..`, a new argument cannot be forgotten here.
    let Rule {
        pattern,
        case,
        followed_by,
        not_followed_by,
        until,
        nests,
        suffix,
        change,
        name,
        asks,
        variant: _,
        priority: _,
        callback: _,
        modes: _,
        allow_unreachable: _,
        allow_suspicious: _,
    } = rule;
    let arguments = [
        Some(spell(pattern)),
        case.argument().map(str::to_owned),
        (priority != 0).then(|| format!("priority = {priority}")),
        followed_by.as_ref().map(|next| format!("followed_by = {}", spell(next))),
        not_followed_by.as_ref().map(|next| format!("not_followed_by = {}", spell(next))),
        until.as_ref().map(|closer| format!("until = {}", spell(closer))),
        nests.as_ref().map(|opener| format!("nests = {}", spell(opener))),
        suffix.as_ref().map(|suffix| format!("suffix = {}", spell(suffix))),
        change.map(|change| match change {
            Move::Push(mode) => format!("push = {}", grammar.modes[mode].text),
            Move::Switch(mode) => format!("switch = {}", grammar.modes[mode].text),
            Move::Pop => "pop".to_owned(),
        }),
        asks.value.as_ref().map(|group| format!("value = {}", group.text)),
        name.as_ref().map(|name| format!("name = {}", quoted(name.text.as_bytes()))),
    ];
    arguments.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

/// What follows `otherwise =`.
pub(super) fn spell_fallback(grammar: &Grammar, fallback: Fallback) -> String {
    match fallback.change {
        Move::Switch(mode) | Move::Push(mode) => format!("switch({})", grammar.modes[mode].text),
        Move::Pop => "pop".to_owned(),
    }
}

fn spell(pattern: &Pattern) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Text(text) => quoted(text.as_bytes()),
        Piece::Bytes(bytes) => format!("b\"{}\"", bytes.escape_ascii()),
        Piece::Regex(regex) => spell_regex(regex),
        Piece::Reference(name) => name.text.clone(),
    };
    let sequence = |pieces: &Vec<Piece>| pieces.iter().map(piece).collect::<Vec<_>>().join(" ");
    pattern.alternatives.iter().map(sequence).collect::<Vec<_>>().join(" | ")
}

/// A derive's regex may hold a bare slash, and as a byte string it starts with Unicode off.
fn spell_regex(regex: &Regex) -> String {
    let mut text = String::from(if regex.unicode { "" } else { "(?-u)" });
    let mut is_escaped = false;
    for c in regex.text.chars() {
        if c == '/' && !is_escaped {
            text.push('\\');
        }
        text.push(c);
        is_escaped = c == '\\' && !is_escaped;
    }
    format!("/{}/", visible(text))
}
