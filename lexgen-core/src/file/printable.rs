//! Which Rust prettyplease can format. On the rest, which a callback may hold, it panics.

use syn::visit::{self, Visit};

/// Whether syn has given a structure to all of `item`.
pub(super) fn is_printable(item: &syn::Item) -> bool {
    let mut check = Check { is_printable: true };
    check.visit_item(item);
    check.is_printable
}

struct Check {
    is_printable: bool,
}

macro_rules! refuse_verbatim {
    ($($visit:ident $Node:ident),*) => {$(
        fn $visit(&mut self, node: &syn::$Node) {
            self.is_printable &= !matches!(node, syn::$Node::Verbatim(tokens) if !tokens.is_empty());
            visit::$visit(self, node);
        }
    )*};
}

impl Visit<'_> for Check {
    refuse_verbatim! {
        visit_expr Expr,
        visit_foreign_item ForeignItem,
        visit_impl_item ImplItem,
        visit_item Item,
        visit_pat Pat,
        visit_trait_item TraitItem,
        visit_type Type,
        visit_type_param_bound TypeParamBound
    }

    fn visit_lit(&mut self, literal: &syn::Lit) {
        self.is_printable &= !matches!(literal, syn::Lit::Verbatim(_));
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.is_printable &= !call.path.is_ident("macro_rules");
        visit::visit_macro(self, call);
    }
}
