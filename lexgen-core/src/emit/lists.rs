//! What a token list needs: the way from actions and tokens to the numbers of variants, and back.

use lexgen_backend::grammar::{Fields, Grammar};
use lexgen_backend::{Action, Layout};
use lexgen_format::FIRST_ACTION;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::emitter::Emitter;
use super::fields::ignored;
use crate::front::{KindType, Rust};

/// The `impl`s of `Listable` and `Kinded`, for an enum that can have them.
pub(super) fn lists(emitter: &Emitter<'_>, layout: Option<&Layout>) -> Option<TokenStream> {
    let Emitter { grammar, rust, generics, extras, .. } = emitter;
    let listable = generics.lasting_impl(extras, &quote!(__lexgen::Listable))?;
    let (name, source) = (&rust.name, &generics.source);
    let actions = || layout.iter().flat_map(|layout| layout.actions()).map(|(_, it)| it);
    let calls_back = rust.error_callback.is_some() || actions().any(|it| it.callback.is_some());
    let yields = (0..FIRST_ACTION).map(|_| None).chain(actions().map(only_yields));
    let yields = yields.map(|number| Literal::u16_unsuffixed(number.unwrap_or(u16::MAX)));
    let variants = rust.variants.iter();
    let fields = grammar.variants.iter().map(|it| ignored(it.fields));
    let numbers = (0..rust.variants.len()).map(Literal::usize_unsuffixed);
    // Without tables, the item may not even be an enum.
    let variant = match layout {
        Some(_) => quote!(match *__token { #(#name::#variants #fields => #numbers,)* }),
        None => quote!(loop {}),
    };
    let names: Vec<_> = grammar.variants.iter().map(|it| it.name.text.as_str()).collect();
    let names = names.join(" ");
    let (kind, function) = kind(grammar, rust).unzip();
    let kinded = generics.lasting_impl(extras, &quote!(__lexgen::Kinded)).zip(function);
    let kinded = kinded.map(|(header, function)| quote!(#header { #function }));
    let kind = kind.unwrap_or_else(|| quote!(()));
    Some(quote! {
        #listable {
            type Kind = #kind;
            const __CALLS_BACK: __lexgen::bool = #calls_back;
            const __NAMES: &'static __lexgen::str = #names;

            #[inline]
            fn __yields(_: &#extras, __action: __lexgen::u32) -> __lexgen::u16 {
                __lexgen::yield_of(&[#(#yields),*], __action)
            }

            #[inline]
            fn __variant<#source>(
                __token: &<Self as __lexgen::Streamable>::Token<#source>,
            ) -> __lexgen::u32
            where
                Self: #source,
            {
                #variant
            }
        }

        #kinded
    })
}

/// The number of the variant that an action yields, if it does nothing else.
fn only_yields(action: Action) -> Option<u16> {
    let is_alone = action.callback.is_none() && action.change.is_none();
    u16::try_from(action.variant.filter(|_| is_alone)?.index()).ok()
}

/// The type of kinds, and the function of `Kinded`. Without the option, an enum with no fields is its own kind.
fn kind(grammar: &Grammar, rust: &Rust) -> Option<(TokenStream, TokenStream)> {
    let has_fields = grammar.variants.iter().any(|variant| variant.fields != Fields::None);
    let kind = match &rust.kind {
        Some(KindType::Named(name)) => quote!(#name),
        None if has_fields || grammar.variants.is_empty() => return None,
        Some(KindType::Own(_)) | None => quote!(Self),
    };
    let value = if rust.kind.is_some() {
        quote!(__lexgen::kind_at(__number))
    } else {
        let (numbers, variants) = ((0..).map(Literal::usize_unsuffixed), rust.variants.iter());
        quote! {
            match __number {
                #(#numbers => Self::#variants,)*
                _ => __lexgen::no_such_action(),
            }
        }
    };
    let function = quote! {
        #[inline]
        fn __kind(__number: __lexgen::u16) -> #kind {
            #value
        }
    };
    Some((kind, function))
}
