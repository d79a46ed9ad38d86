//! Small pieces of messages and tables: those that the compiler's reports use, and widths.

pub use lexgen_core::__internal::explain::words::*;
use unicode_width::UnicodeWidthStr;

/// The columns that `text` takes on a screen.
pub fn width(text: &str) -> usize {
    text.width()
}

/// The spaces that bring `text` to `columns` on a screen.
pub fn padding(text: &str, columns: usize) -> String {
    " ".repeat(columns.saturating_sub(width(text)))
}
