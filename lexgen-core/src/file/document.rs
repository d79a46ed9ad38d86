//! Reading a file, by the route that its name selects.

use std::path::Path;
use std::{fs, io};

use lexgen_backend::diagnostic::Diagnostic;
use lexgen_backend::grammar::Grammar;
use lexgen_backend::{compile, Compiled};

use super::{conditions, decode, rust};
use crate::front::{Reader, Route, Rust, Sites};
use crate::spec::{self, Declaration};

/// A file's text, and the lexer that it defines.
pub struct Document {
    /// The file's name, as messages show it.
    pub name: String,
    /// The text, decoded and with `\n` line ends. Places are ranges of it.
    pub text: String,
    /// As much of the lexer as could be read.
    pub grammar: Grammar,
    /// What is wrong with it, so far.
    pub diagnostics: Vec<Diagnostic>,
    pub(super) rust: Rust,
    pub(super) origin: Origin,
    pub(super) line_starts: Vec<usize>,
}

/// Where the enum in the output comes from.
pub(super) enum Origin {
    Spec(Declaration),
    Rust(rust::Edits),
}

impl Document {
    /// Reads a file: as Rust if its name ends in `.rs`, and otherwise as a spec.
    ///
    /// # Errors
    ///
    /// If the file cannot be read. Mistakes in it are among the diagnostics.
    pub fn open(path: &Path, enum_name: Option<&str>) -> io::Result<Document> {
        let (name, bytes) = (path.to_string_lossy(), fs::read(path)?);
        if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("rs")) {
            Ok(Document::rust(&name, &bytes, enum_name))
        } else {
            Ok(Document::spec(&name, &bytes))
        }
    }

    /// Reads a spec.
    #[must_use]
    pub fn spec(name: &str, bytes: &[u8]) -> Document {
        Document::new(name, bytes, |text| {
            let (reader, declaration) = spec::read(text);
            (reader, Origin::Spec(declaration))
        })
    }

    /// Reads the enum that derives `Lexgen` in Rust source. If there are several,
    /// `enum_name` must say which.
    #[must_use]
    pub fn rust(name: &str, bytes: &[u8], enum_name: Option<&str>) -> Document {
        Document::new(name, bytes, |text| {
            let mut reader = Reader::new(Route::Derive, Sites::Text(0));
            let edits = rust::read(text, enum_name, &mut reader);
            let edits = reader.attempt(edits).unwrap_or_default();
            (reader, Origin::Rust(edits))
        })
    }

    fn new(name: &str, bytes: &[u8], read: impl FnOnce(&str) -> (Reader, Origin)) -> Document {
        let (text, misencoded) = decode::decode(bytes);
        // Whatever else a misread text seemed to say would mislead.
        let (mut reader, origin) = read(if misencoded.is_some() { "" } else { &text });
        if let Some(mistake) = misencoded {
            reader.diagnostics = vec![mistake];
        }
        let Reader { grammar, rust, diagnostics, .. } = reader;
        let line_starts =
            [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Document { name: name.to_owned(), text, grammar, diagnostics, rust, origin, line_starts }
    }

    /// Makes an error of each rule under `#[cfg]`, which is otherwise left out with a note.
    /// Call it before compiling a lexer that is to be generated.
    pub fn refuse_conditions(&mut self) {
        self.diagnostics.iter_mut().for_each(conditions::refuse);
    }

    /// Runs the compiler, and adds what it finds to the diagnostics. `None` after any error.
    pub fn compile(&mut self) -> Option<Compiled> {
        compile(&self.grammar, &mut self.diagnostics)
    }

    /// The line and the column in characters, both from 1, of an offset in the text.
    #[must_use]
    pub fn line_column(&self, offset: usize) -> (usize, usize) {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let start = self.line_starts[line - 1];
        let before = self.text[start..].char_indices().take_while(|&(at, _)| start + at < offset);
        (line, before.count() + 1)
    }
}
