//! The compiler's stages, run with their shortcuts off and their working kept.

use std::cell::OnceCell;

use serde::Serialize;

use super::graph::Graph;
use super::lexer::{blame, Lexer, Options, Part, Refusal};
use super::spelling::definition;
use super::stage::{Detail, Stage};
use crate::automata::toolkit::{too_large, Languages, Unit};
use crate::automata::{minimize, subsets, Dfa, DfaStateId, Nfa, RuleId};
use crate::grammar::{Fallback, ModeId, VariantId};

/// Every stage of a lexer, or of a part of it.
pub struct Study<'a> {
    pub(super) lexer: &'a Lexer,
    /// `None` for the whole lexer.
    pub(super) part: Option<Part>,
    /// What edges should read, where they can.
    pub(super) unit: Unit,
    pub(super) detail: Detail,
    pub(super) nfa: Nfa,
    /// Its subsets are whole closures.
    pub(super) dfa: Dfa,
    pub(super) subsets: subsets::Trace,
    pub(super) minimal: Dfa,
    pub(super) refinement: minimize::Trace,
    graphs: [OnceCell<Graph<'a>>; 3],
}

/// A rule, and what it does against all the others.
#[derive(Serialize)]
pub(super) struct RuleFacts<'a> {
    pub name: &'a str,
    pub definition: String,
    pub modes: Vec<&'a str>,
    /// A regex for the strings that it wins; `None` if that is too long.
    pub wins: Option<String>,
    /// Whether assertions or contexts decide if it wins some of them.
    pub conditional: bool,
    /// The rules that take some string from it.
    pub loses_to: Vec<&'a str>,
}

impl<'a> Study<'a> {
    /// Runs the stages on the rules that `options` pick.
    pub fn new(lexer: &'a Lexer, options: &Options<'_>) -> Result<Self, Refusal> {
        let unit = if options.bytes { Unit::Byte } else { Unit::Char };
        let detail = if options.all { Detail::ALL } else { Detail::BRIEF };
        Study::of(lexer, lexer.part(options)?, unit, detail)
    }

    fn of(
        lexer: &'a Lexer,
        part: Option<Part>,
        unit: Unit,
        detail: Detail,
    ) -> Result<Self, Refusal> {
        let (limits, refuse) = (lexer.grammar.limits(), |error| blame(error, |id| lexer.name(id)));
        let nfa = lexer.nfa(part.as_ref()).map_err(refuse)?;
        let found = subsets::determinize_in_full(&nfa, limits.dfa_states);
        let (dfa, subsets) = found.map_err(too_large(limits)).map_err(refuse)?;
        let mut refinement = minimize::Trace { room: 2_000_000, ..Default::default() };
        let (minimal, graphs) = (minimize::minimize(&dfa, Some(&mut refinement)), <_>::default());
        Ok(Study { lexer, part, unit, detail, nfa, dfa, subsets, minimal, refinement, graphs })
    }

    /// A study of each mode, if this one has several.
    pub fn by_mode(&self) -> impl ExactSizeIterator<Item = Result<Self, Refusal>> + '_ {
        let modes: Vec<_> = self.lexer.grammar.modes.ids().filter(|_| self.modes() > 1).collect();
        let parts = modes.into_iter().map(|mode| self.lexer.mode_part("Mode", mode));
        parts.map(|part| Study::of(self.lexer, Some(part), self.unit, self.detail))
    }

    /// A study of each rule on its own.
    pub fn by_rule(&self) -> impl ExactSizeIterator<Item = (RuleId, Result<Self, Refusal>)> + '_ {
        self.rules().into_iter().map(|rule| {
            let part = Part { title: self.lexer.name(rule).into(), rules: vec![rule], mode: None };
            (rule, Study::of(self.lexer, Some(part), self.unit, self.detail))
        })
    }

    /// Which rules it is of, unless that is all of them.
    pub fn title(&self) -> Option<&str> {
        self.part.as_ref().map(|part| part.title.as_str())
    }

    /// The automaton that a stage shows; for the refinement, the one it starts from.
    pub fn graph(&self, stage: Stage) -> &Graph<'a> {
        let index = Stage::AUTOMATA.iter().position(|&one| one == stage).unwrap_or(1);
        self.graphs[index].get_or_init(|| self.graph_in(stage, self.unit))
    }

    /// For each state of the minimal DFA, the states that it merges.
    pub fn blocks(&self) -> &[Vec<DfaStateId>] {
        &self.refinement.merged
    }

    pub(super) fn graph_in(&self, stage: Stage, unit: Unit) -> Graph<'a> {
        let (lexer, modes) = (self.lexer, self.modes());
        let names = self.nfa.starts.iter().enumerate().map(|(index, &state)| {
            match self.nfa.states[state].owner {
                Some(context) if index >= modes => lexer.name(context),
                _ if modes > 1 && index < modes => &lexer.grammar.modes[ModeId::new(index)].text,
                _ => "start",
            }
        });
        // The contexts that a DFA adds for lazy rules have no start in the NFA.
        let names = names.chain(std::iter::repeat("a further context"));
        let graph = match self.dfa_of(stage) {
            Some(dfa) => Graph::of_dfa(lexer, dfa, unit),
            None => Graph::of_nfa(lexer, &self.nfa, unit),
        };
        graph.entered_by(names)
    }

    /// The DFA of a stage; `None` for the NFA.
    pub(super) fn dfa_of(&self, stage: Stage) -> Option<&Dfa> {
        match stage {
            Stage::Nfa => None,
            Stage::Minimal => Some(&self.minimal),
            _ => Some(&self.dfa),
        }
    }

    pub(super) fn modes(&self) -> usize {
        self.part.as_ref().map_or(self.lexer.grammar.modes.len(), |_| 1)
    }

    pub(super) fn rules(&self) -> Vec<RuleId> {
        let all = || self.lexer.grammar.rules.ids().collect();
        self.part.as_ref().map_or_else(all, |part| part.rules.clone())
    }

    /// The modes' `otherwise`s. A part has none.
    pub(super) fn fallbacks(&self) -> &[Fallback] {
        self.part.as_ref().map_or(&self.lexer.grammar.fallbacks, |_| &[])
    }

    /// The name of the `catch_all` or `eof` variant. A part has neither.
    pub(super) fn stand_in(&self, variant: Option<VariantId>) -> Option<&'a str> {
        Some(&self.lexer.grammar.variants[variant.filter(|_| self.part.is_none())?].name.text)
    }

    /// The facts of each rule, worked out on demand.
    pub(super) fn facts(&self) -> impl Iterator<Item = RuleFacts<'a>> + '_ {
        let (lexer, grammar) = (self.lexer, &self.lexer.grammar);
        let languages = Languages::new(&lexer.whole);
        self.rules().into_iter().map(move |id| {
            let rule = &grammar.rules[id];
            let starts: Vec<usize> = match self.part.as_ref().and_then(|part| part.mode) {
                Some(mode) => vec![mode.index()],
                None => rule.modes.iter().map(|mode| mode.index()).collect(),
            };
            let rivals = lexer.ties.get(&id).into_iter().flat_map(|winners| winners.keys());
            RuleFacts {
                name: lexer.name(id),
                definition: definition(grammar, rule, lexer.priority(id)),
                modes: rule.modes.iter().map(|&mode| grammar.modes[mode].text.as_str()).collect(),
                wins: languages.regex(id, &starts, self.detail.regex, &lexer.speller),
                conditional: languages.is_conditional(id, &starts),
                loses_to: rivals.map(|&winner| lexer.name(winner)).collect(),
            }
        })
    }
}
