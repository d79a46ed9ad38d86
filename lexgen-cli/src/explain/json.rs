//! `--format json`. It has every state, and its edges read bytes.

use lexgen_core::__internal::{Letters, Unit};
use lexgen_core::automata::{ByteSet, DfaStateId, Match};

use super::graph::{Graph, Node, Symbol};
use super::report::Detail;
use super::scan::{self, Lexeme, Loser, Step};
use super::study::{RuleFacts, Study, Wins};
use super::value::{array, fields, object, Value};
use super::Stage;

pub fn write(study: &Study<'_>, stages: &[Stage], input: &str, detail: Detail) -> String {
    let value = |stage| match stage {
        Stage::Rules => array(study.facts(detail.regex).map(|facts| rule(study, facts))),
        Stage::Nfa | Stage::Dfa | Stage::Minimal => automaton(study, stage),
        Stage::Refinement => refinement(study),
        Stage::Tables => tables(study),
        Stage::Scan => array(scan::trace(study, input).iter().map(|one| lexeme(study, input, one))),
    };
    object(stages.iter().map(|&stage| (stage.key(), value(stage)))).0 + "\n"
}

fn rule(study: &Study<'_>, RuleFacts { rule, wins, is_conditional }: RuleFacts) -> Value {
    let lexer = study.lexer;
    object(fields! {
        name: lexer.name(rule),
        definition: lexer.definition(rule),
        modes: array(lexer.grammar.rules[rule].modes.iter().map(|&mode| lexer.mode_name(mode))),
        wins: match wins {
            Wins::Regex(regex) => Some(regex),
            Wins::Nothing => Some("[a&&b]".to_owned()),
            Wins::TooLarge => None,
        },
        conditional: is_conditional,
        loses_to: array(lexer.rivals(rule)),
    })
}

/// The fields that give a set of bytes: as a class to read, and as ranges.
fn symbol(study: &Study<'_>, bytes: ByteSet) -> Vec<(&'static str, Value)> {
    let letters = Letters::from(bytes);
    fields! {
        symbol: study.lexer.speller.spell(&letters, Unit::Byte),
        bytes: array(letters.ranges().into_iter().map(|(first, last)| array([first, last]))),
    }
}

fn with(first: Vec<(&str, Value)>, more: Vec<(&str, Value)>) -> Value {
    object(first.into_iter().chain(more))
}

fn automaton(study: &Study<'_>, stage: Stage) -> Value {
    let (graph, working) = (Graph::new(study, stage, Unit::Byte), &study.working);
    let edge = |(on, to): &(Symbol, usize)| match on {
        Symbol::Letters(letters) => with(symbol(study, letters.bytes), fields! { to: *to }),
        Symbol::Epsilon(_) => {
            object(fields! { symbol: graph.label(on, study), bytes: None::<usize>, to: *to })
        }
    };
    let state = |node: &Node| {
        let id = DfaStateId::new(node.id);
        let name = |found: &Match| study.lexer.name(found.rule);
        let common = fields! {
            id: node.id,
            accepts: array(node.accepts.iter().map(|accept| study.lexer.name(accept.0))),
            edges: array(node.edges.iter().map(edge)),
        };
        let own = match stage {
            Stage::Dfa => fields! {
                matches: array(working.dfa.matches(id).iter().map(name)),
                subset: array(working.subsets.subsets[id].iter().copied()),
            },
            Stage::Minimal => {
                fields! { merges: array(working.refinement.merged[id].iter().copied()) }
            }
            _ => Vec::new(),
        };
        with(common, own)
    };
    let entry = |(state, name): (usize, String)| object(fields! { state: state, name: name });
    let mut all = fields! {
        start: graph.starts[0][0],
        starts: array(graph.entries(study).into_iter().map(entry)),
        states: array(graph.nodes.iter().map(state)),
    };
    if stage == Stage::Dfa {
        let moves = working.subsets.moves.iter().map(|(state, class, moved)| {
            let bytes = working.dfa.classes().bytes(*class);
            let to = bytes.first().and_then(|byte| working.dfa.next(*state, byte));
            let rest = fields! { state: *state, move: array(moved.iter().copied()), to: to };
            with(symbol(study, bytes), rest)
        });
        all.extend(fields! { moves: array(moves) });
    }
    object(all)
}

fn refinement(study: &Study<'_>) -> Value {
    let trace = &study.working.refinement;
    let set = |states: &Vec<DfaStateId>| array(states.iter().copied());
    let splits = trace.splits.iter().map(|split| {
        let rest = fields! {
            round: split.round,
            into: set(&split.splitter),
            goes: set(&split.entering),
            others: set(&split.others),
        };
        with(symbol(study, study.working.dfa.classes().bytes(split.class)), rest)
    });
    object(fields! {
        first: array(trace.first.iter().map(set)),
        splits: array(splits),
        unrecorded: trace.unrecorded,
        last: array(trace.merged.iter().map(set)),
    })
}

fn tables(study: &Study<'_>) -> Value {
    let class = |bytes| object(symbol(study, bytes));
    let layout = study.lexer.layout.as_ref().map(|layout| {
        let keywords =
            layout.keywords.iter().map(|word| String::from_utf8_lossy(word).into_owned());
        object(fields! {
            size: layout.tables.len(),
            states: layout.states,
            cell_width: layout.cell_width,
            memo: layout.uses_memo,
            blanks: (!layout.blanks.is_empty()).then(|| class(layout.blanks)),
            single_bytes: layout.single_bytes,
            runs: array(layout.runs.iter().copied().map(class)),
            keywords: array(keywords),
        })
    });
    let classes = study.working.minimal.classes().iter().map(|(_, bytes)| class(bytes));
    object(fields! { classes: array(classes), layout: layout })
}

fn lexeme(study: &Study<'_>, input: &str, lexeme: &Lexeme) -> Value {
    let name = |rule| study.lexer.name(rule);
    let step = |step: &Step| {
        object(fields! { offset: step.offset, state: step.state, accepts: step.accepts.map(name) })
    };
    let loser = |loser: &Loser| {
        object(fields! { rule: name(loser.rule), end: loser.end, reason: loser.reason.word() })
    };
    object(fields! {
        rule: lexeme.rule.map(name),
        error: lexeme.error.as_deref(),
        mode: study.lexer.mode_name(lexeme.mode),
        start: lexeme.span.start,
        end: lexeme.span.end,
        reached: lexeme.reached(),
        text: &*String::from_utf8_lossy(&input.as_bytes()[lexeme.span.clone()]),
        path: array(lexeme.path.iter().map(step)),
        losers: array(lexeme.losers.iter().map(loser)),
    })
}
