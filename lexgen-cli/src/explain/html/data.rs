//! What the page's scripts read: the rules, and each view's automata. `scan.js` describes it.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use lexgen_core::__internal::{Dialect, Input, Letters, Move, Paths, Unit};
use lexgen_core::automata::{DfaStateId, Match, Neighbour, RuleId};

use super::AUTOMATA;
use crate::explain::graph::{dfa_of, Edge, Node, Symbol};
use crate::explain::study::Study;
use crate::explain::writer::{array, object, objects, Object, Value, Written};
use crate::explain::Stage;

#[derive(Default)]
pub struct Data {
    views: Vec<Written>,
    sets: Sets,
}

impl Data {
    /// Adds the view of a mode, or of `rule` on its own, and returns its index.
    pub fn add(&mut self, study: &Study<'_>, rule: Option<RuleId>) -> usize {
        let contexts = object(|out| {
            for rule in study.rules() {
                let starts = study.working.contexts(rule);
                if starts != [None, None] {
                    out.field(&rule.to_string(), array(starts));
                }
            }
        });
        let graphs = object(|out| {
            for stage in AUTOMATA {
                out.field(&stage.key(), object(|out| self.graph(out, study, stage)));
            }
        });
        let view = Written::new(object(|out| {
            out.field("rule", rule).field("contexts", contexts).field("graphs", graphs);
        }));
        self.views.push(view);
        self.views.len() - 1
    }

    fn graph(&mut self, out: &mut Object<'_>, study: &Study<'_>, stage: Stage) {
        let graph = study.graph(stage);
        let states = object(|out| {
            for node in &graph.nodes {
                let matches = match stage {
                    Stage::Nfa => &[],
                    _ => dfa_of(study, stage).matches(DfaStateId::new(node.id)),
                };
                out.field(&node.id.to_string(), array(&self.state(node, matches)));
            }
        });
        out.field("bytes", graph.unit == Unit::Byte)
            .field("starts", array(graph.starts.iter().copied().map(array)))
            .field("states", states);
    }

    /// A state's edges, ε-edges and matches.
    fn state(&mut self, node: &Node, matches: &[Match]) -> [Written; 3] {
        let (mut edges, mut epsilons) = (Vec::new(), Vec::new());
        for Edge { symbol, to } in &node.edges {
            match symbol {
                Symbol::Letters(Letters { bytes, wide }) => {
                    edges.push(array([*to, self.sets.id((*bytes).into()), self.sets.wide(wide)]));
                }
                Symbol::Epsilon(look) => {
                    let pairs = Neighbour::ALL.iter().flat_map(|&a| Neighbour::ALL.map(|b| (a, b)));
                    let holds = pairs.map(|(a, b)| look.is_none_or(|look| look.holds(a, b)));
                    epsilons.push(array([*to, bits(holds)]));
                }
            }
        }
        let matches = matches.iter().map(|found| {
            array([found.rule.index(), bits(Neighbour::ALL.map(|next| found.next.contains(next)))])
        });
        [Written::new(array(edges)), Written::new(array(epsilons)), Written::new(array(matches))]
    }

    pub fn finish(self, study: &Study<'_>, input: Option<&str>) -> String {
        let (lexer, grammar) = (study.lexer, &study.lexer.grammar);
        let rules = objects(grammar.rules.entries(), |out, (id, rule)| {
            let (change, mode) = match rule.change.filter(|_| study.part.is_none()) {
                Some(Move::Push(mode)) => (Some("push"), mode.index()),
                Some(Move::Switch(mode)) => (Some("switch"), mode.index()),
                Some(Move::Pop) => (Some("pop"), 0),
                None => (None, 0),
            };
            out.field("name", lexer.name(id))
                .field("skip", rule.token().is_none())
                .field("callback", rule.calls_back())
                .field("priority", lexer.lowered.priority(id).to_string())
                .field("change", change)
                .field("mode", mode);
        });
        let modes = grammar.modes.iter().filter(|_| study.part.is_none());
        let data = object(|out| {
            out.field("input", input.map_or_else(|| sample(study), str::to_owned))
                .field("text", grammar.options.input == Input::Text)
                .field("longErrors", grammar.options.dialect == Dialect::Logos)
                .field("maxDepth", grammar.max_depth())
                .field("catchAll", study.catch_all().map(|token| lexer.variant_name(token)))
                .field("eof", study.eof().map(|token| lexer.variant_name(token)))
                .field("modes", array(modes.map(|mode| mode.text.as_str())))
                .field("rules", rules)
                .field("sets", array(&self.sets.written))
                .field("views", array(&self.views));
        });
        data.to_json()
    }
}

/// The characters of several bytes that an edge reads.
type Wide = Rc<[(u32, u32)]>;

/// Sets of letters, which edges refer to by index.
#[derive(Default)]
struct Sets {
    written: Vec<Written>,
    ids: HashMap<Letters, usize>,
    /// Thousands of edges share one Unicode class, which is slow to hash, so a class that was
    /// seen is known by its address. Holding on to it keeps that address from being reused.
    by_address: HashMap<*const [(u32, u32)], (Wide, usize)>,
}

impl Sets {
    fn id(&mut self, letters: Letters) -> usize {
        *self.ids.entry(letters).or_insert_with_key(|letters| {
            let ends = letters.ranges().into_iter().flat_map(|(first, last)| [first, last]);
            self.written.push(Written::new(array(ends)));
            self.written.len() - 1
        })
    }

    fn wide(&mut self, wide: &Wide) -> usize {
        if wide.is_empty() {
            return self.id(Letters::default());
        }
        if let Some(&(_, id)) = self.by_address.get(&Rc::as_ptr(wide)) {
            return id;
        }
        let id = self.id(Letters { wide: wide.clone(), ..Letters::default() });
        self.by_address.insert(Rc::as_ptr(wide), (wide.clone(), id));
        id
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
    let mut firsts = BTreeMap::new();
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
