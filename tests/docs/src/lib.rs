//! Tests of the README and `docs/*.md`. A new page is picked up without being listed.
//!
//! | In a page | Is checked to |
//! |---|---|
//! | A `rust` block | Pass as a doctest. A file that it includes from `OUT_DIR` is the lexer of the spec above it |
//! | A `lexgen` block | Compile without diagnostics; or, as `lexgen,compile_fail`, to have some |
//! | A table headed `Input`, `Tokens` | Be what the spec above it does |
//! | A relative link | Lead to a file, and to a heading if it names one |

#[cfg(test)]
#[allow(dead_code, reason = "the build script uses the rest")]
mod page;
#[cfg(test)]
mod tests;

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/pages.rs"));
