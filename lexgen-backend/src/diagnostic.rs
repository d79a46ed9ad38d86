//! Errors and warnings as data. The derive and the spec file's renderer each show them their way.

use std::ops::Range;

/// A range of bytes in the text that the rules came from.
///
/// The derive has no such text. Its places are ranges that `front::Sites` hands out,
/// and turns back into spans.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    /// The first byte.
    pub start: usize,
    /// The byte after the last.
    pub end: usize,
}

impl From<Range<usize>> for Place {
    fn from(range: Range<usize>) -> Place {
        Place { start: range.start, end: range.end }
    }
}

/// Whether a diagnostic stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// It does.
    Error,
    /// It does not, but is likely a mistake.
    Warning,
    /// It is a fact about the lexer, which the user asked for.
    Note,
}

/// A place, and a few words on it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    /// Where.
    pub place: Place,
    /// What to say there; may be empty.
    pub text: String,
}

/// Something to tell the user, with its remedy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// Whether it stops the build.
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
}

impl Diagnostic {
    /// An error at `place`.
    pub fn error(
        code: &'static str,
        place: Place,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Diagnostic {
        Diagnostic {
            severity: Severity::Error,
            code,
            message: message.into(),
            labels: vec![Label { place, text: String::new() }],
            notes: Vec::new(),
            help: help.into(),
        }
    }

    /// A warning at `place`.
    pub fn warning(
        code: &'static str,
        place: Place,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Diagnostic {
        Diagnostic::error(code, place, message, help).severity(Severity::Warning)
    }

    /// The same with another severity.
    #[must_use]
    pub fn severity(self, severity: Severity) -> Diagnostic {
        Diagnostic { severity, ..self }
    }

    /// Adds a related place.
    #[must_use]
    pub fn label(mut self, place: Place, text: impl Into<String>) -> Diagnostic {
        self.labels.push(Label { place, text: text.into() });
        self
    }

    /// Adds a note.
    #[must_use]
    pub fn note(mut self, text: impl Into<String>) -> Diagnostic {
        self.notes.push(text.into());
        self
    }

    /// Where the cause is.
    #[must_use]
    pub fn place(&self) -> Place {
        self.labels.first().map_or_else(Place::default, |label| label.place)
    }

    /// Whether it stops the build.
    #[must_use]
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// Example input as a Rust literal, cut short if it is long.
#[must_use]
pub fn quote_example(bytes: &[u8]) -> String {
    const MOST: usize = 60;
    let (literal, length) = match std::str::from_utf8(bytes) {
        Ok(text) => {
            (format!("{:?}", text.chars().take(MOST).collect::<String>()), text.chars().count())
        }
        Err(_) => (format!("b\"{}\"", bytes[..bytes.len().min(MOST)].escape_ascii()), bytes.len()),
    };
    if length > MOST {
        format!("{literal}... ({} bytes)", bytes.len())
    } else {
        literal
    }
}

/// The known word that `word` is most likely a misspelling of.
pub fn nearest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word: Vec<_> = word.to_lowercase().chars().take(64).collect();
    let scored = known.into_iter().map(|name| {
        let letters: Vec<_> = name.to_lowercase().chars().take(64).collect();
        (edit_distance(&word, &letters), name)
    });
    let (distance, name) = scored.min_by_key(|&(distance, _)| distance)?;
    (distance <= word.len().max(3) / 3).then_some(name)
}

/// A remedy for an unknown word: the nearest known one, or else `otherwise`.
pub fn suggest<'a>(
    word: &str,
    known: impl IntoIterator<Item = &'a str>,
    otherwise: impl Into<String>,
) -> String {
    nearest(word, known).map_or_else(|| otherwise.into(), |name| format!("did you mean `{name}`?"))
}

/// Counts insertions, deletions, substitutions and swaps of neighbours.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let mut rows: Vec<Vec<_>> = (0..=a.len()).map(|i| (i..=i + b.len()).collect()).collect();
    for i in 1..=a.len() {
        for j in 1..=b.len() {
            let replace = rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            rows[i][j] = replace.min(rows[i - 1][j] + 1).min(rows[i][j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                rows[i][j] = rows[i][j].min(rows[i - 2][j - 2] + 1);
            }
        }
    }
    rows[a.len()][b.len()]
}

/// `text` with the characters that a terminal would act on, or that reorder a line, escaped.
#[must_use]
pub fn printable(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for letter in text.chars() {
        if letter.is_control()
            || matches!(letter, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
        {
            out.extend(letter.escape_default());
        } else {
            out.push(letter);
        }
    }
    out
}
