//! Reads the runtime's files into one tree of inline modules.

use lexgen::__internal::SOURCES;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use syn::{Attribute, Expr, ExprLit, File, Item, Lit};

use super::configure::configure;
use super::mentions::is;
use super::Features;

/// The modules that serve only the `lexgen` command.
const LEFT_OUT: [&str; 2] = ["__internal", "dynamic"];

/// The items of the runtime's root, with these features on.
pub fn runtime(features: Features) -> syn::Result<Vec<Item>> {
    let mut items = parse("lib.rs", features)?.items;
    items.retain(|item| {
        !matches!(item, Item::Mod(module) if LEFT_OUT.iter().any(|name| module.ident == name))
    });
    inline(&mut items, "", "", features)?;
    Ok(items)
}

fn source(path: &str) -> Option<&'static str> {
    SOURCES.iter().find(|(known, _)| *known == path).map(|(_, text)| *text)
}

fn parse(path: &str, features: Features) -> syn::Result<File> {
    let missing = || syn::Error::new(Span::call_site(), format!("`{path}` is not in `SOURCES`"));
    let mut file = syn::parse2(without_probes(source(path).ok_or_else(missing)?.parse()?))?;
    configure(&mut file, features);
    Ok(file)
}

/// Drops each statement `probe::name(..);`, in macros too. Only the project's tests count them.
fn without_probes(code: TokenStream) -> TokenStream {
    let mut out = Vec::new();
    for token in code {
        match (&token, out.as_slice()) {
            (TokenTree::Group(block), _) if block.delimiter() == Delimiter::Brace => {
                out.push(Group::new(Delimiter::Brace, without_probes(block.stream())).into());
            }
            (_, [before @ .., TokenTree::Ident(module), _, _, _, TokenTree::Group(_)])
                if is(Some(&token), ';')
                    && module == "probe"
                    && before.last().is_none_or(ends_statement) =>
            {
                out.truncate(before.len());
            }
            _ => out.push(token),
        }
    }
    out.into_iter().collect()
}

fn ends_statement(token: &TokenTree) -> bool {
    is(Some(token), ';')
        || matches!(token, TokenTree::Group(block) if block.delimiter() == Delimiter::Brace)
}

/// Gives each `mod name;` its contents. A `#[path]` counts from the folder `beside`, and
/// a name from the folder `below`.
fn inline(items: &mut [Item], beside: &str, below: &str, features: Features) -> syn::Result<()> {
    for item in items {
        let Item::Mod(module) = item else { continue };
        let folder = format!("{below}{}/", module.ident);
        if let Some((_, items)) = &mut module.content {
            inline(items, &folder, &folder, features)?;
            continue;
        }
        let path_of = |attr: &Attribute| string_attribute(attr, "path");
        let named = module.attrs.iter().find_map(path_of).map(|path| format!("{beside}{path}"));
        module.attrs.retain(|attr| path_of(attr).is_none());
        let flat = format!("{below}{}.rs", module.ident);
        let path = match &named {
            Some(path) => path.clone(),
            None if source(&flat).is_some() => flat,
            None => format!("{folder}mod.rs"),
        };
        let mut file = parse(&path, features)?;
        let beside = &path[..path.rfind('/').map_or(0, |slash| slash + 1)];
        inline(&mut file.items, beside, if named.is_some() { beside } else { &folder }, features)?;
        module.attrs.append(&mut file.attrs);
        module.content = Some((Default::default(), file.items));
        module.semi = None;
    }
    Ok(())
}

/// The value of `#[name = "value"]`.
pub fn string_attribute(attr: &Attribute, name: &str) -> Option<String> {
    let pair = attr.meta.require_name_value().ok().filter(|pair| pair.path.is_ident(name))?;
    let Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) = &pair.value else { return None };
    Some(text.value())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::standalone::{Kernels, Library};

    /// Loading follows `mod` items whatever their target, so it also finds the NEON kernel.
    #[test]
    fn every_file_that_some_features_need_is_in_the_sources() {
        for (library, kernels) in [
            (Library::Core, Kernels::Safe),
            (Library::Alloc, Kernels::Safe),
            (Library::Std, Kernels::Vector),
        ] {
            if let Err(error) = runtime(Features { library, kernels }) {
                panic!("{error}: add it to the runtime's src/sources.rs");
            }
        }
    }
}
