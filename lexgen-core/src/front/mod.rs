//! What the derive and the spec file have in common: options, arguments and names.
//!
//! In: tokens. Out: a [`Grammar`] for the automata, and beside it the [`Rust`] that only
//! the emitter needs. A mistake is recorded and skipped, so that one run reports all.

mod arguments;
mod callback;
mod enumeration;
mod expression;
mod items;
mod lifetimes;
mod literal;
mod locality;
mod options;
mod rust;
mod sites;
mod words;

use std::collections::HashMap;

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;

pub(crate) use self::arguments::Draft;
pub(crate) use self::callback::Function;
pub(crate) use self::expression::is_mark;
#[cfg(feature = "spec")]
pub(crate) use self::expression::is_word;
pub(crate) use self::lifetimes::{
    bound_lifetimes, fill_lifetimes, free_lifetimes, rename_lifetime, unshadow,
};
#[cfg(feature = "spec")]
pub(crate) use self::rust::ident;
pub(crate) use self::rust::{allow_names, Parameter, ParameterKind, Rust, SourceLifetime};
pub(crate) use self::sites::Sites;
#[cfg(feature = "spec")]
pub(crate) use self::words::Helper;
use self::words::Setting;
use crate::automata::RuleId;
use crate::diagnostic::{suggest, Diagnostic, Place};
use crate::grammar::{
    Definition, Dialect, Fields, Grammar, ModeId, Move, Name, Pattern, Variant, VariantId,
};

/// A mode's number is one byte in the tables.
const MOST_MODES: usize = 256;

/// A value, or the mistake that stands in its place.
pub(crate) type Read<T> = Result<T, Box<Diagnostic>>;

/// The way that the rules came in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Route {
    Derive,
    #[cfg_attr(not(feature = "spec"), allow(dead_code))]
    Spec,
}

/// A lexer's definition, while it is being read.
pub(crate) struct Reader {
    route: Route,
    pub(crate) sites: Sites,
    pub(crate) grammar: Grammar,
    pub(crate) rust: Rust,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// The patterns that a spec file has among its arguments, by where they start.
    pub(crate) contexts: HashMap<usize, Pattern>,
    variants: HashMap<String, VariantId>,
    definitions: HashMap<String, Place>,
    /// The options given so far that may be given only once.
    given: HashMap<Setting, Place>,
    /// The parameters that `type` has fixed.
    fixed: HashMap<String, Place>,
    /// Mentions that can be checked only when all has been read.
    moves: Vec<(RuleId, Move<Name>)>,
    eof: Option<Name>,
    catch_all: Option<Name>,
    greedy: Vec<Place>,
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
        read.map_err(|mistake| self.diagnostics.push(*mistake)).ok()
    }

    fn name(&mut self, ident: &Ident) -> Name {
        Name { text: ident.unraw().to_string(), place: self.sites.place(ident.span()) }
    }

    /// The variant with this name, if it has been declared.
    pub(crate) fn find_variant(&self, name: &str) -> Option<VariantId> {
        self.variants.get(name).copied()
    }

    pub(crate) fn add_variant(&mut self, name: Name, ident: Ident, fields: Fields) -> VariantId {
        self.rust.variants.add(ident);
        let text = name.text.clone();
        let id = self.grammar.variants.add(Variant { name, fields });
        self.variants.entry(text).or_insert(id);
        id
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
            return Err(twice.label(first, "first defined here").into());
        }
        self.definitions.insert(name.text.clone(), name.place);
        self.grammar.definitions.push(Definition { name, pattern });
        Ok(())
    }

    fn find_mode(&self, name: &str) -> Option<ModeId> {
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
            return Err(Diagnostic::error("mode-limit", name.place, message, help).into());
        }
        self.rust.modes.add(ident);
        Ok(self.grammar.modes.add(name))
    }

    /// Resolves the names that may be used before they are declared.
    pub(crate) fn finish(&mut self) {
        for (rule, change) in std::mem::take(&mut self.moves) {
            self.grammar.rules[rule].change = match change {
                Move::Push(name) => self.target(&name).map(Move::Push),
                Move::Switch(name) => self.target(&name).map(Move::Switch),
                Move::Pop => Some(Move::Pop),
            };
        }
        self.grammar.options.eof =
            self.eof.take().and_then(|name| self.special(&name, "eof", Fields::None));
        self.grammar.options.catch_all =
            self.catch_all.take().and_then(|name| self.special(&name, "catch_all", Fields::One));
        self.check_options();
        if !self.diagnostics.iter().any(Diagnostic::is_error) {
            self.check_modes_have_rules();
        }
    }

    fn target(&mut self, name: &Name) -> Option<ModeId> {
        let mode = self.find_mode(&name.text);
        if mode.is_none() {
            let otherwise = match self.route {
                Route::Derive => format!("put a rule in it, with `mode = {}`", name.text),
                Route::Spec => format!("declare it, with `mode {} {{ ... }}`", name.text),
            };
            let known = self.grammar.modes.iter().map(|mode| mode.text.as_str());
            let help = suggest(&name.text, known, otherwise);
            let message = format!("no mode is named `{}`", name.text);
            self.diagnostics.push(Diagnostic::error("unknown-mode", name.place, message, help));
        }
        mode
    }

    /// The variant that `eof` or `catch_all` names, which may have `most` fields.
    fn special(&mut self, name: &Name, option: &str, most: Fields) -> Option<VariantId> {
        let text = &name.text;
        let mistake = match self.find_variant(text) {
            None => {
                let otherwise = match self.route {
                    Route::Derive => format!("add `{text}` to the enum; it needs no pattern"),
                    Route::Spec => format!("declare it, with `{text};`"),
                };
                let known = self.grammar.variants.iter().map(|variant| variant.name.text.as_str());
                let message = format!("no variant is named `{text}`");
                let help = suggest(text, known, otherwise);
                Diagnostic::error("unknown-variant", name.place, message, help)
            }
            Some(id) if self.grammar.variants[id].fields <= most => return Some(id),
            Some(_) => {
                let or_one = if most == Fields::One { ", or with one for the text" } else { "" };
                let help = format!("name a variant with no fields{or_one}");
                let message = format!("`{option}` cannot fill the fields of `{text}`");
                Diagnostic::error("variant-shape", name.place, message, help)
            }
        };
        self.diagnostics.push(mistake);
        None
    }

    fn check_modes_have_rules(&mut self) {
        let options = &self.grammar.options;
        if self.grammar.is_partial || options.allow_unreachable || options.dialect == Dialect::Logos
        {
            return;
        }
        let rules = &self.grammar.rules;
        for (id, mode) in self.grammar.modes.entries() {
            if rules.iter().any(|rule| rule.modes.contains(&id)) {
                continue;
            }
            let place = if id == ModeId::MAIN { self.grammar.name.place } else { mode.place };
            let help = match self.route {
                _ if id == ModeId::MAIN && !rules.is_empty() => {
                    "lexing starts in `Main`, which has the rules that name no mode"
                }
                Route::Derive => "give a variant `#[token(\"text\")]` or `#[regex(\"pattern\")]`",
                Route::Spec => "add a rule, such as `Word = /[a-z]+/;`",
            };
            let message = match self.grammar.modes.len() {
                1 => "the lexer has no rules".to_owned(),
                _ => format!("mode `{}` has no rules", mode.text),
            };
            self.diagnostics.push(Diagnostic::error("no-rules", place, message, help));
        }
    }
}
