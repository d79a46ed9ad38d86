//! An NFA or a DFA in one shape, with edges that read characters.

use serde::Serialize;

use super::lexer::Lexer;
use super::words::neighbour;
use crate::automata::toolkit::{Letters, Reading, Speller, Unit};
use crate::automata::{Dfa, Look, Neighbour, Nfa, RuleId};

/// An automaton, ready to be drawn.
pub struct Graph<'a> {
    /// In order of their numbers, without the states inside a character.
    pub nodes: Vec<Node<'a>>,
    /// How many states there are, those included.
    pub states: usize,
    /// Each distinct start state.
    pub entries: Vec<Entry>,
    /// For each start, its state after each [`Neighbour`].
    pub(super) starts: Vec<[Option<usize>; 5]>,
    pub(super) unit: Unit,
    speller: &'a Speller,
}

/// A state.
pub struct Node<'a> {
    pub id: usize,
    pub accepts: Vec<Accept<'a>>,
    pub edges: Vec<Edge>,
}

/// A rule that can win in a state.
pub struct Accept<'a> {
    pub rule: RuleId,
    pub name: &'a str,
    /// Whether it has no assertion or context still to pass.
    is_certain: bool,
}

pub struct Edge {
    pub symbol: Symbol,
    pub to: usize,
}

/// A start state, with the words that say when it is the start.
#[derive(Serialize)]
pub struct Entry {
    pub state: usize,
    pub name: String,
}

pub enum Symbol {
    Epsilon(Option<Look>),
    Letters(Letters),
}

impl<'a> Graph<'a> {
    pub(super) fn of_nfa(lexer: &'a Lexer, nfa: &Nfa, unit: Unit) -> Graph<'a> {
        let Reading { unit, edges } = Reading::of_nfa(nfa, unit);
        let nodes = nfa.states().zip(edges).filter_map(|(state, edges)| {
            let epsilon = |to| Edge { symbol: Symbol::Epsilon(nfa.look(state)), to };
            let epsilons = nfa.epsilons(state).iter().map(|to| epsilon(to.index()));
            let accept = |rule| Accept { rule, name: lexer.name(rule), is_certain: true };
            let accepts = nfa.accepts(state).map(accept).into_iter().collect();
            let edges = epsilons.chain(symbols(edges?)).collect();
            Some(Node { id: state.index(), accepts, edges })
        });
        let starts = nfa.starts.iter().map(|start| [Some(start.index()); 5]).collect();
        let (nodes, states, speller) = (nodes.collect(), nfa.state_count(), &lexer.speller);
        Graph { nodes, states, entries: Vec::new(), starts, unit, speller }
    }

    pub(super) fn of_dfa(lexer: &'a Lexer, dfa: &Dfa, unit: Unit) -> Graph<'a> {
        let Reading { unit, edges } = Reading::of_dfa(dfa, unit);
        let nodes = dfa.states().zip(edges).filter_map(|(state, edges)| {
            let accept = |rule, is_certain| Accept { rule, name: lexer.name(rule), is_certain };
            let accepts = dfa.winners(state).iter().map(|won| accept(won.rule, won.is_certain()));
            let edges = symbols(edges?).collect();
            Some(Node { id: state.index(), accepts: accepts.collect(), edges })
        });
        let starts =
            dfa.starts.iter().map(|all| all.map(|one| Some(one.live()?.index()))).collect();
        let (nodes, states, speller) = (nodes.collect(), dfa.state_count(), &lexer.speller);
        Graph { nodes, states, entries: Vec::new(), starts, unit, speller }
    }

    /// Adds the entries, given what each start is for.
    pub(super) fn entered_by(mut self, names: impl Iterator<Item = &'a str>) -> Graph<'a> {
        for (states, name) in self.starts.iter().zip(names) {
            for (index, &start) in states.iter().enumerate() {
                let Some(state) = start.filter(|_| !states[..index].contains(&start)) else {
                    continue;
                };
                let kinds = Neighbour::ALL.into_iter().filter(|&one| states[one as usize] == start);
                let kinds: Vec<_> = kinds.map(neighbour).collect();
                let name = match kinds.len() {
                    5 => name.to_owned(),
                    4 if index > 0 => format!("{name} after anything else"),
                    _ => format!("{name} after {}", kinds.join(" or ")),
                };
                self.entries.push(Entry { state, name });
            }
        }
        self
    }

    /// Where a state is in `nodes`; `None` for one inside a character.
    pub fn position(&self, state: usize) -> Option<usize> {
        self.nodes.binary_search_by_key(&state, |node| node.id).ok()
    }

    /// What an edge reads, in regex syntax. Spelling is slow, so it is done on demand.
    pub fn label(&self, symbol: &Symbol) -> String {
        match symbol {
            Symbol::Epsilon(None) => "ε".to_owned(),
            Symbol::Epsilon(Some(look)) => format!("ε if {look}"),
            Symbol::Letters(letters) => self.speller.spell(letters, self.unit),
        }
    }
}

impl Node<'_> {
    /// The rules that it accepts, with `?` after those that have a condition.
    pub fn caption(&self) -> String {
        let name = |one: &Accept<'_>| [one.name, if one.is_certain { "" } else { "?" }].concat();
        self.accepts.iter().map(name).collect::<Vec<_>>().join(", ")
    }
}

impl Edge {
    /// Whether it reads nothing.
    pub fn is_epsilon(&self) -> bool {
        matches!(self.symbol, Symbol::Epsilon(_))
    }
}

fn symbols(edges: Vec<(Letters, usize)>) -> impl Iterator<Item = Edge> {
    edges.into_iter().map(|(letters, to)| Edge { symbol: Symbol::Letters(letters), to })
}
