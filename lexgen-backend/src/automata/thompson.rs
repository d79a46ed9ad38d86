//! Thompson's construction.
//!
//! In: each rule's pattern tree. Out: one NFA, in which a rule has one start and one
//! final state with no way out. The halves of a concatenation share a state, and
//! states are numbered as the textbook does. Recursion follows the tree, whose depth
//! `pattern` has bounded.

use super::{ByteSet, Nfa, NfaStateId, RuleId, RuleInfo};
use crate::id::IdVec;
use crate::pattern::{Greed, Kind, Node};

/// The NFA would have more states than the limit.
pub(crate) struct TooLarge {
    /// The rule that takes the most.
    pub(crate) rule: RuleId,
    pub(crate) states: usize,
}

/// Builds the NFA that has a start for each list of rules in `starts`.
/// A rule without a tree had an error, and is left out.
pub(crate) fn build(
    rules: IdVec<RuleId, RuleInfo>,
    trees: &IdVec<RuleId, Option<Node>>,
    starts: &[Vec<RuleId>],
    limit: usize,
) -> Result<Nfa, TooLarge> {
    let sizes = trees.entries().filter_map(|(rule, tree)| Some((rule, tree.as_ref()?.states)));
    let sizes: Vec<_> = sizes.map(|(rule, states)| (rule, states.saturating_add(1))).collect();
    if sizes.iter().fold(0usize, |sum, size| sum.saturating_add(size.1)) > limit {
        if let Some(&(rule, states)) = sizes.iter().rev().max_by_key(|size| size.1) {
            return Err(TooLarge { rule, states });
        }
    }

    let mut nfa = Nfa { rules, ..Nfa::default() };
    // A start with one rule is that rule's own; any other needs a state to join them.
    let joins: Vec<_> = starts
        .iter()
        .map(|rules| match rules[..] {
            [only] if trees[only].is_some() => None,
            _ => Some(nfa.add_state(None)),
        })
        .collect();
    let mut rule_starts = IdVec::<RuleId, _>::filled(None, trees.len());
    for (rule, tree) in trees.entries() {
        let Some(tree) = tree else { continue };
        let start = nfa.add_state(Some(rule));
        let end = Builder { nfa: &mut nfa, rule }.node(tree, start);
        nfa.states[end].accepts = true;
        nfa.states[end].cuts = nfa.rules[rule].lazy;
        rule_starts[rule] = Some(start);
    }
    for (rules, join) in starts.iter().zip(joins) {
        let targets: Vec<_> = rules.iter().filter_map(|&rule| rule_starts[rule]).collect();
        if let Some(join) = join {
            nfa.set_epsilons(join, &targets);
        }
        nfa.starts.push(join.unwrap_or_else(|| targets[0]));
    }
    Ok(nfa)
}

struct Builder<'a> {
    nfa: &'a mut Nfa,
    rule: RuleId,
}

impl Builder<'_> {
    fn state(&mut self) -> NfaStateId {
        self.nfa.add_state(Some(self.rule))
    }

    /// Builds `node` from a state that has no edges yet, and returns its end, which has
    /// none either.
    fn node(&mut self, node: &Node, from: NfaStateId) -> NfaStateId {
        match &node.kind {
            Kind::Empty | Kind::Tag(..) => self.epsilon(from),
            Kind::Look(look) => {
                self.nfa.states[from].look = Some(*look);
                self.epsilon(from)
            }
            Kind::Bytes(bytes) => bytes.iter().fold(from, |from, &byte| {
                let to = self.state();
                self.nfa.set_edges(from, [(ByteSet::single(byte), to)]);
                to
            }),
            Kind::Class(class) => {
                let mut states = vec![from];
                states.resize_with(1 + class.states.len(), || self.state());
                for (&state, edges) in states.iter().zip(&class.states) {
                    self.nfa.set_edges(state, edges.iter().map(|&(bytes, to)| (bytes, states[to])));
                }
                states[class.states.len()]
            }
            Kind::Group { body, .. } => self.node(body, from),
            Kind::Concat(parts) => parts.iter().fold(from, |from, part| self.node(part, from)),
            Kind::Alternation(branches) => {
                let (starts, ends): (Vec<_>, Vec<_>) =
                    branches.iter().map(|b| self.apart(b)).unzip();
                let end = self.state();
                self.nfa.set_epsilons(from, &starts);
                for state in ends {
                    self.nfa.set_epsilons(state, &[end]);
                }
                end
            }
            Kind::Repeat { body, min, max: Some(max), greed } => {
                let from = (0..*min).fold(from, |from, _| self.node(body, from));
                self.up_to(body, max - min, *greed, from)
            }
            Kind::Repeat { body, min: 0, max: None, greed } => self.star(body, *greed, from),
            Kind::Repeat { body, min, max: None, greed } => {
                let from = (1..*min).fold(from, |from, _| self.node(body, from));
                let (start, last) = self.apart(body);
                let end = self.state();
                self.nfa.set_epsilons(from, &[start]);
                self.choose(last, start, end, *greed);
                end
            }
        }
    }

    /// Builds `node` from a new state, and returns its start and end.
    fn apart(&mut self, node: &Node) -> (NfaStateId, NfaStateId) {
        let start = self.state();
        (start, self.node(node, start))
    }

    fn epsilon(&mut self, from: NfaStateId) -> NfaStateId {
        let to = self.state();
        self.nfa.set_epsilons(from, &[to]);
        to
    }

    fn choose(&mut self, from: NfaStateId, again: NfaStateId, leave: NfaStateId, greed: Greed) {
        let order = if greed == Greed::Greedy { [again, leave] } else { [leave, again] };
        self.nfa.set_epsilons(from, &order);
    }

    fn star(&mut self, body: &Node, greed: Greed, from: NfaStateId) -> NfaStateId {
        let (start, last) = self.apart(body);
        let end = self.state();
        self.choose(last, start, end, greed);
        if self.nfa.rules[self.rule].lazy && !body.can_be_empty {
            // The regex crate enters and repeats such a loop through one choice. In nested
            // loops, that shows in which match is preferred.
            self.nfa.set_epsilons(from, &[last]);
        } else {
            self.choose(from, start, end, greed);
        }
        end
    }

    /// `body` from none to `count` times.
    fn up_to(&mut self, body: &Node, count: u32, greed: Greed, from: NfaStateId) -> NfaStateId {
        if count == 0 {
            return from;
        }
        let (mut choices, mut last) = (Vec::new(), from);
        for _ in 0..count {
            let (start, end) = self.apart(body);
            choices.push((last, start));
            last = end;
        }
        if count > 1 && !self.nfa.rules[self.rule].lazy {
            let first = choices[0].1.index();
            let size = choices[1].1.index() - first;
            // A count inside the body keeps its own originals, in every copy alike.
            for (offset, state) in self.nfa.states.iter_mut().skip(first).enumerate() {
                state.original.get_or_insert(NfaStateId::new(first + offset % size));
            }
        }
        let end = self.epsilon(last);
        for (from, again) in choices {
            self.choose(from, again, end, greed);
        }
        end
    }
}
