//! Reads a library's files into one tree of inline modules, without the items that are off.

use proc_macro2::Span;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Expr, ExprLit, File, Item, Lit};

use super::configure::{may_be_on, substitute, truth_of};

/// The path and the text of each file, from `build.rs`. A path starts with its library's name.
const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/sources.rs"));

/// The names of the runtime and of the libraries that it needs.
pub fn libraries() -> impl Iterator<Item = &'static str> {
    let roots = SOURCES.iter().filter_map(|(path, _)| path.strip_suffix("/lib.rs"));
    roots.filter(|name| !name.contains('/'))
}

/// The items of a library's root, with these features on.
pub fn library(name: &str, features: &[&str]) -> syn::Result<Vec<Item>> {
    let folder = format!("{name}/");
    let mut items = parse(&format!("{folder}lib.rs"), features)?.items;
    inline(&mut items, &folder, &folder, features).map(|()| items)
}

fn source(path: &str) -> Option<&'static str> {
    SOURCES.iter().find(|(known, _)| *known == path).map(|(_, text)| *text)
}

fn parse(path: &str, features: &[&str]) -> syn::Result<File> {
    let missing = || syn::Error::new(Span::call_site(), format!("`{path}` is missing"));
    let code = source(path).ok_or_else(missing)?.parse()?;
    let mut file = syn::parse2(substitute(code, features, false))?;
    Tidy.visit_file_mut(&mut file);
    Ok(file)
}

/// Gives each `mod name;` its contents. A `#[path]` counts from the folder `beside`, and
/// a name from the folder `below`.
fn inline(items: &mut Vec<Item>, beside: &str, below: &str, features: &[&str]) -> syn::Result<()> {
    items.retain(may_be_on);
    for item in items {
        let Item::Mod(module) = item else { continue };
        let folder = format!("{below}{}/", module.ident);
        if let Some((_, items)) = &mut module.content {
            inline(items, &folder, &folder, features)?;
            continue;
        }
        let named = module.attrs.iter().find_map(|attr| string_attribute(attr, "path"));
        module.attrs.retain(|attr| !attr.path().is_ident("path"));
        let flat = format!("{below}{}.rs", module.ident);
        let path = match &named {
            Some(path) => format!("{beside}{path}"),
            None if source(&flat).is_some() => flat,
            None => format!("{folder}mod.rs"),
        };
        let mut file = parse(&path, features)?;
        let beside = &path[..path.rfind('/').map_or(0, |slash| slash + 1)];
        inline(&mut file.items, beside, if named.is_some() { beside } else { &folder }, features)?;
        module.attrs.append(&mut file.attrs);
        (module.content, module.semi) = (Some((Default::default(), file.items)), None);
    }
    Ok(())
}

/// Drops methods that are off, `cfg`s that hold, and all of a doc comment but its summary,
/// since its examples would become the user's tests.
struct Tidy;

impl VisitMut for Tidy {
    fn visit_attributes_mut(&mut self, attributes: &mut Vec<Attribute>) {
        let mut in_summary = true;
        attributes.retain(|attr| {
            let doc = string_attribute(attr, "doc");
            in_summary &= doc.as_ref().is_none_or(|line| !line.is_empty() && !line.contains("```"));
            (doc.is_none() || in_summary) && truth_of(attr) != Some(true)
        });
    }

    fn visit_item_impl_mut(&mut self, block: &mut syn::ItemImpl) {
        block.items.retain(may_be_on);
        visit_mut::visit_item_impl_mut(self, block);
    }
}

/// The value of `#[name = "value"]`.
fn string_attribute(attr: &Attribute, name: &str) -> Option<String> {
    let pair = attr.meta.require_name_value().ok().filter(|pair| pair.path.is_ident(name))?;
    let Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) = &pair.value else { return None };
    Some(text.value())
}
