//! The steps of docs/migrating-from-logos.md, and nothing else.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::visit_mut::VisitMut;
use syn::{parse_quote, Attribute, File, ItemEnum};

use crate::Result;

pub fn migrate(tokens: TokenStream) -> Result<TokenStream> {
    let mut file: File = syn::parse2(rename(tokens))?;
    AddCompat.visit_file_mut(&mut file);
    Ok(file.into_token_stream())
}

fn rename(tokens: TokenStream) -> TokenStream {
    let one = |token| match token {
        TokenTree::Ident(ident) if ident == "logos" => Ident::new("lexgen", ident.span()).into(),
        TokenTree::Ident(ident) if ident == "Logos" => Ident::new("Lexgen", ident.span()).into(),
        TokenTree::Group(group) => Group::new(group.delimiter(), rename(group.stream())).into(),
        other => other,
    };
    tokens.into_iter().map(one).collect()
}

struct AddCompat;

impl VisitMut for AddCompat {
    fn visit_item_enum_mut(&mut self, item: &mut ItemEnum) {
        let derives_lexer = |attribute: &Attribute| {
            attribute.path().is_ident("derive")
                && attribute.to_token_stream().to_string().contains("Lexgen")
        };
        if let Some(derive) = item.attrs.iter().position(derives_lexer) {
            item.attrs.insert(derive + 1, parse_quote!(#[lexgen(compat = logos)]));
        }
    }
}

#[cfg(test)]
mod tests {
    use quote::quote;

    #[test]
    fn an_enum_inside_a_callback_is_migrated() {
        let old = quote!(
            fn f() {
                #[derive(Logos)]
                #[logos(skip "logos")]
                enum A {}
                enum B {}
            }
        );
        let new = quote!(
            fn f() {
                #[derive(Lexgen)]
                #[lexgen(compat = logos)]
                #[lexgen(skip "logos")]
                enum A {}
                enum B {}
            }
        );
        assert_eq!(super::migrate(old).unwrap().to_string(), new.to_string());
    }
}
