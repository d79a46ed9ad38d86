//! An error, shown under the source that it is about.

use lexgen::{Locator, Span, Unit};

#[derive(Debug)]
pub struct Report {
    message: String,
    span: Span,
}

impl Report {
    pub fn new(message: impl Into<String>, span: Span) -> Report {
        Report { message: message.into(), span }
    }

    /// The message, then the span's first line with carets under the span.
    pub fn render(&self, source: &str) -> String {
        let Span { start, end } = self.span;
        let position = Locator::new(source).locate(start, Unit::Chars);

        let breaks = ['\n', '\r'];
        let line_start = source[..start].rfind(breaks).map_or(0, |at| at + 1);
        let line_end = source[start..].find(breaks).map_or(source.len(), |at| start + at);
        let line = source[line_start..line_end].replace(char::is_control, " ");

        let margin = " ".repeat(position.column as usize - 1);
        let carets = "^".repeat(source[start..end.min(line_end)].chars().count().max(1));
        format!("error at {position}: {}\n  {line}\n  {margin}{carets}", self.message)
    }
}
