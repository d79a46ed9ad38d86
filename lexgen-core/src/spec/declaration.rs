//! The enum that a spec declares.

use lexgen_backend::diagnostic::{printable, Diagnostic, Place};
use lexgen_backend::grammar::VariantId;
use lexgen_backend::IdVec;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, ToTokens};
use syn::ext::IdentExt;

use crate::front::{
    allow_names, fill_lifetimes, free_lifetimes, is_any_word, is_mark, is_word, unshadow,
    Parameter, ParameterKind, Reader, Rust,
};

#[derive(Default)]
pub(crate) struct Declaration {
    pub(super) docs: Vec<String>,
    pub(super) members: IdVec<VariantId, Member>,
}

#[derive(Default)]
pub(super) struct Member {
    docs: Vec<String>,
    pub(super) field: Option<Written>,
}

/// A variant's fields.
pub(super) struct Written {
    /// As they are written, without their brackets.
    pub(super) tokens: TokenStream,
    pub(super) place: Place,
    pub(super) shape: syn::Fields,
}

impl Member {
    /// Adds the docs of one of the variant's rules, as a paragraph.
    pub(super) fn add_docs(&mut self, docs: &[String]) {
        if !self.docs.is_empty() && !docs.is_empty() {
            self.docs.push(String::new());
        }
        self.docs.extend_from_slice(docs);
    }
}

impl Declaration {
    /// Gives the enum the input's lifetime if a field borrows, under the name that fields use.
    pub(super) fn find_lifetime(&mut self, reader: &mut Reader) {
        let mut written: Option<Ident> = None;
        for Written { tokens, place, .. } in self.members.iter().flat_map(|member| &member.field) {
            for name in free_lifetimes(tokens) {
                let first = written.get_or_insert_with(|| name.clone());
                if *first != name {
                    let message = format!("the fields use two lifetimes, `'{first}` and `'{name}`");
                    let help = "a token can borrow only from the input: use one name, or leave it out as in `&str`";
                    let mistake = Diagnostic::error("ambiguous-lifetime", *place, message, help);
                    reader.diagnostics.push(mistake);
                }
            }
        }
        let name = written.unwrap_or_else(|| Ident::new("s", Span::call_site()));
        let mut borrows = false;
        for Written { shape, place, .. } in self.members.iter_mut().flat_map(|it| &mut it.field) {
            for field in shape.iter_mut() {
                let written = unshadow(&field.ty.to_token_stream(), &name);
                field.ty = syn::Type::Verbatim(fill_lifetimes(&written, &name));
            }
            borrows |= !free_lifetimes(&shape.to_token_stream()).is_empty();
            if shape.iter().any(|field| has_bare_cow(&field.ty.to_token_stream())) {
                let message = "`Cow` needs a lifetime, unless it is an alias that has none";
                let help = "write `Cow<'_, str>` to borrow from the input, or `Cow<'static, str>`";
                let warning = Diagnostic::warning("hidden-lifetime", *place, message, help);
                reader.diagnostics.push(warning);
            }
        }
        if borrows {
            let bounds = TokenStream::new();
            reader.rust.parameters.push(Parameter { kind: ParameterKind::Lifetime, name, bounds });
        }
    }

    /// rustc would refuse these, but only in the generated code and without naming the spec.
    pub(super) fn warn_of_missing_callbacks(&self, reader: &mut Reader) {
        const PARSED: &str =
            "bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";
        // A rule in no mode had a mistake in its arguments, perhaps in its callback.
        for rule in reader.grammar.rules.iter().filter(|rule| !rule.modes.is_empty()) {
            let fields = rule.token().and_then(|variant| self.members[variant].field.as_ref());
            for field in fields.iter().flat_map(|fields| &fields.shape) {
                let (name, written) = (name_of(field), field.ty.to_token_stream().to_string());
                if !PARSED.split(' ').any(|parsed| parsed == written) {
                    continue;
                }
                let parse =
                    |group| format!("`callback = |lex| lex.capture({group:?})?.parse().ok()`");
                let remedy = match (name, &rule.asks.value) {
                    (Some(name), _) => format!(
                        "make `{name}` a `&str`, or give the variant one unnamed field and {}",
                        parse(&name)
                    ),
                    (None, _) if rule.callback.is_some() => continue,
                    (None, Some(group)) => format!("replace `value` with {}", parse(&group.text)),
                    (None, None) => {
                        "add one, such as `callback = |lex| lex.slice().parse().ok()`".to_owned()
                    }
                };
                let message = format!("this rule needs a callback to make its `{written}`");
                let help = format!("{remedy}; until then the generated code does not compile");
                let warning =
                    Diagnostic::warning("missing-callback", rule.pattern.place, message, help);
                reader.diagnostics.push(warning);
            }
        }
    }

