//! Variants whose fields take named groups.

use lexgen_backend::grammar::{Fields, Grammar, VariantId};
use lexgen_backend::{Filling, Reported};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use crate::front::Rust;

/// The variant, made from the groups of the current match.
pub(super) fn filled(
    grammar: &Grammar,
    rust: &Rust,
    id: VariantId,
    groups: &Reported,
) -> TokenStream {
    let (variant, names) = (&rust.variants[id], rust.field_names(id));
    let members = grammar.variants[id].members.iter().zip(&groups.fields).enumerate();
    let values = members.map(|(index, (member, filling))| {
        // An error about the field's type points at the field.
        let span = names.get(index).unwrap_or(variant).span().resolved_at(Span::call_site());
        match (*filling, member.is_optional) {
            (Filling::Group(group), is_optional) => {
                let method = Ident::new(if is_optional { "optional" } else { "group" }, span);
                let group = Literal::u32_unsuffixed(group);
                quote_spanned!(span=> __filler.#method(#group))
            }
            (Filling::Body, false) => quote_spanned!(span=> __filler.body()),
            (Filling::Body, true) => quote_spanned!(span=> __lexgen::Option::Some(__filler.body())),
            (Filling::Nothing, _) => quote!(__lexgen::Option::None),
        }
    });
    let token = match grammar.variants[id].fields {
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
pub(super) fn constructor(
    grammar: &Grammar,
    rust: &Rust,
    owner: &TokenStream,
    id: VariantId,
) -> TokenStream {
    let (variant, names) = (&rust.variants[id], rust.field_names(id));
    if grammar.variants[id].fields != Fields::Named {
        return quote!(#owner::#variant);
    }
    let values: Vec<_> = (0..names.len()).map(|index| format_ident!("__field{index}")).collect();
    quote!(|#(#values),*| #owner::#variant { #(#names: #values),* })
}
