//! The NFA, the subset table, the refinement and the minimal DFA.

use super::section::{Section, Table};
use crate::automata::toolkit::{Letters, Unit};
use crate::automata::{ByteSet, DfaStateId, NfaStateId};
use crate::explain::graph::{Edge, Entry, Graph, Node, Symbol};
use crate::explain::stage::Stage;
use crate::explain::study::Study;
use crate::explain::words::{count, shorten};

/// A stage's automaton, ready to be put in rows.
struct Rows<'a, 'l> {
    study: &'a Study<'l>,
    graph: &'a Graph<'l>,
}

impl<'a, 'l> Rows<'a, 'l> {
    fn new(study: &'a Study<'l>, stage: Stage) -> Self {
        Rows { study, graph: study.graph(stage) }
    }

    fn label(&self, symbol: &Symbol) -> String {
        shorten(&self.graph.label(symbol), self.study.detail.width)
    }

    /// A node's edges, as in `a → 1, b → 2`.
    fn moves(&self, node: &Node<'_>) -> String {
        let edges =
            node.edges.iter().map(|Edge { symbol, to }| format!("{} → {to}", self.label(symbol)));
        self.study.detail.list(edges)
    }

    /// A row for each state, under where the automaton starts and what is hidden of it.
    fn section<const N: usize>(
        &self,
        columns: &'static [&'static str],
        cells: impl Fn(&Node<'_>) -> [String; N],
    ) -> Section {
        let row =
            |node: &Node<'_>| [&[node.id.to_string(), node.caption()][..], &cells(node)].concat();
        let table = Table::new(columns, self.graph.nodes.iter().map(row), self.study.detail);
        let entries = self.graph.entries.iter();
        let starts = entries.map(|Entry { state, name }| match name.strip_prefix("start") {
            Some(rest) => format!("state {state}{rest}"),
            None => format!("state {state} for {name}"),
        });
        let mut paragraphs = vec![match starts.len() {
            0 => "Nothing can match, so there is only the dead state.".to_owned(),
            _ => format!("It starts in {}.", self.study.detail.list(starts)),
        }];
        let hidden = self.graph.states - self.graph.nodes.len();
        if hidden > 0 {
            let hidden = count(hidden, "state");
            paragraphs.push(format!(
                "Edges read whole characters; `--bytes` shows {hidden} inside them."
            ));
        }
        Section { summary: count(self.graph.states, "state"), paragraphs, tables: vec![table] }
    }

    /// The states of the subset DFA that are shown, among `states`.
    fn shown(&self, states: &[DfaStateId]) -> Vec<usize> {
        let states = states.iter().map(|state| state.index());
        states.filter(|&state| self.graph.position(state).is_some()).collect()
    }

    fn subset(&self, states: &[NfaStateId]) -> String {
        self.study.detail.set(states.iter().map(|state| state.index()))
    }

    /// An edge of the subset DFA, in the parts that have different moves.
    fn by_move(&self, from: usize, letters: &Letters) -> Vec<(Letters, &'a [NfaStateId])> {
        let (dfa, moves) = (&self.study.dfa, &self.study.subsets.moves);
        let wide = Letters { bytes: ByteSet::EMPTY, wide: letters.wide.clone() };
        let classes = dfa.classes().iter().map(|(_, bytes)| (bytes & letters.bytes).into());
        let mut parts: Vec<(Letters, &[NfaStateId])> = Vec::new();
        for part in classes.chain([wide]) {
            // A character of several bytes is shown by the move on its last.
            let example = part.example();
            let Some((&last, lead)) = example.split_last() else { continue };
            let state = lead.iter().try_fold(DfaStateId::new(from), |at, &byte| dfa.next(at, byte));
            let key = state.map(|state| (state, dfa.classes().of(last)));
            let found = moves.binary_search_by_key(&key, |one| Some((one.0, one.1)));
            let moved = found.map_or(&[][..], |at| &moves[at].2);
            match parts.iter_mut().find(|known| known.1 == moved) {
                Some(known) => known.0 = known.0.union(&part),
                None => parts.push((part, moved)),
            }
        }
        parts
    }
}

