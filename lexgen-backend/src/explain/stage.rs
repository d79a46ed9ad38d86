//! What can be shown of a lexer, and how much of it.

use serde::Serialize;

/// A step on the way from rules to tokens.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Stage {
    Rules,
    Nfa,
    Dfa,
    Refinement,
    Minimal,
    Tables,
    Scan,
}

impl Stage {
    /// The stages that have an automaton of their own.
    pub const AUTOMATA: [Stage; 3] = [Stage::Nfa, Stage::Dfa, Stage::Minimal];

    /// Its name as an option, a key and a class.
    pub fn key(self) -> &'static str {
        ["rules", "nfa", "dfa", "refinement", "minimal", "tables", "scan"][self as usize]
    }

    pub fn title(self) -> &'static str {
        match self {
            Stage::Rules => "Rules",
            Stage::Nfa => "Thompson NFA",
            Stage::Dfa => "Subset DFA",
            Stage::Refinement => "Refinement",
            Stage::Minimal => "Minimal DFA",
            Stage::Tables => "Tables",
            Stage::Scan => "Scan",
        }
    }
}

/// How much is shown of what can be very long.
#[derive(Clone, Copy)]
pub(super) struct Detail {
    pub rows: usize,
    /// Of a set, a path or a list.
    pub items: usize,
    /// Characters of a pattern or a class.
    pub width: usize,
    /// Bytes of a regex found by Arden's rule.
    pub regex: usize,
}

impl Detail {
    pub const BRIEF: Detail = Detail { rows: 200, items: 24, width: 60, regex: 400 };
    pub const ALL: Detail =
        Detail { rows: usize::MAX, items: usize::MAX, width: usize::MAX, regex: 100_000 };

    /// Items with commas between, cut short if there are many.
    pub fn list(self, items: impl ExactSizeIterator<Item = String>) -> String {
        let more = items.len().checked_sub(self.items).filter(|&more| more > 0);
        let items = items.take(self.items).chain(more.map(|more| format!("… {more} more")));
        items.collect::<Vec<_>>().join(", ")
    }

    /// A set of states, in its own order. A long run is written `4..8`, both ends included.
    pub fn set(self, states: impl Iterator<Item = usize>) -> String {
        let states: Vec<usize> = states.collect();
        let runs = states.chunk_by(|&a, &b| a + 1 == b).flat_map(|run| match run {
            [first, _, _, _, .., last] => vec![format!("{first}..{last}")],
            _ => run.iter().map(usize::to_string).collect(),
        });
        format!("{{{}}}", self.list(runs.collect::<Vec<_>>().into_iter()))
    }
}
