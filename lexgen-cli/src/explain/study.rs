//! The compiler's stages, run on a lexer or a part of it.

use std::cell::OnceCell;

use lexgen_core::__internal::{Languages, ModeId, Unit, VariantId, Working};
use lexgen_core::automata::RuleId;

use super::graph::Graph;
use super::lexer::{Lexer, Part};
use super::Stage;
use crate::outcome::Failure;

pub struct Study<'a> {
    pub lexer: &'a Lexer,
    /// `None` for the whole lexer.
    pub part: Option<Part>,
    pub working: Working,
    /// What edges should read, where they can.
    pub unit: Unit,
    graphs: Graphs,
}

#[derive(Default)]
struct Graphs {
    nfa: OnceCell<Graph>,
    dfa: OnceCell<Graph>,
    minimal: OnceCell<Graph>,
}

/// The strings that a rule wins against all the others.
pub enum Wins {
    Nothing,
    Regex(String),
    TooLarge,
}

pub struct RuleFacts {
    pub rule: RuleId,
    pub wins: Wins,
    /// Whether assertions or contexts decide if it wins some of them.
    pub is_conditional: bool,
}

impl<'a> Study<'a> {
    pub fn new(lexer: &'a Lexer, part: Option<Part>, unit: Unit) -> Result<Study<'a>, Failure> {
        let limits = lexer.grammar.limits();
        let nfa = match &part {
            Some(part) => lexer.lowered.nfa_of(&part.rules, limits),
            None => lexer.lowered.nfa(limits),
        };
        let working = nfa.and_then(|nfa| Working::new(nfa, limits));
        let working = working.map_err(|error| lexer.failure(&error))?;
        Ok(Study { lexer, part, working, unit, graphs: Graphs::default() })
    }

    /// A stage's automaton in the study's unit, built once for all that show it.
    pub fn graph(&self, stage: Stage) -> &Graph {
        let graph = match stage {
            Stage::Nfa => &self.graphs.nfa,
            Stage::Minimal => &self.graphs.minimal,
            _ => &self.graphs.dfa,
        };
        graph.get_or_init(|| Graph::new(self, stage, self.unit))
    }

    pub fn rules(&self) -> Vec<RuleId> {
        let all = || self.lexer.grammar.rules.ids().collect();
        self.part.as_ref().map_or_else(all, |part| part.rules.clone())
    }

    /// The variant that takes the place of errors. A part has none.
    pub fn catch_all(&self) -> Option<VariantId> {
        self.lexer.grammar.options.catch_all.filter(|_| self.part.is_none())
    }

    /// The variant that ends the input. A part has none.
    pub fn eof(&self) -> Option<VariantId> {
        self.lexer.grammar.options.eof.filter(|_| self.part.is_none())
    }

    /// What each start of the automata is for; empty for the only mode.
    pub fn start_names(&self) -> Vec<String> {
        let modes = if self.part.is_some() { 1 } else { self.lexer.grammar.modes.len() };
        let name = |(index, &state)| match self.working.owner(state) {
            Some(context) if index >= modes => self.lexer.name(context),
            _ if modes > 1 && index < modes => self.lexer.mode_name(ModeId::new(index)).to_owned(),
            _ => String::new(),
        };
        self.working.nfa_starts().iter().enumerate().map(name).collect()
    }

    /// What each rule wins, as a regex of at most `limit` bytes. Each is worked out on demand.
    pub fn facts(&self, limit: usize) -> impl Iterator<Item = RuleFacts> + '_ {
        let languages = Languages::new(&self.lexer.whole);
        self.rules().into_iter().map(move |rule| {
            let starts: Vec<usize> = match self.part.as_ref().and_then(|part| part.mode) {
                Some(mode) => vec![mode.index()],
                None => self.lexer.grammar.rules[rule].modes.iter().map(|m| m.index()).collect(),
            };
            let wins = match languages.regex(rule, &starts, limit, &self.lexer.speller) {
                Ok(Some(regex)) => Wins::Regex(regex),
                Ok(None) => Wins::Nothing,
                Err(_) => Wins::TooLarge,
            };
            RuleFacts { rule, wins, is_conditional: languages.is_conditional(rule, &starts) }
        })
    }
}
