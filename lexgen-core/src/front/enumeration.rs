//! Reads an enum with `#[lexgen]`, `#[token]` and `#[regex]` attributes.

use lexgen_backend::diagnostic::Diagnostic;
use lexgen_backend::grammar::VariantId;
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Attribute, Data, DeriveInput, GenericParam, Meta};

use super::items::Key;
use super::literal::Quoted;
use super::mistakes::Read;
use super::reader::Reader;
use super::rust::{Parameter, ParameterKind, SourceLifetime};
use super::tokens::{is_word, levels};
use super::words::Helper;

/// What an attribute stands on.
#[derive(Clone, Copy)]
enum Owner {
    Enum,
    Variant(VariantId),
    Field,
}

impl Reader {
    pub(crate) fn enumeration(&mut self, input: &DeriveInput) {
        self.grammar.name = self.name(&input.ident);
        self.rust.name = input.ident.clone();
        self.rust.visibility = input.vis.to_token_stream();
        self.rust.parameters = input.generics.params.iter().map(parameter).collect();
        if let Some(clause) = &input.generics.where_clause {
            self.rust.predicates = clause.predicates.to_token_stream();
        }
        let Data::Enum(data) = &input.data else {
            let message = "`Lexgen` can be derived only for an enum";
            let help = "make an enum with a variant for each kind of token";
            let place = self.grammar.name.place;
            return self.diagnostics.push(Diagnostic::error("not-an-enum", place, message, help));
        };

        self.attributes(&input.attrs, Owner::Enum);
        for variant in &data.variants {
            let name = self.name(&variant.ident);
            let id = self.add_variant(name, variant.ident.clone());
            self.set_fields(id, &variant.fields);
            self.attributes(&variant.attrs, Owner::Variant(id));
            for field in variant.fields.iter() {
                self.attributes(&field.attrs, Owner::Field);
            }
        }
        self.check_lifetimes();
        self.finish();
    }

    fn attributes(&mut self, attributes: &[Attribute], owner: Owner) {
        for attribute in attributes {
            let read = self.attribute(attribute, owner);
            self.attempt(read);
        }
    }

    fn attribute(&mut self, attribute: &Attribute, owner: Owner) -> Read<()> {
        let Some(ident) = attribute.path().get_ident() else { return Ok(()) };
        self.rust.has_deprecated |= match &attribute.meta {
            Meta::List(list) if ident == "cfg_attr" => mentions(list.tokens.clone(), "deprecated"),
            _ => ident == "deprecated",
        };
        self.rust.is_non_exhaustive |= matches!(owner, Owner::Enum) && ident == "non_exhaustive";
        if let (Owner::Variant(id), Meta::Path(_), true) =
            (owner, &attribute.meta, ident == "error")
        {
            let variant = &self.grammar.variants[id].name.text;
            let help = format!(
                "delete it: the lexer yields `Err` for what it cannot match; to have \
                 `Ok({variant})` there, write `#[lexgen(catch_all = {variant})]` on the enum"
            );
            let (place, message) = (self.name(ident).place, "lexgen has no `#[error]` attribute");
            return Err(Diagnostic::error("logos-attribute", place, message, help));
        }
        let Some(&(_, helper, usage)) = Helper::ALL.iter().find(|word| ident == word.0) else {
            return Ok(());
        };
        let key = Key { name: self.name(ident), usage };
        let tokens = match &attribute.meta {
            Meta::List(list) if !list.tokens.is_empty() || helper == Helper::Lexgen => {
                list.tokens.clone()
            }
            _ => {
                let message = format!("`{ident}` needs arguments in parentheses");
                return Err(key.refuse(message, &format!("write `{usage}`")));
            }
        };
        let is_name = tokens.clone().into_iter().next().is_some_and(|word| is_word(&word, "name"));
        match (owner, helper) {
            (Owner::Variant(id), Helper::Lexgen) if is_name => self.variant_arguments(id, tokens),
            (Owner::Enum, Helper::Lexgen) => self.options(tokens),
            (Owner::Variant(_) | Owner::Field, Helper::Lexgen) => {
                let help = "move it there; a rule's own arguments follow its pattern";
                return Err(key.refuse("`#[lexgen]` belongs on the enum", help));
            }
            (Owner::Variant(id), Helper::Token) => {
                self.quoted_rule(Some(id), &key, Quoted::Text, tokens)
            }
            (Owner::Variant(id), Helper::Regex) => {
                self.quoted_rule(Some(id), &key, Quoted::Regex, tokens)
            }
            (Owner::Enum | Owner::Field, Helper::Token | Helper::Regex) => {
                let help = "move it there; to drop the text, write `#[lexgen(skip \"regex\")]` on the enum";
                return Err(key.refuse(format!("`#[{ident}]` belongs on a variant"), help));
            }
        }
        Ok(())
    }

    fn check_lifetimes(&mut self) {
        let lifetimes: Vec<_> = self.rust.parameters_of(ParameterKind::Lifetime).collect();
        if let ([first, _, ..], SourceLifetime::Implicit) = (&lifetimes[..], &self.rust.lifetime) {
            self.diagnostics.push(Diagnostic::error(
                "ambiguous-lifetime",
                self.grammar.name.place,
                "the enum has several lifetimes, and any could be the input's",
                format!("say which, with `#[lexgen(lifetime = '{first})]` or `lifetime = none`"),
            ));
        }
    }
}

fn parameter(parameter: &GenericParam) -> Parameter {
    let (kind, name, bounds) = match parameter {
        GenericParam::Lifetime(p) => {
            (ParameterKind::Lifetime, &p.lifetime.ident, p.bounds.to_token_stream())
        }
        GenericParam::Type(p) => (ParameterKind::Type, &p.ident, p.bounds.to_token_stream()),
        GenericParam::Const(p) => (ParameterKind::Const, &p.ident, p.ty.to_token_stream()),
    };
    Parameter { kind, name: name.clone(), bounds }
}

fn mentions(tokens: TokenStream, word: &str) -> bool {
    levels(tokens.into_iter().collect()).flatten().any(|token| is_word(&token, word))
}
