//! The rules, and what each really wins.

use super::{Detail, Section, Table};
use crate::explain::study::{RuleFacts, Study, Wins};
use crate::words::{count, shorten};

pub fn section(study: &Study<'_>, detail: Detail) -> Section {
    let lexer = study.lexer;
    let has_modes = lexer.grammar.modes.len() > 1;
    let row = |RuleFacts { rule, wins, is_conditional }| {
        let wins = match wins {
            Wins::Nothing => "(nothing)".to_owned(),
            Wins::TooLarge => {
                let rivals = detail.list(lexer.rivals(rule).into_iter());
                let but = if rivals.is_empty() { "" } else { ", but for ties with " };
                format!("(too long to write: all that it matches{but}{rivals})")
            }
            Wins::Regex(regex) if is_conditional => regex + "   (in some contexts)",
            Wins::Regex(regex) => regex,
        };
        let modes = lexer.grammar.rules[rule].modes.iter().map(|&mode| lexer.mode_name(mode));
        let modes = has_modes.then(|| modes.collect::<Vec<_>>().join(", "));
        let definition = shorten(&lexer.definition(rule), detail.width);
        [Some(lexer.name(rule)), modes, Some(definition), Some(wins)]
            .into_iter()
            .flatten()
            .collect()
    };
    let columns: &[&str] = if has_modes {
        &["Rule", "Modes", "Pattern", "Wins"]
    } else {
        &["Rule", "Pattern", "Wins"]
    };
    let lead = "A rule wins the strings that it matches and no rule ahead of it does.";
    Section {
        summary: count(study.rules().len(), "rule"),
        paragraphs: vec![lead.to_owned()],
        tables: vec![Table::new(columns, study.facts(detail.regex).map(row), detail)],
    }
}
