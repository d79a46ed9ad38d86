//! Rules and options under `#[cfg]` or `#[cfg_attr]` in a Rust file.
//!
//! Only rustc knows whether a condition holds. So they are left out, each with a note.

use lexgen_backend::diagnostic::{Diagnostic, Place, Severity};
use proc_macro2::TokenTree;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Meta, Token, Variant};

use crate::front::Helper;

/// Whether an attribute is one of lexgen's.
pub(super) fn is_helper(meta: &Meta) -> bool {
    Helper::ALL.iter().any(|word| meta.path().is_ident(word.0))
}

pub(super) fn place(attribute: &Attribute) -> Place {
    let start = attribute.pound_token.span.byte_range().start;
    (start..attribute.bracket_token.span.close().byte_range().end).into()
}

fn has_helper(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| is_helper(&attribute.meta))
}

fn note(condition: &Attribute, message: String) -> Diagnostic {
    let help = "only rustc can tell whether a condition holds; to try the lexer with it, remove it";
    Diagnostic::error("conditional-rule", place(condition), message, help).severity(Severity::Note)
}

/// The attributes of the enum, then those of each variant with its name.
pub(super) fn attributes(input: &mut DeriveInput) -> Vec<(Option<String>, &mut Vec<Attribute>)> {
    let mut all = vec![(None, &mut input.attrs)];
    if let Data::Enum(data) = &mut input.data {
        all.extend(
            data.variants.iter_mut().map(|one| (Some(one.ident.to_string()), &mut one.attrs)),
        );
    }
    all
}

/// What a `cfg_attr` applies, at any depth of nesting.
fn applied(meta: &Meta) -> Vec<Meta> {
    let list = |input: ParseStream<'_>| {
        while !input.peek(Token![,]) {
            input.parse::<TokenTree>()?;
        }
        input.parse::<Token![,]>()?;
        Punctuated::<Meta, Token![,]>::parse_terminated(input)
    };
    let Meta::List(call) = meta else { return Vec::new() };
    let inside = call.path.is_ident("cfg_attr").then(|| call.parse_args_with(list).ok()).flatten();
    let flatten = |meta: Meta| applied(&meta).into_iter().chain([meta]);
    inside.into_iter().flatten().flat_map(flatten).collect()
}

/// Makes the enum what it would be if every condition held.
pub(super) fn assume_all(input: &mut DeriveInput) {
    for (_, attributes) in attributes(input) {
        let inside: Vec<Meta> = attributes.iter().flat_map(|one| applied(&one.meta)).collect();
        attributes.extend(inside.iter().map(|meta| -> Attribute { syn::parse_quote!(#[#meta]) }));
    }
}

/// Takes the conditional rules off their variants, and returns a note on each condition.
pub(super) fn leave_out(input: &mut DeriveInput) -> Vec<Diagnostic> {
    let mut notes = Vec::new();
    for (variant, attributes) in attributes(input) {
        let has_rule = has_helper(attributes);
        let mut is_removed = false;
        for attribute in attributes.iter() {
            let inside = applied(&attribute.meta);
            let removes = is_cfg(attribute);
            let message = match (&variant, removes, inside.iter().any(is_helper)) {
                (Some(name), true, _) if has_rule => format!("the rules of `{name}` are left out"),
                (Some(name), _, true) => format!("a rule of `{name}` is left out"),
                (None, _, true) => "these options and skip rules are left out".to_owned(),
                (None, true, _) => "the enum is read as if this condition held".to_owned(),
                _ => continue,
            };
            is_removed |= removes && variant.is_some();
            notes.push(note(attribute, message));
        }
        attributes.retain(|attribute| !(is_removed && is_helper(&attribute.meta)));
    }
    notes
}

/// A note on each variant that may not exist and that no other note is about. Kinds name them all.
pub(super) fn uncertain_kinds(input: &DeriveInput) -> Vec<Diagnostic> {
    let Data::Enum(data) = &input.data else { return Vec::new() };
    let uncertain = |Variant { ident, attrs, .. }: &Variant| {
        let condition = attrs.iter().find(|attribute| is_cfg(attribute))?;
        Some(note(
            condition,
            format!("`{ident}` counts among the kinds, as if this condition held"),
        ))
    };
    data.variants.iter().filter(|it| !has_helper(&it.attrs)).filter_map(uncertain).collect()
}

/// A note on each field that may not exist, and that a rule would fill.
pub(super) fn uncertain_fields(input: &DeriveInput) -> Vec<Diagnostic> {
    let Data::Enum(data) = &input.data else { return Vec::new() };
    let mut notes = Vec::new();
    for Variant { ident, fields, .. } in data.variants.iter().filter(|it| has_helper(&it.attrs)) {
        for condition in fields.iter().flat_map(|it| &it.attrs).filter(|it| is_cfg(it)) {
            let message = format!("a field of `{ident}` is read as if this condition held");
            notes.push(note(condition, message));
        }
    }
    notes
}

/// Whether an attribute may remove what it stands on.
fn is_cfg(attribute: &Attribute) -> bool {
    applied(&attribute.meta).iter().chain([&attribute.meta]).any(|meta| meta.path().is_ident("cfg"))
}

/// Turns such a note into the error for generated source, which would lack the rule for good.
pub(super) fn refuse(diagnostic: &mut Diagnostic) {
    if diagnostic.code == "conditional-rule" {
        let message = "only rustc can tell whether this condition holds";
        let help = "remove it, or keep the derive for this enum";
        *diagnostic = Diagnostic::error(diagnostic.code, diagnostic.place(), message, help);
    }
}
