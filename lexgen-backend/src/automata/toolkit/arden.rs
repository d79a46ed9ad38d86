//! From a DFA back to a regex, by Arden's rule.
//!
//! Each state `X` has an equation `X = A X | B Y | ...` for the strings accepted from it.
//! The rule solves that as `X = A* (B Y | ...)`, which is put in wherever `X` stands.
//! The cheapest state goes first, since the order decides the length of the answer.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use super::construct::accept_always;
use super::term::Term;
use super::{Error, Reading, Speller, Unit, NOTHING};
use crate::automata::{Accept, Dfa, DfaStateId, Neighbour, RuleId};
use crate::id::IdVec;

/// A level of a term is at most two for the parser, which allows 250.
const MAX_DEPTH: usize = 100;
/// How many times the limit all the equations together may take.
const WORKING_ROOM: usize = 8;

impl Dfa {
    /// A regex of at most `limit` bytes for the strings that `rule` wins.
    ///
    /// It starts with `(?-u)` if those are not all UTF-8. For no strings at all it is `[a&&b]`.
    ///
    /// # Errors
    ///
    /// [`Error::RegexTooLarge`] if it, or the working on the way to it, outgrows the limit:
    /// it can be exponential in the number of states. [`Error::Conditional`] if assertions
    /// decide what the rule wins.
    pub fn to_regex(&self, rule: RuleId, limit: usize) -> Result<String, Error> {
        let languages = Languages::new(self);
        if languages.is_conditional(rule, &[0]) {
            return Err(Error::Conditional);
        }
        languages
            .regex(rule, &[0], limit, &Speller::default())
            .ok_or(Error::RegexTooLarge { limit })
    }
}

/// The strings that each rule of a DFA wins. A rule costs only the states that lead to it.
pub struct Languages<'a> {
    dfa: &'a Dfa,
    sources: IdVec<DfaStateId, Vec<DfaStateId>>,
    /// The states where each rule can win.
    wins: BTreeMap<RuleId, Vec<DfaStateId>>,
}

impl<'a> Languages<'a> {
    /// Indexes a DFA.
    pub fn new(dfa: &'a Dfa) -> Languages<'a> {
        let mut sources = IdVec::<DfaStateId, Vec<_>>::filled(Vec::new(), dfa.state_count());
        let mut wins: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for state in dfa.states() {
            for &target in dfa.row(state).iter().filter(|target| target.is_live()) {
                if sources[target].last() != Some(&state) {
                    sources[target].push(state);
                }
            }
            dfa.winners(state).iter().for_each(|won| wins.entry(won.rule).or_default().push(state));
        }
        Languages { dfa, sources, wins }
    }

    fn wins(&self, rule: RuleId) -> &[DfaStateId] {
        self.wins.get(&rule).map_or(&[], Vec::as_slice)
    }

    /// Whether what `rule` wins from these starts depends on the text around it.
    pub fn is_conditional(&self, rule: RuleId, starts: &[usize]) -> bool {
        let is_sure = |&state: &DfaStateId| {
            !self.dfa.winners(state).iter().any(|found| found.has_context)
                && Neighbour::ALL
                    .iter()
                    .all(|&next| self.dfa.winner_before(state, next) == Some(rule))
        };
        let varies = |starts: &[DfaStateId; 5]| starts.iter().any(|&start| start != starts[0]);
        !self.wins(rule).iter().all(is_sure)
            || (starts.iter().any(|&start| varies(&self.dfa.starts[start]))
                && self.language(rule, starts).starts.iter().any(varies))
    }

    /// A regex for the strings that `rule` can win from any of these starts; `None` if it
    /// outgrows the limit.
    pub fn regex(
        &self,
        rule: RuleId,
        starts: &[usize],
        limit: usize,
        speller: &Speller,
    ) -> Option<String> {
        let dfa = self.language(rule, starts);
        let reading = Reading::of_dfa(&dfa, Unit::Char);
        let flags = if reading.unit == Unit::Byte { "(?-u)" } else { "" };
        let regex = match Equations::new(&dfa, &reading, limit)?.solve()? {
            Some(term) => format!("{flags}{}", term.write(speller, reading.unit)),
            None => NOTHING.to_owned(),
        };
        (regex.len() <= limit).then_some(regex)
    }

    /// The minimal DFA that accepts where `rule` can win.
    fn language(&self, rule: RuleId, starts: &[usize]) -> Dfa {
        let mut part = Dfa::new(self.dfa.classes().clone());
        let mut numbers = IdVec::filled(DfaStateId::DEAD, self.dfa.state_count());
        let mut members = self.wins(rule).to_vec();
        members.iter().for_each(|&state| numbers[state] = part.add_state(accept_always(rule)));
        let mut done = 0;
        while let Some(&state) = members.get(done) {
            for &source in &self.sources[state] {
                if !numbers[source].is_live() {
                    numbers[source] = part.add_state(Accept::default());
                    members.push(source);
                }
            }
            done += 1;
        }
        let number = |state: DfaStateId| state.live().map_or(state, |state| numbers[state]);
        for state in members {
            for (new, &old) in part.row_mut(numbers[state]).iter_mut().zip(self.dfa.row(state)) {
                *new = number(old);
            }
        }
        part.starts = starts.iter().map(|&start| self.dfa.starts[start].map(number)).collect();
        part.minimize()
    }
}

/// The unknowns are the states, then the answer, and last ε, which has no equation.
/// `None` from a method means that the limit was passed.
struct Equations {
    /// The coefficient of each unknown, in each equation.
    terms: Vec<BTreeMap<usize, Term>>,
    /// The other equations that each unknown stands in.
    users: Vec<BTreeSet<usize>>,
    size: usize,
    limit: usize,
}

impl Equations {
    fn new(dfa: &Dfa, reading: &Reading, limit: usize) -> Option<Equations> {
        let (answer, epsilon) = (dfa.state_count(), dfa.state_count() + 1);
        let mut equations = Equations {
            terms: vec![BTreeMap::new(); epsilon + 1],
            users: vec![BTreeSet::new(); epsilon + 1],
            size: 0,
            limit,
        };
        for start in dfa.starts.iter().flatten().filter_map(|start| start.live()) {
            equations.add(answer, start.index(), &Term::epsilon())?;
        }
        for state in dfa.states() {
            for (letters, to) in reading.from(state.index()) {
                equations.add(state.index(), *to, &Term::letters(letters.clone()))?;
            }
            if !dfa.winners(state).is_empty() {
                equations.add(state.index(), epsilon, &Term::epsilon())?;
            }
        }
        Some(equations)
    }

