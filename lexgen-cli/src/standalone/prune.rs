//! Drops the items of the runtime that neither its public API nor the lexer can reach.
//!
//! It goes by names alone, so items of one name stay or go together.

use std::collections::{HashMap, HashSet};

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{ImplItem, Item, ItemImpl, Signature, TraitItem, Visibility};

use super::imports;
use super::mentions::{Mentions, Name};

pub fn prune(items: &mut Vec<Item>, lexer: TokenStream) {
    let mut live = Mentions::of(&lexer);
    exports(items).iter().for_each(|name| live.add(&Mentions::of(name)));

    let index = Index::new(items);
    let mut waiting = Vec::new();
    index.split_module(items, &mut waiting);
    loop {
        let (reached, rest): (Vec<_>, Vec<_>) =
            waiting.into_iter().partition(|piece| are_live(&piece.needs, &live));
        if reached.is_empty() {
            break;
        }
        reached.iter().for_each(|piece| live.add(&piece.mentions));
        waiting = rest;
    }

    index.sweep(items, &live);
    let dead = index.items.iter().filter(|&name| !live.include(&Name::Item(name.clone())));
    imports::tidy(items, &dead.cloned().collect());
}

/// The public API: the names that the root makes `pub`, apart from its hidden modules.
pub fn exports(items: &[Item]) -> Vec<Ident> {
    let is_public = |item: &&Item| {
        let tokens: Vec<_> = item.to_token_stream().into_iter().collect();
        tokens.windows(2).any(
            |pair| matches!(pair, [TokenTree::Ident(word), TokenTree::Ident(_)] if word == "pub"),
        )
    };
    let items = items.iter().filter(|item| !matches!(item, Item::Mod(_)));
    items.filter(is_public).flat_map(|item| names_of(item).unwrap_or_default()).collect()
}

/// Code that stays once all of `needs` do, and then keeps what it mentions.
struct Piece {
    needs: Vec<Name>,
    mentions: Mentions,
}

fn are_live(needs: &[Name], live: &Mentions) -> bool {
    needs.iter().all(|name| live.include(name))
}

/// What the runtime defines.
#[derive(Default)]
struct Index {
    items: HashSet<String>,
    traits: HashSet<String>,
    macros: HashMap<String, TokenStream>,
}

impl Index {
    fn new(items: &[Item]) -> Index {
        let mut index = Index::default();
        for item in flatten(items) {
            let Some(name) = name_of(item).map(Ident::to_string) else { continue };
            if let Item::Trait(_) = item {
                index.traits.insert(name.clone());
            } else if let Item::Macro(rules) = item {
                index.macros.insert(name.clone(), rules.mac.tokens.clone());
            }
            index.items.insert(name);
        }
        index
    }

    /// The names that an item is of no use without.
    fn needs(&self, item: &Item) -> Vec<Name> {
        match (name_of(item), item) {
            (Some(name), _) => vec![Name::Item(name.to_string())],
            (None, Item::Impl(block)) => {
                let mut header = Mentions::of(&block.self_ty);
                if let Some(last) = block.trait_.as_ref().and_then(|(path, _)| path.segments.last())
                {
                    header.add(&Mentions::of(&last.ident));
                }
                among(&header, &self.items)
            }
            // A macro that writes `impl`s needs the traits that their headers name.
            (None, Item::Macro(call)) => {
                let name = call.mac.path.to_token_stream().to_string();
                let rules = self.macros.get(&name).cloned().unwrap_or_default();
                let mut headers = Mentions::of(&without_bodies(rules));
                if !headers.include(&Name::Item("impl".to_owned())) {
                    return Vec::new();
                }
                headers.add(&Mentions::of(&call.mac.tokens));
                among(&headers, &self.traits)
            }
            _ => Vec::new(),
        }
    }

    fn split_module(&self, items: &[Item], pieces: &mut Vec<Piece>) {
        let scope = scope(items);
        for item in items {
            if let Item::Mod(syn::ItemMod { content: Some((_, items)), .. }) = item {
                self.split_module(items, pieces);
                continue;
            }
            let first = pieces.len();
            self.split(item, pieces);
            // A `use` reaches beyond its module, and a macro may be called from another.
            if let (Some(scope), false) = (&scope, matches!(item, Item::Use(_) | Item::Macro(_))) {
                pieces[first..].iter_mut().for_each(|piece| piece.mentions.confine(scope));
            }
        }
    }

