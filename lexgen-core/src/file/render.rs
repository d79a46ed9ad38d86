//! Diagnostics as text, in rustc's style.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lexgen_backend::diagnostic::{printable, Diagnostic, Place, Severity};

use super::document::Document;

/// Whether to write escape codes for colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Color {
    /// No escape codes.
    Plain,
    /// Colours, for a terminal.
    Styled,
}

impl Document {
    /// The diagnostics, each with its lines of the text and a blank line after it.
    #[must_use]
    pub fn render(&self, diagnostics: &[Diagnostic], color: Color) -> String {
        let renderer = match color {
            Color::Plain => Renderer::plain(),
            Color::Styled => Renderer::styled(),
        };
        diagnostics
            .iter()
            .map(|diagnostic| self.render_one(diagnostic, &renderer) + "\n\n")
            .collect()
    }

    fn render_one(&self, diagnostic: &Diagnostic, renderer: &Renderer) -> String {
        let places: Vec<_> =
            diagnostic.labels.iter().map(|label| self.clamp(label.place)).collect();
        // The renderer indexes all the text that it is given, so it gets only these lines.
        let line_of = |offset: usize| self.line_starts.partition_point(|&start| start <= offset);
        let first = places.iter().map(|place| line_of(place.start)).min().unwrap_or(1);
        let last = places.iter().map(|place| line_of(place.end)).max().unwrap_or(1);
        let start = self.line_starts[first - 1];
        let end = self.line_starts.get(last).copied().unwrap_or(self.text.len());
        let source = self.text[start..end].replace(|c| matches!(c, '\u{80}'..='\u{9F}'), "\u{A4}");

        let mut snippet = Snippet::source(source).line_start(first).path(printable(&self.name));
        for (index, (label, place)) in diagnostic.labels.iter().zip(places).enumerate() {
            let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
            let text = (!label.text.is_empty()).then(|| printable(&label.text));
            snippet =
                snippet.annotation(kind.span(place.start - start..place.end - start).label(text));
        }
        let level = match diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let help =
            (!diagnostic.help.is_empty()).then(|| Level::HELP.message(printable(&diagnostic.help)));
        let notes = diagnostic.notes.iter().map(|note| Level::NOTE.message(printable(note)));
        let title = level.primary_title(printable(&diagnostic.message)).id(diagnostic.code);
        renderer.render(&[title.element(snippet).elements(notes).elements(help)])
    }

    /// The nearest place that lies between characters of the text.
    fn clamp(&self, place: Place) -> Place {
        let floor = |offset: usize| {
            (0..=offset.min(self.text.len()))
                .rfind(|&at| self.text.is_char_boundary(at))
                .unwrap_or(0)
        };
        (floor(place.start)..floor(place.end.max(place.start))).into()
    }
}
