//! Classic exercises with known answers. Counts leave out the dead state.

use lexgen_core::automata::{Dfa, DfaStateId, Limits, Nfa, NfaStateId, RuleId};

use crate::{dfa, nfa, FIRST};

fn numbers<T: Copy>(sets: &[Vec<T>], index: fn(T) -> usize) -> Vec<Vec<usize>> {
    sets.iter().map(|set| set.iter().copied().map(index).collect()).collect()
}

/// The DFA over `a` and `b` with these rows.
fn table(rows: &[(usize, usize)], accepting: usize) -> Dfa {
    let cells = rows.iter().enumerate().flat_map(|(s, row)| [(s, b'a', row.0), (s, b'b', row.1)]);
    Dfa::from_transitions(rows.len(), 0, &[accepting], &cells.collect::<Vec<_>>()).unwrap()
}

#[test]
fn thompson_and_subsets_have_the_textbook_sizes() {
    for (pattern, sizes) in [("(a|b)*abb", (11, 5)), ("(a|b)*abb(a|b)*", (18, 9))] {
        let nfa = nfa(&[pattern]);
        let (dfa, _) = nfa.subsets(Limits::default()).unwrap();
        assert_eq!((nfa.state_count(), dfa.state_count()), sizes, "{pattern}");
    }
}

#[test]
fn minimal_sizes_are_the_same_by_either_subset_construction() {
    let size = |patterns: &[&str]| {
        let (textbook, _) = nfa(patterns).subsets(Limits::default()).unwrap();
        let states = textbook.minimize().state_count();
        assert_eq!(dfa(patterns).minimize().state_count(), states, "{patterns:?}");
        states
    };
    let number = r"[+-]?([0-9]+\.[0-9]*|\.[0-9]+)";
    let singles = ["(a|b)*abb", "(a|b)*abb(a|b)*", "(a|bb|baa*b)*baa*", number, "[a-z]*(web|ebay)"];
    assert_eq!(singles.map(|pattern| size(&[pattern])), [4, 4, 3, 5, 8]);
    assert_eq!(size(&["a", "abb", "a*b+"]), 6);
}

#[test]
fn a_thompson_nfa_has_one_final_state_and_two_states_a_symbol_at_most() {
    // Beside each pattern: its symbols, and its `|`, `*` and concatenations.
    for (pattern, parts) in [("(a|b)*abb", 10), ("(a|bb|baa*b)*baa*", 22), ("a", 1), ("a**", 3)] {
        let nfa = nfa(&[pattern]);
        let finals: Vec<_> = nfa.states().filter(|&state| nfa.accepts(state).is_some()).collect();
        assert_eq!(finals.len(), 1, "{pattern}");
        assert_eq!(nfa.epsilons(finals[0]).len() + nfa.edges(finals[0]).count(), 0, "{pattern}");
        assert!(nfa.state_count() <= 2 * parts, "{pattern}");
    }
}

#[test]
fn subsets_are_numbered_as_found_and_refined_to_four_blocks() {
    let (dfa, subsets) = nfa(&["(a|b)*abb(a|b)*"]).subsets(Limits::default()).unwrap();
    let on = |byte| dfa.states().map(|s| dfa.next(s, byte).unwrap().index()).collect::<Vec<_>>();
    assert_eq!(on(b'a'), [1, 1, 1, 1, 5, 5, 5, 5, 5]);
    assert_eq!(on(b'b'), [2, 3, 2, 4, 6, 7, 6, 8, 6]);
    assert_eq!(numbers(&subsets, NfaStateId::index)[0], [0, 1, 2, 4, 7]);
    assert!(dfa.states().all(|s| dfa.certain_winner(s).is_some() == (s.index() >= 4)));
    let blocks = numbers(&dfa.blocks(), DfaStateId::index);
    assert_eq!(blocks, [vec![0, 2], vec![1], vec![3], vec![4, 5, 6, 7, 8]]);
}

#[test]
fn the_first_listed_rule_wins_a_string() {
    let dfa = dfa(&["a", "abb", "a*b+"]);
    let winners = ["abbbb", "abb", "a", "aa"].map(|input| dfa.winner(input).map(RuleId::index));
    assert_eq!(winners, [Some(2), Some(1), Some(0), None]);
}

#[test]
fn a_given_nfa_has_six_subsets() {
    let (a, b) = (Some(b'a'), Some(b'b'));
    let transitions = [(0, a, 1), (0, b, 0), (0, b, 1), (1, a, 1), (1, a, 2), (2, a, 3), (2, b, 3)];
    let nfa = Nfa::from_transitions(4, 0, &[3], &transitions).unwrap();
    let (dfa, subsets) = nfa.subsets(Limits::default()).unwrap();
    let expected = [vec![0], vec![1], vec![0, 1], vec![1, 2], vec![1, 2, 3], vec![3]];
    assert_eq!(numbers(&subsets, NfaStateId::index), expected);
    assert_eq!(dfa.state_count(), 6);
    assert_eq!(nfa.determinize(Limits::default()).unwrap().difference(&dfa), None);
}

#[test]
fn a_given_dfa_minimizes_to_three_states() {
    let given = table(&[(1, 2), (4, 2), (3, 2), (4, 0), (4, 4)], 4);
    assert_eq!(numbers(&given.blocks(), DfaStateId::index), [vec![0, 2], vec![1, 3], vec![4]]);
    assert_eq!(given.minimize().state_count(), 3);
    assert_eq!(given.minimize().difference(&dfa(&["(a|b)*aa(a|b)*"])), None);
}

#[test]
fn a_given_dfa_goes_back_to_a_regex() {
    let regex = table(&[(1, 0), (2, 0), (2, 0)], 2).to_regex(FIRST, 100).unwrap();
    for known in ["(b|ab|aaa*b)*aaa*", "(a|b)*aa"] {
        assert_eq!(dfa(&[&regex]).difference(&dfa(&[known])), None, "{regex} against {known}");
    }
}
