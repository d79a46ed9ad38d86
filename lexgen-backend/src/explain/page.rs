//! What the page's scripts read: the rules, and each view's automata. `scan.js` describes it.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use serde_json::{json, Value};

use super::graph::{Edge, Node, Symbol};
use super::spelling::spell_fallback;
use super::stage::Stage;
use super::study::Study;
use crate::automata::paths::Paths;
use crate::automata::toolkit::{Letters, Unit};
use crate::automata::{DfaStateId, Match, Neighbour, RuleId};
use crate::grammar::{Dialect, Input, Move, Unmatched};
use crate::sequel::Segment;

/// The page's data, gathered view by view.
#[derive(Default)]
pub struct PageData {
    views: Vec<Value>,
    sets: Sets,
}

impl PageData {
    /// Adds the view of a mode, or of `rule` on its own, and returns its index.
    pub fn add(&mut self, study: &Study<'_>, rule: Option<RuleId>) -> usize {
        let graphs = Stage::AUTOMATA.map(|stage| (stage.key(), self.graph(study, stage)));
        let has_sequel = |&id: &RuleId| study.lexer.grammar.rules[id].has_sequel();
        let sequels = study.rules().into_iter().filter(has_sequel);
        let sequels = sequels.map(|id| (id.index().to_string(), sequel(study, id)));
        self.views.push(Value::from_iter([
            ("rule", json!(rule)),
            ("graphs", Value::from_iter(graphs)),
            ("sequels", sequels.collect()),
        ]));
        self.views.len() - 1
    }

    fn graph(&mut self, study: &Study<'_>, stage: Stage) -> Value {
        let (graph, dfa) = (study.graph(stage), study.dfa_of(stage));
        let states = graph.nodes.iter().map(|node| {
            let matches = dfa.map_or(&[][..], |dfa| dfa.matches(DfaStateId::new(node.id)));
            (node.id.to_string(), self.state(node, matches))
        });
        let mut value = json!({ "bytes": graph.unit == Unit::Byte, "starts": graph.starts });
        value["states"] = states.collect();
        value
    }

    /// A state's edges, ε-edges and matches.
    fn state(&mut self, node: &Node<'_>, matches: &[Match]) -> Value {
        let (mut edges, mut epsilons) = (Vec::new(), Vec::new());
        for Edge { symbol, to } in &node.edges {
            match symbol {
                Symbol::Letters(Letters { bytes, wide }) => {
                    edges.push([*to, self.sets.id((*bytes).into()), self.sets.wide(wide)]);
                }
                Symbol::Epsilon(look) => {
                    let pairs = Neighbour::ALL.iter().flat_map(|&a| Neighbour::ALL.map(|b| (a, b)));
                    let holds = pairs.map(|(a, b)| look.is_none_or(|look| look.holds(a, b)));
                    let bits = holds.enumerate().map(|(at, holds)| usize::from(holds) << at);
                    epsilons.push([*to, bits.sum()]);
                }
            }
        }
        let matches = matches.iter().map(|found| (found.rule, found.next.bits(), found.contexts));
        json!([edges, epsilons, Vec::from_iter(matches)])
    }

    /// All of it. Without `input`, the page starts from a sample.
    pub fn finish(self, study: &Study<'_>, input: Option<&str>) -> Value {
        let (lexer, grammar) = (study.lexer, &study.lexer.grammar);
        let rules = grammar.rules.entries().map(|(id, rule)| {
            let (change, mode) = match rule.change.filter(|_| study.part.is_none()) {
                Some(Move::Push(mode)) => (Some("push"), mode.index()),
                Some(Move::Switch(mode)) => (Some("switch"), mode.index()),
                Some(Move::Pop) => (Some("pop"), 0),
                None => (None, 0),
            };
            json!({
                "name": lexer.name(id), "skip": rule.token().is_none(), "callback": rule.calls_back(),
                "priority": lexer.priority(id).to_string(), "change": change, "mode": mode,
            })
        });
        let modes = grammar.modes.iter().filter(|_| study.part.is_none());
        let fallbacks = study.fallbacks().iter().map(|&fallback| {
            let target = match fallback.change {
                Move::Switch(mode) => Some(mode.index()),
                _ => None,
            };
            let value = json!({ "text": spell_fallback(grammar, fallback), "mode": target });
            (fallback.mode.index().to_string(), value)
        });
        let mut data = json!({
            "input": input.map_or_else(|| sample(study), str::to_owned),
            "text": grammar.options.input == Input::Text,
            "longErrors": grammar.options.dialect == Dialect::Logos,
            "errorRuns": grammar.options.unmatched == Unmatched::Run,
            "otherwise": Value::from_iter(fallbacks),
            "groups": lexer.rules.groups.bytes(),
            "maxDepth": grammar.max_depth(),
            "catchAll": study.stand_in(grammar.options.catch_all),
            "eof": study.stand_in(grammar.options.eof),
            "modes": Vec::from_iter(modes.map(|mode| &mode.text)),
            "rules": Vec::from_iter(rules),
            "sets": self.sets.ends,
        });
        // `json!` would copy them.
        data["views"] = self.views.into();
        data
    }
}

/// A rule's closer, nester and suffix.
fn sequel(study: &Study<'_>, rule: RuleId) -> Value {
    let mark = |segment: Segment| {
        let mut needles = study.lexer.rules.needles.iter();
        let Some(needle) = needles.find(|it| (it.rule, it.segment) == (rule, segment)) else {
            return json!(study.nfa.rules[rule].sequel[segment as usize]);
        };
        let assertions =
            needle.assertions.iter().map(|it| (it.offset, it.is_after_tag, it.pairs()));
        let tag = needle.tag.as_ref().map(|tag| (tag.offset, tag.group));
        json!({ "text": needle.text, "tag": tag, "assertions": Vec::from_iter(assertions) })
    };
    Value::from_iter(Segment::ALL.map(mark))
}

/// The characters of several bytes that an edge reads.
type Wide = Rc<[(u32, u32)]>;

/// Sets of letters, which edges refer to by index.
#[derive(Default)]
struct Sets {
    ends: Vec<Vec<u32>>,
    ids: HashMap<Letters, usize>,
    /// Thousands of edges share one Unicode class, which is slow to hash, so a class that was
    /// seen is known by its address. Holding on to it keeps that address from being reused.
    by_address: HashMap<*const [(u32, u32)], (Wide, usize)>,
}

impl Sets {
    fn id(&mut self, letters: Letters) -> usize {
        *self.ids.entry(letters).or_insert_with_key(|letters| {
            let ends = letters.ranges().into_iter().flat_map(|(first, last)| [first, last]);
            self.ends.push(ends.collect());
            self.ends.len() - 1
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

/// Something to start from: a shortest string of each of the first few rules.
fn sample(study: &Study<'_>) -> String {
    let dfa = &study.minimal;
    let paths = Paths::new(dfa, dfa.start());
    let mut firsts = BTreeMap::new();
    for &state in paths.order.iter().skip(1) {
        firsts.entry(dfa.certain_winner(state)).or_insert(state);
    }
    let rules = &study.lexer.grammar.rules;
    let is_plain = |rule: RuleId| {
        rules[rule].variant.is_some() && rules[rule].change.is_none() && rules[rule].until.is_none()
    };
    let states = firsts.into_iter().filter(|(rule, _)| rule.is_some_and(is_plain));
    let words = states.filter_map(|(_, state)| String::from_utf8(paths.to(state)).ok());
    let gap = if dfa.winner(" ").is_some() { " " } else { "" };
    words.take(12).collect::<Vec<_>>().join(gap)
}