pub fn nfa(study: &Study<'_>) -> Section {
    let rows = Rows::new(study, Stage::Nfa);
    rows.section(&["State", "Accepts", "Edges"], |node| [rows.moves(node)])
}

pub fn subsets(study: &Study<'_>) -> Section {
    let (rows, detail) = (&Rows::new(study, Stage::Dfa), study.detail);
    let subset = |state: usize| rows.subset(&study.subsets.subsets[DfaStateId::new(state)]);
    let edges =
        rows.graph.nodes.iter().flat_map(|node| node.edges.iter().map(|edge| (node.id, edge)));
    let moves = edges.flat_map(|(from, Edge { symbol, to })| {
        let Symbol::Letters(letters) = symbol else { return Vec::new() };
        let row = |(letters, moved)| {
            let label = rows.label(&Symbol::Letters(letters));
            vec![from.to_string(), label, rows.subset(moved), subset(*to), to.to_string()]
        };
        rows.by_move(from, letters).into_iter().map(row).collect()
    });
    let mut section = rows.section(&["State", "Accepts", "NFA states"], |node| [subset(node.id)]);
    section.tables.push(Table::new(&["State", "Symbol", "Move", "ε-closure", "To"], moves, detail));
    section
}

pub fn refinement(study: &Study<'_>) -> Section {
    let (rows, trace, detail) =
        (Rows::new(study, Stage::Refinement), &study.refinement, study.detail);
    let set = |states: Vec<usize>| detail.set(states.into_iter());
    let blocks = |blocks: &[Vec<DfaStateId>]| {
        let shown = blocks.iter().map(|block| rows.shown(block)).filter(|block| !block.is_empty());
        detail.list(shown.collect::<Vec<_>>().into_iter().map(set))
    };
    let mut hidden = 0;
    let splits = trace.splits.iter().filter_map(|split| {
        let (entering, others) = (rows.shown(&split.entering), rows.shown(&split.others));
        if entering.is_empty() || others.is_empty() {
            hidden += 1;
            return None;
        }
        let bytes = study.dfa.classes().bytes(split.class);
        let unit = if (bytes & !ByteSet::ASCII).is_empty() { rows.graph.unit } else { Unit::Byte };
        Some(vec![
            split.round.to_string(),
            study.lexer.speller.spell(&bytes.into(), unit),
            detail.set(split.splitter.iter().map(|state| state.index())),
            set(entering),
            set(others),
        ])
    });
    let table = Table::new(&["Round", "Symbol", "Into", "Goes", "Does not"], splits, detail);

    let mut paragraphs = Vec::new();
    if !trace.first.is_empty() {
        paragraphs.push(format!(
            "States start out grouped by what they accept: {}.",
            blocks(&trace.first)
        ));
        paragraphs.push(format!("They end as {}.", blocks(&trace.merged)));
    }
    if !table.rows.is_empty() {
        let words = "A group splits when, on some symbol, only part of it goes into another.";
        paragraphs.insert(1, words.to_owned());
    }
    if hidden > 0 {
        paragraphs.push("`--bytes` also shows the splits of states inside characters.".to_owned());
    }
    if trace.unrecorded > 0 {
        paragraphs.push(format!("The last {} splits are too large to record.", trace.unrecorded));
    }
    let summary = count(trace.splits.len() + trace.unrecorded, "split");
    Section { summary, paragraphs, tables: vec![table] }
}

pub fn minimal(study: &Study<'_>) -> Section {
    let rows = Rows::new(study, Stage::Minimal);
    rows.section(&["State", "Accepts", "Merges", "Edges"], |node| {
        let merged = study.blocks()[node.id].iter().map(|state| state.index());
        [study.detail.set(merged), rows.moves(node)]
    })
}
