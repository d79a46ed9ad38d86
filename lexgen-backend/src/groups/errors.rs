//! What to say when a group cannot be had.

use lexgen_format::group::{BODY, REGISTERS};

use crate::automata::RuleId;
use crate::diagnostic::{suggest, Diagnostic};
use crate::grammar::{Grammar, Name};

pub(super) fn unknown<'a>(
    grammar: &Grammar,
    rule: RuleId,
    name: &Name,
    known: impl IntoIterator<Item = &'a str>,
) -> Diagnostic {
    let (text, subject) = (&name.text, grammar.describe(rule));
    let mut otherwise = format!("mark its part of the regex with `(?<{text}>...)`");
    if text == BODY {
        otherwise += "; only a rule with `until` has a body without that";
    }
    let message = format!("the pattern of {subject} has no group named `{text}`");
    Diagnostic::error("unknown-group", name.place, message, suggest(text, known, otherwise))
        .label(grammar.rules[rule].pattern.place, "the pattern is here")
}

/// For a field that must be filled, and that another of the variant's rules does fill.
pub(super) fn not_in_every_rule(grammar: &Grammar, rule: RuleId, name: &Name) -> Diagnostic {
    let (text, subject) = (&name.text, grammar.describe(rule));
    Diagnostic::error(
        "optional-group",
        grammar.rules[rule].pattern.place,
        format!("this rule of {subject} has no group named `{text}`, but the field is no `Option`"),
        format!("make the field an `Option<..>`, or give this pattern a `(?<{text}>...)` too"),
    )
    .label(name.place, "the field is here")
}

pub(super) fn may_be_absent(grammar: &Grammar, rule: RuleId, name: &Name) -> Diagnostic {
    let (text, subject) = (&name.text, grammar.describe(rule));
    Diagnostic::error(
        "optional-group",
        name.place,
        format!("{subject} can match without its group `{text}`, but the field is no `Option`"),
        "make the field an `Option<..>`, or put the `?`, `*` or `|` inside the group",
    )
    .label(grammar.rules[rule].pattern.place, "the pattern is here")
}

pub(super) fn splits_characters(grammar: &Grammar, rule: RuleId, name: &Name) -> Diagnostic {
    let subject = grammar.describe(rule);
    Diagnostic::error(
        "split-character",
        name.place,
        format!("the group `{}` of {subject} could start or end inside a character", name.text),
        "write whole characters in place of `(?-u:..)` bytes, or give the lexer `utf8 = false`",
    )
}

pub(super) fn too_costly(grammar: &Grammar, rule: RuleId, name: &Name) -> Diagnostic {
    let (subject, limit) = (grammar.describe(rule), grammar.limits().dfa_states);
    Diagnostic::error(
        "group-limit",
        name.place,
        format!("finding the group `{}` of {subject} takes too large an automaton", name.text),
        "put something between the group and its neighbours that neither can match, or use `+` \
         or `*` in place of a large count",
    )
    .note(format!(
        "it must track every place where the group could start or end, in {REGISTERS} registers \
         and within the `dfa_limit` of {limit}"
    ))
}

pub(super) fn too_large(grammar: &Grammar, rule: RuleId) -> Diagnostic {
    let subject = grammar.describe(rule);
    let message = format!("with its groups, the pattern of {subject} is too large or too deep");
    let help = "write `(?:...)` for the groups that nothing asks for, or raise `nfa_limit`";
    Diagnostic::error("group-limit", grammar.rules[rule].pattern.place, message, help)
}
