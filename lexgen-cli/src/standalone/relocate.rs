//! Turns a library into a module that can stand anywhere.
//!
//! Edition 2015 reads `use core::..` from the crate's root, editions differ in their
//! preludes, and `no_implicit_prelude` takes both away. So the library gets a module,
//! `__base`, with its root, its dependencies and a prelude, and every other module imports that.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::quote;
use syn::visit_mut::{self, VisitMut};
use syn::{parse_quote, Item, UseTree};

/// The inside of the module `name`, given the library's items and its dependencies' modules.
pub fn library(name: &Ident, mut items: Vec<Item>, dependencies: &[TokenStream]) -> TokenStream {
    let crates: Vec<_> =
        items.extract_if(.., |item| matches!(item, Item::ExternCrate(_))).collect();
    items.iter_mut().for_each(|item| Anchor.visit_item_mut(item));
    let items = relative(quote!(#(#items)*), &quote!(self));
    quote! {
        use self::__base::*;
        mod __base {
            pub extern crate core;
            #(pub #crates)*
            pub(in super) use super::super::#name as __crate;
            // Core's own prelude has a `panic`, which would clash with that of `std`.
            pub use self::core::{
                clone::Clone, cmp::{Eq, Ord, PartialEq, PartialOrd}, default::Default,
                convert::{AsMut, AsRef, From, Into, TryFrom, TryInto},
                iter::{DoubleEndedIterator, ExactSizeIterator, Extend, FromIterator, IntoIterator, Iterator},
                marker::{Copy, Send, Sized, Sync, Unpin}, ops::{Drop, Fn, FnMut, FnOnce},
                mem::{align_of, align_of_val, drop, size_of, size_of_val},
                option::Option::{self, None, Some}, result::Result::{self, Err, Ok},
                assert_eq, assert_ne, debug_assert, debug_assert_eq, debug_assert_ne, format_args,
                matches, todo, unimplemented, unreachable, write, writeln,
            };
            #(#dependencies)*
        }
        #items
    }
}

/// Has each module import `__base`, and starts each import from within the library.
struct Anchor;

impl VisitMut for Anchor {
    fn visit_item_mod_mut(&mut self, module: &mut syn::ItemMod) {
        visit_mut::visit_item_mod_mut(self, module);
        if let Some((_, items)) = &mut module.content {
            items.insert(0, parse_quote! { use super::__base::{self, *}; });
        }
    }

    fn visit_path_mut(&mut self, path: &mut syn::Path) {
        // In `<T>::name`, the colons belong to the type.
        let is_crate = |name: &Ident| ["core", "alloc", "std"].iter().any(|it| name == it);
        path.leading_colon.take_if(|_| path.segments.first().is_some_and(|it| is_crate(&it.ident)));
        visit_mut::visit_path_mut(self, path);
    }

    fn visit_item_use_mut(&mut self, import: &mut syn::ItemUse) {
        let tree = &import.tree;
        let is_anchor = |first: &Ident| ["crate", "self", "super"].iter().any(|word| first == word);
        if !matches!(tree, UseTree::Path(path) if is_anchor(&path.ident)) {
            (import.tree, import.leading_colon) = (parse_quote!(self::#tree), None);
        }
    }
}

/// Replaces `crate`. A visibility cannot go through an import, so it gets the path `root`.
fn relative(code: TokenStream, root: &TokenStream) -> TokenStream {
    let mut out: Vec<TokenTree> = Vec::new();
    for token in code {
        match token {
            TokenTree::Ident(name) if name == "crate" => {
                out.pop_if(|last| last.to_string() == "$");
                out.extend(quote!(self::__crate));
            }
            // `no_implicit_prelude` hides tools such as `diagnostic`, and no import brings them.
            TokenTree::Group(group)
                if matches!(out.last(), Some(TokenTree::Punct(mark)) if mark.as_char() == '#')
                    && group
                        .stream()
                        .into_iter()
                        .nth(1)
                        .is_some_and(|it| it.to_string() == ":") =>
            {
                out.pop();
            }
            TokenTree::Group(group) => {
                let inside = match out.as_slice() {
                    [.., TokenTree::Ident(word)]
                        if word == "pub" && group.to_string() == "(crate)" =>
                    {
                        quote!(in #root)
                    }
                    before if opens_module(before) => {
                        relative(group.stream(), &quote!(#root::super))
                    }
                    _ => relative(group.stream(), root),
                };
                out.push(Group::new(group.delimiter(), inside).into());
            }
            other => out.push(other),
        }
    }
    out.into_iter().collect()
}

/// Whether a group after these tokens is the body of a module.
pub fn opens_module(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [.., TokenTree::Ident(word), TokenTree::Ident(_)] if word == "mod")
}
