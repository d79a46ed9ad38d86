//! `--format json`. It has every state, and its edges read bytes.

use std::collections::HashMap;

use lexgen_core::__internal::{Layout, Letters, Unit};
use lexgen_core::automata::{ByteSet, DfaStateId, Match};

use super::graph::{Edge, Graph, Node, Symbol};
use super::report::Detail;
use super::scan::{self, Lexeme};
use super::study::{RuleFacts, Study, Wins};
use super::Stage;
use crate::explain::writer::{array, object, objects, Object, Value, Written};

pub fn write(study: &Study<'_>, stages: &[Stage], input: &str, detail: Detail) -> String {
    let mut writer = Writer { study, sets: HashMap::new() };
    let all = object(|out| stages.iter().for_each(|&one| writer.stage(out, one, input, detail)));
    all.to_json() + "\n"
}

struct Writer<'a> {
    study: &'a Study<'a>,
    /// A large automaton has millions of edges, but few distinct sets of bytes.
    sets: HashMap<ByteSet, Set>,
}

/// A set of bytes, as a class to read and as ranges.
struct Set {
    symbol: Written,
    ranges: Written,
}

impl Writer<'_> {
    fn stage(&mut self, out: &mut Object<'_>, stage: Stage, input: &str, detail: Detail) {
        let (study, key) = (self.study, &stage.key());
        match stage {
            Stage::Rules => {
                out.field(key, objects(study.facts(detail.regex), |out, one| self.rule(out, one)))
            }
            Stage::Nfa | Stage::Dfa | Stage::Minimal => {
                out.field(key, object(|out| self.automaton(out, stage)))
            }
            Stage::Refinement => out.field(key, object(|out| self.refinement(out))),
            Stage::Tables => out.field(key, object(|out| self.tables(out))),
            Stage::Scan => {
                let lexemes = scan::trace(study, input);
                out.field(key, objects(&lexemes, |out, one| self.lexeme(out, input, one)))
            }
        };
    }

    fn rule(&self, out: &mut Object<'_>, RuleFacts { rule, wins, is_conditional }: RuleFacts) {
        let lexer = self.study.lexer;
        let modes = lexer.grammar.rules[rule].modes.iter().map(|&mode| lexer.mode_name(mode));
        let wins = match &wins {
            Wins::Regex(regex) => Some(regex.as_str()),
            Wins::Nothing => Some("[a&&b]"),
            Wins::TooLarge => None,
        };
        out.field("name", lexer.name(rule))
            .field("definition", lexer.definition(rule))
            .field("modes", array(modes))
            .field("wins", wins)
            .field("conditional", is_conditional)
            .field("loses_to", array(lexer.rivals(rule)));
    }

    fn set(&mut self, out: &mut Object<'_>, bytes: ByteSet) {
        let set = self.sets.entry(bytes).or_insert_with(|| {
            let letters = Letters::from(bytes);
            let ranges = letters.ranges().into_iter().map(|(first, last)| array([first, last]));
            let symbol = self.study.lexer.speller.spell(&letters, Unit::Byte);
            Set { symbol: Written::new(symbol), ranges: Written::new(array(ranges)) }
        });
        out.field("symbol", &set.symbol).field("bytes", &set.ranges);
    }

    fn automaton(&mut self, out: &mut Object<'_>, stage: Stage) {
        let (graph, working) = (Graph::new(self.study, stage, Unit::Byte), &self.study.working);
        let starts = objects(graph.entries(self.study), |out, entry| {
            out.field("state", entry.state).field("name", entry.words);
        });
        out.field("start", graph.starts[0][0]).field("starts", starts);
        out.field("states", objects(&graph.nodes, |out, one| self.state(out, stage, &graph, one)));
        if stage == Stage::Dfa {
            let moves = objects(&working.subsets.moves, |out, (state, class, moved)| {
                let bytes = working.dfa.classes().bytes(*class);
                let to = bytes.first().and_then(|byte| working.dfa.next(*state, byte));
                self.set(out, bytes);
                out.field("state", *state).field("move", ids(moved)).field("to", to);
            });
            out.field("moves", moves);
        }
    }

    fn state(&mut self, out: &mut Object<'_>, stage: Stage, graph: &Graph, node: &Node) {
        let (study, id) = (self.study, DfaStateId::new(node.id));
        let (lexer, working) = (study.lexer, &study.working);
        let edges = objects(&node.edges, |out, Edge { symbol, to }| {
            match symbol {
                Symbol::Letters(letters) => self.set(out, letters.bytes),
                Symbol::Epsilon(_) => {
                    out.field("symbol", graph.label(symbol, study)).field("bytes", None::<u32>);
                }
            }
            out.field("to", *to);
        });
        out.field("id", node.id)
            .field("accepts", array(node.accepts.iter().map(|accept| lexer.name(accept.rule))))
            .field("edges", edges);
        if stage == Stage::Dfa {
            let name = |found: &Match| lexer.name(found.rule);
            out.field("matches", array(working.dfa.matches(id).iter().map(name)))
                .field("subset", ids(&working.subsets.subsets[id]));
        } else if stage == Stage::Minimal {
            out.field("merges", ids(&working.refinement.merged[id]));
        }
    }

    fn refinement(&mut self, out: &mut Object<'_>) {
        let working = &self.study.working;
        let trace = &working.refinement;
        let splits = objects(&trace.splits, |out, split| {
            self.set(out, working.dfa.classes().bytes(split.class));
            out.field("round", split.round)
                .field("into", ids(&split.splitter))
                .field("goes", ids(&split.entering))
                .field("others", ids(&split.others));
        });
        out.field("first", array(trace.first.iter().map(|block| ids(block))))
            .field("splits", splits)
            .field("unrecorded", trace.unrecorded)
            .field("last", array(trace.merged.iter().map(|block| ids(block))));
    }

    fn tables(&mut self, out: &mut Object<'_>) {
        let (classes, layout) = (self.study.working.minimal.classes(), &self.study.lexer.layout);
        out.field("classes", objects(classes.iter(), |out, (_, bytes)| self.set(out, bytes)));
        out.field("layout", layout.as_ref().map(|layout| object(|out| self.layout(out, layout))));
    }

    fn layout(&mut self, out: &mut Object<'_>, layout: &Layout) {
        let blanks =
            (!layout.blanks.is_empty()).then(|| object(|out| self.set(out, layout.blanks)));
        let words = layout.keywords.iter().map(|word| String::from_utf8_lossy(word).into_owned());
        out.field("size", layout.tables.len())
            .field("states", layout.states)
            .field("cell_width", layout.cell_width)
            .field("memo", layout.uses_memo)
            .field("blanks", blanks)
            .field("single_bytes", layout.single_bytes)
            .field("runs", objects(&layout.runs, |out, &bytes| self.set(out, bytes)))
            .field("keywords", array(words));
    }

    fn lexeme(&self, out: &mut Object<'_>, input: &str, lexeme: &Lexeme) {
        let lexer = self.study.lexer;
        let name = |rule| lexer.name(rule);
        let path = objects(&lexeme.path, |out, step| {
            out.field("offset", step.offset)
                .field("state", step.state)
                .field("accepts", step.accepts.map(name));
        });
        let losers = objects(&lexeme.losers, |out, loser| {
            out.field("rule", name(loser.rule))
                .field("end", loser.end)
                .field("reason", loser.reason.word());
        });
        out.field("token", lexeme.token(self.study).map(|token| lexer.variant_name(token)))
            .field("rule", lexeme.rule.map(name))
            .field("error", lexeme.error.as_deref())
            .field("mode", lexer.mode_name(lexeme.mode))
            .field("start", lexeme.span.start)
            .field("end", lexeme.span.end)
            .field("reached", lexeme.reached())
            .field("text", &*String::from_utf8_lossy(&input.as_bytes()[lexeme.span.clone()]))
            .field("path", path)
            .field("losers", losers);
    }
}

fn ids<Id: Value + Copy>(ids: &[Id]) -> impl Value + '_ {
    array(ids.iter().copied())
}
