//! Variants by their shapes: made from named groups, mentioned, and matched.

use lexgen_backend::grammar::{Fields, VariantId};
use lexgen_backend::{Filling, Reported};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::emitter::{at, Emitter};

impl Emitter<'_> {
    /// The variant, made from the groups of the current match.
    pub(super) fn filled(&self, id: VariantId, groups: &Reported) -> TokenStream {
        let (variant, names) = (&self.rust.variants[id], &self.rust.fields[id]);
        let members = self.grammar.variants[id].members.iter().zip(&groups.fields).enumerate();
        let values = members.map(|(index, (member, filling))| {
            // An error about the field's type points at the field.
            let span = at(names.get(index).unwrap_or(variant).span());
            match (*filling, member.is_optional) {
                (Filling::Group(group), is_optional) => {
                    let method = Ident::new(if is_optional { "optional" } else { "group" }, span);
                    let group = Literal::u32_unsuffixed(group);
                    quote_spanned!(span=> __filler.#method(#group))
                }
                (Filling::Body, false) => quote_spanned!(span=> __filler.body()),
                (Filling::Body, true) => {
                    quote_spanned!(span=> __lexgen::Option::Some(__filler.body()))
                }
                (Filling::Nothing, _) => quote!(__lexgen::Option::None),
            }
        });
        let token = match self.grammar.variants[id].fields {
            Fields::Named => quote!(Self::#variant { #(#names: #values),* }),
            _ => quote!(Self::#variant(#(#values),*)),
        };
        if groups.fields.iter().all(|filling| matches!(filling, Filling::Nothing)) {
            return token;
        }
        let set = Literal::u32_unsuffixed(groups.set);
        quote!({
            let mut __filler = __lexgen::filler(__lexer, #set);
            #token
        })
    }

    /// An expression that counts as constructing a variant of the enum `owner`, whatever its shape.
    pub(super) fn constructor(&self, owner: &TokenStream, id: VariantId) -> TokenStream {
        let (variant, names) = (&self.rust.variants[id], &self.rust.fields[id]);
        if self.grammar.variants[id].fields != Fields::Named {
            return quote!(#owner::#variant);
        }
        let values: Vec<_> =
            (0..names.len()).map(|index| format_ident!("__field{index}")).collect();
        quote!(|#(#values),*| #owner::#variant { #(#names: #values),* })
    }
}

/// What follows a variant's name in a pattern that ignores its fields.
pub(super) fn ignored(fields: Fields) -> TokenStream {
    match fields {
        Fields::None => quote!(),
        Fields::Named => quote!({ .. }),
        Fields::One | Fields::Other => quote!((..)),
    }
}
