//! A variant's fields, and whether a rule can fill them.

use lexgen_backend::grammar::{Field, Fields, Name, Rule, VariantId};
use syn::{PathSegment, Type};

use super::mistakes::bad_option;
use super::reader::Reader;

impl Reader {
    /// Gives a variant its shape.
    pub(crate) fn set_fields(&mut self, id: VariantId, fields: &syn::Fields) {
        let shape = match fields {
            syn::Fields::Unit => Fields::None,
            syn::Fields::Named(_) => Fields::Named,
            syn::Fields::Unnamed(_) if fields.len() == 1 => Fields::One,
            syn::Fields::Unnamed(_) => Fields::Other,
        };
        let members = fields.iter().map(|field| Field {
            name: field.ident.as_ref().map_or_else(Name::default, |ident| self.name(ident)),
            is_optional: is_option(&field.ty),
        });
        let members = members.collect();
        let variant = &mut self.grammar.variants[id];
        (variant.fields, variant.members) = (shape, members);
        self.rust.fields[id] = fields.iter().filter_map(|field| field.ident.clone()).collect();
    }

    /// Refuses each `value` that has no field to fill. A spec may give the type at a later rule.
    pub(super) fn check_values(&mut self) {
        for rule in self.grammar.rules.iter_mut() {
            let shape = rule.variant.map(|id| self.grammar.variants[id].fields);
            let Some((cause, help)) = why_no_value(rule, shape) else { continue };
            if let Some(name) = rule.asks.value.take() {
                let message = format!("`value` gives a group to a single field, but {cause}");
                let help = help.replace("NAME", &name.text);
                self.diagnostics.push(bad_option(name.place, message, &help));
            }
        }
    }
}

/// The cause and the remedy, in which `NAME` stands for the group.
fn why_no_value(rule: &Rule, shape: Option<Fields>) -> Option<(&'static str, &'static str)> {
    Some(match shape {
        None => ("a skip rule has no token", "remove it"),
        Some(Fields::None) => ("this variant has none", "give the variant one, such as `(&str)`"),
        Some(Fields::Named) => {
            ("this variant has named fields", "remove it: each takes the group of its own name")
        }
        Some(_) if rule.callback.is_some() => (
            "the callback makes this one",
            "remove one of them; a callback gets the group with `lex.capture(\"NAME\")`",
        ),
        Some(Fields::One | Fields::Other) => return None,
    })
}

/// Whether a type is written as `Option<..>`, under any path.
fn is_option(written: &Type) -> bool {
    let is_it = |last: &PathSegment| last.ident == "Option" && !last.arguments.is_none();
    match written {
        Type::Group(group) => is_option(&group.elem),
        Type::Paren(paren) => is_option(&paren.elem),
        Type::Path(named) => named.path.segments.last().is_some_and(is_it),
        _ => false,
    }
}
