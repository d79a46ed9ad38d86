//! Runs the compiler, and keeps only plain data. No other file of the runtime names it.

use alloc::borrow::ToOwned;
use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use std::sync::{Mutex, PoisonError};
use std::{panic, thread};

pub(super) use lexgen_core::__internal::Input;
use lexgen_core::__internal::{self as compiler, Color, Document, Grammar};

use super::diagnostic::{Diagnostic, Diagnostics, Label, Severity};
use super::language::Parts;
use super::mode::NamedMode;
use crate::Position;

/// The compiler's limits on nesting are set for the stack of a main thread.
const STACK: usize = 8 << 20;

#[derive(Clone, Debug)]
pub(super) struct Request {
    pub(super) syntax: Syntax,
    pub(super) text: Vec<u8>,
    pub(super) file_name: String,
    pub(super) enum_name: Option<String>,
    pub(super) nfa_limit: Option<usize>,
    pub(super) dfa_limit: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Syntax {
    Spec,
    Rust,
}

/// Compiles a language, which must read the `wanted` input if there is one.
///
/// It takes a thread of its own where it can have one. `proc-macro2` keeps all text that it
/// has parsed until its thread ends, and the caller's stack may be small.
pub(super) fn compile(
    request: &Request,
    wanted: Option<Input>,
) -> Result<(Input, Parts), Diagnostics> {
    let work = || compile_here(request, wanted);
    thread::scope(|scope| {
        match thread::Builder::new().stack_size(STACK).spawn_scoped(scope, work) {
            Ok(worker) => worker.join().unwrap_or_else(|cause| panic::resume_unwind(cause)),
            Err(_) => work(),
        }
    })
}

fn compile_here(request: &Request, wanted: Option<Input>) -> Result<(Input, Parts), Diagnostics> {
    let Request { file_name, text, enum_name, .. } = request;
    let mut document = match request.syntax {
        Syntax::Spec => Document::spec(file_name, text),
        Syntax::Rust => Document::rust(file_name, text, enum_name.as_deref()),
    };
    let options = &mut document.grammar.options;
    options.reports_groups = true;
    options.nfa_limit = request.nfa_limit.or(options.nfa_limit);
    options.dfa_limit = request.dfa_limit.or(options.dfa_limit);
    // A text that could not be read says nothing sure of its name or its input.
    if !document.diagnostics.iter().any(compiler::Diagnostic::is_error) {
        let grammar = &document.grammar;
        let found = [
            wrong_name(grammar, enum_name.as_deref()),
            wrong_input(grammar, wanted),
            ignored_callbacks(grammar),
        ];
        document.diagnostics.extend(found.into_iter().flatten());
    }

    let compiled = document.compile();
    let found = Diagnostics(document.diagnostics.iter().map(|it| export(&document, it)).collect());
    let Some(compiled) = compiled else { return Err(found) };
    let grammar = &document.grammar;
    let modes = (0..=u8::MAX).zip(grammar.modes.iter());
    let delimited = grammar.rules.entries().filter(|(_, rule)| rule.until.is_some());
    let wordings = compiler::kinds(grammar).into_iter().map(|it| (it.display_name, it.literal));
    let parts = Parts {
        name: grammar.name.text.clone(),
        program: compiled.layout.program(grammar),
        kinds: grammar.variants.iter().map(|variant| variant.name.text.clone()).collect(),
        wordings: wordings.collect(),
        modes: modes.map(|(index, name)| NamedMode::__new(index, intern(&name.text))).collect(),
        delimited: delimited.map(|(id, _)| intern(&grammar.name_of(id))).collect(),
        has_modes: grammar.has_modes(),
        warnings: found,
    };
    Ok((grammar.options.input, parts))
}

/// The name of a mode or a delimited rule must be `'static`, since errors hold it. Each is stored once, for good.
fn intern(name: &str) -> &'static str {
    static NAMES: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    let name = names.get(name).copied().unwrap_or_else(|| name.to_owned().leak());
    names.insert(name);
    name
}

fn wrong_name(grammar: &Grammar, asked: Option<&str>) -> Option<compiler::Diagnostic> {
    let name = &grammar.name;
    let asked = asked.filter(|asked| asked.trim_start_matches("r#") != name.text)?;
    let message = format!("`enum_name` asks for `{asked}`, but this lexer is `{}`", name.text);
    let help = format!("leave it out, or start the spec with `lexer {asked};`");
    Some(compiler::Diagnostic::error("wrong-name", name.place, message, help))
}

fn wrong_input(grammar: &Grammar, wanted: Option<Input>) -> Option<compiler::Diagnostic> {
    let (message, help) = match wanted.filter(|&wanted| wanted != grammar.options.input)? {
        Input::Text => (
            "this lexer reads bytes, but the program gives it text",
            "remove `utf8 = false`, or have the program call `Spec::compile_bytes`",
        ),
        Input::Bytes => (
            "this lexer reads text, but the program gives it bytes",
            "give it the option `utf8 = false`, or have the program call `Spec::compile`",
        ),
    };
    Some(compiler::Diagnostic::error("wrong-input", grammar.name.place, message, help))
}

fn ignored_callbacks(grammar: &Grammar) -> Option<compiler::Diagnostic> {
    const SHOWN: usize = 5;
    let rules = || grammar.rules.entries().filter(|(_, rule)| rule.calls_back());
    let place = rules().next()?.1.pattern.place;
    let mut seen = BTreeSet::new();
    let names = rules().map(|(id, _)| grammar.describe(id));
    let mut names: Vec<_> = names.filter(|name| seen.insert(name.clone())).collect();
    if names.len() > SHOWN {
        let more = names.split_off(SHOWN - 1).len();
        names.push(format!("and {more} more"));
    }
    let message = format!(
        "a lexer built at run time does not call callbacks, so a compiled lexer may give other \
         tokens for {}",
        names.join(", ")
    );
    let help = "each of these rules acts as if it had none; generate the lexer to have them called";
    Some(compiler::Diagnostic::warning("ignored-callback", place, message, help))
}

fn export(document: &Document, found: &compiler::Diagnostic) -> Diagnostic {
    let position = |offset| {
        let (line, column) = document.line_column(offset);
        Position { line: line as u64, column: column as u64 }
    };
    let labels = found.labels.iter().map(|label| Label {
        start: position(label.place.start),
        end: position(label.place.end),
        text: label.text.clone(),
    });
    let render = |color| document.render(core::slice::from_ref(found), color).trim_end().to_owned();
    Diagnostic {
        severity: match found.severity {
            compiler::Severity::Error => Severity::Error,
            compiler::Severity::Warning => Severity::Warning,
            compiler::Severity::Note => Severity::Note,
        },
        code: found.code,
        message: found.message.clone(),
        labels: labels.collect(),
        notes: found.notes.clone(),
        help: found.help.clone(),
        plain: render(Color::Plain),
        styled: render(Color::Styled),
    }
}