    pub(crate) fn tokens(&self, rust: &Rust) -> TokenStream {
        let mut derives = vec![quote!(Debug), quote!(Clone), quote!(PartialEq)];
        if self.members.iter().all(|member| member.field.is_none()) {
            derives.extend([quote!(Copy), quote!(Eq), quote!(Hash)]);
        }
        for extra in &rust.derives {
            match derives.iter_mut().find(|known| is_same_derive(known, extra)) {
                Some(known) => known.clone_from(extra),
                None => derives.push(extra.clone()),
            }
        }
        let variants = self.members.iter().zip(rust.variants.iter()).map(|(member, name)| {
            let docs = doc_comments(&member.docs, &format!("The token `{}`.", name.unraw()));
            let fields = member.field.as_ref().map(|fields| bracketed(&fields.shape));
            quote!(#docs #name #fields)
        });
        let lifetime = rust.parameters.first().map(Parameter::argument).map(|it| quote!(<#it>));
        let (docs, name) =
            (doc_comments(&self.docs, "The tokens of a generated lexer."), &rust.name);
        let allow = allow_names(rust.variants.iter().chain([name]));
        let is_odd = |name: String| {
            name.contains(char::is_uppercase) || name.trim_matches('_').contains("__")
        };
        let any_odd = rust.fields.iter().flatten().any(|name| is_odd(name.to_string()));
        let allow_fields = any_odd.then(|| quote!(#[allow(non_snake_case)]));
        quote! {
            #docs
            #[derive(#(#derives),*)]
            #allow
            #allow_fields
            pub enum #name #lifetime {
                #(#variants,)*
            }
        }
    }
}

fn name_of(field: &syn::Field) -> Option<String> {
    field.ident.as_ref().map(|name| name.unraw().to_string())
}

/// A variant's fields in their brackets. Named ones get docs.
fn bracketed(shape: &syn::Fields) -> TokenStream {
    let syn::Fields::Named(fields) = shape else { return shape.to_token_stream() };
    let (fields, names) = (fields.named.iter(), fields.named.iter().filter_map(name_of));
    let docs = names.map(|name| doc_comments(&[], &format!("The text of `{name}`.")));
    quote!({ #(#docs #fields,)* })
}

/// Everything gets docs, since a crate that forbids `missing_docs` would refuse an `allow`.
fn doc_comments(lines: &[String], otherwise: &str) -> TokenStream {
    if lines.iter().all(String::is_empty) {
        let line = format!(" {otherwise}");
        return quote!(#[doc = #line]);
    }
    let lines = lines.iter().map(|line| printable(&line.replace('\t', "    ")));
    quote!(#(#[doc = #lines])*)
}

/// Whether two paths derive one trait: they end alike, and are not from two different crates.
fn is_same_derive(a: &TokenStream, b: &TokenStream) -> bool {
    let [a, b] = [a, b].map(|path| {
        let words = path.clone().into_iter().filter(|token| !is_mark(token, ':'));
        words.map(|word| word.to_string()).collect::<Vec<_>>()
    });
    let is_standard = |path: &[String]| path[0] == "std" || path[0] == "core";
    let is_built_in = |path: &[String]| {
        let names = ["Debug", "Clone", "PartialEq", "Copy", "Eq", "Hash"];
        is_standard(path) || names.contains(&path[0].as_str())
    };
    a == b || a.last() == b.last() && (is_built_in(&a) || is_built_in(&b))
}

/// Whether a type has `Cow<..>` without a lifetime. A function's parameters may leave it out.
fn has_bare_cow(tokens: &TokenStream) -> bool {
    let tokens: Vec<TokenTree> = tokens.clone().into_iter().collect();
    let is_signature = |token| is_any_word(token, "fn Fn FnMut FnOnce");
    let end = tokens.iter().position(is_signature).unwrap_or(tokens.len());
    (0..end).any(|index| match &tokens[index..] {
        [TokenTree::Group(group), ..] => has_bare_cow(&group.stream()),
        [name, open, first, ..] => {
            is_word(name, "Cow") && is_mark(open, '<') && !is_mark(first, '\'')
        }
        _ => false,
    })
}
