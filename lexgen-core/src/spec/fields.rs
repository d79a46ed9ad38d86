//! What a variant holds: `(Type)`, or `{ name: Type, .. }`.

use std::collections::HashSet;

use lexgen_backend::diagnostic::{Diagnostic, Place};
use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

use super::declaration::Written;
use super::parser::Parser;
use crate::front::{syntax, Read};

const NAMED: &str = "write `Name { tag: &str, id: Option<&str> }`, with `r#` before a keyword; \
                     a block of rules starts with `mode`";

impl Parser<'_> {
    /// Reads a type and the `)` after it.
    pub(super) fn field(&mut self) -> Read<Written> {
        let (tokens, place) = self.up_to(')')?;
        let shape =
            syn::parse2::<syn::Type>(tokens.clone()).and_then(|it| syn::parse2(quote!((#it))));
        let Ok(shape) = shape.map(syn::Fields::Unnamed) else {
            let help =
                "write one, as in `Number(f64)` or `Name(&str)`; for several values, use a tuple";
            return Err(syntax(place, "expected one Rust type", help));
        };
        self.scanner.expect(')', "close the field's type with `)`")?;
        Ok(Written { tokens, place, shape })
    }

    /// Reads named fields and the `}` after them.
    pub(super) fn named_fields(&mut self) -> Read<Written> {
        let (tokens, place) = self.up_to('}')?;
        let fields = syn::parse2::<syn::FieldsNamed>(quote!({ #tokens })).ok().filter(|fields| {
            let is_plain = |it: &syn::Field| matches!(it.vis, syn::Visibility::Inherited);
            !fields.named.is_empty() && fields.named.iter().all(is_plain)
        });
        let Some(fields) = fields else {
            return Err(syntax(place, "expected the names and types of fields", NAMED));
        };
        let mut seen = HashSet::new();
        let mut names = fields.named.iter().filter_map(|field| field.ident.as_ref());
        if let Some(name) = names.find(|name| !seen.insert(name.unraw())) {
            let place = self.reader.sites.place(name.span());
            let message = format!("there are two fields named `{name}`");
            return Err(Diagnostic::error("duplicate", place, message, "remove one"));
        }
        self.scanner.expect('}', NAMED)?;
        Ok(Written { tokens, place, shape: syn::Fields::Named(fields) })
    }

    fn up_to(&mut self, closer: char) -> Read<(TokenStream, Place)> {
        let start = self.scanner.next_place();
        let tokens = self.fragment(closer)?;
        Ok((tokens, Place { end: self.scanner.offset().max(start.end), ..start }))
    }
}
