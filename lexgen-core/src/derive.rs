//! `#[derive(Lexgen)]`: from the enum's tokens to its `impl`s, or to errors at their causes.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::DeriveInput;

use crate::compile::compile;
use crate::diagnostic::{printable, Diagnostic, Place};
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
    let mut lines = vec![printable(&diagnostic.message)];
    lines.extend(excerpt(diagnostic.place(), sites).into_iter().flatten());
    let labels = diagnostic.labels.iter().map(|label| &label.text);
    // A label that says only "here" is no use without its place.
    let facts = labels.filter(|text| !text.is_empty() && !text.ends_with(" here"));
    lines.extend(facts.chain(&diagnostic.notes).map(|text| format!("note: {}", printable(text))));
    lines.push(format!("help: {}", printable(&diagnostic.help)));
    let text = lines.join("\n");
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

/// The part of a regex around `place`, and a line that points at it.
fn excerpt(place: Place, sites: &Sites) -> Option<[String; 2]> {
    const AROUND: usize = 40;
    let [before, inside, after] = sites.find(place)?.split(place)?.map(printable);
    let skipped = before.chars().count().saturating_sub(AROUND);
    let before: String = before.chars().skip(skipped).collect();
    let shown: String = inside.chars().chain(after.chars()).take(AROUND).collect();
    let indent = " ".repeat(before.chars().count());
    let carets = "^".repeat(inside.chars().count().clamp(1, AROUND));
    Some([format!("    {before}{shown}"), format!("    {indent}{carets}")])
}
