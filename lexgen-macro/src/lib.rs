//! The derive of the lexgen lexer generator. Use it through the `lexgen-rs` package.

use proc_macro::TokenStream;

/// Generates a lexer for a token enum.
///
/// | Attribute | On | Says |
/// |---|---|---|
/// | `#[token("text", ..)]` | a variant | this exact text is the token |
/// | `#[regex("pattern", ..)]` | a variant | text that matches is the token |
/// | `#[lexgen(skip "pattern")]`, `#[lexgen(skip("pattern", ..))]` | the enum | text that matches is dropped |
/// | `#[lexgen(option, ..)]` | the enum | options for the whole lexer |
/// | `#[lexgen(name = "the end")]` | a variant | what messages call it, as a rule's `name` does |
///
/// A variant's named fields take the pattern's groups of those names.
///
/// With `until`, the pattern is an opener, and the token runs to a closer:
/// `#[token("/*", until = "*/", nests = "/*")]`.
///
/// The option `kind = Name` adds an enum of the variants without their fields, which implements
/// `lexgen::Kind`, and `token.kind()`. `kind = Self` makes that of an enum with no fields.
///
/// After a pattern come a callback, `value`, `name`, `priority`, `ignore(..)`, `mode`, `push`, `pop`,
/// `switch`, `followed_by`, `not_followed_by`, `until`, `nests`, `suffix` and `allow(..)`. The
/// project's `docs/reference.md` describes these and the options.
// `error` is from logos 0.12, and is listed so that lexgen can say what replaces it.
#[proc_macro_derive(Lexgen, attributes(lexgen, token, regex, error))]
pub fn derive(input: TokenStream) -> TokenStream {
    lexgen_core::__internal::derive(input.into()).into()
}
