//! The enum of a lexer's kinds, and the way from a token to its kind.
//!
//! Each function is inherent, so that it can be `const`, and the traits call it, so that it is
//! never dead code. A variant may be named like any item, so no path here starts with `Self::`
//! unless `front` refuses such a variant.

use lexgen_backend::grammar::Grammar;
use lexgen_backend::kinds as facts;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::emitter::at;
use super::fields::ignored;
use super::generics::as_declared;
use crate::front::{allow_names, KindType, Rust};

/// The enum, which the user can name, and the `impl`s, if the lexer has kinds.
pub(super) fn kinds(grammar: &Grammar, rust: &Rust) -> Option<(TokenStream, TokenStream)> {
    let kind = rust.kind.as_ref()?;
    // With our own spans, a lint that the user has allowed on the tokens does not come back.
    let ours = |name: &Ident| {
        let mut name = name.clone();
        name.set_span(at(name.span()));
        name
    };
    let variants: Vec<_> = rust.variants.iter().map(ours).collect();
    let (name, span, declaration) = match kind {
        KindType::Named(name) => {
            (name.clone(), name.span(), declaration(grammar, rust, name, &variants))
        }
        KindType::Own(span) => {
            // An error about a missing `Copy` or a second `Display` points at the option.
            let mut name = rust.name.clone();
            name.set_span(name.span().located_at(*span));
            (name, *span, TokenStream::new())
        }
    };
    let mut implementation = functions(grammar, rust, &name, &variants);
    implementation.extend(traits(&name, &variants, at(span)));
    implementation.extend(of_tokens(grammar, rust, &name, &variants));
    Some((declaration, implementation))
}

fn declaration(grammar: &Grammar, rust: &Rust, name: &Ident, variants: &[Ident]) -> TokenStream {
    let (visibility, token) = (&rust.visibility, &grammar.name.text);
    let about = format!(" The kinds of `{token}`: its variants, without their fields.");
    let docs =
        grammar.variants.iter().map(|it| format!(" The kind of `{token}::{}`.", it.name.text));
    let repr = (!variants.is_empty()).then(|| quote!(#[repr(u16)]));
    let open = rust.is_non_exhaustive.then(|| quote!(#[non_exhaustive]));
    let allow = allow_names(variants.iter().chain([name]));
    quote! {
        #[doc = #about]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #repr
        #open
        #allow
        #visibility enum #name {
            #(#[doc = #docs] #variants,)*
        }
    }
}

fn has_variant_all(variants: &[Ident]) -> bool {
    variants.iter().any(|variant| variant == "ALL" || variant == "r#ALL")
}

fn functions(grammar: &Grammar, rust: &Rust, name: &Ident, variants: &[Ident]) -> TokenStream {
    let (visibility, facts) = (&rust.visibility, facts(grammar));
    let numbers: Vec<_> = (0..variants.len()).map(Literal::usize_unsuffixed).collect();
    let names = facts.iter().map(|kind| &kind.name);
    let display_names = facts.iter().map(|kind| &kind.display_name);
    let literals = facts.iter().map(|kind| match &kind.literal {
        Some(text) => quote!(__lexgen::Option::Some(#text)),
        None => quote!(__lexgen::Option::None),
    });
    // SQL has such a variant, and then only the trait has the list.
    let all = (!has_variant_all(variants)).then(|| {
        quote! {
            #[doc = " Every kind, in the order of the variants."]
            #visibility const ALL: &'static [Self] = &[#(Self::#variants),*];
        }
    });
    quote! {
        impl #name {
            #all

            #[doc = " Its place among the variants, from 0."]
            #[inline]
            #[must_use]
            #visibility const fn to_u16(self) -> __lexgen::u16 {
                match self {
                    #(Self::#variants => #numbers,)*
                }
            }

            #[doc = " The kind with this number."]
            #[inline]
            #[must_use]
            #visibility const fn from_u16(__number: __lexgen::u16) -> __lexgen::Option<Self> {
                match __number {
                    #(#numbers => __lexgen::Option::Some(Self::#variants),)*
                    _ => __lexgen::Option::None,
                }
            }

            #[doc = " The name of its variant."]
            #[must_use]
            #visibility const fn name(self) -> &'static __lexgen::str {
                match self {
                    #(Self::#variants => #names,)*
                }
            }

            #[doc = " What `Display` shows."]
            #[must_use]
            #visibility const fn display_name(self) -> &'static __lexgen::str {
                match self {
                    #(Self::#variants => #display_names,)*
                }
            }

            #[doc = " Its text, if all its rules match the same exact text and that is UTF-8."]
            #[must_use]
            #visibility const fn literal(self) -> __lexgen::Option<&'static __lexgen::str> {
                match self {
                    #(Self::#variants => #literals,)*
                }
            }

            #[doc = " The set of these kinds."]
            #[inline]
            #[must_use]
            #visibility const fn set_of(mut __kinds: &[Self]) -> __lexgen::KindSet<Self> {
                let mut __set = __lexgen::KindSet::<Self>::EMPTY;
                while let [__first, __rest @ ..] = __kinds {
                    __set = __set.__with(__first.to_u16());
                    __kinds = __rest;
                }
                __set
            }
        }
    }
}

