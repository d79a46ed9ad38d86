//! The subset construction.
//!
//! In: an NFA. Out: a DFA over the fewest byte classes that the NFA's edges allow, with
//! states numbered as they are found. A subset that holds an assertion also remembers
//! the kind of the byte before, and is resolved once for each kind of byte after.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use super::closure::{Closure, Keep};
use super::minimize::minimize;
use super::nfa::{SetId, State};
use super::trials::{self, Questions, Trials};
use super::{
    Accept, ByteClasses, ClassId, Dfa, DfaStateId, Match, Neighbour, NeighbourSet, Nfa, NfaStateId,
    Role, RuleId,
};
use crate::id::IdVec;

/// The steps allowed for each state that the limit allows. Few but huge subsets
/// cost as much as many small ones.
const WORK_PER_STATE: usize = 500;

/// The construction passed its limit.
#[derive(Clone, Debug)]
pub(crate) struct TooLarge {
    /// The rule whose states vary most among the subsets.
    pub(crate) rule: RuleId,
    /// How many states there were. Fewer than the limit means that the work ran out.
    pub(crate) states: usize,
    /// If that rule alone varies too little to explain them, the rules that multiply it.
    pub(crate) others: Vec<RuleId>,
}

impl TooLarge {
    fn of(rule: RuleId, limit: usize) -> TooLarge {
        TooLarge { rule, states: limit.saturating_add(1), others: Vec::new() }
    }
}

/// The working of the construction, as a textbook tabulates it.
#[derive(Clone, Debug, Default)]
pub struct Trace {
    /// The NFA states that each DFA state stands for.
    pub subsets: IdVec<DfaStateId, Vec<NfaStateId>>,
    /// For each state and class with a transition, the NFA states before the closure.
    pub moves: Vec<(DfaStateId, ClassId, Vec<NfaStateId>)>,
}

/// Builds the DFA of `nfa`, without the rules in `omit`.
pub(crate) fn determinize(nfa: &Nfa, omit: &[RuleId], limit: usize) -> Result<Dfa, TooLarge> {
    let mut omitted = IdVec::filled(false, nfa.rules.len());
    for &rule in omit {
        omitted[rule] = true;
    }
    Ok(construct(nfa, Keep::Important, &omitted, limit)?.0)
}

/// Builds the DFA with whole closures for subsets, and shows the working.
#[cfg(feature = "toolkit")]
pub(crate) fn determinize_in_full(nfa: &Nfa, limit: usize) -> Result<(Dfa, Trace), TooLarge> {
    let omitted = IdVec::filled(false, nfa.rules.len());
    let (dfa, mut trace) = construct(nfa, Keep::Everything, &omitted, limit)?;
    // Trials and questions are no part of the NFA that the working is shown beside.
    while trace.subsets.len() < dfa.state_count() {
        trace.subsets.add(Vec::new());
    }
    for states in trace.subsets.iter_mut().chain(trace.moves.iter_mut().map(|entry| &mut entry.2)) {
        states.retain(|state| state.index() < nfa.state_count());
    }
    Ok((dfa, trace))
}

fn construct(
    nfa: &Nfa,
    keep: Keep,
    omitted: &IdVec<RuleId, bool>,
    limit: usize,
) -> Result<(Dfa, Trace), TooLarge> {
    if trials::needed(nfa).is_empty() {
        return Subsets::new(nfa, keep, omitted, None).run(limit);
    }
    let tokens = nfa.rules.iter().map(|rule| rule.role == Role::Token).collect();
    let (contexts, _) = Subsets::new(nfa, Keep::Important, &tokens, None).run(limit)?;
    let mut nfa = nfa.clone();
    let trials = Trials::add_to(&mut nfa, minimize(&contexts, None), limit)
        .map_err(|rule| TooLarge::of(rule, limit))?;
    Subsets::new(&nfa, keep, omitted, Some(&trials)).run(limit)
}

