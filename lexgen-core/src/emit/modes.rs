//! The enum of a lexer's modes.

use lexgen_backend::grammar::Grammar;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use crate::front::{allow_names, Rust};

/// The enum, which the user can name, and its `impl`.
pub(super) fn modes(grammar: &Grammar, rust: &Rust, name: &Ident) -> (TokenStream, TokenStream) {
    let (visibility, variants): (_, &[Ident]) = (&rust.visibility, &rust.modes);
    let names: Vec<_> = grammar.modes.iter().map(|mode| &mode.text).collect();
    let about = format!(" The modes of the lexer for `{}`.", grammar.name.text);
    let docs = names.iter().map(|name| format!(" The mode `{name}`."));
    let depth = Literal::usize_unsuffixed(grammar.max_depth());
    let allow = allow_names(variants.iter().chain([name]));
    let declaration = quote! {
        #[doc = #about]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #allow
        #visibility enum #name {
            #(#[doc = #docs] #variants,)*
        }
    };
    // `MAIN` names every mode, so that none is dead code.
    let implementation = quote! {
        #[automatically_derived]
        impl __lexgen::Mode for #name {
            const MAIN: Self = [#(Self::#variants),*][0];
            type __Stack = __lexgen::InlineStack<Self, #depth>;

            fn name(self) -> &'static __lexgen::str {
                match self {
                    #(Self::#variants => #names,)*
                }
            }

            #[inline]
            fn __index(self) -> __lexgen::u8 {
                self as __lexgen::u8
            }
        }
    };
    (declaration, implementation)
}
