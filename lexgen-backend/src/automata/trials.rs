//! Lazy rules that have a context.
//!
//! Such a rule takes the first match, in order of preference, whose context holds. That is
//! known only some bytes later, so each match starts a *trial* of its contexts.
//!
//! - A trial is a state added to the NFA, and stands where its match stood in the order of
//!   preference. When it passes, it drops what is behind it, as a plain lazy match does at once.
//! - The scanner takes the last match whose guard holds. So a match behind open trials gets a
//!   context made for it, a *question*: does its own trial pass, and do all those fail?

use super::{
    add_edge, bytes_of, Accept, ByteClasses, ByteSet, Dfa, DfaStateId, Look, Match, Neighbour,
    NeighbourSet, Nfa, NfaStateId, RuleId,
};
use crate::id::{IdVec, Numbered};
use crate::sort::distinct;

/// How far one context has been read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Progress {
    At(DfaStateId),
    Found(bool),
}

/// The progress of a `followed_by` and of a `not_followed_by`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Trial([Progress; 2]);

impl Trial {
    /// Whether it passes, once that is known.
    fn verdict(self) -> Option<bool> {
        match self.0 {
            [Progress::Found(false), _] | [_, Progress::Found(true)] => Some(false),
            [Progress::Found(true), Progress::Found(false)] => Some(true),
            _ => None,
        }
    }
}

/// Whether `own` passes, and all of `ahead` fail.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Question {
    own: Trial,
    ahead: Vec<Trial>,
    /// The context in whose name the answer is given.
    context: RuleId,
}

pub(super) struct Trials {
    /// The minimal DFA of the contexts.
    contexts: Dfa,
    /// For a rule's final state, the trial that starts there after each [`Neighbour`].
    firsts: IdVec<NfaStateId, Option<[NfaStateId; 5]>>,
    of_state: IdVec<NfaStateId, Option<Trial>>,
}

/// The questions asked so far. Their numbers follow the shortest inputs that raise them, so
/// they are the same whichever other rules a DFA leaves out.
pub(super) type Questions = Numbered<usize, Question>;

/// The final states of the rules that need trials.
pub(super) fn needed(nfa: &Nfa) -> Vec<(NfaStateId, RuleId)> {
    let finals = nfa.states.entries().filter(|(_, state)| state.cuts);
    let finals = finals.filter_map(|(id, state)| Some((id, state.owner?)));
    finals.filter(|&(_, rule)| nfa.rules[rule].contexts != [None, None]).collect()
}

impl Trials {
    /// Adds the trials to `nfa`, or names a rule that has more than `limit`.
    pub(super) fn add_to(nfa: &mut Nfa, contexts: Dfa, limit: usize) -> Result<Trials, RuleId> {
        let sets = contexts.classes().iter().map(|(_, bytes)| bytes);
        let classes = ByteClasses::separating(sets.chain(Neighbour::ALL.map(bytes_of)).collect());
        let firsts = IdVec::filled(None, nfa.states.len());
        let mut this = Trials { contexts, firsts, of_state: IdVec::filled(None, nfa.states.len()) };
        for (last, rule) in needed(nfa) {
            let passed = nfa.add_state(Some(rule));
            this.of_state.add(None);
            (nfa.states[last].cuts, nfa.states[passed].cuts) = (false, true);
            let id = |number: usize| NfaStateId::new(passed.index() + 1 + number);
            let mut trials = Numbered::default();
            let firsts = Neighbour::ALL
                .map(|before| id(trials.number(this.first(nfa.rules[rule].contexts, before))));
            if trials.values.len() > 1 {
                // Any assertion makes a subset remember the byte before. This one guards no edge.
                nfa.states[last].look = Some(Look::Start);
            }
            this.firsts[last] = Some(firsts);
            while let Some(&trial) = trials.values.get(nfa.states.len() - id(0).index()) {
                if trials.values.len() > limit {
                    return Err(rule);
                }
                let mut edges = Vec::new();
                for (_, bytes) in classes.iter() {
                    let next = this.after(trial, bytes.first());
                    let target = match next.verdict() {
                        Some(false) => continue,
                        Some(true) => passed,
                        None => id(trials.number(next)),
                    };
                    add_edge(&mut edges, bytes, target);
                }
                let state = nfa.add_state(Some(rule));
                nfa.set_edges(state, edges);
                this.of_state.add(Some(trial));
            }
        }
        Ok(this)
    }

    /// The trial that starts at a final state, if its rule has trials.
    pub(super) fn started_by(&self, last: NfaStateId, before: Neighbour) -> Option<NfaStateId> {
        Some(self.firsts[last]?[before as usize])
    }

