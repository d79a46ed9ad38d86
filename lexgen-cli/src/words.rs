//! Small pieces of messages and tables: those that the compiler's reports use, paths and widths.

use std::path::Path;

pub use lexgen_core::__internal::explain::words::*;
use unicode_width::UnicodeWidthStr;

/// A path for a message, in backticks and safe for a terminal.
pub fn path(path: &Path) -> String {
    format!("`{}`", visible(path.as_os_str().as_encoded_bytes()))
}

/// The columns that `text` takes on a screen.
pub fn width(text: &str) -> usize {
    text.width()
}

/// The spaces that bring `text` to `columns` on a screen.
pub fn padding(text: &str, columns: usize) -> String {
    " ".repeat(columns.saturating_sub(width(text)))
}
