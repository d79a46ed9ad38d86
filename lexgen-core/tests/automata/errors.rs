//! Bad input is an error, never a panic.

use lexgen_core::automata::{Dfa, Error, Limits, Nfa, RuleId};

use crate::{dfa, nfa, FIRST};

#[test]
fn a_bad_pattern_is_named_with_its_span() {
    let error = Nfa::from_patterns(&["a", "", "é(b"], Limits::default()).unwrap_err();
    let Error::Pattern { rule, span, .. } = &error else { panic!("{error}") };
    assert_eq!((rule.index(), span.clone()), (2, 2..3));
    assert!(error.to_string().starts_with("in pattern 2, at byte 2: invalid regex: unclosed"));
    for bad in [r"\b", "(?&name)", r"\p{Nope}", "(?=a)", &"(".repeat(50_000)] {
        let error = Nfa::from_patterns(&[bad], Limits::default());
        assert!(matches!(error, Err(Error::Pattern { rule: FIRST, .. })));
    }
}

#[test]
fn blow_ups_name_the_rule_and_the_limit() {
    let (limits, rule) = (Limits { nfa_states: 1000, dfa_states: 100 }, RuleId::new(1));
    let error = Nfa::from_patterns(&["a", "(a{100}){100}"], limits).unwrap_err();
    assert_eq!(error, Error::NfaTooLarge { rule, limit: 1000 });
    let nfa = nfa(&["a", "[ab]*a[ab]{40}"]);
    assert_eq!(nfa.determinize(limits).unwrap_err(), Error::DfaTooLarge { rule, limit: 100 });
    assert_eq!(nfa.subsets(limits).unwrap_err(), Error::DfaTooLarge { rule, limit: 100 });
}

#[test]
fn a_state_out_of_range_is_refused_wherever_it_stands() {
    let unknown = Error::UnknownState { state: 2, count: 2 };
    for (start, accepting, from, to) in [(2, 0, 0, 0), (0, 2, 0, 0), (0, 0, 2, 0), (0, 0, 0, 2)] {
        for byte in [None, Some(b'a')] {
            let nfa = Nfa::from_transitions(2, start, &[accepting], &[(from, byte, to)]);
            assert_eq!(nfa.unwrap_err(), unknown);
        }
        let dfa = Dfa::from_transitions(2, start, &[accepting], &[(from, b'a', to)]);
        assert_eq!(dfa.unwrap_err(), unknown);
    }
    assert!(matches!(Dfa::from_transitions(0, 0, &[], &[]), Err(Error::UnknownState { .. })));
    let all = usize::MAX;
    assert!(matches!(Nfa::from_transitions(all, 0, &[], &[]), Err(Error::NfaTooLarge { .. })));
    assert!(matches!(Dfa::from_transitions(all, 0, &[], &[]), Err(Error::DfaTooLarge { .. })));
}

#[test]
fn a_dfa_may_repeat_a_transition_but_not_contradict_one() {
    assert!(Dfa::from_transitions(2, 0, &[1], &[(0, b'a', 1), (0, b'a', 1)]).is_ok());
    let error = Dfa::from_transitions(2, 0, &[1], &[(0, b'a', 1), (0, b'a', 0)]).unwrap_err();
    assert_eq!(error, Error::Nondeterministic { state: 0, byte: b'a' });
}

#[test]
fn no_patterns_and_epsilon_cycles_are_fine() {
    assert_eq!(dfa(&[]).minimize().state_count(), 0);
    assert_eq!(dfa(&[]).difference(&dfa(&["[a&&b]"])), None);
    let cycle = Nfa::from_transitions(3, 1, &[0], &[(1, None, 2), (2, None, 1), (2, Some(0), 0)]);
    let dfa = cycle.unwrap().determinize(Limits::default()).unwrap();
    assert_eq!(dfa.to_regex(FIRST, 10).unwrap(), r"\x00");
}

#[test]
fn a_regex_never_passes_its_limit() {
    assert_eq!(dfa(&["abcd"]).to_regex(FIRST, 4).unwrap(), "abcd");
    assert_eq!(dfa(&["abcd"]).to_regex(FIRST, 3), Err(Error::RegexTooLarge { limit: 3 }));
    let exponential = dfa(&["[ab]*a[ab]{9}"]).to_regex(FIRST, 10_000);
    assert_eq!(exponential, Err(Error::RegexTooLarge { limit: 10_000 }));
    let deep = dfa(&["a{1,2000}"]).to_regex(FIRST, usize::MAX);
    assert_eq!(deep, Err(Error::RegexTooLarge { limit: usize::MAX }));
}

#[test]
fn only_assertions_that_matter_prevent_a_regex() {
    for pattern in ["^a", "a$", r"a(?-u:\b)"] {
        assert_eq!(dfa(&[pattern]).to_regex(FIRST, 100), Err(Error::Conditional), "{pattern}");
    }
    assert_eq!(dfa(&["a$", "a"]).to_regex(RuleId::new(1), 100), Err(Error::Conditional));
    assert_eq!(dfa(&[r"a(?-u:\b);", "^b"]).to_regex(FIRST, 100).unwrap(), "a;");
}
