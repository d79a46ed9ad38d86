//! Users' text, made safe to put in JSON or on a terminal.

use std::fmt::Write;
use std::path::Path;

/// Appends `text` as the inside of a JSON string.
pub fn push_json(out: &mut String, text: &str) {
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~') && byte != b'"' && byte != b'\\') {
        return out.push_str(text);
    }
    for c in text.chars() {
        match c {
            '"' => out.push_str("\\\""),
            '\\' => out.push_str("\\\\"),
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            '\t' => out.push_str("\\t"),
            // JSON allows most of these, but terminals act on them or readers split lines there.
            _ if c.is_control() || matches!(c, '\u{2028}' | '\u{2029}') => {
                let _ = write!(out, "\\u{:04x}", u32::from(c));
            }
            _ => out.push(c),
        }
    }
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

/// A path for a message, in backticks.
pub fn path(path: &Path) -> String {
    format!("`{}`", visible(path.as_os_str().as_encoded_bytes()))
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