    fn split(&self, item: &Item, pieces: &mut Vec<Piece>) {
        let needs = self.needs(item);
        match item {
            Item::Use(import) => {
                for leaf in imports::leaves(&import.tree) {
                    // An enum may stand in the path, and the code may use a new name.
                    let Some((last, path)) = leaf.path.split_last() else { continue };
                    let path: TokenStream = path.iter().map(Ident::to_token_stream).collect();
                    pieces.push(Piece { needs: Vec::new(), mentions: Mentions::of(&path) });
                    let needs = leaf.alias.iter().map(|new| Name::Item(new.to_string()));
                    if leaf.alias.is_some() || leaf.is_glob {
                        pieces.push(Piece { needs: needs.collect(), mentions: Mentions::of(last) });
                    }
                }
                return;
            }
            Item::Impl(block) if block.trait_.is_none() => {
                for member in &block.items {
                    let needs = needs.iter().cloned().chain(member_needs(member)).collect();
                    pieces.push(Piece { needs, mentions: Mentions::of(member) });
                }
                let header = ItemImpl { items: Vec::new(), ..block.clone() };
                return pieces.push(Piece { needs, mentions: Mentions::of(&header) });
            }
            // A trait may be used through its methods alone.
            Item::Trait(definition) => {
                for member in &definition.items {
                    let TraitItem::Fn(method) = member else { continue };
                    let needs = vec![method_name(&method.sig)];
                    pieces.push(Piece { needs, mentions: Mentions::of(&definition.ident) });
                }
            }
            _ => {}
        }
        pieces.push(Piece { needs, mentions: Mentions::of(item) });
    }

    fn sweep(&self, items: &mut Vec<Item>, live: &Mentions) {
        items.retain_mut(|item| {
            let stays = are_live(&self.needs(item), live);
            match item {
                Item::Mod(syn::ItemMod { content: Some((_, items)), .. }) => {
                    self.sweep(items, live);
                    true
                }
                Item::Impl(block) if block.trait_.is_none() => {
                    block.items.retain(|member| are_live(member_needs(member).as_slice(), live));
                    stays && !block.items.is_empty()
                }
                _ => stays,
            }
        });
    }
}

/// The names that a module defines or imports, unless a glob may bring any.
fn scope(items: &[Item]) -> Option<HashSet<String>> {
    let names: Vec<_> = items.iter().map(names_of).collect::<Option<_>>()?;
    Some(names.iter().flatten().map(Ident::to_string).collect())
}

/// The names that an item defines or imports; `None` for a glob.
fn names_of(item: &Item) -> Option<Vec<Ident>> {
    let Item::Use(import) = item else { return Some(name_of(item).cloned().into_iter().collect()) };
    let name = |mut leaf: imports::Leaf| leaf.alias.or(leaf.path.pop()).filter(|_| !leaf.is_glob);
    imports::leaves(&import.tree).into_iter().map(name).collect()
}

/// The items of all modules.
fn flatten(items: &[Item]) -> Vec<&Item> {
    let inside = items.iter().flat_map(|item| match item {
        Item::Mod(syn::ItemMod { content: Some((_, items)), .. }) => flatten(items),
        other => vec![other],
    });
    inside.collect()
}

fn name_of(item: &Item) -> Option<&Ident> {
    match item {
        Item::Const(item) => Some(&item.ident).filter(|&name| name != "_"),
        Item::Enum(item) => Some(&item.ident),
        Item::Fn(item) => Some(&item.sig.ident),
        Item::Macro(item) => item.ident.as_ref(),
        Item::Static(item) => Some(&item.ident),
        Item::Struct(item) => Some(&item.ident),
        Item::Trait(item) => Some(&item.ident),
        Item::Type(item) => Some(&item.ident),
        _ => None,
    }
}

/// A public member needs only its type, since the user may call it.
fn member_needs(member: &ImplItem) -> Option<Name> {
    let (visibility, name) = match member {
        ImplItem::Fn(method) => (&method.vis, method_name(&method.sig)),
        ImplItem::Const(value) => (&value.vis, Name::Member(value.ident.to_string(), None)),
        _ => return None,
    };
    (!matches!(visibility, Visibility::Public(_))).then_some(name)
}

fn method_name(signature: &Signature) -> Name {
    let arguments = signature.receiver().map(|_| signature.inputs.len() - 1);
    Name::Member(signature.ident.to_string(), arguments)
}

fn among(mentions: &Mentions, known: &HashSet<String>) -> Vec<Name> {
    let is_known = |name: &&Name| matches!(name, Name::Item(item) if known.contains(item));
    mentions.names().filter(is_known).cloned().collect()
}

/// What a `macro_rules!` writes, without what stands in braces there.
fn without_bodies(rules: TokenStream) -> TokenStream {
    let is_body = |token: &TokenTree| matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
    let inside = rules.into_iter().filter_map(|token| match token {
        TokenTree::Group(group) => Some(group.stream()),
        _ => None,
    });
    inside.flatten().filter(|token| !is_body(token)).collect()
}
