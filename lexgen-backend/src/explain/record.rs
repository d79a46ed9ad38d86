//! The stages in full, as `--format json` has them: every state, with edges that read bytes.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use serde::{Serialize, Serializer};
use serde_json::{json, Value};

use super::graph::{self, Entry, Graph, Node, Symbol};
use super::stage::Stage;
use super::study::Study;
use super::trace::{Lexeme, Trace};
use crate::automata::toolkit::{Letters, Unit};
use crate::automata::{ByteSet, DfaStateId, NfaStateId, RuleId};

/// An object with a key for each stage. Only the scan needs `trace`.
pub fn record<'a>(
    study: &'a Study<'_>,
    stages: &[Stage],
    trace: &'a Trace<'_>,
) -> impl Serialize + 'a {
    let mut recorder = Recorder { study, sets: HashMap::new() };
    let mut one = |stage| match stage {
        Stage::Rules => Record::Small(json!(Vec::from_iter(study.facts()))),
        Stage::Nfa | Stage::Dfa | Stage::Minimal => recorder.automaton(stage),
        Stage::Refinement => recorder.refinement(),
        Stage::Tables => Record::Small(recorder.tables()),
        Stage::Scan => Record::Scan(&trace.lexemes),
    };
    stages.iter().map(|&stage| (stage, one(stage))).collect::<BTreeMap<_, _>>()
}

type Block = Vec<DfaStateId>;

/// What can have millions of parts is typed, since a `Value` takes several times the room.
#[derive(Serialize)]
#[serde(untagged)]
enum Record<'a> {
    Small(Value),
    Automaton {
        start: Option<usize>,
        starts: Vec<Entry>,
        states: Vec<State<'a>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        moves: Option<Vec<Edge<'a>>>,
    },
    Refinement {
        first: &'a [Block],
        splits: Vec<Split<'a>>,
        unrecorded: usize,
        last: &'a [Block],
    },
    Scan(&'a [Lexeme<'a>]),
}

/// A set of bytes, as a class to read and as ranges. An ε-edge has no ranges.
#[derive(Serialize)]
struct Set {
    symbol: String,
    bytes: Option<Vec<(u32, u32)>>,
}

/// An edge, or a move of the subset construction.
#[derive(Serialize)]
struct Edge<'a> {
    #[serde(flatten)]
    set: Rc<Set>,
    #[serde(flatten)]
    details: Option<Details<'a>>,
    to: Option<usize>,
}

#[derive(Serialize)]
struct State<'a> {
    id: usize,
    accepts: Vec<&'a str>,
    edges: Vec<Edge<'a>>,
    #[serde(flatten)]
    details: Option<Details<'a>>,
}

/// The further fields of a state or an edge.
#[derive(Serialize)]
#[serde(untagged)]
enum Details<'a> {
    Subset { matches: Vec<&'a str>, subset: &'a [NfaStateId] },
    Merged { merges: &'a Block },
    Move { state: DfaStateId, r#move: &'a [NfaStateId] },
}

#[derive(Serialize)]
struct Split<'a> {
    #[serde(flatten)]
    set: Rc<Set>,
    round: usize,
    into: &'a Block,
    goes: &'a Block,
    others: &'a Block,
}

struct Recorder<'a, 'l> {
    study: &'a Study<'l>,
    /// A large automaton has millions of edges, but few distinct sets of bytes.
    sets: HashMap<ByteSet, Rc<Set>>,
}

impl<'a> Recorder<'a, '_> {
    fn set(&mut self, bytes: ByteSet) -> Rc<Set> {
        Rc::clone(self.sets.entry(bytes).or_insert_with(|| {
            let letters = Letters::from(bytes);
            let symbol = self.study.lexer.speller.spell(&letters, Unit::Byte);
            Rc::new(Set { symbol, bytes: Some(letters.ranges()) })
        }))
    }

    fn automaton(&mut self, stage: Stage) -> Record<'a> {
        let (study, graph) = (self.study, self.study.graph_in(stage, Unit::Byte));
        let states = graph.nodes.iter().map(|node| self.state(stage, &graph, node)).collect();
        let moves = study.subsets.moves.iter().map(|&(state, class, ref r#move)| {
            let bytes = study.dfa.classes().bytes(class);
            let to =
                bytes.first().and_then(|byte| study.dfa.next(state, byte)).map(DfaStateId::index);
            Edge { set: self.set(bytes), details: Some(Details::Move { state, r#move }), to }
        });
        let moves = (stage == Stage::Dfa).then(|| moves.collect());
        Record::Automaton { start: graph.starts[0][0], starts: graph.entries, states, moves }
    }

    fn state(&mut self, stage: Stage, graph: &Graph<'_>, node: &Node<'a>) -> State<'a> {
        let (study, id) = (self.study, DfaStateId::new(node.id));
        let edges = node.edges.iter().map(|&graph::Edge { ref symbol, to }| {
            let set = match symbol {
                Symbol::Letters(letters) => self.set(letters.bytes),
                Symbol::Epsilon(_) => Rc::new(Set { symbol: graph.label(symbol), bytes: None }),
            };
            Edge { set, details: None, to: Some(to) }
        });
        let details = match stage {
            Stage::Dfa => Some(Details::Subset {
                matches: study.dfa.matches(id).iter().map(|it| study.lexer.name(it.rule)).collect(),
                subset: &study.subsets.subsets[id],
            }),
            Stage::Minimal => Some(Details::Merged { merges: &study.refinement.merged[id] }),
            _ => None,
        };
        let accepts = node.accepts.iter().map(|accept| accept.name).collect();
        State { id: node.id, accepts, edges: edges.collect(), details }
    }

    fn refinement(&mut self) -> Record<'a> {
        let (classes, trace) = (self.study.dfa.classes(), &self.study.refinement);
        let splits = trace.splits.iter().map(|split| Split {
            set: self.set(classes.bytes(split.class)),
            round: split.round,
            into: &split.splitter,
            goes: &split.entering,
            others: &split.others,
        });
        let (first, last) = (&trace.first, &trace.merged);
        Record::Refinement { first, splits: splits.collect(), unrecorded: trace.unrecorded, last }
    }

    fn tables(&mut self) -> Value {
        let study = self.study;
        let layout = study.lexer.layout.as_ref().map(|layout| {
            json!({
                "size": layout.tables.len(), "states": layout.states,
                "cell_width": layout.cell_width, "memo": layout.uses_memo,
                "blanks": (!layout.blanks.is_empty()).then(|| self.set(layout.blanks)),
                "single_bytes": layout.single_bytes,
                "runs": Vec::from_iter(layout.runs.iter().map(|&bytes| self.set(bytes))),
                "keywords": Vec::from_iter(layout.keywords.iter().map(|it| String::from_utf8_lossy(it))),
            })
        });
        let classes = study.minimal.classes().iter().map(|(_, bytes)| self.set(bytes));
        json!({ "classes": Vec::from_iter(classes), "layout": layout })
    }
}

macro_rules! written_as_numbers {
    ($($id:ty),*) => {$(
        impl Serialize for $id {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                self.index().serialize(serializer)
            }
        }
    )*};
}
written_as_numbers!(DfaStateId, NfaStateId, RuleId);
