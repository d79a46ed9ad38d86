//! The option `kind`, and the `name` of a rule or a variant.

use lexgen_backend::diagnostic::{printable, Diagnostic};
use lexgen_backend::grammar::{Fields, Name, Piece, VariantId};
use proc_macro2::TokenStream;
use syn::parse::ParseStream;
use syn::Token;

use super::items::Key;
use super::literal::Quoted;
use super::mistakes::{bad_option, Read};
use super::reader::Reader;
use super::rust::{KindType, ParameterKind};
use super::words::{Route, Setting};

/// A kind's number has 16 bits, and the highest stands for none.
const MOST_KINDS: usize = u16::MAX as usize;

/// The functions of a kind that take no `self`, so that a variant would hide them.
const FUNCTIONS: [&str; 2] = ["from_u16", "set_of"];

impl Reader {
    /// Reads what follows the option `kind`.
    pub(super) fn kind_type(&mut self, input: ParseStream<'_>, key: &Key) -> Read<KindType> {
        self.parse::<Token![=]>(input, key, "`=` and a name or `Self`")?;
        if input.peek(Token![Self]) {
            let word: Token![Self] = self.parse(input, key, "`Self`")?;
            return Ok(KindType::Own(word.span));
        }
        self.plain_name(input, key, "a new enum").map(KindType::Named)
    }

    /// Reads what follows `name`.
    pub(super) fn given_name(&mut self, input: ParseStream<'_>, key: &Key) -> Read<Name> {
        self.parse::<Token![=]>(input, key, "`=` and a string")?;
        let start = input.fork();
        let pattern = self.quoted(input, key, Quoted::Text).ok();
        match pattern.as_ref().and_then(|it| Some((it.only_piece()?, it.place))) {
            Some((Piece::Text(text), place)) if !text.is_empty() && printable(text) == *text => {
                Ok(Name { text: text.clone(), place })
            }
            Some((Piece::Text(_), _)) => {
                Err(self.expected(&start, key, "some text, with no control characters"))
            }
            _ => Err(self.expected(&start, key, "a string literal")),
        }
    }

    /// Reads the arguments of a variant itself, which needs no rule to have them.
    pub(crate) fn variant_arguments(&mut self, variant: VariantId, tokens: TokenStream) {
        self.items(tokens, |this, input| {
            let words = [("name", (), "name = \"a number\"")];
            let ((), key) = this.key(input, "an argument of a variant", &words)?;
            let name = this.given_name(input, &key)?;
            let slot = &mut this.grammar.variants[variant].given_name;
            if let Some(first) = slot {
                return Err(named_twice(&name, first));
            }
            *slot = Some(name);
            Ok(())
        });
    }

    /// Gives each variant its first `name`, and refuses those that nothing would show.
    pub(super) fn resolve_given_names(&mut self) {
        // A spec may be loaded at run time, where every token has a kind.
        let has_kinds = self.given.contains_key(&Setting::Kind)
            || self.route == Route::Spec
            || self.grammar.is_partial;
        let mut is_shown = vec![has_kinds; self.grammar.variants.len()];
        for rule in self.grammar.rules.iter() {
            let is_delimited = rule.until.is_some();
            if let Some(variant) = rule.variant {
                is_shown[variant.index()] |= is_delimited;
            }
            let Some(name) = &rule.name else { continue };
            match rule.variant.map(|id| &mut self.grammar.variants[id].given_name) {
                Some(slot @ None) => *slot = Some(name.clone()),
                // The error of an unclosed token shows the rule's own.
                _ if is_delimited => {}
                Some(Some(first)) if first.text == name.text => {}
                Some(Some(first)) => self.diagnostics.push(named_twice(name, first)),
                None => {
                    let message = "no message names a skip rule that has no `until`";
                    self.diagnostics.push(bad_option(name.place, message, "remove `name`"));
                }
            }
        }
        for (variant, is_shown) in self.grammar.variants.iter().zip(is_shown) {
            if let Some(name) = variant.given_name.as_ref().filter(|_| !is_shown) {
                let message = "`name` is what a kind displays, but this lexer has no kinds";
                let help = "put `#[lexgen(kind = TokenKind)]` on the enum, or remove `name`";
                self.diagnostics.push(bad_option(name.place, message, help));
            }
        }
    }

    /// Refuses a `kind` whose code would not compile.
    pub(super) fn check_kind(&mut self) {
        let Some((message, help)) = self.why_no_kinds() else { return };
        let place = self.given.get(&Setting::Kind).copied().unwrap_or_default();
        self.diagnostics.push(bad_option(place, message, help));
        self.rust.kind = None;
    }

    fn why_no_kinds(&self) -> Option<(String, &'static str)> {
        const SEPARATE: &str = "name a separate enum for the kinds, as in `kind = TokenKind`";
        let (kind, variants) = (self.rust.kind.as_ref()?, &self.grammar.variants);
        if variants.len() > MOST_KINDS {
            let message = format!("a lexer can have at most {MOST_KINDS} kinds");
            return Some((message, "give several rules one variant, or remove `kind`"));
        }
        if let Some(name) = FUNCTIONS.into_iter().find(|name| self.find_variant(name).is_some()) {
            let message = format!("the variant `{name}` would hide the kinds' function `{name}`");
            return Some((message, "rename the variant"));
        }
        match kind {
            KindType::Own(_) => {
                let message = match variants.iter().find(|it| it.fields != Fields::None) {
                    Some(variant) => format!("`{}` has fields", variant.name.text),
                    None if self.rust.parameters.is_empty() => return None,
                    None => "this one is generic".to_owned(),
                };
                Some((format!("`kind = Self` needs a plain enum, but {message}"), SEPARATE))
            }
            KindType::Named(name) if *name == self.rust.name => Some((
                "the kinds' enum cannot share the token enum's name".to_owned(),
                "choose another, or write `kind = Self` if no variant has fields",
            )),
            KindType::Named(name) => {
                let is_parameter =
                    |kind| self.rust.parameters_of(kind).any(|parameter| parameter == name);
                let other = if self.grammar.has_modes() && *name == self.rust.mode_name() {
                    "the modes' enum"
                } else if is_parameter(ParameterKind::Type) || is_parameter(ParameterKind::Const) {
                    "a parameter"
                } else {
                    return None;
                };
                Some((format!("`{name}` is already the name of {other}"), "choose another"))
            }
        }
    }
}

fn named_twice(name: &Name, first: &Name) -> Diagnostic {
    let message = format!("this variant is already named \"{}\"", first.text);
    let help = "its rules make one kind of token: keep one `name`, or use another variant";
    Diagnostic::error("duplicate", name.place, message, help).label(first.place, "first named here")
}
