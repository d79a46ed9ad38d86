//! The rules, and what each really wins.

use super::section::{Section, Table};
use crate::automata::toolkit::NOTHING;
use crate::explain::spelling::spell_fallback;
use crate::explain::study::{RuleFacts, Study};
use crate::explain::words::{count, shorten};

pub fn section(study: &Study<'_>) -> Section {
    let (has_modes, detail) = (study.lexer.grammar.modes.len() > 1, study.detail);
    let row = |rule: RuleFacts<'_>| {
        let wins = match rule.wins {
            Some(regex) if regex == NOTHING => "(nothing)".to_owned(),
            Some(regex) if rule.conditional => regex + "   (in some contexts)",
            Some(regex) => regex,
            None => {
                let rivals = detail.list(rule.loses_to.into_iter().map(String::from));
                let but = if rivals.is_empty() { "" } else { ", but for ties with " };
                format!("(too long to write: all that it matches{but}{rivals})")
            }
        };
        let modes = has_modes.then(|| rule.modes.join(", "));
        let definition = shorten(&rule.definition, detail.width);
        [rule.name.to_owned()].into_iter().chain(modes).chain([definition, wins]).collect()
    };
    let columns: &[&str] = if has_modes {
        &["Rule", "Modes", "Pattern", "Wins"]
    } else {
        &["Rule", "Pattern", "Wins"]
    };
    let lead = "A rule wins the strings that it matches and no rule ahead of it does.";
    let grammar = &study.lexer.grammar;
    let fallbacks = study.fallbacks().iter().map(|&fallback| {
        let mode = &grammar.modes[fallback.mode].text;
        format!("Mode {mode} has `otherwise = {}`.", spell_fallback(grammar, fallback))
    });
    Section {
        summary: count(study.rules().len(), "rule"),
        paragraphs: [lead.to_owned()].into_iter().chain(fallbacks).collect(),
        tables: vec![Table::new(columns, study.facts().map(row), detail)],
    }
}