fn traits(name: &Ident, variants: &[Ident], span: Span) -> TokenStream {
    let words = Literal::usize_unsuffixed(variants.len().div_ceil(64));
    let all =
        if has_variant_all(variants) { quote!(&[#(Self::#variants),*]) } else { quote!(Self::ALL) };
    let display = quote_spanned!(span=> impl __lexgen::fmt::Display for #name);
    quote! {
        #[automatically_derived]
        impl __lexgen::Kind for #name {
            const ALL: &'static [Self] = {
                let _ = Self::set_of;
                #all
            };
            type __Bits = [__lexgen::u64; #words];

            #[inline]
            fn to_u16(self) -> __lexgen::u16 {
                self.to_u16()
            }

            #[inline]
            fn from_u16(__number: __lexgen::u16) -> __lexgen::Option<Self> {
                Self::from_u16(__number)
            }

            fn name(self) -> &'static __lexgen::str {
                self.name()
            }

            fn display_name(self) -> &'static __lexgen::str {
                self.display_name()
            }

            fn literal(self) -> __lexgen::Option<&'static __lexgen::str> {
                self.literal()
            }
        }

        #[automatically_derived]
        #display {
            fn fmt(&self, __formatter: &mut __lexgen::fmt::Formatter<'_>) -> __lexgen::fmt::Result {
                __formatter.pad(__lexgen::Kind::display_name(*self))
            }
        }

        #[automatically_derived]
        impl __lexgen::From<#name> for __lexgen::u16 {
            #[inline]
            fn from(__kind: #name) -> Self {
                __kind.to_u16()
            }
        }

        #[automatically_derived]
        impl __lexgen::TryFrom<__lexgen::u16> for #name {
            type Error = __lexgen::UnknownKind;

            #[inline]
            fn try_from(__number: __lexgen::u16) -> __lexgen::Result<Self, __lexgen::UnknownKind> {
                Self::from_u16(__number).ok_or(__lexgen::UnknownKind(__number))
            }
        }
    }
}

/// `kind()`, for the token enum with any arguments, and not only those that it has a lexer for.
fn of_tokens(grammar: &Grammar, rust: &Rust, name: &Ident, variants: &[Ident]) -> TokenStream {
    let (visibility, [parameters, token, predicates]) = (&rust.visibility, as_declared(rust));
    let fields = grammar.variants.iter().map(|it| ignored(it.fields));
    quote! {
        impl<#parameters> #token #predicates {
            #[doc = " The token's kind."]
            #[inline]
            #[must_use]
            #visibility const fn kind(&self) -> #name {
                match *self {
                    #(Self::#variants #fields => #name::#variants,)*
                }
            }
        }

        #[automatically_derived]
        impl<#parameters> __lexgen::HasKind for #token #predicates {
            type Kind = #name;

            #[inline]
            fn kind(&self) -> #name {
                self.kind()
            }
        }
    }
}
