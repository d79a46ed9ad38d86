//! The state that the readers of a spec's items, patterns and Rust share.

use lexgen_backend::diagnostic::Place;
use lexgen_backend::grammar::{ModeId, Name};

use super::declaration::Declaration;
use super::scanner::Scanner;
use crate::front::Reader;

pub(super) const KEYWORDS: [&str; 4] = ["lexer", "let", "skip", "mode"];

pub(super) struct Parser<'a> {
    pub(super) scanner: Scanner<'a>,
    pub(super) reader: Reader,
    pub(super) declaration: Declaration,
    /// The modes of the block being read, and its opening brace.
    pub(super) block: Option<(Vec<ModeId>, Place)>,
    pub(super) lexer_line: Option<Place>,
}

impl Parser<'_> {
    /// Whether what comes next looks like the start of an item, and so not like a piece of
    /// a pattern.
    pub(super) fn is_at_item(&mut self) -> bool {
        let starts_line = self.scanner.starts_line();
        let Some((word, after)) = self.scanner.peek_word() else { return false };
        let is_keyword =
            KEYWORDS.contains(&word.text.as_str()) && !self.reader.is_defined(&word.text);
        match after {
            Some('=' | '(') => starts_line,
            Some(';' | ',' | '|') => false,
            _ => is_keyword && starts_line,
        }
    }
}

pub(super) fn unraw(name: Name) -> Name {
    Name { text: name.text.trim_start_matches("r#").to_owned(), ..name }
}
