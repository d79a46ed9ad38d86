//! Small pieces of messages and tables. Users' text comes out safe for a terminal.

use std::fmt::Write;

use crate::automata::Neighbour;

/// `text` in at most `most` characters.
pub fn shorten(text: &str, most: usize) -> String {
    match text.chars().nth(most) {
        Some(_) => text.chars().take(most.saturating_sub(1)).chain(['…']).collect(),
        None => text.to_owned(),
    }
}

/// What stands beside a match, to go after "before" or "after".
pub fn neighbour(kind: Neighbour) -> &'static str {
    match kind {
        Neighbour::Edge => "the start of input",
        Neighbour::LineFeed => "a line feed",
        Neighbour::CarriageReturn => "a carriage return",
        Neighbour::Word => "an ASCII word character",
        Neighbour::Other => "a space or the like",
    }
}

/// "1 state", "2 states".
pub fn count(number: usize, noun: &str) -> String {
    let ending = match number {
        1 => "",
        _ if noun.ends_with('s') => "es",
        _ => "s",
    };
    format!("{number} {noun}{ending}")
}

/// All of `bytes`, in quotes and with escapes.
pub fn quoted(bytes: &[u8]) -> String {
    let mut text = String::from('"');
    push_literal(&mut text, bytes);
    text + "\""
}

/// Appends `bytes` as the inside of a Rust string literal: what cannot be seen is escaped,
/// and a byte that is not UTF-8 is `\xNN`.
pub fn push_literal(out: &mut String, bytes: &[u8]) {
    push_escaped(out, bytes, &['\'']);
}

/// `bytes` with only what cannot be seen escaped, for a terminal.
pub fn visible(bytes: impl AsRef<[u8]>) -> String {
    let mut out = String::new();
    push_escaped(&mut out, bytes.as_ref(), &['\'', '"', '\\']);
    out
}

/// Escapes as Rust's `Debug` does, except for the characters in `kept`.
fn push_escaped(out: &mut String, bytes: &[u8], kept: &[char]) {
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            match c {
                '\'' | '"' | '\\' if !kept.contains(&c) => out.extend(['\\', c]),
                // Asking whether a character is printable is slow, and letters are.
                _ if matches!(c, ' '..='~') || c.is_alphanumeric() => out.push(c),
                _ => out.extend(c.escape_debug()),
            }
        }
        for byte in chunk.invalid() {
            let _ = write!(out, "\\x{byte:02X}");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_cannot_be_seen_is_escaped() {
        assert_eq!(visible("a\\'é\"\x1b[0m\u{202e}\n"), r#"a\'é"\u{1b}[0m\u{202e}\n"#);
        let mut literal = String::new();
        push_literal(&mut literal, b"'\"\\\xff");
        assert_eq!(literal, r#"'\"\\\xFF"#);
    }
}