/// A list of NFA states. Its derived comparison and hash would make several calls for each state,
/// which the derive runs unoptimized.
#[derive(Clone)]
struct List(Rc<[NfaStateId]>);

fn same(mut a: &[NfaStateId], mut b: &[NfaStateId]) -> bool {
    while let ([x, a_rest @ ..], [y, b_rest @ ..]) = (a, b) {
        if x.index() != y.index() {
            return false;
        }
        (a, b) = (a_rest, b_rest);
    }
    a.len() == b.len()
}

impl PartialEq for List {
    fn eq(&self, other: &List) -> bool {
        same(&self.0, &other.0)
    }
}

impl Eq for List {}

impl Hash for List {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let (mut sum, mut rest) = (1u64, &*self.0);
        while let [state, tail @ ..] = rest {
            sum = (sum ^ state.index() as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            rest = tail;
        }
        hasher.write_u64(sum);
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Subset {
    states: List,
    /// What came before, if an assertion in `states` could ask.
    before: Option<Neighbour>,
    /// What `states` is the closure of, if a lazy rule has an assertion among them. Resolving
    /// it from `states` could enter a loop again, and so change the order of preference.
    seeds: Option<List>,
}

struct Subsets<'a> {
    nfa: &'a Nfa,
    keep: Keep,
    has_looks: bool,
    closure: Closure<'a>,
    dfa: Dfa,
    /// It is dropped first. Freeing the lists in its order would leave the heap in pieces.
    ids: HashMap<Subset, DfaStateId>,
    subsets: IdVec<DfaStateId, Subset>,
    classes_of: IdVec<SetId, Vec<ClassId>>,
    /// The kind of each class's bytes; it means something only if the NFA has assertions.
    kinds: IdVec<ClassId, Neighbour>,
    /// The state that a move to just this NFA state leads to, where that is known and
    /// cannot depend on the byte. Most moves are of this sort.
    by_single: IdVec<NfaStateId, Option<DfaStateId>>,
    /// Scratch: the targets of the current state, by class.
    moves: IdVec<ClassId, Vec<NfaStateId>>,
    trials: Option<&'a Trials>,
    questions: Questions,
    trace: Trace,
}

impl<'a> Subsets<'a> {
    fn new(
        nfa: &'a Nfa,
        keep: Keep,
        omitted: &'a IdVec<RuleId, bool>,
        trials: Option<&'a Trials>,
    ) -> Subsets<'a> {
        let mut used = IdVec::<SetId, _>::filled(false, nfa.sets.values.len());
        for (id, state) in nfa.states.entries() {
            if !state.owner.is_some_and(|rule| omitted[rule]) {
                for edge in nfa.raw_edges(id) {
                    used[edge.0] = true;
                }
            }
        }
        let sets = nfa.sets.values.entries().filter(|&(id, _)| used[id]);
        let mut sets: Vec<_> = sets.map(|(_, &set)| set).collect();
        let has_looks = nfa.states.iter().any(|state| state.look.is_some());
        if has_looks {
            sets.extend(Neighbour::ALL.map(super::look::bytes_of));
        }
        let classes = ByteClasses::separating(sets);
        Subsets {
            nfa,
            keep,
            has_looks,
            closure: Closure::new(nfa, keep, omitted),
            subsets: IdVec::default(),
            ids: HashMap::new(),
            classes_of: nfa.sets.values.iter().map(|&set| classes.touching(set)).collect(),
            kinds: classes.iter().map(|(_, bytes)| Neighbour::of(bytes.first())).collect(),
            by_single: IdVec::filled(None, nfa.states.len()),
            moves: IdVec::filled(Vec::new(), classes.count()),
            dfa: Dfa::new(classes),
            trials,
            questions: Questions::default(),
            trace: Trace::default(),
        }
    }

