//! Writes a grammar as a lexgen spec file.

use crate::rules::{Grammar, Pattern};

/// The spec of a grammar whose tokens have no fields.
pub fn spec(grammar: &Grammar) -> String {
    let pattern = |pattern| match pattern {
        Pattern::Literal(text) => format!("{text:?}"),
        Pattern::AnyCase(text) => format!("{text:?}, ignore(case)"),
        Pattern::Regex(regex) => format!("/{}/", regex.replace('/', r"\/")),
    };
    let skips =
        grammar.skips.iter().map(|skip| format!("skip {};\n", pattern(Pattern::Regex(skip))));
    let tokens =
        grammar.tokens.iter().map(|rule| format!("{} = {};\n", rule.name, pattern(rule.pattern)));
    skips.chain(tokens).collect()
}
