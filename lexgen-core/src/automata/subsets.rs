//! The subset construction.
//!
//! In: an NFA. Out: a DFA over the fewest byte classes that the NFA's edges allow, with
//! states numbered as they are found. A subset that holds an assertion also remembers
//! the kind of the byte before, and is resolved once for each kind of byte after.

use std::cmp::Reverse;
use std::rc::Rc;

use super::closure::{Closure, Keep};
use super::nfa::SetId;
use super::{
    Accept, ByteClasses, ClassId, Dfa, DfaStateId, Match, Neighbour, NeighbourSet, Nfa, NfaStateId,
    Role, RuleId,
};
use crate::collections::{sort_by_key, IntoVec, Map, Set};
use crate::id::IdVec;

/// The steps allowed for each state that the limit allows. Few but huge subsets
/// cost as much as many small ones.
const WORK_PER_STATE: usize = 500;

/// The construction passed its limit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TooLarge {
    /// The rule whose states vary most among the subsets.
    pub(crate) rule: RuleId,
    /// How many states there were. Fewer than the limit means that the work ran out.
    pub(crate) states: usize,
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
    for &rule in omit.iter() {
        omitted[rule] = true;
    }
    Ok(Subsets::new(nfa, Keep::Important, &omitted).run(limit)?.0)
}

/// Builds the DFA with whole closures for subsets, and shows the working.
#[cfg(feature = "spec")]
pub(crate) fn determinize_in_full(nfa: &Nfa, limit: usize) -> Result<(Dfa, Trace), TooLarge> {
    Subsets::new(nfa, Keep::Everything, &IdVec::filled(false, nfa.rules.len())).run(limit)
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Subset {
    states: Rc<[NfaStateId]>,
    /// What came before, if an assertion in `states` could ask.
    before: Option<Neighbour>,
    /// What `states` is the closure of, if a lazy rule has an assertion among them. Resolving
    /// it from `states` could enter a loop again, and so change the order of preference.
    seeds: Option<Rc<[NfaStateId]>>,
}

struct Subsets<'a> {
    nfa: &'a Nfa,
    keep: Keep,
    closure: Closure<'a>,
    dfa: Dfa,
    subsets: IdVec<DfaStateId, Subset>,
    ids: Map<Subset, DfaStateId>,
    classes_of: IdVec<SetId, Vec<ClassId>>,
    /// The kind of each class's bytes; it means something only if the NFA has assertions.
    kinds: IdVec<ClassId, Neighbour>,
    /// The state that a move to just this NFA state leads to, where that is known and
    /// cannot depend on the byte. Most moves are of this sort.
    by_single: IdVec<NfaStateId, Option<DfaStateId>>,
    /// Scratch: the targets of the current state, by class.
    moves: IdVec<ClassId, Vec<NfaStateId>>,
    trace: Trace,
}

impl<'a> Subsets<'a> {
    fn new(nfa: &'a Nfa, keep: Keep, omitted: &'a IdVec<RuleId, bool>) -> Subsets<'a> {
        let mut used = IdVec::<SetId, _>::filled(false, nfa.sets.len());
        for (id, state) in nfa.states.entries() {
            if !state.owner.is_some_and(|rule| omitted[rule]) {
                for edge in nfa.raw_edges(id).iter() {
                    used[edge.0] = true;
                }
            }
        }
        let sets = nfa.sets.entries().filter(|&(id, _)| used[id]);
        let mut sets = sets.map(|(_, &set)| set).into_vec();
        if nfa.states.iter().any(|state| state.look.is_some()) {
            sets.extend(Neighbour::ALL.map(super::look::bytes_of));
        }
        let classes = ByteClasses::separating(sets);
        Subsets {
            nfa,
            keep,
            closure: Closure::new(nfa, keep, omitted),
            subsets: IdVec::default(),
            ids: Map::default(),
            classes_of: nfa.sets.iter().map(|&set| classes.touching(set)).collect(),
            kinds: classes.iter().map(|(_, bytes)| Neighbour::of(bytes.first())).collect(),
            by_single: IdVec::filled(None, nfa.states.len()),
            moves: IdVec::filled(Vec::new(), classes.count()),
            dfa: Dfa::new(classes),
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
                return Err(TooLarge { rule: self.blame(), states: self.subsets.len() });
            }
            next += 1;
        }
        if self.keep == Keep::Everything {
            self.trace.subsets = self.subsets.iter().map(|subset| subset.states.to_vec()).collect();
        }
        Ok((self.dfa, self.trace))
    }

    /// The state for the closure of `targets`, reached on a byte of the kind `before`.
    fn state_after(&mut self, targets: &[NfaStateId], before: Neighbour) -> DfaStateId {
        let states = self.closure.of(targets, None);
        if states.is_empty() {
            return DfaStateId::DEAD;
        }
        let asserts = states.iter().any(|&id| self.nfa.states[id].look.is_some());
        let asserts_lazily = |&id: &NfaStateId| {
            let state = &self.nfa.states[id];
            state.look.is_some() && state.owner.is_some_and(|rule| self.nfa.rules[rule].lazy)
        };
        let seeds = (asserts && states.iter().any(asserts_lazily)).then(|| targets.into());
        let subset = Subset { states: states.into(), before: asserts.then_some(before), seeds };
        let state = *self.ids.get_or_add(subset, |subset| {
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
            None => self.gather_from(&states, None, &mut matches),
            Some(before) => {
                let seeds = seeds.unwrap_or(states);
                for after in Neighbour::ALL {
                    let resolved = self.closure.of(&seeds, Some((before, after)));
                    self.gather_from(&resolved, Some(after), &mut matches);
                }
            }
        }
        let rules = &self.nfa.rules;
        sort_by_key(&mut matches, |found| (Reverse(rules[found.rule].priority), found.rule));
        matches.dedup_by(|later, earlier| {
            if later.rule == earlier.rule {
                earlier.next = earlier.next.union(later.next);
            }
            later.rule == earlier.rule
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
        after: Option<Neighbour>,
        out: &mut Vec<Match>,
    ) {
        for &id in states {
            if let Some(rule) = self.nfa.accepts(id) {
                let next = after.map_or(NeighbourSet::ALL, NeighbourSet::only);
                out.push(Match::new(rule, next, self.nfa.rules[rule].contexts));
            }
            for &(set, target) in self.nfa.raw_edges(id) {
                self.closure.work += self.classes_of[set].len();
                for &class in &self.classes_of[set] {
                    if after.is_none() || after == Some(self.kinds[class]) {
                        self.moves[class].push(target);
                    }
                }
            }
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
                (_, Some((same, next))) if same == targets => Some(next),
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

    /// The rule that takes the most room in the latest subsets, counting repeats once.
    fn blame(&self) -> RuleId {
        let owner = |id: &NfaStateId| self.nfa.states[*id].owner;
        let mut weights = IdVec::<RuleId, usize>::filled(0, self.nfa.rules.len());
        let mut seen = Set::default();
        for subset in self.subsets.iter().rev().take(2000) {
            for part in subset.states.chunk_by(|a, b| owner(a) == owner(b)) {
                if let (Some(rule), true) = (owner(&part[0]), seen.insert(part)) {
                    weights[rule] += part.len();
                }
            }
        }
        weights.ids().rev().max_by_key(|&rule| weights[rule]).unwrap_or(RuleId::new(0))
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