    /// The contexts of a match of `rule` that starts the trial `own`, behind the states `ahead`.
    pub(super) fn guard(
        &self,
        nfa: &Nfa,
        rule: RuleId,
        own: NfaStateId,
        ahead: &[NfaStateId],
        questions: &mut Questions,
    ) -> [Option<usize>; 2] {
        let contexts = nfa.rules[rule].contexts;
        let ahead = ahead.iter().filter(|&&state| nfa.states[state].owner == Some(rule));
        let ahead = distinct(ahead.filter_map(|&state| self.of_state[state]).collect());
        let context = contexts[0].or(contexts[1]).and_then(|at| nfa.states[nfa.starts[at]].owner);
        match (self.of_state[own], context) {
            (Some(own), Some(context)) if !ahead.is_empty() => {
                [Some(nfa.starts.len() + questions.number(Question { own, ahead, context })), None]
            }
            _ => contexts,
        }
    }

    /// Gives `dfa` a start for each question, or names a context that takes it past `limit`.
    pub(super) fn answer(
        &self,
        mut states: Questions,
        nfa: &Nfa,
        dfa: &mut Dfa,
        limit: usize,
    ) -> Result<(), RuleId> {
        let first = dfa.state_count();
        let id = |number| DfaStateId::new(first + number);
        dfa.starts.extend((0..states.values.len()).map(|number| [id(number); 5]));
        let classes = dfa.classes().clone();
        while let Some(question) = states.values.get(dfa.state_count() - first).cloned() {
            if first + states.values.len() > limit {
                return Err(question.context);
            }
            let is_yes = |asked: &Question| asked.ahead.is_empty() && asked.own.verdict().is_some();
            let next = if is_yes(&question) {
                Some(NeighbourSet::ALL)
            } else {
                self.rest_of(&question, None).map(|_| NeighbourSet::only(Neighbour::Edge))
            };
            let found = |next| Match::new(question.context, next, [None, None]);
            let matches = Vec::from_iter(next.map(found));
            let state = dfa.add_state(Accept { winners: matches.clone(), matches });
            if is_yes(&question) {
                continue;
            }
            let possible = self.next_bytes(&question, nfa.rules[question.context].reads_text);
            for class in classes.touching(possible) {
                if let Some(rest) = self.rest_of(&question, classes.bytes(class).first()) {
                    dfa.row_mut(state)[class.index()] = id(states.number(rest));
                }
            }
        }
        Ok(())
    }

    /// A context can fail on any byte, which may answer a question. But in text, no state may
    /// lead on both from inside a character and from between two.
    fn next_bytes(&self, question: &Question, is_text: bool) -> ByteSet {
        let is_inside = |progress: Progress| match progress {
            Progress::At(state) => {
                ByteSet::CONTINUATION.iter().any(|byte| self.contexts.next(state, byte).is_some())
            }
            Progress::Found(_) => false,
        };
        let mut all = question.ahead.iter().chain([&question.own]).flat_map(|trial| trial.0);
        match is_text {
            false => !ByteSet::EMPTY,
            true if all.any(is_inside) => ByteSet::CONTINUATION,
            true => !ByteSet::CONTINUATION,
        }
    }

    /// What is left to ask after a byte or the end of the input; `None` if the answer is no.
    fn rest_of(&self, question: &Question, byte: Option<u8>) -> Option<Question> {
        let own = self.after(question.own, byte);
        let mut ahead = Vec::new();
        for &trial in &question.ahead {
            let trial = self.after(trial, byte);
            match trial.verdict() {
                Some(true) => return None,
                Some(false) => {}
                None => ahead.push(trial),
            }
        }
        (own.verdict() != Some(false) && !ahead.contains(&own)).then(|| Question {
            own,
            ahead: distinct(ahead),
            context: question.context,
        })
    }

    fn first(&self, contexts: [Option<usize>; 2], before: Neighbour) -> Trial {
        let start = |at: usize| self.progress(self.contexts.starts[at][before as usize].live());
        let [wanted, forbidden] = contexts.map(|context| context.map(start));
        Trial([
            wanted.unwrap_or(Progress::Found(true)),
            forbidden.unwrap_or(Progress::Found(false)),
        ])
    }

    /// A trial after a byte, or at the end of the input.
    fn after(&self, trial: Trial, byte: Option<u8>) -> Trial {
        Trial(trial.0.map(|progress| {
            let Progress::At(state) = progress else { return progress };
            let mut matches = self.contexts.matches(state).iter();
            if matches.any(|found| found.next.contains(Neighbour::of(byte))) {
                return Progress::Found(true);
            }
            self.progress(byte.and_then(|byte| self.contexts.next(state, byte)))
        }))
    }

    fn progress(&self, state: Option<DfaStateId>) -> Progress {
        match state {
            Some(state) if self.contexts.certain_winner(state).is_none() => Progress::At(state),
            _ => Progress::Found(state.is_some()),
        }
    }
}
