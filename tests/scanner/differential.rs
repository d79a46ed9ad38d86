//! One rule set through every engine. The fuzz target shares this.

use lexgen::__internal::unoptimized;
use lexgen_core::automata::Dfa;
use lexgen_oracle::{assert_same, Choices, RuleSet, Token};

use crate::automata::{self, lex_by_dfa, lex_by_nfa};
use crate::built::Built;

pub struct Engines {
    /// The scanner with every fast path, then with some disabled.
    pub scanners: Vec<Built>,
    minimal: Dfa,
}

impl Engines {
    /// Builds a scanner for each mask of [`RuleSet::disabling`]; `None` beyond the limits.
    pub fn new(set: &RuleSet, masks: impl IntoIterator<Item = usize>) -> Option<Engines> {
        let scanners = masks.into_iter().map(|mask| Built::within_limits(&set.disabling(mask)));
        let scanners: Vec<Built> = scanners.collect::<Option<_>>()?;
        Some(Engines { minimal: scanners[0].compiled.dfa.minimize(), scanners })
    }

    /// Checks that every engine finds `expected`. The choices cut the streams.
    pub fn check(&self, input: &[u8], expected: &[Token], choices: &mut Choices<'_>) {
        let Built { set, compiled, .. } = &self.scanners[0];
        let check = |engine, actual: Vec<Token>| assert_same(engine, set, input, expected, &actual);
        if automata::is_bare(set) && automata::is_greedy(set) {
            check("the NFA", lex_by_nfa(set, &compiled.nfa, input));
        }
        if automata::is_bare(set) && automata::has_one_start(&compiled.nfa) {
            check("the DFA", lex_by_dfa(set, &compiled.dfa, input));
            check("the minimal DFA", lex_by_dfa(set, &self.minimal, input));
        }
        for scanner in &self.scanners {
            assert_same("the scanner", &scanner.set, input, expected, &scanner.whole(input));
            let actual = unoptimized(|| scanner.whole(input));
            assert_same("the unoptimized scanner", &scanner.set, input, expected, &actual);
            let sizes = [(); 5].map(|()| choices.pick(&[0, 1, 1, 2, 3, 5, 16, 17, 40, 100]));
            let sizes = [choices.between(1, 20)].into_iter().chain(sizes).collect::<Vec<_>>();
            check_stream(scanner, input, expected, &sizes);
        }
        check_stream(&self.scanners[0], input, expected, &[1]);
        unoptimized(|| check_stream(&self.scanners[0], input, expected, &[7, 1, 30]));
    }

    /// Checks that no smaller DFA, and none with fewer byte classes, has the same winners.
    /// Returns false if the DFA is too large for a quadratic algorithm.
    pub fn check_minimal(&self) -> bool {
        let Built { set, compiled, .. } = &self.scanners[0];
        if compiled.dfa.state_count() > 150 {
            return false;
        }
        let (states, spec) = (self.minimal.state_count(), set.spec());
        assert_eq!(states, automata::count_by_table_filling(&compiled.dfa), "{spec}");
        assert_eq!(states, automata::count_by_table_filling(&self.minimal), "{spec}");
        let columns = automata::distinct_columns(&self.minimal).len();
        assert_eq!(self.minimal.classes().count(), columns, "{spec}");
        true
    }
}

#[cfg(feature = "alloc")]
fn check_stream(scanner: &Built, input: &[u8], expected: &[Token], sizes: &[usize]) {
    let actual = scanner.streamed(input, sizes.iter().copied().cycle());
    assert_same(format_args!("a stream cut by {sizes:?}"), &scanner.set, input, expected, &actual);
    assert!(scanner.check_find(usize::MAX, input, sizes[0] * sizes[0], expected).is_none());
}

/// There are no streams without `alloc`.
#[cfg(not(feature = "alloc"))]
fn check_stream(_: &Built, _: &[u8], _: &[Token], _: &[usize]) {}
