//! Cuts some items, and all that they use, out of a file. Names are compared, not resolved.

use std::collections::HashSet;

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{ImplItem, Item, ItemImpl, Type};

type Names = HashSet<String>;

/// Traits of std whose impls a lexer may need though it never names them.
const IMPLIED_TRAITS: [&str; 4] = ["Default", "Eq", "From", "PartialEq"];

/// The items called `roots`, and those that they mention, and so on. Imports are left out.
pub fn used_by(roots: &[String], items: Vec<Item>) -> Vec<Item> {
    let defined: Names = items.iter().filter_map(name).collect();
    let mut used: Names = roots.iter().cloned().collect();
    loop {
        let kept: Vec<_> = items.iter().filter_map(|item| keep(item, &used, &defined)).collect();
        let before = used.len();
        kept.iter().for_each(|item| mentions(item.to_token_stream(), &mut used));
        if used.len() == before {
            return kept;
        }
    }
}

fn name(item: &Item) -> Option<String> {
    let ident = match item {
        Item::Const(item) => &item.ident,
        Item::Enum(item) => &item.ident,
        Item::Fn(item) => &item.sig.ident,
        Item::Mod(item) => &item.ident,
        Item::Static(item) => &item.ident,
        Item::Struct(item) => &item.ident,
        Item::Trait(item) => &item.ident,
        Item::Type(item) => &item.ident,
        _ => return None,
    };
    Some(ident.to_string())
}

fn keep(item: &Item, used: &Names, defined: &Names) -> Option<Item> {
    match item {
        Item::Impl(block) => keep_impl(block, used, defined).map(Item::Impl),
        _ => used.contains(&name(item)?).then(|| item.clone()),
    }
}

fn keep_impl(block: &ItemImpl, used: &Names, defined: &Names) -> Option<ItemImpl> {
    let Type::Path(owner) = &*block.self_ty else { return None };
    if !used.contains(&owner.path.segments.first()?.ident.to_string()) {
        return None;
    }
    let mut block = block.clone();
    if let Some((path, _)) = &block.trait_ {
        let name = path.segments.last()?.ident.to_string();
        let is_local = defined.contains(&name) && used.contains(&name);
        return (is_local || IMPLIED_TRAITS.contains(&name.as_str())).then_some(block);
    }
    block.items.retain(|item| match item {
        ImplItem::Fn(method) => used.contains(&method.sig.ident.to_string()),
        ImplItem::Const(constant) => used.contains(&constant.ident.to_string()),
        _ => false,
    });
    Some(block)
}

/// Adds the names in `tokens`. The `Lexer` of `logos::Lexer` is not the file's own.
fn mentions(tokens: TokenStream, names: &mut Names) {
    let mut is_from_logos = false;
    for token in tokens {
        match token {
            TokenTree::Group(group) => mentions(group.stream(), names),
            TokenTree::Ident(_) if is_from_logos => is_from_logos = false,
            TokenTree::Ident(ident) if ident == "logos" => is_from_logos = true,
            TokenTree::Ident(ident) => _ = names.insert(ident.to_string()),
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use quote::quote;

    #[test]
    fn only_what_the_roots_reach_is_kept() {
        let wanted = quote! {
            enum Token { #[token("a", first)] A }
            fn first(lex: &mut logos::Lexer<Token>) { second() }
            fn second() {}
        };
        let file: syn::File =
            syn::parse_quote!(#wanted struct Lexer; impl Display for Token {} fn third() {});
        let kept = super::used_by(&["Token".to_owned()], file.items);
        assert_eq!(quote!(#(#kept)*).to_string(), wanted.to_string());
    }
}
