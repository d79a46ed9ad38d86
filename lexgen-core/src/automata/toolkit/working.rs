//! The compiler's stages, run with their shortcuts off and their working kept.

use super::construct::too_large;
use super::Error;
use crate::automata::{
    minimize, subsets, thompson, Dfa, DfaStateId, Limits, Nfa, NfaStateId, RuleId, RuleInfo,
};
use crate::grammar::{Grammar, ModeId};
use crate::id::IdVec;
use crate::pattern::Node;
use crate::rules::{self, Rules};

/// A grammar's patterns as trees, from which any part of the lexer can be built.
pub struct Lowered {
    rules: Rules,
    modes: usize,
}

/// Every stage of a lexer, or of a part of it.
///
/// Each automaton has a start for each mode, or one for a part, and then one for each context.
pub struct Working {
    /// The Thompson NFA.
    pub nfa: Nfa,
    /// Its DFA, whose subsets are whole closures.
    pub dfa: Dfa,
    /// How the DFA was found.
    pub subsets: subsets::Trace,
    /// The minimal DFA.
    pub minimal: Dfa,
    /// How that was found.
    pub refinement: minimize::Trace,
}

impl Lowered {
    /// Parses the patterns.
    ///
    /// # Errors
    ///
    /// [`Error::Pattern`] for the first that has a mistake.
    pub fn new(grammar: &Grammar) -> Result<Lowered, Error> {
        let mut diagnostics = Vec::new();
        let rules = rules::lower(grammar, &mut diagnostics);
        let Some(error) = diagnostics.into_iter().find(|found| found.is_error()) else {
            return Ok(Lowered { rules, modes: grammar.modes.len() });
        };
        let place = error.place();
        let starts = grammar.rules.entries().map(|(id, rule)| (id, rule.pattern.place.start));
        let (rule, base) = starts
            .take_while(|&(_, start)| start <= place.start)
            .last()
            .unwrap_or((RuleId::new(0), 0));
        let span = place.start - base..place.end - base;
        Err(Error::Pattern { rule, span, message: error.message, help: error.help })
    }

    /// The rule itself, or for a context the first rule that has it.
    #[must_use]
    pub fn origin(&self, rule: RuleId) -> RuleId {
        self.rules.origins.get(rule.index()).map_or(rule, |origin| origin.rule)
    }

    /// The priority that a rule has, whether written or computed.
    #[must_use]
    pub fn priority(&self, rule: RuleId) -> i64 {
        self.rules.infos[rule].priority
    }

    /// Whether a rule stops where the regex crate would, rather than at its longest match.
    #[must_use]
    pub fn is_lazy(&self, rule: RuleId) -> bool {
        self.rules.infos[rule].lazy
    }

    /// The rules of a mode.
    #[must_use]
    pub fn rules_in(&self, mode: ModeId) -> &[RuleId] {
        &self.rules.starts[mode.index()]
    }

    /// The NFA of the whole lexer.
    ///
    /// # Errors
    ///
    /// [`Error::NfaTooLarge`].
    pub fn nfa(&self, limits: Limits) -> Result<Nfa, Error> {
        build(self.rules.infos.clone(), &self.rules.trees, &self.rules.starts, limits)
    }

    /// The NFA that has just these rules, which keep their ids, behind one start.
    ///
    /// # Errors
    ///
    /// [`Error::NfaTooLarge`].
    pub fn nfa_of(&self, part: &[RuleId], limits: Limits) -> Result<Nfa, Error> {
        let mut infos = self.rules.infos.clone();
        let mut starts = vec![part.to_vec()];
        let mut moved = vec![None; self.rules.starts.len() - self.modes];
        for &rule in part {
            for context in infos[rule].contexts.iter_mut().flatten() {
                *context = *moved[*context - self.modes].get_or_insert_with(|| {
                    starts.push(self.rules.starts[*context].clone());
                    starts.len() - 1
                });
            }
        }
        let mut trees = IdVec::filled(None, infos.len());
        starts.iter().flatten().for_each(|&rule| trees[rule] = self.rules.trees[rule].clone());
        build(infos, &trees, &starts, limits)
    }
}

fn build(
    infos: IdVec<RuleId, RuleInfo>,
    trees: &IdVec<RuleId, Option<Node>>,
    starts: &[Vec<RuleId>],
    limits: Limits,
) -> Result<Nfa, Error> {
    let limit = limits.nfa_states;
    thompson::build(infos, trees, starts, limit)
        .map_err(|error| Error::NfaTooLarge { rule: error.rule, limit })
}

impl Working {
    /// Runs the later stages on `nfa`.
    ///
    /// # Errors
    ///
    /// [`Error::DfaTooLarge`].
    pub fn new(nfa: Nfa, limits: Limits) -> Result<Working, Error> {
        let (dfa, subsets) =
            subsets::determinize_in_full(&nfa, limits.dfa_states).map_err(too_large(limits))?;
        let mut refinement = minimize::Trace { room: 2_000_000, ..Default::default() };
        let minimal = minimize::minimize(&dfa, Some(&mut refinement));
        Ok(Working { nfa, dfa, subsets, minimal, refinement })
    }

    /// The NFA's starts.
    #[must_use]
    pub fn nfa_starts(&self) -> &[NfaStateId] {
        &self.nfa.starts
    }

    /// Which starts are a rule's `followed_by` and its `not_followed_by`.
    #[must_use]
    pub fn contexts(&self, rule: RuleId) -> [Option<usize>; 2] {
        self.nfa.rules[rule].contexts
    }

    /// The rule or context that an NFA state belongs to.
    #[must_use]
    pub fn owner(&self, state: NfaStateId) -> Option<RuleId> {
        self.nfa.states[state].owner
    }

    /// The NFA states that a subset moves to on a byte, before their closure is taken.
    #[must_use]
    pub fn move_of(&self, state: DfaStateId, byte: u8) -> &[NfaStateId] {
        let (moves, key) = (&self.subsets.moves, (state, self.dfa.classes().of(byte)));
        moves.binary_search_by_key(&key, |entry| (entry.0, entry.1)).map_or(&[], |at| &moves[at].2)
    }
}

/// The states that one of a DFA's starts has after each [`Neighbour`](crate::automata::Neighbour).
#[must_use]
pub fn starts_of(dfa: &Dfa, start: usize) -> [Option<DfaStateId>; 5] {
    dfa.starts[start].map(DfaStateId::live)
}
