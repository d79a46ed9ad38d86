//! The public ways to make an automaton: from patterns, from transitions, and from another.

use super::Error;
use crate::automata::{
    minimize, subsets, thompson, Accept, ByteClasses, ByteSet, Dfa, DfaStateId, Limits, Match,
    Neighbour, NeighbourSet, Nfa, NfaStateId, RuleId, RuleInfo,
};
use crate::diagnostic::Place;
use crate::grammar::{Grammar, ModeId, Name, Pattern, Piece, Regex, Rule, Variant};
use crate::rules::{self, Rules};

/// The one rule of an automaton that is given by its transitions.
const ONLY_RULE: RuleId = RuleId::new(0);

/// The lexer whose rules, `Rule1` and on, are these regexes. Its places are offsets in
/// the patterns, joined with a byte between each two.
pub(crate) fn grammar_of_patterns(patterns: &[impl AsRef<str>]) -> Grammar {
    let mut grammar = Grammar::default();
    grammar.modes.add(Name { text: "Main".to_owned(), place: Place::default() });
    grammar.options.allow_unreachable = true;
    let mut start = 0;
    for (index, text) in patterns.iter().map(AsRef::as_ref).enumerate() {
        let place = Place::from(start..start + text.len());
        let regex = Regex { text: text.to_owned(), unicode: true, place, text_start: Some(start) };
        let name = Name { text: format!("Rule{}", index + 1), place };
        grammar.rules.add(Rule {
            variant: Some(grammar.variants.add(Variant { name, ..Variant::default() })),
            pattern: Pattern::single(Piece::Regex(regex), place),
            modes: vec![ModeId::MAIN],
            ..Rule::default()
        });
        start = place.end + 1;
    }
    grammar
}

/// Parses a grammar's patterns, up to the first mistake.
pub(crate) fn lower(grammar: &Grammar) -> Result<Rules, Error> {
    let mut diagnostics = Vec::new();
    let rules = rules::lower(grammar, &mut diagnostics);
    let Some(error) = diagnostics.into_iter().find(|found| found.is_error()) else {
        return Ok(rules);
    };
    let place = error.place();
    let starts = grammar.rules.entries().map(|(id, rule)| (id, rule.pattern.place.start));
    let last = starts.take_while(|&(_, start)| start <= place.start).last();
    let (rule, base) = last.unwrap_or((ONLY_RULE, 0));
    let span = place.start - base..place.end - base;
    Err(Error::Pattern { rule, span, message: error.message, help: error.help })
}

pub(crate) fn build_nfa(rules: &Rules, limits: Limits) -> Result<Nfa, Error> {
    let limit = limits.nfa_states;
    thompson::build(rules.infos.clone(), &rules.trees, &rules.starts, limit)
        .map_err(|error| Error::NfaTooLarge { rule: error.rule, limit })
}

impl Nfa {
    /// Thompson's construction of some regexes, which become rules 0, 1 and so on.
    ///
    /// They mean what they mean in a lexer, but may match the empty string or bytes
    /// that are not UTF-8.
    ///
    /// # Errors
    ///
    /// [`Error::Pattern`] for the first pattern that is not valid, or [`Error::NfaTooLarge`].
    pub fn from_patterns(patterns: &[impl AsRef<str>], limits: Limits) -> Result<Nfa, Error> {
        build_nfa(&lower(&grammar_of_patterns(patterns))?, limits)
    }

    /// Whether a rule has a lazy quantifier, and so stops where the regex crate would, rather
    /// than at its longest match.
    #[must_use]
    pub fn is_lazy(&self, rule: RuleId) -> bool {
        self.rules.get(rule.index()).is_some_and(|info| info.lazy)
    }

    /// The NFA with the states `0..states` and transitions `(from, byte, to)`, where `None`
    /// for the byte is ε. Its accepting states accept rule 0.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownState`], or [`Error::NfaTooLarge`] beyond the default [`Limits`].
    pub fn from_transitions(
        states: usize,
        start: usize,
        accepting: &[usize],
        transitions: &[(usize, Option<u8>, usize)],
    ) -> Result<Nfa, Error> {
        let limit = Limits::default().nfa_states;
        if states > limit {
            return Err(Error::NfaTooLarge { rule: ONLY_RULE, limit });
        }
        let id = |state| known(state, states).map(NfaStateId::new);
        let mut nfa = Nfa::default();
        nfa.rules.add(RuleInfo::default());
        nfa.starts.push(id(start)?);
        let mut exits = vec![(Vec::new(), Vec::new()); states];
        for &(from, byte, to) in transitions {
            let (epsilons, edges) = &mut exits[known(from, states)?];
            match byte {
                Some(byte) => edges.push((ByteSet::single(byte), id(to)?)),
                None => epsilons.push(id(to)?),
            }
        }
        for (epsilons, edges) in exits {
            let state = nfa.add_state(Some(ONLY_RULE));
            nfa.set_epsilons(state, &epsilons);
            nfa.set_edges(state, edges);
        }
        for &state in accepting {
            nfa.states[id(state)?].accepts = true;
        }
        Ok(nfa)
    }

