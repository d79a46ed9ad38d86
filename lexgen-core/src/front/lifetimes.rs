//! The lifetimes in the user's Rust: finding them, renaming one, and writing in those left out.
//!
//! Recursion follows the brackets, which rustc or the file's reader has bounded.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{format_ident, ToTokens};
use syn::{GenericArgument, Lifetime, Path, PathArguments, Type, TypeParamBound};

use super::tokens::{is_any_word, is_mark, is_word, rewrite};

pub(crate) fn lifetime(name: &Ident) -> Lifetime {
    Lifetime { apostrophe: name.span(), ident: name.clone() }
}

/// The names of the lifetimes that a `for<..>` in `tokens` declares.
pub(crate) fn bound_lifetimes(tokens: &TokenStream) -> Vec<Ident> {
    let mentions = mentions(tokens).into_iter();
    mentions.filter_map(|(name, is_binder)| is_binder.then_some(name)).collect()
}

/// The names of the lifetimes that `tokens` need from outside, other than `'static` and `'_`.
pub(crate) fn free_lifetimes(tokens: &TokenStream) -> Vec<Ident> {
    let bound = bound_lifetimes(tokens);
    let names = mentions(tokens).into_iter().map(|(name, _)| name);
    names.filter(|name| name != "static" && name != "_" && !bound.contains(name)).collect()
}

/// Each lifetime's name, and whether it stands in a `for<..>`.
fn mentions(tokens: &TokenStream) -> Vec<(Ident, bool)> {
    let tokens: Vec<TokenTree> = tokens.clone().into_iter().collect();
    let (mut found, mut in_binder) = (Vec::new(), false);
    for index in 0..tokens.len() {
        match &tokens[index..] {
            [TokenTree::Group(group), ..] => {
                let is_fragment = in_binder && group.delimiter() == Delimiter::None;
                let inside = mentions(&group.stream()).into_iter();
                found.extend(inside.map(|(name, is_binder)| (name, is_binder || is_fragment)));
            }
            [tick, TokenTree::Ident(name), ..] if is_mark(tick, '\'') => {
                found.push((name.clone(), in_binder));
            }
            [word, open, ..] if is_word(word, "for") && is_mark(open, '<') => in_binder = true,
            [close, ..] if is_mark(close, '>') => in_binder = false,
            _ => {}
        }
    }
    found
}

/// `tokens` with the lifetime `old` called `new`. A loop's label is no lifetime.
pub(crate) fn rename_lifetime(tokens: &TokenStream, old: &Ident, new: &Ident) -> TokenStream {
    rewrite(tokens, &|before, token, after| {
        let ([before @ .., tick], TokenTree::Ident(name)) = (before, token) else { return None };
        let is_old = is_mark(tick, '\'') && name == old && !is_label(before, after);
        is_old.then(|| new.to_token_stream())
    })
}

/// Renames the lifetime of a `for<..>` if it is called like the input's, which Rust would refuse.
pub(crate) fn unshadow(tokens: &TokenStream, source: &Ident) -> TokenStream {
    if !bound_lifetimes(tokens).contains(source) {
        return tokens.clone();
    }
    rename_lifetime(tokens, source, &format_ident!("__{source}"))
}

fn is_label(before: &[TokenTree], after: &[TokenTree]) -> bool {
    match after {
        [colon, TokenTree::Group(_), ..] if is_mark(colon, ':') => true,
        [colon, word, ..] if is_mark(colon, ':') => is_any_word(word, "loop while for"),
        _ => before.last().is_some_and(|word| is_any_word(word, "break continue")),
    }
}

/// A type with `name` for each lifetime that is left out, except in a function's signature,
/// where leaving it out means something else.
pub(crate) fn fill_lifetimes(tokens: &TokenStream, name: &Ident) -> TokenStream {
    let Ok(mut parsed) = syn::parse2(tokens.clone()) else { return tokens.clone() };
    Filler(lifetime(name)).fill(&mut parsed);
    parsed.into_token_stream()
}

struct Filler(Lifetime);

impl Filler {
    fn fill(&self, parsed: &mut Type) {
        match parsed {
            Type::Reference(reference) => {
                self.lifetime(reference.lifetime.get_or_insert_with(|| self.0.clone()));
                self.fill(&mut reference.elem);
            }
            Type::Array(syn::TypeArray { elem, .. })
            | Type::Group(syn::TypeGroup { elem, .. })
            | Type::Paren(syn::TypeParen { elem, .. })
            | Type::Ptr(syn::TypePtr { elem, .. })
            | Type::Slice(syn::TypeSlice { elem, .. }) => self.fill(elem),
            Type::Tuple(tuple) => tuple.elems.iter_mut().for_each(|part| self.fill(part)),
            Type::Path(named) => {
                named.qself.iter_mut().for_each(|owner| self.fill(&mut owner.ty));
                self.path(&mut named.path);
            }
            Type::TraitObject(object) => {
                for bound in &mut object.bounds {
                    match bound {
                        TypeParamBound::Trait(bound) => self.path(&mut bound.path),
                        TypeParamBound::Lifetime(lifetime) => self.lifetime(lifetime),
                        _ => {}
                    }
                }
            }
            // Arguments that read as types are taken for types.
            Type::Macro(call) => {
                let types = syn::punctuated::Punctuated::<Type, syn::Token![,]>::parse_terminated;
                if let Ok(mut types) = call.mac.parse_body_with(types) {
                    types.iter_mut().for_each(|part| self.fill(part));
                    call.mac.tokens = types.into_token_stream();
                }
            }
            _ => {}
        }
    }

    fn lifetime(&self, lifetime: &mut Lifetime) {
        if lifetime.ident == "_" {
            *lifetime = self.0.clone();
        }
    }

    fn path(&self, path: &mut Path) {
        let borrows = borrows(path);
        if let Some(last) = path.segments.last_mut().filter(|_| borrows) {
            if last.arguments.is_none() {
                last.arguments = PathArguments::AngleBracketed(syn::parse_quote!(<>));
            }
            if let PathArguments::AngleBracketed(list) = &mut last.arguments {
                if !matches!(list.args.first(), Some(GenericArgument::Lifetime(_))) {
                    list.args.insert(0, GenericArgument::Lifetime(self.0.clone()));
                }
            }
        }
        for segment in &mut path.segments {
            let PathArguments::AngleBracketed(list) = &mut segment.arguments else { continue };
            for argument in &mut list.args {
                match argument {
                    GenericArgument::Lifetime(lifetime) => self.lifetime(lifetime),
                    GenericArgument::Type(inner) => self.fill(inner),
                    GenericArgument::AssocType(binding) => self.fill(&mut binding.ty),
                    _ => {}
                }
            }
        }
    }
}

/// Whether `path` is the whole path of a standard type that has a lifetime and can hold input.
fn borrows(path: &Path) -> bool {
    let words: Vec<String> = path.segments.iter().map(|part| part.ident.to_string()).collect();
    let [root, module, name] = &words[..] else { return false };
    ["std", "core", "alloc"].contains(&root.as_str())
        && match module.as_str() {
            "borrow" => name == "Cow",
            "path" => ["Components", "Component", "Iter", "Ancestors"].contains(&name.as_str()),
            "str" | "slice" => {
                !name.ends_with("Error") && !["FromStr", "SliceIndex"].contains(&name.as_str())
            }
            _ => false,
        }
}
