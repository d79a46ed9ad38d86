//! Settles the `cfg`s that name a feature, which the user's crate does not have. Those
//! that name a target are left for rustc.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{quote, ToTokens};
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Meta, Token};

/// Puts `all()` for each of these `features` in a `cfg`, and `any()` for any other and for
/// `test`. It works on tokens, so that it reaches into macros.
pub fn substitute(code: TokenStream, features: &[&str], in_cfg: bool) -> TokenStream {
    let mut out: Vec<TokenTree> = Vec::new();
    for token in code {
        match (&token, out.as_slice()) {
            (TokenTree::Group(group), before) => {
                let name = before.iter().rfind(|token| token.to_string() != "!");
                let opens =
                    matches!(name, Some(TokenTree::Ident(it)) if it == "cfg" || it == "cfg_attr");
                let inside = substitute(group.stream(), features, in_cfg || opens);
                out.push(Group::new(group.delimiter(), inside).into());
            }
            (TokenTree::Literal(name), [.., TokenTree::Ident(key), _])
                if in_cfg && key == "feature" =>
            {
                out.truncate(out.len() - 2);
                let is_on = features.contains(&name.to_string().trim_matches('"'));
                out.extend(if is_on { quote!(all()) } else { quote!(any()) });
            }
            (TokenTree::Ident(name), _) if in_cfg && name == "test" => out.extend(quote!(any())),
            _ => out.push(token),
        }
    }
    out.into_iter().collect()
}

/// Whether an item may be compiled for some target.
pub fn may_be_on(item: &impl ToTokens) -> bool {
    let attributes = |input: ParseStream<'_>| {
        Attribute::parse_outer(input).and_then(|found| input.parse::<TokenStream>().map(|_| found))
    };
    let attributes = attributes.parse2(item.to_token_stream()).unwrap_or_default();
    !attributes.iter().any(|attribute| truth_of(attribute) == Some(false))
}

/// The value of a `cfg` attribute, if it is the same for every target.
pub fn truth_of(attribute: &Attribute) -> Option<bool> {
    attribute.path().is_ident("cfg").then(|| truth(&attribute.parse_args().ok()?))?
}

fn truth(predicate: &Meta) -> Option<bool> {
    let list = predicate.require_list().ok()?;
    let operands = list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated).ok()?;
    let operands: Vec<_> = operands.iter().map(truth).collect();
    if list.path.is_ident("not") {
        return operands.first()?.map(|value| !value);
    }
    // One true operand decides `any`, and one false operand decides `all`.
    let decisive = list.path.is_ident("any");
    if operands.contains(&Some(decisive)) {
        return Some(decisive);
    }
    (!operands.contains(&None)).then_some(!decisive)
}
