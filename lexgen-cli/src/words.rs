//! Small pieces of messages and tables.

use lexgen_core::automata::Neighbour;
use unicode_width::UnicodeWidthStr;

use crate::escape;

/// The columns that `text` takes on a screen.
pub fn width(text: &str) -> usize {
    text.width()
}

/// The spaces that bring `text` to `columns` on a screen.
pub fn padding(text: &str, columns: usize) -> String {
    " ".repeat(columns.saturating_sub(width(text)))
}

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
    escape::push_literal(&mut text, bytes);
    text + "\""
}
