//! `#[derive(Lexgen)]`: from the enum's tokens to its `impl`s, or to errors at their causes.

use lexgen_backend::compile;
use lexgen_backend::diagnostic::{printable, Diagnostic, Place};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::DeriveInput;

use crate::emit::{self, Tables};
use crate::front::{Reader, Route, Sites};

/// Expands the derive.
pub fn derive(input: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut reader = Reader::new(Route::Derive, Sites::Spans(Vec::new()));
    reader.enumeration(&input);
    let Reader { grammar, rust, sites, mut diagnostics, .. } = reader;
    let compiled = compile(&grammar, &mut diagnostics);

    // After an error the `impl`s are still there, so that one mistake gives one message.
    let tables = compiled.as_ref().map(|compiled| Tables {
        layout: &compiled.layout,
        bytes: proc_macro2::Literal::byte_string(&compiled.layout.tables).into(),
    });
    let mut output = emit::items(&grammar, &rust, &rust.runtime, tables);
    output.extend(diagnostics.iter().map(|diagnostic| report(diagnostic, &sites)));
    output
}

/// A stable macro can only attach plain text to a whole token, so the text carries the rest.
fn report(diagnostic: &Diagnostic, sites: &Sites) -> TokenStream {
    let span = sites.find(diagnostic.place()).map_or_else(Span::call_site, |site| site.span);
    let mut text = printable(&diagnostic.message);
    text += &excerpt(diagnostic.place(), sites).unwrap_or_default();
    for label in &diagnostic.labels {
        // A label that says only "here" is no use without its place.
        if !label.text.is_empty() && !label.text.ends_with(" here") {
            text += &format!("\nnote: {}", printable(&label.text));
        }
    }
    for note in &diagnostic.notes {
        text += &format!("\nnote: {}", printable(note));
    }
    text += &format!("\nhelp: {}", printable(&diagnostic.help));
    if diagnostic.is_error() {
        return quote_spanned!(span=> ::core::compile_error! { #text });
    }
    // Using something deprecated is the only way for it to warn.
    let used = Ident::new("lexgen_warning", span);
    quote! {
        const _: () = {
            #[deprecated(note = #text)]
            const fn #used() {}
            #used();
        };
    }
}

/// Two more lines: the part of a regex around `place`, and carets under it.
fn excerpt(place: Place, sites: &Sites) -> Option<String> {
    const AROUND: usize = 40;
    let [before, inside, after] = sites.find(place)?.split(place)?.map(printable);
    let skipped = before.chars().count().saturating_sub(AROUND);
    let before: String = before.chars().skip(skipped).collect();
    let shown: String = inside.chars().chain(after.chars()).take(AROUND).collect();
    let indent = " ".repeat(before.chars().count());
    let carets = "^".repeat(inside.chars().count().clamp(1, AROUND));
    Some(format!("\n    {before}{shown}\n    {indent}{carets}"))
}
