//! JSON by `serde_json`, with more escapes than JSON asks for, so that users' text stays text.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

/// Writes `value` on a line of its own.
pub fn write_line(mut out: impl Write, value: &impl Serialize) -> io::Result<()> {
    value.serialize(&mut Serializer::with_formatter(&mut out, Inert))?;
    out.write_all(b"\n")
}

/// `value` on a line of its own.
pub fn line(value: &impl Serialize) -> String {
    let mut out = Vec::new();
    write_line(&mut out, value).expect("our keys are strings or numbers, and a Vec takes all");
    String::from_utf8(out).expect("JSON is UTF-8")
}

/// Also escapes what a terminal acts on, and what some readers split lines at.
struct Inert;

impl Formatter for Inert {
    fn write_string_fragment<W>(&mut self, out: &mut W, mut text: &str) -> io::Result<()>
    where
        W: Write + ?Sized,
    {
        let is_active = |c: char| matches!(c, '\u{7f}'..='\u{9f}' | '\u{2028}' | '\u{2029}');
        while let Some((at, c)) = text.char_indices().find(|&(_, c)| is_active(c)) {
            write!(out, "{}\\u{:04x}", &text[..at], u32::from(c))?;
            text = &text[at + c.len_utf8()..];
        }
        out.write_all(text.as_bytes())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strings_read_back_and_hold_no_controls() {
        let text: String = ('\0'..='\u{2100}').chain(['😀']).collect();
        let written = line(&text);
        assert_eq!(serde_json::from_str::<String>(&written).unwrap(), text);
        assert!(!written.trim_end().contains(|c: char| c.is_control() || c == '\u{2028}'));
    }
}
