//! The enum that a spec declares.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;

use crate::diagnostic::{printable, Diagnostic, Place, Severity};
use crate::front::{
    allow_names, fill_lifetimes, free_lifetimes, is_mark, is_word, unshadow, Parameter,
    ParameterKind, Reader, Rust,
};
use crate::grammar::VariantId;
use crate::id::IdVec;

#[derive(Default)]
pub(crate) struct Declaration {
    pub(super) docs: Vec<String>,
    pub(super) members: IdVec<VariantId, Member>,
}

#[derive(Default)]
pub(super) struct Member {
    docs: Vec<String>,
    pub(super) field: Option<(TokenStream, Place)>,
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
        let mut named: Option<Ident> = None;
        for (field, place) in self.members.iter().filter_map(|member| member.field.as_ref()) {
            for name in free_lifetimes(field) {
                let first = named.get_or_insert_with(|| name.clone());
                if *first != name {
                    let message = format!("the fields use two lifetimes, `'{first}` and `'{name}`");
                    let help = "a token can borrow only from the input: use one name, or leave it out as in `&str`";
                    reader.diagnostics.push(Diagnostic::error(
                        "ambiguous-lifetime",
                        *place,
                        message,
                        help,
                    ));
                }
            }
        }
        let name = named.unwrap_or_else(|| Ident::new("s", Span::call_site()));
        let mut borrows = false;
        for (field, place) in self.members.iter_mut().filter_map(|member| member.field.as_mut()) {
            *field = fill_lifetimes(&unshadow(field, &name), &name);
            borrows |= !free_lifetimes(field).is_empty();
            if has_bare_cow(field) {
                let message = "`Cow` needs a lifetime, unless it is an alias that has none";
                let help = "write `Cow<'_, str>` to borrow from the input, or `Cow<'static, str>`";
                let hidden = Diagnostic::error("hidden-lifetime", *place, message, help);
                reader.diagnostics.push(hidden.severity(Severity::Warning));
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
        for rule in reader.grammar.rules.iter().filter(|rule| rule.callback.is_none()) {
            let field = rule.variant.and_then(|variant| self.members[variant].field.as_ref());
            let Some(field) = field.map(|(field, _)| field.to_string()) else { continue };
            // A rule in no mode had a mistake in its arguments, perhaps in its callback.
            if !rule.modes.is_empty() && PARSED.split(' ').any(|name| name == field) {
                let message = format!("this rule needs a callback to make its `{field}`");
                let help = "add one, such as `callback = |lex| lex.slice().parse().ok()`; until \
                            then the generated code does not compile";
                let missing =
                    Diagnostic::error("missing-callback", rule.pattern.place, message, help);
                reader.diagnostics.push(missing.severity(Severity::Warning));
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
        let variants =
            self.members.iter().zip(rust.variants.entries()).map(|(member, (id, name))| {
                let docs = doc_comments(&member.docs, &format!("The token `{}`.", name.unraw()));
                let field = member.field.as_ref().map(|(field, _)| {
                    if rust.field_names(id).is_empty() {
                        quote!((#field))
                    } else {
                        named_fields(field)
                    }
                });
                quote!(#docs #name #field)
            });
        let lifetime = rust.parameters.first().map(|parameter| {
            let lifetime =
                syn::Lifetime { apostrophe: Span::call_site(), ident: parameter.name.clone() };
            quote!(<#lifetime>)
        });
        let (docs, name) =
            (doc_comments(&self.docs, "The tokens of a generated lexer."), &rust.name);
        let allow = allow_names(rust.variants.iter().chain([name]));
        let is_odd = |name: String| {
            name.contains(char::is_uppercase) || name.trim_matches('_').contains("__")
        };
        let any_odd = rust.fields.values().flatten().any(|name| is_odd(name.to_string()));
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

/// Named fields in their braces, each with docs.
fn named_fields(tokens: &TokenStream) -> TokenStream {
    let Ok(fields) = syn::parse2::<syn::FieldsNamed>(quote!({ #tokens })) else {
        return quote!({ #tokens });
    };
    let fields = fields.named.iter().map(|field| {
        let name = field.ident.as_ref().map(|name| name.unraw().to_string()).unwrap_or_default();
        let docs = doc_comments(&[], &format!("The text of `{name}`."));
        quote!(#docs #field)
    });
    quote!({ #(#fields,)* })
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
    let is_signature =
        |token: &TokenTree| ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|word| is_word(token, word));
    let end = tokens.iter().position(is_signature).unwrap_or(tokens.len());
    (0..end).any(|index| match &tokens[index..] {
        [TokenTree::Group(group), ..] => has_bare_cow(&group.stream()),
        [name, open, first, ..] => {
            is_word(name, "Cow") && is_mark(open, '<') && !is_mark(first, '\'')
        }
        _ => false,
    })
}
