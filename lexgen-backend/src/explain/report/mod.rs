//! The stages as sentences and tables, which the text and the page both show.

mod automata;
mod rules;
mod scan;
mod section;
mod tables;

pub use self::section::{Section, Table};
use super::stage::Stage;
use super::study::Study;
use super::trace::Trace;
use super::words::count;

/// What there is to say about a stage. Only the scan needs `trace`.
pub fn section(study: &Study<'_>, stage: Stage, trace: &Trace<'_>) -> Section {
    match stage {
        Stage::Rules => rules::section(study),
        Stage::Nfa => automata::nfa(study),
        Stage::Dfa => automata::subsets(study),
        Stage::Refinement => automata::refinement(study),
        Stage::Minimal => automata::minimal(study),
        Stage::Tables => tables::section(study),
        Stage::Scan => scan::section(study, trace),
    }
}

/// The size of each stage, in words.
pub fn figures(study: &Study<'_>) -> impl Iterator<Item = String> {
    let size = study.lexer.layout.as_ref().map(|layout| count(layout.tables.len(), "table byte"));
    let figures = [
        count(study.rules().len(), "rule"),
        count(study.nfa.state_count(), "NFA state"),
        count(study.dfa.state_count(), "DFA state"),
        count(study.minimal.state_count(), "minimal state"),
        count(study.minimal.classes().count(), "byte class"),
    ];
    figures.into_iter().chain(size)
}
