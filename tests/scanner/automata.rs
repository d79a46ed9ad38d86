//! The NFA and the DFAs as lexers of their own, and minimality by another algorithm.

use std::collections::{BTreeSet, HashMap};

use lexgen_core::automata::{Dfa, DfaStateId, Neighbour, Nfa, RuleId};
use lexgen_oracle::{Kind, Pattern, RuleSet, Token};

/// Whether a bare automaton is a whole lexer for the set: it has one start, and no
/// conditions but assertions.
pub fn is_bare(set: &RuleSet) -> bool {
    let has_context =
        |r: &lexgen_oracle::Rule| r.followed_by.is_some() || r.not_followed_by.is_some();
    let has_sequel = set.rules.iter().any(|r| r.until.is_some() || r.suffix.is_some());
    !set.compat
        && !has_sequel
        && !set.unmatched_run
        && set.otherwise.is_empty()
        && set.rules.iter().all(|r| r.modes == [0] && r.change.is_none() && !has_context(r))
}

/// Whether no rule could have a lazy quantifier, which an NFA alone does not show.
pub fn is_greedy(set: &RuleSet) -> bool {
    let marks = ["*?", "+?", "??", "}?", "(?U"];
    set.rules.iter().all(|rule| match &rule.pattern {
        Pattern::Literal(_) => true,
        Pattern::Regex(regex) => !marks.iter().any(|mark| regex.contains(mark)),
    })
}

/// Whether the NFA has no assertions, so that its DFA's first start is its only one.
pub fn has_one_start(nfa: &Nfa) -> bool {
    nfa.states().all(|state| nfa.look(state).is_none())
}

fn tokens(
    set: &RuleSet,
    input: &[u8],
    longest: impl Fn(usize) -> Option<(RuleId, usize)>,
) -> Vec<Token> {
    let (mut tokens, mut start) = (Vec::new(), 0);
    while start < input.len() {
        let (kind, end) = match longest(start) {
            Some((rule, end)) => {
                (set.rules[rule.index()].name.as_ref().map(|name| set.kind_named(name)), end)
            }
            None => {
                let inside = input[start + 1..].iter().take_while(|&b| !set.bytes && b >> 6 == 2);
                (Some(Kind::Unmatched), start + 1 + inside.count())
            }
        };
        tokens.extend(kind.map(|kind| Token { kind, span: start..end, modes: vec![0] }));
        start = end;
    }
    tokens.extend(set.eof.then(|| Token { kind: Kind::End, span: start..start, modes: vec![0] }));
    tokens
}

pub fn lex_by_nfa(set: &RuleSet, nfa: &Nfa, input: &[u8]) -> Vec<Token> {
    let side = |at: usize| Neighbour::of(input.get(at).copied());
    tokens(set, input, |start| {
        let (mut stack, mut best, mut at) = (vec![nfa.start()], None, start);
        while !stack.is_empty() {
            let mut closure = BTreeSet::new();
            while let Some(state) = stack.pop() {
                let holds =
                    nfa.look(state).is_none_or(|l| l.holds(side(at.wrapping_sub(1)), side(at)));
                if closure.insert(state) && holds {
                    stack.extend(nfa.epsilons(state));
                }
            }
            let matches = closure.iter().filter_map(|&state| nfa.accepts(state));
            let winner = matches.min_by_key(|rule| (-set.rules[rule.index()].priority, *rule));
            best = winner.map(|rule| (rule, at)).or(best);
            let Some(&byte) = input.get(at) else { break };
            let edges = closure.iter().flat_map(|&state| nfa.edges(state));
            stack.extend(edges.filter(|edge| edge.0.contains(byte)).map(|edge| edge.1));
            at += 1;
        }
        best
    })
}

pub fn lex_by_dfa(set: &RuleSet, dfa: &Dfa, input: &[u8]) -> Vec<Token> {
    tokens(set, input, |start| {
        let (mut state, mut best) = (dfa.start()?, None);
        for (at, &byte) in input.iter().enumerate().skip(start) {
            let Some(next) = dfa.next(state, byte) else { break };
            state = next;
            best = dfa.certain_winner(state).map(|rule| (rule, at + 1)).or(best);
        }
        best
    })
}

/// How many states can be told from each other and from the dead state, by filling
/// in the table of distinguishable pairs until nothing changes.
pub fn count_by_table_filling(dfa: &Dfa) -> usize {
    let states: Vec<Option<DfaStateId>> =
        [None].into_iter().chain(dfa.states().map(Some)).collect();
    let number = |state: Option<DfaStateId>| state.map_or(0, |state| state.index() + 1);
    let columns: Vec<Vec<usize>> = distinct_columns(dfa)
        .into_iter()
        .map(|column| [0].into_iter().chain(column.into_iter().map(number)).collect())
        .collect();
    let mut outcomes = HashMap::new();
    let outcome = |state: &Option<DfaStateId>| {
        let next = outcomes.len();
        *outcomes.entry(state.map_or(&[][..], |state| dfa.winners(state))).or_insert(next)
    };
    let outcomes: Vec<usize> = states.iter().map(outcome).collect();

    let mut marked: Vec<Vec<bool>> =
        outcomes.iter().map(|p| outcomes.iter().map(|q| p != q).collect()).collect();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for p in (0..states.len()).rev() {
            for q in 0..p {
                if !marked[p][q] && columns.iter().any(|to| marked[to[p]][to[q]]) {
                    (marked[p][q], marked[q][p], changed) = (true, true, true);
                }
            }
        }
    }
    (1..states.len()).filter(|&p| marked[p][..p].iter().all(|&differs| differs)).count()
}

/// What each byte does to every state, without repeats.
pub fn distinct_columns(dfa: &Dfa) -> BTreeSet<Vec<Option<DfaStateId>>> {
    (0..=255).map(|byte| dfa.states().map(|state| dfa.next(state, byte)).collect()).collect()
}