    fn run(mut self, limit: usize) -> Result<(Dfa, Trace), TooLarge> {
        let budget = limit.saturating_mul(WORK_PER_STATE);
        for &start in &self.nfa.starts {
            let starts = Neighbour::ALL.map(|before| self.state_after(&[start], before));
            self.dfa.starts.push(starts);
        }
        let mut next = 0;
        while next < self.subsets.len() {
            let state = DfaStateId::new(next);
            self.gather(state);
            if !self.connect(state, budget) || self.subsets.len() > limit {
                return Err(self.blame());
            }
            next += 1;
        }
        if self.keep == Keep::Everything {
            self.trace.subsets =
                self.subsets.iter().map(|subset| subset.states.0.to_vec()).collect();
        }
        if let Some(trials) = self.trials {
            trials
                .answer(self.questions, self.nfa, &mut self.dfa, limit)
                .map_err(|context| TooLarge::of(context, limit))?;
        }
        Ok((self.dfa, self.trace))
    }

    /// The state for the closure of `targets`, reached on a byte of the kind `before`.
    fn state_after(&mut self, targets: &[NfaStateId], before: Neighbour) -> DfaStateId {
        let states = self.closure.of(targets, None);
        if states.is_empty() {
            return DfaStateId::DEAD;
        }
        let asserts = self.has_looks && states.iter().any(|&id| self.nfa.states[id].look.is_some());
        let asserts_lazily = |&id: &NfaStateId| {
            let state = &self.nfa.states[id];
            state.look.is_some() && state.owner.is_some_and(|rule| self.nfa.rules[rule].lazy)
        };
        let seeds = (asserts && states.iter().any(asserts_lazily)).then(|| List(targets.into()));
        let subset =
            Subset { states: List(states.into()), before: asserts.then_some(before), seeds };
        let state = *self.ids.entry(subset).or_insert_with_key(|subset| {
            self.subsets.add(subset.clone());
            self.dfa.add_state(Accept::default())
        });
        if let ([single], false) = (targets, asserts) {
            self.by_single[*single] = Some(state);
        }
        state
    }

    /// Finds what a state accepts, and its moves on every class.
    fn gather(&mut self, state: DfaStateId) {
        let Subset { states, before, seeds } = self.subsets[state].clone();
        let mut matches = Vec::new();
        match before {
            None => self.gather_from(&states.0, None, &mut matches),
            Some(before) => {
                let seeds = seeds.unwrap_or(states);
                for after in Neighbour::ALL {
                    let resolved = self.closure.of(&seeds.0, Some((before, after)));
                    self.gather_from(&resolved, Some((before, after)), &mut matches);
                }
            }
        }
        let rules = &self.nfa.rules;
        matches
            .sort_by_key(|found| (Reverse(rules[found.rule].priority), found.rule, found.contexts));
        matches.dedup_by(|later, earlier| {
            let is_same = later.rule == earlier.rule && later.contexts == earlier.contexts;
            if is_same {
                earlier.next = earlier.next.union(later.next);
            }
            is_same
        });
        // A context has told all it can once it has matched.
        if matches.iter().any(|found| rules[found.rule].role == Role::Context && found.is_certain())
        {
            self.moves.iter_mut().for_each(Vec::clear);
        }
        *self.dfa.accept_mut(state) = Accept { winners: winners(&matches), matches };
    }

    fn gather_from(
        &mut self,
        states: &[NfaStateId],
        between: Option<(Neighbour, Neighbour)>,
        out: &mut Vec<Match>,
    ) {
        let (before, after) = between.unzip();
        // Slices and indices, for the reason that `Closure::of` gives.
        let (all, edges): (&[State], &[_]) = (&self.nfa.states, &self.nfa.edges);
        let (classes_of, moves): (&[_], _) = (&self.classes_of, &mut *self.moves);
        let mut index = 0;
        while index < states.len() {
            let mut state = &all[states[index].index()];
            if let (true, Some(rule)) = (state.accepts, state.owner) {
                let mut contexts = self.nfa.rules[rule].contexts;
                let before = before.unwrap_or(Neighbour::Other);
                let trial =
                    |trials: &'a Trials| Some((trials, trials.started_by(states[index], before)?));
                if let Some((trials, own)) = self.trials.and_then(trial) {
                    let ahead = &states[..index];
                    contexts = trials.guard(self.nfa, rule, own, ahead, &mut self.questions);
                    state = &all[own.index()];
                }
                let next = after.map_or(NeighbourSet::ALL, NeighbourSet::only);
                out.push(Match::new(rule, next, contexts));
            }
            let mut edge = state.edges.start;
            while edge < state.edges.end {
                let (set, target) = edges[edge as usize];
                let mut classes = classes_of[set.index()].as_slice();
                self.closure.work += classes.len();
                while let [class, rest @ ..] = classes {
                    match after {
                        Some(kind) if kind as u8 != self.kinds[*class] as u8 => {}
                        _ => moves[class.index()].push(target),
                    }
                    classes = rest;
                }
                edge += 1;
            }
            index += 1;
        }
    }

