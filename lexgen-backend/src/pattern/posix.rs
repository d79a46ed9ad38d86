//! Classes such as `[:digit:]` and `[[:digits:]]`, which a regex reads as sets of letters.

use regex_syntax::ast::Span;

use super::syntax::Syntax;
use crate::diagnostic::{nearest, Diagnostic};

const NAMES: [&str; 14] = [
    "alnum", "alpha", "ascii", "blank", "cntrl", "digit", "graph", "lower", "print", "punct",
    "space", "upper", "word", "xdigit",
];

/// A warning for the bracketed class at `span`, if it misspells a POSIX class.
pub(super) fn misspelt(syntax: &Syntax<'_>, span: &Span) -> Option<Diagnostic> {
    let class = &syntax.regex.text[span.start.offset..span.end.offset];
    let (mut mended, mut copied, mut are_known) = (String::new(), 0, true);
    let mut end = 0;
    while let Some(gap) = class[end..].find(|c: char| c.is_ascii_alphabetic()) {
        let start = end + gap;
        end = start + class[start..].find(|c: char| !c.is_ascii_alphabetic())?;
        let (before, word, after) = (&class[..start], &class[start..end], &class[end..]);
        let negated = before.ends_with(":^");
        let opened = before.strip_suffix(if negated { ":^" } else { ":" });
        let closed = after.strip_prefix(':');
        let (before, after) = (opened.unwrap_or(before), closed.unwrap_or(after));
        let is_enclosed = (before.ends_with('[') || before == "[^") && after.starts_with(']');
        let is_nested = is_enclosed && before.len() > 1 && before.ends_with('[');
        let is_name = NAMES.contains(&word);
        let is_wrong = match (opened.is_some(), closed.is_some()) {
            _ if before.ends_with('\\') || before.ends_with("\\[") => false,
            (true, true) if is_name => !is_nested,
            (true, true) => is_enclosed && word.len() > 2,
            (false, false) => false,
            _ => is_name && is_enclosed,
        };
        if is_wrong && before.len() >= copied {
            let name = nearest(word, NAMES);
            are_known &= name.is_some();
            mended += &class[copied..before.len() - usize::from(is_nested)];
            mended += &format!("[:{}{}:]", if negated { "^" } else { "" }, name.unwrap_or(word));
            copied = class.len() - after.len() + usize::from(is_nested);
        }
    }
    // A name such as `white-space` is several words, and so has not been seen.
    let is_odd_name = |rest: &str| {
        let name = rest.split_once(":]").map_or("", |(name, _)| name.trim_start_matches('^'));
        let is_spelt = name.chars().all(|c| c.is_ascii_alphabetic() || "-_ ".contains(c));
        is_spelt && name.contains(char::is_alphabetic) && !NAMES.contains(&name)
    };
    if mended.is_empty() {
        let mut nested =
            class[1..].match_indices("[:").filter(|(at, _)| !class[..=*at].ends_with('\\'));
        nested.find(|(at, _)| is_odd_name(&class[at + 3..]))?;
        are_known = false;
    }
    let remedy = if are_known {
        format!("write `{mended}{}`", &class[copied..])
    } else {
        format!("write one as in `[[:digit:]]`; the names are {}", NAMES.join(", "))
    };
    let message = format!("`{class}` lists a colon and letters, and does not name a POSIX class");
    let help = format!("{remedy}; `allow(suspicious)` keeps it as it is");
    Some(Diagnostic::warning("posix-class", syntax.place(span), message, help))
}
