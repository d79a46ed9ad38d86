//! After pruning: drops the imports of what has gone, and the modules left with nothing.

use std::collections::HashSet;

use proc_macro2::Ident;
use syn::{Item, ItemMod, UseTree, Visibility};

/// One thing that a `use` imports.
pub struct Leaf {
    pub path: Vec<Ident>,
    pub alias: Option<Ident>,
    pub is_glob: bool,
}

pub fn leaves(tree: &UseTree) -> Vec<Leaf> {
    let leaf = |path, alias| vec![Leaf { path, alias, is_glob: matches!(tree, UseTree::Glob(_)) }];
    match tree {
        UseTree::Name(name) => leaf(vec![name.ident.clone()], None),
        UseTree::Rename(name) => leaf(vec![name.ident.clone()], Some(name.rename.clone())),
        UseTree::Glob(_) => leaf(Vec::new(), None),
        UseTree::Group(group) => group.items.iter().flat_map(leaves).collect(),
        UseTree::Path(step) => {
            let mut leaves = leaves(&step.tree);
            leaves.iter_mut().for_each(|leaf| leaf.path.insert(0, step.ident.clone()));
            leaves
        }
    }
}

/// `dead` holds the names of the items that have gone.
pub fn tidy(items: &mut Vec<Item>, dead: &HashSet<String>) {
    let mut gone = HashSet::new();
    // An import that goes may empty its module, and that takes more imports with it.
    loop {
        let before = module_names(items);
        sweep(items, &Gone { items: dead, modules: &gone });
        let after = module_names(items);
        if after == before {
            return;
        }
        gone.extend(before.into_iter().filter(|name| !after.contains(name)));
    }
}

struct Gone<'a> {
    items: &'a HashSet<String>,
    modules: &'a HashSet<String>,
}

fn module_names(items: &[Item]) -> Vec<String> {
    let mut names = Vec::new();
    for item in items {
        if let Item::Mod(ItemMod { ident, content: Some((_, items)), .. }) = item {
            names.push(ident.to_string());
            names.extend(module_names(items));
        }
    }
    names
}

fn sweep(items: &mut Vec<Item>, gone: &Gone<'_>) {
    items.retain_mut(|item| match item {
        Item::Use(import) => !is_internal(&import.tree) || trim(&mut import.tree, gone),
        Item::Mod(ItemMod { content: Some((_, items)), .. }) => {
            sweep(items, gone);
            let is_private_import = |item: &Item| {
                matches!(item, Item::Use(import) if matches!(import.vis, Visibility::Inherited))
            };
            !items.iter().all(is_private_import)
        }
        _ => true,
    });
}

/// Whether a path leads into the runtime, and not into the standard library.
pub fn is_internal(tree: &UseTree) -> bool {
    matches!(tree, UseTree::Path(first) if ["crate", "self", "super"].iter().any(|w| first.ident == w))
}

/// Drops the leaves that have gone, and says whether any are left.
fn trim(tree: &mut UseTree, gone: &Gone<'_>) -> bool {
    match tree {
        UseTree::Name(syn::UseName { ident }) | UseTree::Rename(syn::UseRename { ident, .. }) => {
            let name = ident.to_string();
            !gone.items.contains(&name) && !gone.modules.contains(&name)
        }
        UseTree::Glob(_) => true,
        UseTree::Path(step) => {
            !gone.modules.contains(&step.ident.to_string()) && trim(&mut step.tree, gone)
        }
        UseTree::Group(group) => {
            let all = std::mem::take(&mut group.items).into_iter();
            group.items =
                all.filter_map(|mut tree| trim(&mut tree, gone).then_some(tree)).collect();
            !group.items.is_empty()
        }
    }
}
