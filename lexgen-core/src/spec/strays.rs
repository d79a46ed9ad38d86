//! Options and arguments that are written in the wrong place, and so read as rules and names.
//!
//! `kind = Kind;` is a good rule if `Kind` is a pattern, so these show only once all is read.

use lexgen_backend::diagnostic::Diagnostic;
use lexgen_backend::grammar::{Name, Piece, Rule};

use crate::front::{bad_option, home_of_option, Argument, Reader, Route};

/// Reports each, and takes its rule out of the lexer so that it is reported once.
pub(super) fn explain(reader: &mut Reader) {
    let found: Vec<_> = (reader.grammar.rules.entries())
        .filter_map(|(id, rule)| Some((id, stray(reader, rule)?)))
        .collect();
    for (id, mistake) in found {
        reader.diagnostics.push(mistake);
        let rule = &mut reader.grammar.rules[id];
        rule.modes.clear();
        rule.allow_unreachable = true;
        for pattern in std::iter::once(&mut rule.pattern).chain(&mut rule.nests) {
            for piece in pattern.alternatives.iter_mut().flatten() {
                if let Piece::Reference(name) = piece {
                    *piece = Piece::Text(std::mem::take(&mut name.text));
                }
            }
        }
    }
}

fn stray(reader: &Reader, rule: &Rule) -> Option<Diagnostic> {
    let unknown = |piece: &Piece| match piece {
        Piece::Reference(name) if !reader.is_defined(&name.text) => Some(name.clone()),
        _ => None,
    };
    let no_pattern = |name: &Name, help: &str| {
        let message = format!("no pattern is named `{}`", name.text);
        Diagnostic::error("unknown-name", name.place, message, help)
    };

    if let (Some(_), Some(id)) = (rule.pattern.only_piece().and_then(unknown), rule.variant) {
        let word = &reader.grammar.variants[id].name;
        if let Some(help) = home_of_option(&word.text, Route::Spec) {
            let message = format!("the option `{}` cannot stand on its own", word.text);
            return Some(bad_option(word.place, message, &help));
        }
    }
    let is_argument = |name: &Name| Argument::ALL.iter().any(|known| known.0 == name.text);
    let after_first = rule.pattern.alternatives.last()?.iter().skip(1);
    if let Some(name) = after_first.filter_map(unknown).find(is_argument) {
        let help = format!(
            "if it is the argument, put a comma before it; or define it with `let {} = ...;`",
            name.text
        );
        return Some(no_pattern(&name, &help));
    }
    let flag = unknown(rule.nests.as_ref()?.only_piece()?).filter(|name| name.text == "true")?;
    Some(no_pattern(&flag, "give `nests` the opener that nests, as in `nests = \"/*\"`"))
}
