//! Makes cut-out code compile under logos 0.16, as a module, without its crate's other derives.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{format_ident, quote, ToTokens};
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{parse_quote, Attribute, Field, File, ItemEnum, ItemStruct, Meta, Path, Token, Variant};

use crate::Result;

const DERIVES: [&str; 10] =
    ["Clone", "Copy", "Debug", "Default", "Eq", "Hash", "Logos", "Ord", "PartialEq", "PartialOrd"];
/// Any other belongs to a derive that is dropped, or is the `#[error]` of logos 0.12.
const ATTRIBUTES: [&str; 8] =
    ["cfg", "cfg_attr", "default", "derive", "logos", "regex", "repr", "token"];

/// The ported `file`, for a module called `module` at the root of a crate.
pub fn port(file: &mut File, module: &str) -> Result<TokenStream> {
    let mut porter = Porter(Ok(()));
    porter.visit_file_mut(file);
    porter.0?;
    let items = &file.items;
    Ok(reroot(quote!(#(#items)*), &format_ident!("{module}")))
}

/// Holds the first error.
struct Porter(syn::Result<()>);

impl VisitMut for Porter {
    fn visit_item_enum_mut(&mut self, item: &mut ItemEnum) {
        self.attributes(&mut item.attrs);
        visit_mut::visit_item_enum_mut(self, item);
    }

    fn visit_item_struct_mut(&mut self, item: &mut ItemStruct) {
        self.attributes(&mut item.attrs);
        visit_mut::visit_item_struct_mut(self, item);
    }

    fn visit_variant_mut(&mut self, variant: &mut Variant) {
        self.attributes(&mut variant.attrs);
        visit_mut::visit_variant_mut(self, variant);
    }

    fn visit_field_mut(&mut self, field: &mut Field) {
        self.attributes(&mut field.attrs);
    }
}

impl Porter {
    fn attributes(&mut self, attributes: &mut Vec<Attribute>) {
        attributes.retain(|found| ATTRIBUTES.iter().any(|name| found.path().is_ident(name)));
        if self.0.is_ok() {
            self.0 = attributes.iter_mut().try_for_each(attribute);
        }
    }
}

fn attribute(attribute: &mut Attribute) -> syn::Result<()> {
    let Meta::List(list) = &mut attribute.meta else { return Ok(()) };
    if list.path.is_ident("derive") {
        let all = list.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated)?;
        let kept = all.iter().filter(|path| {
            path.segments.last().is_some_and(|last| DERIVES.iter().any(|name| last.ident == name))
        });
        *attribute = parse_quote!(#[derive(#(#kept),*)]);
    } else if list.path.is_ident("regex") {
        // logos 0.16 refuses `[^\n]*` without this option, and it changes no match.
        let text = list.tokens.to_string();
        if !text.contains("allow_greedy") {
            let comma = (!text.ends_with(',')).then(|| quote!(,));
            quote!(#comma allow_greedy = true).to_tokens(&mut list.tokens);
        }
    }
    Ok(())
}

/// Turns `crate::` into `crate::MODULE::`.
fn reroot(tokens: TokenStream, module: &Ident) -> TokenStream {
    let mut tokens = tokens.into_iter().peekable();
    let mut out = TokenStream::new();
    while let Some(token) = tokens.next() {
        let starts_path = matches!(tokens.peek(), Some(TokenTree::Punct(_)));
        out.extend(match token {
            TokenTree::Ident(ident) if ident == "crate" && starts_path => quote!(crate::#module),
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), reroot(group.stream(), module)).into_token_stream()
            }
            other => other.into(),
        });
    }
    out
}
