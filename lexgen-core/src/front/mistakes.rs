//! The diagnostics that every reader makes.

use lexgen_backend::diagnostic::{Diagnostic, Place};

/// A value, or the mistake that stands in its place.
pub(crate) type Read<T> = Result<T, Diagnostic>;

pub(crate) fn syntax(
    place: impl Into<Place>,
    message: impl Into<String>,
    help: &str,
) -> Diagnostic {
    Diagnostic::error("syntax", place.into(), message, help)
}

pub(crate) fn bad_option(place: Place, message: impl Into<String>, help: &str) -> Diagnostic {
    Diagnostic::error("bad-option", place, message, help)
}