    fn add(&mut self, equation: usize, unknown: usize, term: &Term) -> Option<()> {
        let term = self.take(equation, unknown).map_or_else(|| term.clone(), |old| old.or(term));
        self.size += term.size;
        let room = self.limit.saturating_mul(WORKING_ROOM);
        if term.size > self.limit || term.depth > MAX_DEPTH || self.size > room {
            return None;
        }
        self.terms[equation].insert(unknown, term);
        if equation != unknown {
            self.users[unknown].insert(equation);
        }
        Some(())
    }

    fn take(&mut self, equation: usize, unknown: usize) -> Option<Term> {
        self.users[unknown].remove(&equation);
        self.terms[equation].remove(&unknown).inspect(|term| self.size -= term.size)
    }

    /// How much solving for a state adds to the equations, and then how much it moves,
    /// so that a long chain is joined evenly.
    fn cost(&self, state: usize) -> (usize, usize) {
        let (terms, users) = (&self.terms[state], &self.users[state]);
        let looping = terms.get(&state).map_or(0, |term| term.size);
        let exits = terms.len() - usize::from(terms.contains_key(&state));
        let leaving = terms.values().map(|term| term.size).sum::<usize>() - looping;
        let entering: usize = users.iter().map(|&user| self.terms[user][&state].size).sum();
        let moved = entering + looping + leaving;
        let copied = entering * exits + (looping * exits + leaving) * users.len();
        (copied.saturating_sub(moved), moved)
    }

    /// The answer, which is `Some(None)` if nothing is accepted.
    fn solve(mut self) -> Option<Option<Term>> {
        let answer = self.terms.len() - 2;
        let mut queue: BinaryHeap<_> = (0..answer).map(|s| (Reverse(self.cost(s)), s)).collect();
        while let Some((Reverse(cost), state)) = queue.pop() {
            // Costs are brought up to date only as they come up, which is cheap and near enough.
            if self.cost(state) > cost {
                queue.push((Reverse(self.cost(state)), state));
            } else {
                self.eliminate(state)?;
            }
        }
        Some(self.take(answer, answer + 1))
    }

    fn eliminate(&mut self, state: usize) -> Option<()> {
        let repeated = self.take(state, state).map_or_else(Term::epsilon, |term| term.star());
        let unknowns: Vec<usize> = self.terms[state].keys().copied().collect();
        let exits: Vec<_> =
            unknowns.into_iter().filter_map(|to| Some((to, self.take(state, to)?))).collect();
        for user in self.users[state].clone() {
            let lead = self.take(user, state)?.then(&repeated);
            for (unknown, exit) in &exits {
                self.add(user, *unknown, &lead.then(exit))?;
            }
        }
        Some(())
    }
}
