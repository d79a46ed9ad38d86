//! `generate --standalone`: the generated code and the runtime's own source, as one file.
//!
//! In: the runtime's files, as `lexgen-rs` exposes them. Out: one module that holds what
//! this lexer can reach, and names nothing by an absolute path, so that it means the same
//! in every edition and at every place in a crate.

mod configure;
mod dependence;
mod fold;
mod imports;
mod load;
mod mentions;
mod prune;
mod relocate;

use lexgen_core::__internal::{Compiled, Document};
use proc_macro2::{Ident, TokenStream};
use quote::format_ident;
use syn::parse_quote;

use crate::outcome::Failure;

/// The features of the runtime that the embedded copy has.
#[derive(Clone, Copy)]
pub struct Features {
    pub library: Library,
    pub kernels: Kernels,
}

/// The largest part of the standard library that may be used.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Library {
    Core,
    Alloc,
    Std,
}

/// How runs of bytes are skipped.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kernels {
    Safe,
    Vector,
}

impl Features {
    fn has(self, feature: &str) -> bool {
        match feature {
            "std" => self.library >= Library::Std,
            "alloc" => self.library >= Library::Alloc,
            "forbid_unsafe" => self.kernels == Kernels::Safe,
            _ => false,
        }
    }
}

const NOTICE: &str = "\
// The rest of this file is the runtime of lexgen, cut down to what this lexer uses.
// Copyright the lexgen authors, under the MIT or the Apache-2.0 licence, at your option.
";

/// Whether this is the text of a standalone lexer.
pub fn is_output(text: &str) -> bool {
    NOTICE.lines().all(|line| text.contains(line))
}

/// The lexer, followed by its runtime.
pub fn generate(
    document: &Document,
    compiled: &Compiled,
    features: Features,
) -> Result<String, Failure> {
    let lexer = document.generate(compiled, Some("lexgen"));
    if let Some(failure) = lexer.parse().ok().and_then(dependence::find) {
        return Err(failure);
    }
    let name = format_ident!("{}_runtime", snake_case(&document.grammar.name.text));
    embed(&lexer, &name, &compiled.layout.tables, features).map_err(|error| {
        Failure::new(
            format!("cannot embed the runtime: {error}"),
            "this is a bug in lexgen; without `--standalone`, the lexer uses the `lexgen-rs` crate",
        )
    })
}

fn embed(lexer: &str, name: &Ident, tables: &[u8], features: Features) -> syn::Result<String> {
    let lexer_tokens: TokenStream = lexer.parse()?;
    let mut runtime = load::runtime(features)?;
    fold::fold(&mut runtime, lexgen::__internal::parts(tables));
    prune::prune(&mut runtime, lexer_tokens.clone());
    // rustc warns of a method call through a trait whose name two globs bring.
    let names = prune::exports(&runtime).into_iter().filter(|name| name != "Mode");
    let items = relocate::runtime(runtime)?;

    let file = parse_quote! {
        // A trait with no name stays in scope when another lexer's has the same name.
        #[cfg_attr(any(), rustfmt::skip)]
        #[allow(unused_imports, unreachable_pub, clippy::restriction)]
        pub use self::#name::{Lexgen as _, Mode as _};

        // Were this `pub`, rustc would warn of each name that the user's own items hide.
        #[cfg_attr(any(), rustfmt::skip)]
        #[allow(unused_imports, clippy::pedantic, clippy::nursery, clippy::restriction)]
        pub(crate) use self::#name::__names::*;

        /// What the `lexgen` crate would be to this lexer.
        #[allow(unused, unreachable_pub, unnameable_types, unused_qualifications)]
        #[allow(rust_2018_idioms, single_use_lifetimes, variant_size_differences)]
        #[allow(missing_docs, missing_debug_implementations, missing_copy_implementations)]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction, rustdoc::all)]
        #[cfg_attr(any(), rustfmt::skip)]
        pub mod #name {
            #[doc(hidden)]
            pub mod __names { pub use super::{#(#names),*}; }
            #(#items)*
        }
    };
    let lexer = relocate::lexer(lexer, lexer_tokens, name);
    Ok(format!("{lexer}\n{NOTICE}{}", prettyplease::unparse(&file)))
}

fn snake_case(name: &str) -> String {
    let mut snake = String::new();
    let mut after_lower = false;
    for c in name.chars() {
        if c.is_uppercase() && after_lower {
            snake.push('_');
        }
        after_lower = !c.is_uppercase() && c != '_';
        snake.extend(c.to_lowercase());
    }
    snake.trim_end_matches('_').to_owned()
}
