//! A lexer's definition, and the options for compiling it.

use alloc::borrow::ToOwned;
use alloc::string::String;
use alloc::vec::Vec;
use std::path::Path;
use std::{fs, io};

use super::compile::{compile, Input, Request, Syntax};
use super::diagnostic::Diagnostics;
use super::language::{AnyLanguage, Language};

impl Language {
    /// Compiles a spec that reads text. [`Spec`] has the options.
    ///
    /// # Errors
    ///
    /// As [`Spec::compile`].
    pub fn new(spec: &str) -> Result<Language, Diagnostics> {
        Spec::new(spec).compile()
    }
}

/// The definition of a language, not yet compiled.
///
/// ```
/// use lexgen::dynamic::Spec;
///
/// let mistakes = Spec::new("A = /(/;").file_name("user.lexgen").compile().unwrap_err();
/// assert!(mistakes.to_string().contains("user.lexgen:1:6"));
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing happens until it is compiled"]
pub struct Spec(Request);

impl Spec {
    /// Starts from what a spec file holds.
    pub fn new(text: impl AsRef<[u8]>) -> Spec {
        Spec::of(Syntax::Spec, text.as_ref().to_vec())
    }

    /// Starts from Rust source that holds a derived enum.
    pub fn from_rust(source: impl AsRef<[u8]>) -> Spec {
        Spec::of(Syntax::Rust, source.as_ref().to_vec())
    }

    /// Reads a file: as Rust if its name ends in `.rs`, and otherwise as a spec.
    ///
    /// # Errors
    ///
    /// If the file cannot be read.
    pub fn open(path: impl AsRef<Path>) -> io::Result<Spec> {
        let path = path.as_ref();
        let is_rust = path.extension().is_some_and(|kind| kind.eq_ignore_ascii_case("rs"));
        let syntax = if is_rust { Syntax::Rust } else { Syntax::Spec };
        Ok(Spec::of(syntax, fs::read(path)?).file_name(&path.to_string_lossy()))
    }

    fn of(syntax: Syntax, text: Vec<u8>) -> Spec {
        let file_name = String::from("<spec>");
        Spec(Request { syntax, text, file_name, enum_name: None, nfa_limit: None, dfa_limit: None })
    }

    /// Sets what diagnostics call the text.
    pub fn file_name(self, name: &str) -> Spec {
        Spec(Request { file_name: name.to_owned(), ..self.0 })
    }

    /// Picks one of several derived enums in Rust source. A spec has one lexer, and any other
    /// name than its own is an error.
    pub fn enum_name(self, name: &str) -> Spec {
        Spec(Request { enum_name: Some(name.to_owned()), ..self.0 })
    }

    /// Sets the most states that the NFA may have, whatever the spec's `nfa_limit` says.
    pub fn nfa_limit(self, states: usize) -> Spec {
        Spec(Request { nfa_limit: Some(states), ..self.0 })
    }

    /// Sets the most states that the DFA may have, whatever the spec's `dfa_limit` says.
    pub fn dfa_limit(self, states: usize) -> Spec {
        Spec(Request { dfa_limit: Some(states), ..self.0 })
    }

    /// Compiles a language that reads text.
    ///
    /// # Errors
    ///
    /// If the spec has mistakes, or has `utf8 = false`. Its warnings are then among them.
    pub fn compile(&self) -> Result<Language, Diagnostics> {
        compile(&self.0, Some(Input::Text)).map(|(_, parts)| Language::load(parts))
    }

    /// Compiles a language that reads bytes.
    ///
    /// # Errors
    ///
    /// If the spec has mistakes, or lacks `utf8 = false`.
    pub fn compile_bytes(&self) -> Result<Language<[u8]>, Diagnostics> {
        compile(&self.0, Some(Input::Bytes)).map(|(_, parts)| Language::load(parts))
    }

    /// Compiles a language that reads text or bytes, as the spec says.
    ///
    /// # Errors
    ///
    /// If the spec has mistakes.
    pub fn compile_any(&self) -> Result<AnyLanguage, Diagnostics> {
        compile(&self.0, None).map(|(input, parts)| match input {
            Input::Text => AnyLanguage::Text(Language::load(parts)),
            Input::Bytes => AnyLanguage::Bytes(Language::load(parts)),
        })
    }
}
