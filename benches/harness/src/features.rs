//! Reports what lexgen's features cost on C source, and the Rust example beside `rustc_lexer`.

use std::ops::Range;

use lexgen_bench_common::{variant, Consumer, Digest, Document};
use ra_ap_rustc_lexer::{tokenize, FrontmatterAllowed};

use crate::inputs::{C, RUST_EXAMPLE};
use crate::options::Options;
use crate::table::{self, row, times};
use crate::{measure, Contender, Result};

const RUSTC_LEXER: Contender = Contender {
    name: "rustc_lexer",
    lexers: &[&[("rust_example", &[(Consumer::Tight, rustc_lexer)])]],
};

/// `uses` have a lexer for C or the Rust example. The first is the plain loop on C.
pub fn run(uses: &[Contender], options: &Options) -> Result<()> {
    let mut rows = vec![row!["Use", "Against", "MB/s", "Ratio", "Allocations"]];
    for &(workload, base) in
        options.select(&[(&C, uses[0]), (&RUST_EXAMPLE, RUSTC_LEXER)], |pair| pair.0.name)?
    {
        let contenders = [&[base], &uses[1..]].concat();
        for result in measure::all(&[workload], &contenders, options)? {
            for name in contenders.iter().map(|contender| contender.name) {
                let Some(score) = result.score(name) else { continue };
                let ratio = times(result.ratio(name, base.name));
                rows.push(row![
                    name,
                    base.name,
                    format!("{:.0}", score.speed),
                    ratio,
                    score.allocations
                ]);
            }
        }
    }
    table::print(&rows, 2);
    Ok(())
}

#[inline(never)]
fn rustc_lexer(document: &mut Document) -> Digest {
    let mut digest = Digest::default();
    let mut start = 0;
    for token in tokenize(document.text(), FrontmatterAllowed::No) {
        let end = start + token.len as usize;
        fold_rust(&mut digest, document, variant(&token.kind), start..end);
        start = end;
    }
    digest.finish()
}

/// Adds a token of Rust to `digest`.
///
/// `rustc_lexer` knows no keywords and splits operators, so the check compares only the spans of
/// the tokens that are not punctuation.
#[inline(always)]
pub fn fold_rust(digest: &mut Digest, document: &Document, kind: u64, span: Range<usize>) {
    if !document.is_check {
        digest.token(kind, span.start, span.end);
    } else if !is_punctuation(&document.text()[span.clone()]) {
        digest.token(0, span.start, span.end);
    }
}

#[cold]
fn is_punctuation(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_punctuation())
}
