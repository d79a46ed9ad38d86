//! What is explained: the compiler's study of a spec or of patterns.
//!
//! The formats get the study's plain data from here, and know nothing else of the compiler.

pub use lexgen_core::__internal::explain::{
    figures, record, section, Entry, Fault, Graph, Lexer, Node, Options, PageData, Plain, Refusal,
    Scanned, Section, Stage, Study, Table, Trace,
};

use crate::outcome::Failure;
use crate::spec::{self, SpecArgs};
use crate::{patterns, words};

/// Reads a file and prints its diagnostics. Some errors still leave a lexer to explain.
pub fn open(spec: &SpecArgs, options: &Options<'_>) -> Result<Lexer, Failure> {
    if !spec.path.exists() && spec.path.to_string_lossy().contains(['|', '*', '+', '[']) {
        let cause = format!("there is no file {}", words::path(&spec.path));
        return Err(Failure::new(cause, "to explain a regex, put `--pattern` before it"));
    }
    let mut document = spec.open()?;
    let grammar = document.grammar.clone();
    let lexer = Lexer::of_grammar(&document.name, grammar, &mut document.diagnostics, options);
    spec::report(&document);
    Ok(lexer?)
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Failure {
        match refusal {
            Refusal::Diagnosed => Failure::Reported,
            Refusal::Automaton(error, text) => patterns::failure(&error, &text),
            Refusal::Unknown { cause, help } => Failure::new(cause, help),
        }
    }
}
