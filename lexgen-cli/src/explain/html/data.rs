//! What the page's scripts read: the rules, and each view's automata. `scan.js` describes it.

use std::collections::HashMap;

use lexgen_core::__internal::{Dialect, Input, Letters, Move, Paths, Unit};
use lexgen_core::automata::{DfaStateId, Match, Neighbour, RuleId};

use crate::explain::graph::{dfa_of, Graph, Node, Symbol};
use crate::explain::study::Study;
use crate::explain::value::{array, fields, object, Value};
use crate::explain::Stage;

#[derive(Default)]
pub struct Data {
    views: Vec<Value>,
    /// Sets of letters, which edges refer to by index.
    sets: Vec<Value>,
    set_ids: HashMap<Letters, usize>,
}

impl Data {
    /// Adds the view of a mode, or of `rule` on its own, and returns its index.
    pub fn add(
        &mut self,
        study: &Study<'_>,
        graphs: &[(Stage, Graph)],
        rule: Option<RuleId>,
    ) -> usize {
        let contexts = study.rules().into_iter().map(|rule| (rule, study.working.contexts(rule)));
        let contexts = contexts.filter(|(_, starts)| *starts != [None, None]);
        let contexts = contexts.map(|(rule, starts)| (rule.to_string(), array(starts)));
        let graphs =
            graphs.iter().map(|(stage, graph)| (stage.key(), self.graph(study, *stage, graph)));
        let view =
            object(fields! { rule: rule, contexts: object(contexts), graphs: object(graphs) });
        self.views.push(view);
        self.views.len() - 1
    }

    fn graph(&mut self, study: &Study<'_>, stage: Stage, graph: &Graph) -> Value {
        let state = |node: &Node| {
            let (mut edges, mut epsilons) = (Vec::new(), Vec::new());
            for (symbol, to) in &node.edges {
                match symbol {
                    Symbol::Letters(Letters { bytes, wide }) => {
                        let wide = Letters { wide: wide.clone(), ..Letters::default() };
                        edges.push(array([*to, self.set((*bytes).into()), self.set(wide)]));
                    }
                    Symbol::Epsilon(look) => {
                        let pairs =
                            Neighbour::ALL.iter().flat_map(|&a| Neighbour::ALL.map(|b| (a, b)));
                        let holds = pairs.map(|(a, b)| look.is_none_or(|look| look.holds(a, b)));
                        epsilons.push(array([*to, bits(holds)]));
                    }
                }
            }
            let found = |found: &Match| {
                array([
                    found.rule.index(),
                    bits(Neighbour::ALL.map(|next| found.next.contains(next))),
                ])
            };
            let matches = match stage {
                Stage::Nfa => &[],
                _ => dfa_of(study, stage).matches(DfaStateId::new(node.id)),
            };
            let parts = [array(edges), array(epsilons), array(matches.iter().map(found))];
            (node.id.to_string(), array(parts))
        };
        object(fields! {
            bytes: graph.unit == Unit::Byte,
            starts: array(graph.starts.iter().copied().map(array)),
            states: object(graph.nodes.iter().map(state)),
        })
    }

    fn set(&mut self, letters: Letters) -> usize {
        *self.set_ids.entry(letters).or_insert_with_key(|letters| {
            self.sets
                .push(array(letters.ranges().into_iter().flat_map(|range| [range.0, range.1])));
            self.sets.len() - 1
        })
    }

    pub fn finish(self, study: &Study<'_>, input: Option<&str>) -> String {
        let (lexer, grammar) = (study.lexer, &study.lexer.grammar);
        let rules = grammar.rules.entries().map(|(id, rule)| {
            let (change, mode) = match rule.change.filter(|_| study.part.is_none()) {
                Some(Move::Push(mode)) => (Some("push"), mode.index()),
                Some(Move::Switch(mode)) => (Some("switch"), mode.index()),
                Some(Move::Pop) => (Some("pop"), 0),
                None => (None, 0),
            };
            object(fields! {
                name: lexer.name(id),
                skip: rule.variant.is_none(),
                callback: rule.calls_back(),
                priority: lexer.lowered.priority(id).to_string(),
                change: change,
                mode: mode,
            })
        });
        let modes = grammar.modes.iter().filter(|_| study.part.is_none());
        let data = fields! {
            input: input.map_or_else(|| sample(study), str::to_owned),
            text: grammar.options.input == Input::Text,
            longErrors: grammar.options.dialect == Dialect::Logos,
            maxDepth: grammar.max_depth(),
            modes: array(modes.map(|mode| mode.text.as_str())),
            rules: array(rules),
            sets: array(self.sets),
            views: array(self.views),
        };
        object(data).0
    }
}

/// The flags as a number, the first lowest.
fn bits(flags: impl IntoIterator<Item = bool>) -> usize {
    flags.into_iter().enumerate().map(|(index, flag)| usize::from(flag) << index).sum()
}

/// Something to start from: a shortest string of each of the first few rules.
fn sample(study: &Study<'_>) -> String {
    let dfa = &study.working.minimal;
    let paths = Paths::new(dfa, dfa.start());
    let mut firsts = std::collections::BTreeMap::new();
    for &state in paths.order.iter().skip(1) {
        firsts.entry(dfa.certain_winner(state)).or_insert(state);
    }
    let rules = &study.lexer.grammar.rules;
    let is_plain = |rule: RuleId| rules[rule].variant.is_some() && rules[rule].change.is_none();
    let states = firsts.into_iter().filter(|(rule, _)| rule.is_some_and(is_plain));
    let words = states.filter_map(|(_, state)| String::from_utf8(paths.to(state)).ok());
    let gap = if dfa.winner(" ").is_some() { " " } else { "" };
    words.take(12).collect::<Vec<_>>().join(gap)
}
