//! The generated Rust.
//!
//! In: the tables, and the user's own Rust. Out: constant tables and a thin shell that
//! turns the scanner's action numbers into tokens. It adds no name to the user's module
//! but the enums of modes and kinds, and reaches all else through one alias of the runtime, so that
//! it means the same in any edition and whatever the user has shadowed.

mod actions;
mod emitter;
mod fields;
mod generics;
mod kinds;
mod lists;
mod modes;

use std::collections::HashSet;

use lexgen_backend::grammar::{Dialect, Grammar, Input};
use lexgen_backend::Layout;
use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::quote;

use self::emitter::Emitter;
use self::generics::Generics;
use crate::front::Rust;

/// The tables, and the token that stands for their bytes.
pub(crate) struct Tables<'a> {
    pub(crate) layout: &'a Layout,
    pub(crate) bytes: TokenTree,
}

/// The items that go beside the token enum. Without tables, their functions are stubs.
pub(crate) fn items(
    grammar: &Grammar,
    rust: &Rust,
    runtime: &TokenStream,
    tables: Option<Tables<'_>>,
) -> TokenStream {
    let generics = &Generics::new(rust);
    let Generics { source, parameters, predicates, self_type, .. } = generics;
    let mode_name = grammar.has_modes().then(|| rust.mode_name());
    let mode_type = &mode_name.as_ref().map_or_else(|| quote!(()), |name| quote!(#name));
    let (mode_enum, mode_items) = mode_name.map(|name| modes::modes(grammar, rust, &name)).unzip();
    let (kind_enum, kind_items) = kinds::kinds(grammar, rust).unzip();

    let input = match grammar.options.input {
        Input::Text => quote!(__lexgen::str),
        Input::Bytes => quote!([__lexgen::u8]),
    };
    let extras = &rust.extras.as_ref().map_or_else(|| quote!(()), |it| generics.fit_type(it));
    let error = &match (&rust.error, grammar.options.dialect) {
        (Some(error), _) => generics.fit_type(error),
        (None, Dialect::Native) => quote!(__lexgen::Error),
        (None, Dialect::Logos) => quote!(()),
    };
    let shared = quote! {
        type Source = #input;
        type Extras = #extras;
        type Mode = #mode_type;
    };
    let streamable = generics.lasting_impl(extras, &quote!(__lexgen::Streamable)).map(|header| {
        quote! {
            #header {
                #shared
                type Token<#source> = #self_type where Self: #source;
            }
        }
    });

    let emitter = Emitter { grammar, rust, runtime, generics, mode_type, extras, error };
    let layout = tables.as_ref().map(|tables| tables.layout);
    let lists = lists::lists(&emitter, layout);
    let functions = emitter.functions(layout);
    // The bytes exist once. The view of them is copied to wherever the scanner is inlined,
    // so that the optimizer can see its fields.
    let constants = tables.map(|Tables { layout, bytes }| {
        let length = Literal::usize_unsuffixed(layout.tables.len());
        let bytes = quote! {
            static __LEXGEN_BYTES: [__lexgen::u8; #length] = *#bytes;
            const __LEXGEN_TABLES: &__lexgen::Tables<'static> = &__lexgen::Tables::new(&__LEXGEN_BYTES);
        };
        let value = quote!(__lexgen::Option::Some(__LEXGEN_TABLES));
        let value = naming_idle_variants(&emitter, layout, value);
        let view = quote! {
            const __TABLES: __lexgen::Option<&'static __lexgen::Tables<'static>> = #value;
        };
        (bytes, view)
    });
    let (constants, view) = constants.unzip();
    // A crate that forbids a lint refuses an `allow` of it, so there is none that is not needed.
    let allow = rust.has_deprecated.then(|| quote!(#[allow(deprecated)]));
    // This use keeps a spec's enum from being dead code. In a closure, no destructor is run.
    let name = &rust.name;
    let used = rust.variants.ids().next().filter(|_| rust.is_generated);
    let used = used.map(|id| emitter.constructor(&quote!(#name), id));
    let used = used.map(|variant| quote!(let _ = || #variant;));

    quote! {
        #mode_enum
        #kind_enum

        #allow
        const _: () = {
            use #runtime::__private as __lexgen;

            #constants

            #[automatically_derived]
            impl<#parameters> __lexgen::Lexgen<#source> for #self_type #predicates {
                #shared
                type Error = #error;
                #view
                #functions
            }

            #streamable
            #lists
            #mode_items
            #kind_items
            #used
        };
    }
}

/// `value`, after a mention of each variant of a spec that no action makes, which would be dead
/// code. It goes inside the `impl`, since not every rustc counts a use in a `const _`.
fn naming_idle_variants(emitter: &Emitter<'_>, layout: &Layout, value: TokenStream) -> TokenStream {
    let rust = emitter.rust;
    let made: HashSet<_> = layout.actions().filter_map(|(_, action)| action.variant).collect();
    let idle = rust.variants.ids().filter(|id| rust.is_generated && !made.contains(id));
    let idle = idle.map(|id| emitter.constructor(&quote!(Self), id));
    let idle: TokenStream = idle.map(|variant| quote!(let _ = || #variant;)).collect();
    if idle.is_empty() {
        value
    } else {
        quote!({ #idle #value })
    }
}
