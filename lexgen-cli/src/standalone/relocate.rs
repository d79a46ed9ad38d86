//! Rewrites paths, so that a crate becomes a module that can stand anywhere.
//!
//! Edition 2015 reads `use core::..` from the crate's root, editions differ in their
//! preludes, and `no_implicit_prelude` takes both away. So the runtime gets a module,
//! `__base`, with the standard crates and a prelude, and every other module imports that.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use quote::{quote, ToTokens};
use syn::{parse_quote, Item, ItemMod};

use super::imports::is_internal;
use super::mentions::is;

/// The runtime's items, for the inside of a module.
pub fn runtime(mut items: Vec<Item>) -> syn::Result<Vec<Item>> {
    let crates = items.extract_if(.., |item| matches!(item, Item::ExternCrate(_)));
    let crates: Vec<_> = crates.collect();
    anchor(&mut items);
    let items = relative(quote!(#(#items)*), 0);
    let file: syn::File = syn::parse2(quote! {
        mod __base {
            pub extern crate core;
            #(pub #crates)*
            pub use self::core::{
                clone::Clone,
                cmp::{Eq, Ord, PartialEq, PartialOrd},
                convert::{AsMut, AsRef, From, Into, TryFrom, TryInto},
                default::Default,
                iter::{
                    DoubleEndedIterator, ExactSizeIterator, Extend, FromIterator, IntoIterator,
                    Iterator,
                },
                marker::{Copy, Send, Sized, Sync},
                mem::{align_of, drop, size_of},
                ops::{Drop, Fn, FnMut, FnOnce},
                option::Option::{self, None, Some},
                result::Result::{self, Err, Ok},
                assert_eq, debug_assert, debug_assert_eq, format_args, matches, unreachable, write,
            };
        }
        #items
    })?;
    Ok(file.items)
}

/// Gives each module the prelude of edition 2021, and starts its imports from `self`.
fn anchor(items: &mut Vec<Item>) {
    for item in items.iter_mut() {
        match item {
            Item::Mod(ItemMod { content: Some((_, items)), .. }) => anchor(items),
            Item::Use(import) if !is_internal(&import.tree) => {
                let tree = &import.tree;
                import.tree = parse_quote!(self::#tree);
                import.leading_colon = None;
            }
            _ => {}
        }
    }
    items.insert(0, parse_quote! { use crate::__base::*; });
}

/// Replaces `crate` by the way to the runtime's root from `depth` modules down.
fn relative(code: TokenStream, depth: usize) -> TokenStream {
    let steps = vec![quote!(super); depth];
    let root = if depth == 0 { quote!(self) } else { quote!(#(#steps)::*) };
    let mut out: Vec<TokenTree> = Vec::new();
    for token in code {
        match token {
            TokenTree::Ident(name) if name == "crate" => {
                if is(out.last(), '$') {
                    out.pop();
                }
                out.extend(root.clone());
            }
            TokenTree::Group(group) => {
                let inside = match group.delimiter() {
                    Delimiter::Parenthesis if group.stream().to_string() == "crate" => {
                        quote!(in #root)
                    }
                    _ => relative(group.stream(), depth + usize::from(opens_module(&out))),
                };
                out.push(Group::new(group.delimiter(), inside).into());
            }
            other => out.push(other),
        }
    }
    out.into_iter().collect()
}

/// The generated `text`, whose `tokens` these are, with each `lexgen::` leading into the
/// module `runtime`. That goes for the user's own code too. The rest stays byte for byte.
pub fn lexer(text: &str, tokens: TokenStream, runtime: &Ident) -> String {
    let mut paths = Vec::new();
    find_paths(tokens, 0, &mut paths);
    let (mut out, mut done) = (String::new(), 0);
    for (range, depth) in paths {
        let root = if depth == 0 { "self::".to_owned() } else { "super::".repeat(depth) };
        out += &format!("{}{root}{runtime}", &text[done..range.start]);
        done = range.end;
    }
    out + &text[done..]
}

/// Collects each `lexgen` or `::lexgen` that starts a path, with its depth in modules.
fn find_paths(code: TokenStream, depth: usize, paths: &mut Vec<(Range<usize>, usize)>) {
    let tokens: Vec<_> = code.into_iter().collect();
    let separator_at = |index: usize| {
        matches!(tokens.get(index), Some(TokenTree::Punct(first))
            if first.as_char() == ':' && first.spacing() == Spacing::Joint)
            && is(tokens.get(index + 1), ':')
    };
    for (index, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Group(group) => {
                let depth = depth + usize::from(opens_module(&tokens[..index]));
                find_paths(group.stream(), depth, paths);
            }
            TokenTree::Ident(name) if name == "lexgen" && separator_at(index + 1) => {
                let first = index.checked_sub(2).filter(|&at| separator_at(at)).unwrap_or(index);
                if first == index || !ends_in_segment(&tokens[..first]) {
                    let start = tokens[first].span().byte_range().start;
                    paths.push((start..name.span().byte_range().end, depth));
                }
            }
            _ => {}
        }
    }
}

/// Whether a group after these tokens is the body of a module.
fn opens_module(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [.., TokenTree::Ident(word), TokenTree::Ident(_)] if word == "mod")
}

/// Whether a `::` after these tokens would go on with a path, and not start one.
fn ends_in_segment(tokens: &[TokenTree]) -> bool {
    let Some((last @ TokenTree::Ident(_), before)) = tokens.split_last() else { return false };
    !is(before.last(), '\'') && syn::parse2::<syn::Path>(last.to_token_stream()).is_ok()
}
