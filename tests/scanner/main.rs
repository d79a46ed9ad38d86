//! The proof of the compiler and the scanner. docs/guarantees.md says what each part shows.
//!
//! Tables are built at run time, so this needs no derive and can be cross-compiled.
//! `LEXGEN_CASES` sets the number of random rule sets in each family, and
//! `LEXGEN_SEED` the number of the first.

mod any_file;
mod automata;
mod built;
mod captures;
mod corpus;
mod delimited;
mod differential;
mod fast_paths;
#[cfg(unix)]
mod fenced;
mod grouped;
mod heap;
mod languages;
mod linear;
mod memory;
mod observe;
mod positions;
mod random;
#[cfg(feature = "std")]
mod readers;
mod resuming;
mod specs;
#[cfg(feature = "alloc")]
mod streams;

use std::ops::Range;

/// The numbers of the random rule sets that a test takes from each family.
fn seeds() -> Range<u64> {
    let setting = |name| std::env::var(name).ok().map(|text| text.parse().expect(name));
    let first = setting("LEXGEN_SEED").unwrap_or(0);
    first..first + setting("LEXGEN_CASES").unwrap_or(20)
}
