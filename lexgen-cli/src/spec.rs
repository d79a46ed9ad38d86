//! The arguments that name a lexer's definition, and reading what they name.

use std::path::PathBuf;

use lexgen_core::__internal::{Color, Diagnostic, Document};

use crate::outcome::Failure;
use crate::output::{self, Palette};
use crate::words;

/// For `#[command(flatten)]`.
#[derive(clap::Args)]
pub struct SpecArgs {
    /// A spec file, or a Rust file (`.rs`) that holds a derived enum
    #[arg(value_name = "SPEC", value_hint = clap::ValueHint::FilePath)]
    pub path: PathBuf,

    /// The enum to use, when a Rust file has several
    #[arg(long = "enum", value_name = "NAME")]
    pub enum_name: Option<String>,
}

impl SpecArgs {
    /// Reads the file. Its mistakes are in the document's diagnostics.
    pub fn open(&self) -> Result<Document, Failure> {
        Document::open(&self.path, self.enum_name()?)
            .map_err(|error| Failure::io("read", &self.path, &error))
    }

    /// What `--enum` says, which only a Rust file may be given.
    pub fn enum_name(&self) -> Result<Option<&str>, Failure> {
        if self.enum_name.is_some()
            && self.path.extension().is_none_or(|kind| !kind.eq_ignore_ascii_case("rs"))
        {
            return Err(Failure::new(
                format!("{} is a spec file, which has one lexer", words::path(&self.path)),
                "leave out `--enum`, which picks among the enums of a Rust file (`.rs`)",
            ));
        }
        Ok(self.enum_name.as_deref())
    }
}

/// Prints a document's diagnostics to standard error.
pub fn report(document: &Document) {
    output::eprint(&render(document, &document.diagnostics, Palette::stderr()));
}

/// Diagnostics in rustc's style.
pub fn render(document: &Document, diagnostics: &[Diagnostic], palette: Palette) -> String {
    let color = match palette {
        Palette::Plain => Color::Plain,
        Palette::Styled => Color::Styled,
    };
    document.render(diagnostics, color)
}