    /// The subset construction as the compiler runs it, where a subset leaves out the
    /// states that have only ε-edges.
    ///
    /// # Errors
    ///
    /// [`Error::DfaTooLarge`].
    pub fn determinize(&self, limits: Limits) -> Result<Dfa, Error> {
        subsets::determinize(self, &[], limits.dfa_states).map_err(too_large(limits))
    }

    /// The subset construction as the textbook has it, where a subset is a whole ε-closure.
    /// Beside the DFA, it returns the subset that each of its states stands for.
    ///
    /// # Errors
    ///
    /// [`Error::DfaTooLarge`].
    pub fn subsets(&self, limits: Limits) -> Result<(Dfa, Vec<Vec<NfaStateId>>), Error> {
        let (dfa, trace) =
            subsets::determinize_in_full(self, limits.dfa_states).map_err(too_large(limits))?;
        Ok((dfa, trace.subsets.to_vec()))
    }
}

impl Dfa {
    /// The DFA with the states `0..states` and transitions `(from, byte, to)`. Any other
    /// transition goes to the dead state. Its accepting states accept rule 0.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownState`], [`Error::Nondeterministic`], or [`Error::DfaTooLarge`]
    /// beyond the default [`Limits`].
    pub fn from_transitions(
        states: usize,
        start: usize,
        accepting: &[usize],
        transitions: &[(usize, u8, usize)],
    ) -> Result<Dfa, Error> {
        let limit = Limits::default().dfa_states;
        if states > limit {
            return Err(Error::DfaTooLarge { rule: ONLY_RULE, limit });
        }
        let id = |state| known(state, states).map(DfaStateId::new);
        let alphabet: ByteSet = transitions.iter().map(|transition| transition.1).collect();
        let mut dfa =
            Dfa::new(ByteClasses::separating(alphabet.iter().map(ByteSet::single).collect()));
        dfa.starts.push([id(start)?; 5]);
        for _ in 0..states {
            dfa.add_state(Accept::default());
        }
        for &state in accepting {
            *dfa.accept_mut(id(state)?) = accept_always(ONLY_RULE);
        }
        for &(from, byte, to) in transitions {
            let (class, to) = (dfa.classes().of(byte), id(to)?);
            let before = std::mem::replace(&mut dfa.row_mut(id(from)?)[class.index()], to);
            if before.is_live() && before != to {
                return Err(Error::Nondeterministic { state: from, byte });
            }
        }
        Ok(dfa)
    }

    /// The smallest DFA with the same winner on every input, numbered breadth first.
    #[must_use]
    pub fn minimize(&self) -> Dfa {
        minimize::minimize(self, None)
    }

    /// For each state of [`minimize`](Self::minimize)'s result, the states that it merges.
    #[must_use]
    pub fn blocks(&self) -> Vec<Vec<DfaStateId>> {
        let mut trace = minimize::Trace::default();
        minimize::minimize(self, Some(&mut trace));
        trace.merged.to_vec()
    }

    /// The rule that wins all of `input`, when nothing stands before or after it.
    #[must_use]
    pub fn winner(&self, input: impl AsRef<[u8]>) -> Option<RuleId> {
        let mut bytes = input.as_ref().iter();
        let state = bytes.try_fold(self.start()?, |state, &byte| self.next(state, byte))?;
        self.winner_before(state, Neighbour::Edge)
    }

    /// The rule that wins in `state` before a byte of this kind, contexts aside.
    pub(super) fn winner_before(&self, state: DfaStateId, next: Neighbour) -> Option<RuleId> {
        self.winners(state).iter().find(|found| found.next.contains(next)).map(|found| found.rule)
    }
}

pub(super) fn accept_always(rule: RuleId) -> Accept {
    let matches = vec![Match::new(rule, NeighbourSet::ALL, [None, None])];
    Accept { winners: matches.clone(), matches }
}

pub(crate) fn too_large(limits: Limits) -> impl Fn(subsets::TooLarge) -> Error {
    move |error| Error::DfaTooLarge { rule: error.rule, limit: limits.dfa_states }
}

fn known(state: usize, count: usize) -> Result<usize, Error> {
    (state < count).then_some(state).ok_or(Error::UnknownState { state, count })
}
