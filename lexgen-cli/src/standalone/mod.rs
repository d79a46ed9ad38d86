//! `generate --standalone`: the generated code and the runtime's own source, as one file.
//!
//! The runtime becomes one module, with its features resolved. It names nothing by an absolute
//! path, so it means the same in every edition and at every place in a crate. rustc drops
//! what the lexer does not use.

mod configure;
mod load;
mod redirect;
mod relocate;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::outcome::Failure;

/// The name of the runtime's library, by which the lexer must call it.
pub const RUNTIME: &str = "lexgen";

const NOTICE: &str = "\
// The rest of this file is the runtime of lexgen.
// Copyright the lexgen authors, under the MIT or the Apache-2.0 licence, at your option.
";

/// Whether this is the text of a standalone lexer.
pub fn is_output(text: &str) -> bool {
    text.lines().any(|line| NOTICE.lines().last() == Some(line))
}

/// The generated `lexer` of the enum `name`, followed by the runtime with these Cargo `features`.
pub fn embed(lexer: &str, name: &str, features: &[&str]) -> Result<String, Failure> {
    let name = format_ident!("{}_runtime", snake_case(name));
    // A shebang need not be made of Rust's tokens.
    let has_shebang = lexer.starts_with("#!");
    let (shebang, lexer) = lexer.split_at(lexer.find('\n').filter(|_| has_shebang).unwrap_or(0));
    let lexer = redirect::lexer(lexer, lexer.parse().map_err(bug)?, &name)?;
    let runtime = runtime(&name, features).and_then(syn::parse2).map_err(bug)?;
    Ok(format!("{shebang}{lexer}\n{NOTICE}{}", prettyplease::unparse(&runtime)))
}

fn runtime(name: &Ident, features: &[&str]) -> syn::Result<TokenStream> {
    let mut dependencies = Vec::new();
    for library in load::libraries().filter(|&library| library != RUNTIME) {
        let name = format_ident!("{library}");
        let items = relocate::library(&name, load::library(library, features)?, &[]);
        dependencies.push(quote!(pub mod #name { #items }));
    }
    let items = relocate::library(name, load::library(RUNTIME, features)?, &dependencies);
    Ok(quote! {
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
            // rustc warns of a method call through a trait whose name two globs bring.
            #[doc(hidden)]
            #[allow(hidden_glob_reexports)]
            pub mod __names { pub use super::*; struct Mode {} }
            #items
        }
    })
}

fn bug(error: impl std::fmt::Display) -> Failure {
    let help =
        "this is a bug in lexgen; without `--standalone`, the lexer uses the `lexgen-rs` crate";
    Failure::new(format!("cannot embed the runtime: {error}"), help)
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
