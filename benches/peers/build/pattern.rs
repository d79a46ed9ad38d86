//! Rewrites a pattern over characters as one over UTF-8 bytes, in syntax that re2c and flex share.

use lexgen_bench_common::rules::Pattern;
use regex_syntax::hir::{Class, Hir, HirKind};
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

/// `pattern` as byte classes, groups, alternatives and repetitions.
///
/// Classes leave out NUL, which ends re2c's input and is in none of the benchmark's texts.
pub fn over_bytes(pattern: Pattern) -> String {
    let regex = match pattern {
        Pattern::Literal(text) => regex_syntax::escape(text),
        Pattern::AnyCase(text) => format!("(?i){}", regex_syntax::escape(text)),
        Pattern::Regex(regex) => regex.to_owned(),
    };
    expression(&regex_syntax::parse(&regex).expect("the benchmark's patterns are valid"))
}

fn expression(hir: &Hir) -> String {
    match hir.kind() {
        HirKind::Literal(literal) => {
            literal.0.iter().map(|byte| format!(r"[\x{byte:02X}]")).collect()
        }
        HirKind::Class(Class::Unicode(class)) => {
            let sequences: Vec<_> = class
                .iter()
                .flat_map(|range| Utf8Sequences::new(range.start().max('\x01'), range.end()))
                .collect();
            trie(&sequences.iter().map(Utf8Sequence::as_slice).collect::<Vec<_>>())
        }
        HirKind::Repetition(repetition) => {
            assert!(repetition.greedy, "re2c and flex have no lazy quantifiers");
            let body = expression(&repetition.sub);
            match (repetition.min, repetition.max) {
                (0, None) => format!("({body})*"),
                (1, None) => format!("({body})+"),
                (0, Some(1)) => format!("({body})?"),
                (min, None) => format!("({body}){{{min},}}"),
                (min, Some(max)) => format!("({body}){{{min},{max}}}"),
            }
        }
        HirKind::Capture(capture) => expression(&capture.sub),
        HirKind::Concat(parts) => parts.iter().map(expression).collect(),
        HirKind::Alternation(branches) => either(branches.iter().map(expression).collect()),
        HirKind::Empty => "\"\"".to_owned(),
        HirKind::Class(Class::Bytes(_)) | HirKind::Look(_) => panic!("no C form for {hir}"),
    }
}

/// Sorted sequences with their prefixes shared, which keeps large classes within flex's limits.
fn trie(sequences: &[&[Utf8Range]]) -> String {
    let range = |range: Utf8Range| format!(r"\x{:02X}-\x{:02X}", range.start, range.end);
    let mut last_bytes = String::new();
    let mut branches = Vec::new();
    for group in sequences.chunk_by(|a, b| a[0] == b[0]) {
        if let [last] = group[0] {
            last_bytes += &range(*last);
        } else {
            let tails: Vec<_> = group.iter().map(|sequence| &sequence[1..]).collect();
            branches.push(format!("[{}]{}", range(group[0][0]), trie(&tails)));
        }
    }
    if !last_bytes.is_empty() {
        branches.push(format!("[{last_bytes}]"));
    }
    either(branches)
}

fn either(branches: Vec<String>) -> String {
    format!("({})", branches.join("|"))
}
