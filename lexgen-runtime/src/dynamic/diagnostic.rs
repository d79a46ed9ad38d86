//! What is wrong with a spec, as data and as text.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Deref;

use crate::Position;

/// All that the compiler found in a spec, in the order of the text. It is a slice of
/// [`Diagnostic`]s.
///
/// `Display` and `Debug` both show them as `lexgen check` does, so `unwrap()` and `?` are
/// readable.
#[derive(Clone, PartialEq, Eq)]
pub struct Diagnostics(pub(super) Vec<Diagnostic>);

/// One finding, with its remedy. `Display` shows it in rustc's style, with its lines of the spec.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it keeps the spec from compiling.
    pub severity: Severity,
    /// A stable name for its kind, such as `unreachable-rule`.
    pub code: &'static str,
    /// The headline.
    pub message: String,
    /// The cause, then related places.
    pub labels: Vec<Label>,
    /// Facts that the headline has no room for.
    pub notes: Vec<String>,
    /// What to do.
    pub help: String,
    pub(super) plain: String,
    pub(super) styled: String,
}

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// There is no language.
    Error,
    /// It is likely a mistake.
    Warning,
    /// It is a fact about the language.
    Note,
}

/// A place in a spec, and a few words on it. Columns count characters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// The first character.
    pub start: Position,
    /// The character after the last.
    pub end: Position,
    /// What to say there; may be empty.
    pub text: String,
}

impl Diagnostic {
    /// What `Display` shows, with the escape codes that colour it on a terminal.
    #[must_use]
    pub fn styled(&self) -> &str {
        &self.styled
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.plain)
    }
}

impl Deref for Diagnostics {
    type Target = [Diagnostic];

    fn deref(&self) -> &[Diagnostic] {
        &self.0
    }
}

impl<'a> IntoIterator for &'a Diagnostics {
    type Item = &'a Diagnostic;
    type IntoIter = core::slice::Iter<'a, Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let texts: Vec<_> = self.iter().map(|diagnostic| &*diagnostic.plain).collect();
        f.write_str(&texts.join("\n\n"))
    }
}

impl fmt::Debug for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // What a panic says before the value would spoil the first line.
        write!(f, "\n{self}\n")
    }
}

impl core::error::Error for Diagnostics {}
