//! The rule sets that become compiled lexers. The build script and the tests both list them.

use lexgen_oracle::{cases, Family, RuleSet};

/// The corpus's sets, and then two of each family: with every fast path, and with a mixture.
pub fn sets() -> Vec<RuleSet> {
    let mut sets: Vec<RuleSet> = cases().into_iter().map(|case| case.set).collect();
    sets.dedup();
    for (index, family) in Family::ALL.into_iter().enumerate() {
        for (seed, mask) in [(1000, 0), (1001, 63 - 4 * index % 63)] {
            sets.push(family.rule_set(&mut family.choices(seed)).disabling(mask));
        }
    }
    sets
}
