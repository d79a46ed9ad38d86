//! A lexer's definition while it is being read, and the names that it has declared.

use std::collections::HashMap;

use lexgen_backend::automata::RuleId;
use lexgen_backend::diagnostic::{Diagnostic, Place};
use lexgen_backend::grammar::{
    Definition, Grammar, ModeId, Move, Name, Pattern, Variant, VariantId,
};
use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;

use super::mistakes::Read;
use super::rust::Rust;
use super::sites::Sites;
use super::words::{Route, Setting};

/// A mode's number is one byte in the tables.
const MOST_MODES: usize = 256;

/// An `otherwise`, whose names may not be declared yet.
pub(super) struct Unresolved {
    pub(super) modes: Vec<Name>,
    pub(super) change: Move<Name>,
    pub(super) place: Place,
}

/// A lexer's definition, while it is being read.
pub(crate) struct Reader {
    pub(super) route: Route,
    pub(crate) sites: Sites,
    pub(crate) grammar: Grammar,
    pub(crate) rust: Rust,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// The patterns that a spec file has among its arguments, by where they start.
    pub(crate) contexts: HashMap<usize, Pattern>,
    variants: HashMap<String, VariantId>,
    definitions: HashMap<String, Place>,
    /// The options given so far that may be given only once.
    pub(super) given: HashMap<Setting, Place>,
    /// The parameters that `type` has fixed.
    pub(super) fixed: HashMap<String, Place>,
    /// Mentions that can be checked only when all has been read.
    pub(super) moves: Vec<(RuleId, Move<Name>)>,
    pub(super) fallbacks: Vec<Unresolved>,
    pub(super) eof: Option<Name>,
    pub(super) catch_all: Option<Name>,
    pub(super) greedy: Vec<Place>,
}

impl Reader {
    pub(crate) fn new(route: Route, sites: Sites) -> Reader {
        let mut reader = Reader {
            route,
            sites,
            grammar: Grammar::default(),
            rust: Rust::default(),
            diagnostics: Vec::new(),
            contexts: HashMap::new(),
            variants: HashMap::new(),
            definitions: HashMap::new(),
            given: HashMap::new(),
            fixed: HashMap::new(),
            moves: Vec::new(),
            fallbacks: Vec::new(),
            eof: None,
            catch_all: None,
            greedy: Vec::new(),
        };
        reader.grammar.name.text = reader.rust.name.to_string();
        reader.grammar.modes.add(Name { text: "Main".to_owned(), place: Place::default() });
        reader.rust.modes.add(Ident::new("Main", Span::call_site()));
        reader
    }

    /// Records the mistake, if there is one.
    pub(crate) fn attempt<T>(&mut self, read: Read<T>) -> Option<T> {
        read.map_err(|mistake| self.diagnostics.push(mistake)).ok()
    }

    pub(super) fn name(&mut self, ident: &Ident) -> Name {
        Name { text: ident.unraw().to_string(), place: self.sites.place(ident.span()) }
    }

    /// The variant with this name, if it has been declared.
    pub(crate) fn find_variant(&self, name: &str) -> Option<VariantId> {
        self.variants.get(name).copied()
    }

    /// Adds a variant, with no fields so far.
    pub(crate) fn add_variant(&mut self, name: Name, ident: Ident) -> VariantId {
        let id = self.rust.variants.add(ident);
        self.rust.fields.add(Vec::new());
        self.variants.entry(name.text.clone()).or_insert(id);
        self.grammar.variants.add(Variant { name, ..Variant::default() })
    }

    #[cfg(feature = "spec")]
    pub(crate) fn is_defined(&self, name: &str) -> bool {
        self.definitions.contains_key(name)
    }

    pub(crate) fn define(&mut self, name: Name, pattern: Pattern) -> Read<()> {
        if let Some(&first) = self.definitions.get(name.text.as_str()) {
            let message = format!("`{}` is defined twice", name.text);
            let help = "rename one, or join their patterns with `|`";
            let twice = Diagnostic::error("duplicate", name.place, message, help);
            return Err(twice.label(first, "first defined here"));
        }
        self.definitions.insert(name.text.clone(), name.place);
        self.grammar.definitions.push(Definition { name, pattern });
        Ok(())
    }

    pub(super) fn find_mode(&self, name: &str) -> Option<ModeId> {
        self.grammar.modes.entries().find(|(_, mode)| mode.text == name).map(|(id, _)| id)
    }

    /// The mode with this name. Giving it a rule is what declares it.
    pub(crate) fn mode(&mut self, name: Name, ident: Ident) -> Read<ModeId> {
        if let Some(mode) = self.find_mode(&name.text) {
            return Ok(mode);
        }
        if self.grammar.modes.len() == MOST_MODES {
            let message = format!("a lexer can have at most {MOST_MODES} modes");
            let help = "split it into several lexers, and `morph` between them";
            return Err(Diagnostic::error("mode-limit", name.place, message, help));
        }
        self.rust.modes.add(ident);
        Ok(self.grammar.modes.add(name))
    }
}
