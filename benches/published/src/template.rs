//! Replaces each `take!` in a file of `lexers/` with the items that it names.

use std::fs;

use syn::parse::{Parse, ParseStream};
use syn::{Ident, Item, LitStr, Token};

use crate::{cut, locate, Result};

struct Take {
    place: String,
    roots: Vec<String>,
    replacements: Vec<(String, String)>,
}

pub fn expand(items: &mut Vec<Item>) -> Result<()> {
    for mut item in std::mem::take(items) {
        match &mut item {
            Item::Macro(call) if call.mac.path.is_ident("take") => {
                items.extend(call.mac.parse_body::<Take>()?.items()?);
                continue;
            }
            Item::Mod(syn::ItemMod { content: Some((_, inner)), .. }) => expand(inner)?,
            _ => {}
        }
        items.push(item);
    }
    Ok(())
}

impl Take {
    fn items(&self) -> Result<Vec<Item>> {
        let place = &self.place;
        let mut text = fs::read_to_string(locate(place)?)
            .map_err(|error| format!("cannot read {place}: {error}"))?;
        for (old, new) in &self.replacements {
            if !text.contains(old) {
                return Err(format!("{place} does not contain {old:?}").into());
            }
            text = text.replace(old, new);
        }
        Ok(cut::used_by(&self.roots, syn::parse_file(&text)?.items))
    }
}

impl Parse for Take {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let string = || input.parse::<LitStr>().map(|literal| literal.value());
        let mut take = Self { place: string()?, roots: Vec::new(), replacements: Vec::new() };
        while input.parse::<Option<Token![,]>>()?.is_some() {
            take.roots.push(input.parse::<Ident>()?.to_string());
        }
        input.parse::<Option<Token![;]>>()?;
        while !input.is_empty() {
            let old = string()?;
            input.parse::<Token![=>]>()?;
            take.replacements.push((old, string()?));
            input.parse::<Option<Token![,]>>()?;
        }
        Ok(take)
    }
}
