//! Users' text, made safe to put on a terminal.

use std::path::Path;

pub use crate::words::{push_literal, visible};

/// A path for a message, in backticks.
pub fn path(path: &Path) -> String {
    format!("`{}`", visible(path.as_os_str().as_encoded_bytes()))
}
