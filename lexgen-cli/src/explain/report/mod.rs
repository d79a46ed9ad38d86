//! The stages as sentences and tables, which `text` and `html` both show.

mod automata;
mod rules;
mod scan;
mod tables;

use super::study::Study;
use super::Stage;

/// How much is shown of what can be very long.
#[derive(Clone, Copy)]
pub struct Detail {
    pub rows: usize,
    /// Of a set, a path or a list.
    pub items: usize,
    /// Characters of a pattern or a class.
    pub width: usize,
    /// Characters of a label in a graph.
    pub label: usize,
    /// Bytes of a regex found by Arden's rule.
    pub regex: usize,
}

impl Detail {
    pub const BRIEF: Detail = Detail { rows: 200, items: 24, width: 60, label: 200, regex: 400 };
    pub const ALL: Detail = Detail {
        rows: usize::MAX,
        items: usize::MAX,
        width: usize::MAX,
        label: usize::MAX,
        regex: 100_000,
    };

    /// Items with commas between, cut short if there are many.
    fn list(self, items: impl ExactSizeIterator<Item = String>) -> String {
        let more = items.len().checked_sub(self.items).filter(|&more| more > 0);
        let items = items.take(self.items).chain(more.map(|more| format!("… {more} more")));
        items.collect::<Vec<_>>().join(", ")
    }

    /// A set of states, in its own order. A long run is written `4..8`, both ends included.
    fn set(self, states: impl Iterator<Item = usize>) -> String {
        let states: Vec<usize> = states.collect();
        let runs = states.chunk_by(|&a, &b| a + 1 == b).flat_map(|run| match run {
            [first, _, _, _, .., last] => vec![format!("{first}..{last}")],
            _ => run.iter().map(usize::to_string).collect(),
        });
        format!("{{{}}}", self.list(runs.collect::<Vec<_>>().into_iter()))
    }
}

/// What there is to say about one stage.
pub struct Section {
    /// A few words to follow the title.
    pub summary: String,
    pub paragraphs: Vec<String>,
    pub tables: Vec<Table>,
}

pub struct Table {
    pub columns: &'static [&'static str],
    pub rows: Vec<Vec<String>>,
    /// Whether there were more rows.
    pub is_cut: bool,
}

impl Table {
    pub const CUT: &'static str =
        "More rows are left out: `--rule` and `--mode` narrow them, and `--all` shows them.";

    fn new(
        columns: &'static [&'static str],
        mut rows: impl Iterator<Item = Vec<String>>,
        detail: Detail,
    ) -> Table {
        Table {
            columns,
            rows: rows.by_ref().take(detail.rows).collect(),
            is_cut: rows.next().is_some(),
        }
    }
}

pub fn section(study: &Study<'_>, stage: Stage, input: &str, detail: Detail) -> Section {
    match stage {
        Stage::Rules => rules::section(study, detail),
        Stage::Nfa => automata::nfa(study, detail),
        Stage::Dfa => automata::subsets(study, detail),
        Stage::Refinement => automata::refinement(study, detail),
        Stage::Minimal => automata::minimal(study, detail),
        Stage::Tables => tables::section(study, detail),
        Stage::Scan => scan::section(study, input, detail),
    }
}
