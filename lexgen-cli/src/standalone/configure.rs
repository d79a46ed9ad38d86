//! Settles the `cfg`s that name a feature, which the user's crate does not have. Those
//! that name a target are left for rustc.

use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{parse_quote, Attribute, Expr, ExprLit, Lit, Meta, MetaList, Token};

use super::Features;

pub fn configure(file: &mut syn::File, features: Features) {
    Configure { features, off: 0 }.visit_file_mut(file);
}

/// A predicate, once the features are known.
enum Truth {
    Known(bool),
    Open(Box<Meta>),
}

struct Configure {
    features: Features,
    /// How many of the nodes seen are off and not yet dropped. Looking for them is slow.
    off: usize,
}

impl Configure {
    fn settle(&self, predicate: Meta) -> Truth {
        match &predicate {
            Meta::Path(path) if path.is_ident("test") => Truth::Known(false),
            Meta::NameValue(pair) if pair.path.is_ident("feature") => match &pair.value {
                Expr::Lit(ExprLit { lit: Lit::Str(name), .. }) => {
                    Truth::Known(self.features.has(&name.value()))
                }
                _ => Truth::Open(predicate.into()),
            },
            Meta::List(list) if list.path.is_ident("not") => match self.join(list, true) {
                Truth::Known(truth) => Truth::Known(!truth),
                Truth::Open(inner) => Truth::Open(parse_quote!(not(#inner))),
            },
            Meta::List(list) => self.join(list, list.path.is_ident("any")),
            _ => Truth::Open(predicate.into()),
        }
    }

    /// `any` if one true operand is `decisive`, and `all` if one false operand is.
    fn join(&self, list: &MetaList, decisive: bool) -> Truth {
        let mut open = Vec::new();
        for operand in operands(list) {
            match self.settle(operand) {
                Truth::Known(truth) if truth == decisive => return Truth::Known(decisive),
                Truth::Known(_) => {}
                Truth::Open(operand) => open.push(operand),
            }
        }
        let name = &list.path;
        match open.len() {
            0 => Truth::Known(!decisive),
            1 => Truth::Open(open.remove(0)),
            _ => Truth::Open(parse_quote!(#name(#(#open),*))),
        }
    }

    /// What `meta` comes to: nothing, itself, or the attributes that it guards.
    fn expand(&mut self, meta: Meta) -> Vec<Meta> {
        let Meta::List(list) = &meta else { return vec![meta] };
        let is_cfg = list.path.is_ident("cfg");
        if !is_cfg && !list.path.is_ident("cfg_attr") {
            return vec![meta];
        }
        let mut rest = operands(list).into_iter();
        match rest.next().map(|predicate| self.settle(predicate)) {
            None => vec![meta],
            Some(Truth::Known(true)) => rest.flat_map(|meta| self.expand(meta)).collect(),
            Some(Truth::Known(false)) if is_cfg => {
                self.off += 1;
                vec![parse_quote!(cfg(any()))]
            }
            Some(Truth::Known(false)) => Vec::new(),
            Some(Truth::Open(predicate)) => {
                let name = &list.path;
                vec![parse_quote!(#name(#predicate #(, #rest)*))]
            }
        }
    }
}

fn operands(list: &MetaList) -> Punctuated<Meta, Token![,]> {
    list.parse_args_with(Punctuated::parse_terminated).unwrap_or_default()
}

/// Whether a node is without `#[cfg(any())]`.
fn is_on(node: &impl ToTokens) -> bool {
    let attributes = |input: ParseStream<'_>| {
        let attributes = Attribute::parse_outer(input)?;
        input.parse::<proc_macro2::TokenStream>()?;
        Ok(attributes)
    };
    let attributes = attributes.parse2(node.to_token_stream()).unwrap_or_default();
    !attributes.iter().any(|attr| attr.meta.to_token_stream().to_string() == "cfg (any ())")
}

/// Drops the children that are off. Elsewhere they stay, and rustc drops them.
macro_rules! drop_what_is_off {
    ($($visit:ident: $node:ident . $children:ident,)*) => {$(
        fn $visit(&mut self, node: &mut syn::$node) {
            let before = self.off;
            visit_mut::$visit(self, node);
            if std::mem::replace(&mut self.off, before) > before {
                node.$children.retain(|child| is_on(child));
            }
        }
    )*};
}

impl VisitMut for Configure {
    fn visit_attributes_mut(&mut self, attributes: &mut Vec<Attribute>) {
        for attr in std::mem::take(attributes) {
            let metas = self.expand(attr.meta.clone());
            attributes.extend(metas.into_iter().map(|meta| Attribute { meta, ..attr.clone() }));
        }
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        visit_mut::visit_expr_mut(self, expr);
        let Expr::Macro(call) = expr else { return };
        if call.mac.path.is_ident("cfg") {
            match call.mac.parse_body().map(|predicate| self.settle(predicate)) {
                Ok(Truth::Known(truth)) => *expr = parse_quote!(#truth),
                Ok(Truth::Open(predicate)) => call.mac.tokens = predicate.to_token_stream(),
                Err(_) => {}
            }
        }
    }

    fn visit_item_mod_mut(&mut self, module: &mut syn::ItemMod) {
        visit_mut::visit_item_mod_mut(self, module);
        if let Some((_, items)) = &mut module.content {
            items.retain(is_on);
        }
    }

    drop_what_is_off! {
        visit_file_mut: File.items,
        visit_item_impl_mut: ItemImpl.items,
        visit_item_trait_mut: ItemTrait.items,
        visit_item_enum_mut: ItemEnum.variants,
        visit_fields_named_mut: FieldsNamed.named,
        visit_block_mut: Block.stmts,
        visit_expr_match_mut: ExprMatch.arms,
        visit_expr_struct_mut: ExprStruct.fields,
    }
}
