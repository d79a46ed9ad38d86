//! An NFA or a DFA in one shape, with edges that read characters.

use lexgen_core::__internal::{starts_of, Letters, Reading, Unit};
use lexgen_core::automata::{Dfa, Look, Match, Neighbour, RuleId};

use super::study::Study;
use super::Stage;
use crate::words::neighbour;

pub struct Graph {
    pub unit: Unit,
    /// In order of their numbers, without the states inside a character.
    pub nodes: Vec<Node>,
    /// How many states there are, those included.
    pub states: usize,
    /// For each start, its state after each [`Neighbour`].
    pub starts: Vec<[Option<usize>; 5]>,
}

pub struct Node {
    pub id: usize,
    pub accepts: Vec<Accept>,
    pub edges: Vec<Edge>,
}

/// A rule that can win in a state.
pub struct Accept {
    pub rule: RuleId,
    /// Whether it has an assertion or a context still to pass.
    pub is_conditional: bool,
}

pub struct Edge {
    pub symbol: Symbol,
    pub to: usize,
}

/// A start state, with the words that say when it is the start.
pub struct Entry {
    pub state: usize,
    pub words: String,
}

pub enum Symbol {
    Epsilon(Option<Look>),
    Letters(Letters),
}

impl Graph {
    /// The automaton that a stage shows; for the refinement, the one it starts from.
    pub fn new(study: &Study<'_>, stage: Stage, unit: Unit) -> Graph {
        match stage {
            Stage::Nfa => Graph::of_nfa(study, unit),
            _ => Graph::of_dfa(dfa_of(study, stage), study.working.nfa_starts().len(), unit),
        }
    }

    fn of_nfa(study: &Study<'_>, unit: Unit) -> Graph {
        let nfa = &study.working.nfa;
        let reading = Reading::of_nfa(nfa, unit);
        let nodes = nfa.states().zip(reading.edges).filter_map(|(state, edges)| {
            let epsilons = nfa.epsilons(state).iter();
            let epsilons = epsilons
                .map(|to| Edge { symbol: Symbol::Epsilon(nfa.look(state)), to: to.index() });
            let accept = nfa.accepts(state).map(|rule| Accept { rule, is_conditional: false });
            Some(Node {
                id: state.index(),
                accepts: accept.into_iter().collect(),
                edges: epsilons.chain(symbols(edges?)).collect(),
            })
        });
        let starts = study.working.nfa_starts().iter().map(|start| [Some(start.index()); 5]);
        let (nodes, starts) = (nodes.collect(), starts.collect());
        Graph { unit: reading.unit, nodes, states: nfa.state_count(), starts }
    }

    fn of_dfa(dfa: &Dfa, starts: usize, unit: Unit) -> Graph {
        let reading = Reading::of_dfa(dfa, unit);
        let accept =
            |found: &Match| Accept { rule: found.rule, is_conditional: !found.is_certain() };
        let nodes = dfa.states().zip(reading.edges).filter_map(|(state, edges)| {
            let accepts = dfa.winners(state).iter().map(accept).collect();
            Some(Node { id: state.index(), accepts, edges: symbols(edges?).collect() })
        });
        let start = |start| starts_of(dfa, start).map(|state| state.map(|state| state.index()));
        let (nodes, starts) = (nodes.collect(), (0..starts).map(start).collect());
        Graph { unit: reading.unit, nodes, states: dfa.state_count(), starts }
    }

    /// Where a state is in `nodes`; `None` for one inside a character.
    pub fn position(&self, state: usize) -> Option<usize> {
        self.nodes.binary_search_by_key(&state, |node| node.id).ok()
    }

    pub fn label(&self, symbol: &Symbol, study: &Study<'_>) -> String {
        match symbol {
            Symbol::Epsilon(None) => "ε".to_owned(),
            Symbol::Epsilon(Some(look)) => format!("ε if {look}"),
            Symbol::Letters(letters) => study.lexer.speller.spell(letters, self.unit),
        }
    }

    /// Each distinct start state.
    pub fn entries(&self, study: &Study<'_>) -> Vec<Entry> {
        let mut entries = Vec::new();
        for (states, name) in self.starts.iter().zip(study.start_names()) {
            let name = if name.is_empty() { "start".to_owned() } else { name };
            for (index, &state) in states.iter().enumerate() {
                let Some(id) = state.filter(|_| !states[..index].contains(&state)) else {
                    continue;
                };
                let kinds =
                    Neighbour::ALL.into_iter().filter(|&kind| states[kind as usize] == state);
                let kinds: Vec<_> = kinds.map(neighbour).collect();
                let words = match kinds.len() {
                    5 => name.clone(),
                    4 if index > 0 => format!("{name} after anything else"),
                    _ => format!("{name} after {}", kinds.join(" or ")),
                };
                entries.push(Entry { state: id, words });
            }
        }
        entries
    }
}

impl Node {
    /// The rules that it accepts, with `?` after those that have a condition.
    pub fn caption(&self, study: &Study<'_>) -> String {
        let name = |&Accept { rule, is_conditional }: &Accept| {
            study.lexer.name(rule) + if is_conditional { "?" } else { "" }
        };
        self.accepts.iter().map(name).collect::<Vec<_>>().join(", ")
    }
}

/// The DFA of a stage after the NFA.
pub fn dfa_of<'a>(study: &'a Study<'_>, stage: Stage) -> &'a Dfa {
    match stage {
        Stage::Minimal => &study.working.minimal,
        _ => &study.working.dfa,
    }
}

fn symbols(edges: Vec<(Letters, usize)>) -> impl Iterator<Item = Edge> {
    edges.into_iter().map(|(letters, to)| Edge { symbol: Symbol::Letters(letters), to })
}
