//! What can be settled only when all has been read: names used before they are declared, and
//! options that depend on each other.

use lexgen_backend::diagnostic::{suggest, Diagnostic};
use lexgen_backend::grammar::{Dialect, Fields, ModeId, Move, Name, VariantId};

use super::mistakes::bad_option;
use super::reader::Reader;
use super::words::{Route, Setting};

impl Reader {
    /// Resolves the names that may be used before they are declared.
    pub(crate) fn finish(&mut self) {
        for (rule, change) in std::mem::take(&mut self.moves) {
            self.grammar.rules[rule].change = self.resolve_move(change);
        }
        self.resolve_fallbacks();
        self.grammar.options.eof =
            self.eof.take().and_then(|name| self.special(&name, "eof", Fields::None));
        self.grammar.options.catch_all =
            self.catch_all.take().and_then(|name| self.special(&name, "catch_all", Fields::One));
        self.check_options();
        self.check_values();
        self.resolve_given_names();
        self.check_kind();
        if !self.diagnostics.iter().any(Diagnostic::is_error) {
            self.check_modes_have_rules();
        }
    }

    pub(super) fn resolve_move(&mut self, change: Move<Name>) -> Option<Move> {
        match change {
            Move::Push(name) => self.target(&name).map(Move::Push),
            Move::Switch(name) => self.target(&name).map(Move::Switch),
            Move::Pop => Some(Move::Pop),
        }
    }

    pub(super) fn target(&mut self, name: &Name) -> Option<ModeId> {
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

    /// Refuses the options that others leave without effect.
    fn check_options(&mut self) {
        let mut refuse =
            |place, message, help| self.diagnostics.push(bad_option(place, message, help));
        if self.grammar.options.dialect == Dialect::Native {
            for &place in &self.greedy {
                let message = "`allow_greedy` is accepted only with `compat = logos`";
                refuse(place, message, "remove it: lexgen allows `.*` and stays linear");
            }
        }
        if let (Some(&place), Some(_)) =
            (self.given.get(&Setting::CatchAll), &self.rust.error_callback)
        {
            let message = "with `catch_all`, the callback of `error` would never run";
            refuse(place, message, "remove one; `last_error` says why a catch-all token was made");
        }
        if let (Some(&place), Some(name)) =
            (self.given.get(&Setting::ModeType), &self.rust.mode_type)
        {
            if *name == self.rust.name {
                let message = "the modes' enum cannot share the token enum's name";
                refuse(place, message, "choose another");
            } else if !self.grammar.has_modes() {
                let message = "`mode_type` names the enum of modes, but this lexer has none";
                refuse(place, message, "remove it, or put a rule in a mode");
            }
        }
    }
}
