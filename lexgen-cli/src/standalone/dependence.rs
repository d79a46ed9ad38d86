//! Finds what, in the user's own part of a Rust file, would still need the crate.

use proc_macro2::{TokenStream, TokenTree};
use syn::ItemUse;

use super::imports::{leaves, Leaf};
use super::mentions::is;
use crate::outcome::Failure;

/// The first such thing in `code`, at any depth.
pub fn find(code: TokenStream) -> Option<Failure> {
    let tokens: Vec<_> = code.into_iter().collect();
    (0..tokens.len()).find_map(|index| match &tokens[index..] {
        [TokenTree::Group(group), ..] => find(group.stream()),
        rest if derives_a_lexer(rest) => Some(Failure::new(
            "another enum in this file derives `Lexgen`, so the output would still need the crate",
            "give each lexer a file of its own",
        )),
        rest if imports_the_crate(rest) => Some(Failure::new(
            "this file imports the crate `lexgen` itself, so the output would still need it",
            "remove that `use` or `extern crate`, and write paths that start with `lexgen::`",
        )),
        _ => None,
    })
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(name) if name == word)
}

fn derives_a_lexer(tokens: &[TokenTree]) -> bool {
    let [word, TokenTree::Group(list), ..] = tokens else { return false };
    is_word(word, "derive") && list.stream().into_iter().any(|token| is_word(&token, "Lexgen"))
}

/// Only a path that goes on after `lexgen` can be led into the embedded runtime.
fn imports_the_crate(tokens: &[TokenTree]) -> bool {
    match tokens {
        [first, second, name, ..] if is_word(first, "extern") && is_word(second, "crate") => {
            is_word(name, "lexgen")
        }
        [first, ..] if is_word(first, "use") => {
            let item = tokens.split_inclusive(|token| is(Some(token), ';')).take(1).flatten();
            let is_crate = |leaf: &Leaf| !leaf.is_glob && leaf.path == ["lexgen"];
            syn::parse2::<ItemUse>(item.cloned().collect())
                .is_ok_and(|import| leaves(&import.tree).iter().any(is_crate))
        }
        _ => false,
    }
}
