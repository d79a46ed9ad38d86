//! Leads each `lexgen::` of the generated lexer, and of the user's code in it, into the
//! embedded runtime. The rest of the text stays byte for byte.

use std::ops::Range;

use proc_macro2::{Ident, Spacing, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{ItemUse, UseTree};

use super::relocate::opens_module;
use crate::outcome::Failure;

/// Rewrites `text`, whose `tokens` these are. Fails if it would still need the crate.
pub fn lexer(text: &str, tokens: TokenStream, runtime: &Ident) -> Result<String, Failure> {
    let mut paths = Vec::new();
    find_paths(tokens, 0, &mut paths)?;
    let (mut out, mut done) = (String::new(), 0);
    for (range, depth) in paths {
        let root = if depth == 0 { "self::".to_owned() } else { "super::".repeat(depth) };
        out += &format!("{}{root}{runtime}", &text[done..range.start]);
        done = range.end;
    }
    Ok(out + &text[done..])
}

/// Collects each `lexgen` or `::lexgen` that starts a path, with its depth in modules.
fn find_paths(
    code: TokenStream,
    depth: usize,
    paths: &mut Vec<(Range<usize>, usize)>,
) -> Result<(), Failure> {
    let tokens: Vec<_> = code.into_iter().collect();
    let separator_at = |index: usize| {
        matches!(&tokens[index..], [TokenTree::Punct(a), TokenTree::Punct(b), ..]
            if (a.as_char(), a.spacing(), b.as_char()) == (':', Spacing::Joint, ':'))
    };
    for (index, token) in tokens.iter().enumerate() {
        refuse_dependence(&tokens[index..])?;
        if let TokenTree::Group(group) = token {
            find_paths(group.stream(), depth + usize::from(opens_module(&tokens[..index])), paths)?;
        } else if is(token, "lexgen") && separator_at(index + 1) {
            let first = index.checked_sub(2).filter(|&at| separator_at(at)).unwrap_or(index);
            if first == index || !ends_in_segment(&tokens[..first]) {
                let start = tokens[first].span().byte_range().start;
                paths.push((start..token.span().byte_range().end, depth));
            }
        }
    }
    Ok(())
}

/// Whether a `::` after these tokens would go on with a path, and not start one.
fn ends_in_segment(tokens: &[TokenTree]) -> bool {
    let Some((last @ TokenTree::Ident(_), before)) = tokens.split_last() else { return false };
    !before.last().is_some_and(|token| is(token, "'"))
        && syn::parse2::<syn::Path>(last.to_token_stream()).is_ok()
}

fn refuse_dependence(tokens: &[TokenTree]) -> Result<(), Failure> {
    let imports_the_crate = match tokens {
        [word, TokenTree::Group(list), ..]
            if is(word, "derive") && list.stream().into_iter().any(|name| is(&name, "Lexgen")) =>
        {
            return Err(Failure::new(
                "another enum in this file derives `Lexgen`, so the output would still need the crate",
                "give each lexer a file of its own",
            ));
        }
        [first, second, name, ..] if is(first, "extern") => {
            is(second, "crate") && is(name, "lexgen")
        }
        [first, ..] if is(first, "use") => {
            let item = tokens.split_inclusive(|token| is(token, ";")).take(1).flatten();
            syn::parse2::<ItemUse>(item.cloned().collect())
                .is_ok_and(|item| is_the_crate(&item.tree))
        }
        _ => false,
    };
    let cause = "this file imports the crate `lexgen` itself, so the output would still need it";
    let help = "remove that `use` or `extern crate`, and write paths that start with `lexgen::`";
    if imports_the_crate {
        Err(Failure::new(cause, help))
    } else {
        Ok(())
    }
}

fn is_the_crate(tree: &UseTree) -> bool {
    match tree {
        UseTree::Name(syn::UseName { ident }) | UseTree::Rename(syn::UseRename { ident, .. }) => {
            ident == "lexgen"
        }
        UseTree::Group(group) => group.items.iter().any(is_the_crate),
        UseTree::Path(_) | UseTree::Glob(_) => false,
    }
}

fn is(token: &TokenTree, text: &str) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text
}