    /// Turns the gathered moves into transitions. Returns whether the budget sufficed.
    fn connect(&mut self, state: DfaStateId, budget: usize) -> bool {
        let mut moves = std::mem::take(&mut self.moves);
        let mut row = vec![DfaStateId::DEAD; moves.len()];
        let mut last: Option<(&[NfaStateId], DfaStateId)> = None;
        for (index, targets) in moves.iter().enumerate() {
            let (class, targets) = (ClassId::new(index), targets.as_slice());
            let known = match (targets, last) {
                ([], _) => continue,
                ([single], _) => self.by_single[*single],
                (_, Some((earlier, next))) if same(earlier, targets) => Some(next),
                _ => None,
            };
            row[index] = match known {
                Some(next) => next,
                None if self.closure.work > budget => return false,
                None => {
                    let next = self.state_after(targets, self.kinds[class]);
                    if next.is_live() && self.subsets[next].before.is_none() {
                        last = Some((targets, next));
                    }
                    next
                }
            };
            if self.keep == Keep::Everything {
                self.trace.moves.push((state, class, targets.to_vec()));
            }
        }
        self.dfa.row_mut(state).copy_from_slice(&row);
        moves.iter_mut().for_each(Vec::clear);
        self.moves = moves;
        self.closure.work <= budget
    }

    /// Blames the rule that takes the most room in a sample of the subsets, counting repeats once.
    fn blame(&self) -> TooLarge {
        let owner = |id: &NfaStateId| self.nfa.states[*id].owner;
        let mut weights = IdVec::<RuleId, usize>::filled(0, self.nfa.rules.len());
        let (mut variety, mut presence) = (weights.clone(), weights.clone());
        let mut seen = HashSet::new();
        for subset in self.subsets.iter().step_by(self.subsets.len() / 1000 + 1) {
            for part in subset.states.0.chunk_by(|a, b| owner(a) == owner(b)) {
                let Some(rule) = owner(&part[0]) else { continue };
                presence[rule] += 1;
                if seen.insert(part) {
                    weights[rule] += part.len();
                    variety[rule] += 1;
                }
            }
        }
        let rule = weights.ids().rev().max_by_key(|&rule| weights[rule]).unwrap_or(RuleId::new(0));
        // Where the same part of a rule recurs, it is other rules that tell the subsets apart.
        let is_product = 2 * variety[rule] < presence[rule];
        let multiplies = |&other: &RuleId| {
            is_product && other != rule && variety[other] >= 3.max(variety[rule] / 8)
        };
        let others = variety.ids().filter(multiplies).collect();
        TooLarge { rule, states: self.subsets.len(), others }
    }
}

/// The matches that are not hidden by earlier ones with no context, or with the same.
fn winners(matches: &[Match]) -> Vec<Match> {
    let mut winners: Vec<Match> = Vec::new();
    for &found in matches {
        let hides = |earlier: &&Match| !earlier.has_context || earlier.contexts == found.contexts;
        let hidden =
            winners.iter().filter(hides).fold(NeighbourSet::NONE, |set, m| set.union(m.next));
        if hidden.union(found.next) != hidden {
            winners.push(found);
        }
    }
    winners
}
