//! Equivalence, and the way back to a regex.

use lexgen_core::automata::{Dfa, Error, Neighbour, RuleId};

use crate::{dfa, FIRST};

/// A seeded source of regexes.
struct Regexes(u64);

impl Regexes {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    fn next(&mut self, leaves: &[&str], depth: usize) -> String {
        let shape = if depth == 0 { 9 } else { self.below(10) };
        let mut part = || self.next(leaves, depth - 1);
        match shape {
            0..=3 => part() + &part(),
            4 | 5 => format!("({}|{})", part(), part()),
            6..=8 => {
                let body = part();
                format!("({body}){}", ["*", "+", "?", "{2}", "{1,2}", "*?"][self.below(6)])
            }
            _ => leaves[self.below(leaves.len())].to_owned(),
        }
    }
}

fn round_trips(leaves: &[&str], depth: usize, cases: usize) {
    let mut regexes = Regexes(5);
    let mut too_large = 0;
    for _ in 0..cases {
        let pattern = regexes.next(leaves, depth);
        let original = dfa(&[&pattern]);
        match original.to_regex(FIRST, 2000) {
            Ok(regex) => {
                assert_eq!(dfa(&[&regex]).difference(&original), None, "{pattern} gave {regex}");
            }
            Err(Error::RegexTooLarge { .. }) => too_large += 1,
            Err(error) => panic!("{pattern}: {error}"),
        }
    }
    assert!(too_large * 20 <= cases, "{too_large} of {cases} were not checked");
}

#[test]
fn regex_to_dfa_to_regex_is_equivalent() {
    round_trips(&["a", "b", "c", "[ab]", "()"], 5, 600);
}

#[test]
fn special_and_wide_characters_survive_the_round_trip() {
    let special = [r"[\[\]\\]", r"[\^\-]", r"\.", r"[&~:]", " ", r"\n", r"[$(){}|?*+]", "[,-]"];
    let wide =
        ["é", "ε", "[^a]", "(?s:.)", "[😀-😎]", r"[\u{D7FF}\u{E000}]", r"[^\u{E000}]", r"\s"];
    round_trips(&[special, wide].concat(), 3, 300);
}

#[test]
fn bytes_survive_the_round_trip() {
    round_trips(&["a", "é", r"(?-u:\xC3)", r"(?-u:[\x80-\xBF])", "(?-u:[^a])", "(?s-u:.)"], 3, 200);
    // Surrogates, an overlong form and a code point too high only look like UTF-8.
    for bytes in [r"\xED\xA0\x80", r"\xE0\x80\x81", r"\xF4\x90\x80\x81", r"\xC3\xA9\xA8"] {
        let pattern = format!("(?-u){bytes}");
        assert_eq!(dfa(&[&pattern]).to_regex(FIRST, 100).unwrap(), pattern);
    }
}

#[test]
fn regexes_read_as_people_write_them() {
    let unchanged = [
        "[0-9]+",
        "[0-9A-F]{4}",
        r#""([^"\\]|\\[^\n])*""#,
        r"\p{XID_Start}\p{XID_Continue}*",
        r"[\w--_]",
        r"[^\d]",
        "[α-ω]+",
        "a{3000}",
        "()",
        "[a&&b]",
    ];
    for pattern in unchanged {
        assert_eq!(dfa(&[pattern]).to_regex(FIRST, 5000).unwrap(), pattern);
    }
}

#[test]
fn a_rule_s_regex_leaves_out_what_earlier_rules_take() {
    let regex = dfa(&["a", "abb", "a*b+"]).to_regex(RuleId::new(2), 100).unwrap();
    assert_eq!(dfa(&[&regex]).difference(&dfa(&["b+|aa+b+|ab|abbb+"])), None, "{regex}");
    assert_eq!(dfa(&["a+", "aa"]).to_regex(RuleId::new(1), 100).unwrap(), "[a&&b]");
}

/// The length of the first string of `a`s and `b`s, up to 9, on which the two disagree.
fn shortest_by_trying(first: &Dfa, second: &Dfa) -> Option<usize> {
    (0..10).find(|&length| {
        (0..1 << length).any(|bits: usize| {
            let input: Vec<u8> = (0..length).map(|at| b"ab"[bits >> at & 1]).collect();
            first.winner(&input) != second.winner(&input)
        })
    })
}

#[test]
fn a_difference_is_real_and_none_is_shorter() {
    let mut regexes = Regexes(9);
    let (mut same, mut long) = (0, 0);
    for _ in 0..500 {
        // Sharing most of the pattern makes differences long, or absent.
        let [shared, ours, theirs] =
            [4, 2, 2].map(|depth| regexes.next(&["a", "b", "[ab]"], depth));
        let [first, second] =
            [ours, theirs].map(|own| dfa(&[&format!("({shared})*{own}{shared}")]));
        let difference = first.difference(&second);
        let length = difference.as_ref().map(|found| found.input.len());
        assert_eq!(length.filter(|&length| length < 10), shortest_by_trying(&first, &second));
        if let Some(found) = difference {
            assert_ne!(found.first, found.second);
            assert_eq!(found.first, first.winner(&found.input));
            assert_eq!(found.second, second.winner(&found.input));
        }
        same += usize::from(length.is_none());
        long += usize::from(length > Some(3));
    }
    assert!(same > 10 && long > 50, "{same} equivalent, {long} long differences");
}

#[test]
fn assertions_are_compared_in_every_context() {
    let context = |first, second| {
        dfa(&[first]).difference(&dfa(&[second])).map(|found| (found.before, found.after))
    };
    assert_eq!(context("a", "a$"), Some((Neighbour::Edge, Neighbour::Word)));
    assert_eq!(context("^a", "(?m:^)a"), Some((Neighbour::LineFeed, Neighbour::Edge)));
    assert_eq!(context(r"a(?-u:\b);", "a;"), None);
}
