//! An open file: its text, and a token list that follows each edit.

use lexgen::{Locator, Span, Tokens, TokensError, Unit};
use lsp_types::{Position, Range, TextDocumentContentChangeEvent};

use crate::syntax::Kind;

pub struct Document {
    pub text: String,
    pub tokens: Tokens<Kind>,
}

impl Document {
    pub fn new(text: String) -> Result<Document, TokensError> {
        Ok(Document { tokens: Tokens::new(&text)?, text })
    }

    /// Lexes again only what the change can have touched. After an error, drop the document.
    pub fn change(&mut self, change: &TextDocumentContentChangeEvent) -> Result<(), TokensError> {
        let old = change.range.map_or(0..self.text.len(), |range| self.span(range));
        self.text.replace_range(old.clone(), &change.text);
        self.tokens.edit(&self.text, old, change.text.len())?;
        Ok(())
    }

    /// The bytes between two positions, in either order.
    pub fn span(&self, range: Range) -> Span {
        let (start, end) = (offset(&self.text, range.start), offset(&self.text, range.end));
        start.min(end)..start.max(end)
    }
}

/// The protocol counts from 0, and in UTF-16.
pub fn position(locator: &mut Locator<'_>, offset: usize) -> Position {
    let found = locator.locate(offset, Unit::Utf16);
    Position::new(found.line as u32 - 1, found.column as u32 - 1)
}

/// A position past the end of its line or of the text stands for that end, and one inside a
/// character for its start.
fn offset(text: &str, position: Position) -> usize {
    let mut rest = text;
    for _ in 0..position.line {
        let Some(end) = rest.find(['\r', '\n']) else { return text.len() };
        rest = rest[end..].strip_prefix("\r\n").unwrap_or(&rest[end + 1..]);
    }
    let mut units = 0;
    let column = rest.find(|letter: char| {
        units += letter.len_utf16();
        units > position.character as usize || letter == '\r' || letter == '\n'
    });
    text.len() - rest.len() + column.unwrap_or(rest.len())
}
