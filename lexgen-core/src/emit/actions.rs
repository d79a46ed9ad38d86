//! The functions that turn the scanner's action numbers into tokens.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::generics::Generics;
use crate::collections::IntoVec;
use crate::front::{Function, Rust};
use crate::grammar::{Callback, Fields, Grammar, Move, VariantId};
use crate::layout::{Action, Layout};

/// Inlined, the actions that are not plain let the lexer stay in registers. They are copied to
/// each call of `next`, so more than this many are left to the optimizer's judgement.
const MOST_INLINED: usize = 8;
/// Each stretch of unit variants adds a branch, so more than this many share one `match`.
const MOST_STRETCHES: usize = 4;

pub(super) struct Actions<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) rust: &'a Rust,
    pub(super) runtime: &'a TokenStream,
    pub(super) generics: &'a Generics<'a>,
    pub(super) mode_type: &'a TokenStream,
    pub(super) extras: &'a TokenStream,
    pub(super) error: &'a TokenStream,
}

/// A span at the user's token, so that an error points there, for code that is still ours.
fn at(span: Span) -> Span {
    span.resolved_at(Span::call_site())
}

impl Actions<'_> {
    /// The functions of `impl Lexgen`; stubs if there is no layout.
    pub(super) fn functions(&self, layout: Option<&Layout>) -> TokenStream {
        let Actions { extras, error, .. } = self;
        let source = &self.generics.source;
        let [plain, act, fail] = match layout {
            Some(layout) => [self.plain(layout), self.act(layout), self.fail()],
            None => std::array::from_fn(|_| quote!(loop {})),
        };
        let eof = self.grammar.options.eof.map(|variant| {
            let variant = &self.rust.variants[variant];
            quote! {
                #[inline]
                fn __eof(_: &#extras) -> __lexgen::Option<Self> {
                    __lexgen::Option::Some(Self::#variant)
                }
            }
        });
        let looks_ahead = layout.and_then(|layout| self.looks_ahead(layout));
        let arms =
            |layout: &Layout| layout.actions.iter().filter(|(_, one)| !one.is_plain()).count();
        let is_small = layout.is_some_and(|layout| arms(layout) <= MOST_INLINED);
        let inline = if is_small { quote!(#[inline(always)]) } else { quote!(#[inline]) };
        let last_plain = layout.and_then(|layout| {
            let (last, _) = layout.actions.iter().take_while(|(_, one)| one.is_plain()).last()?;
            let last = Literal::u32_unsuffixed(last);
            Some(quote!(const __LAST_PLAIN: __lexgen::u32 = #last;))
        });
        quote! {
            #last_plain

            #[inline]
            fn __plain(_: &#extras, __action: __lexgen::u32) -> __lexgen::Option<Self> {
                #plain
            }

            #inline
            fn __act(
                __lexer: &mut __lexgen::Lexer<#source, Self>,
                __action: __lexgen::u32,
            ) -> __lexgen::Outcome<Self, #error> {
                #act
            }

            #[inline]
            fn __fail(
                __lexer: &mut __lexgen::Lexer<#source, Self>,
                __error: __lexgen::Error,
            ) -> __lexgen::Result<Self, #error> {
                #fail
            }

            #eof
            #looks_ahead
        }
    }

    /// A `match` becomes a jump, mispredicted on most tokens, unless the optimizer can make it an
    /// addition or, in an enum without fields, a load. So the range of the plain actions is left
    /// for the runtime to test. And if the enum has fields, each stretch of neighbouring unit
    /// variants gets a `match` of its own.
    fn plain(&self, layout: &Layout) -> TokenStream {
        let arms = layout.actions.iter().filter(|(_, action)| action.is_plain());
        let arms = arms.filter_map(|(number, action)| Some((number, action.variant?))).into_vec();
        let mut stretches = arms.chunk_by(|a, b| a.1.index() + 1 == b.1.index()).into_vec();
        let has_fields = self.grammar.variants.iter().any(|variant| variant.fields != Fields::None);
        if !has_fields || stretches.len() > MOST_STRETCHES {
            stretches = vec![&arms];
        }
        let number = |arm: &(u32, VariantId)| Literal::u32_unsuffixed(arm.0);
        if arms.is_empty() {
            return quote!(__lexgen::Option::None);
        }
        let mut token = TokenStream::new();
        for stretch in stretches {
            let numbers = stretch.iter().map(number);
            let variants = stretch.iter().map(|arm| &self.rust.variants[arm.1]);
            // With a token for its last arm, a short `match` would not become an addition.
            let own = quote! {
                match __action {
                    #(#numbers => Self::#variants,)*
                    _ => __lexgen::no_such_action(),
                }
            };
            let start = number(&stretch[0]);
            token = if token.is_empty() {
                own
            } else {
                quote!(if __action < #start { #token } else { #own })
            };
        }
        quote!(__lexgen::Option::Some(#token))
    }

    fn act(&self, layout: &Layout) -> TokenStream {
        let arms = layout.actions.iter().filter(|(_, action)| !action.is_plain());
        let arms = arms.map(|(number, action)| {
            let (number, outcome) = (Literal::u32_unsuffixed(number), self.outcome(action));
            quote!(#number => #outcome,)
        });
        // A variant that is only ever skipped would be reported as never constructed.
        let skipped =
            self.grammar.rules.iter().filter(|rule| rule.callback == Some(Callback::Skip));
        let skipped = skipped.filter_map(|rule| Some(&self.rust.variants[rule.variant?]));
        quote! {
            #(let _ = Self::#skipped;)*
            match __action {
                #(#arms)*
                _ => __lexgen::Outcome::Skip,
            }
        }
    }

    fn outcome(&self, action: Action) -> TokenStream {
        let callback = action.callback.and_then(|rule| self.rust.callbacks[rule].as_ref());
        let variant = action.variant.map(|variant| &self.rust.variants[variant]);
        let outcome = match (callback, action.variant) {
            (None, None) => quote!(__lexgen::Outcome::Skip),
            (None, Some(variant)) => {
                let token = self.token(variant);
                quote!(__lexgen::Outcome::Emit(#token))
            }
            (Some(callback), None) => self.call("on_skip", None, callback),
            (Some(callback), Some(_)) => {
                let helper = if action.fields == Fields::None { "on_unit" } else { "on_value" };
                self.call(helper, Some(quote!(Self::#variant,)), callback)
            }
        };
        let (mode_type, modes) = (self.mode_type, &self.rust.modes);
        let change = match action.change {
            None => return outcome,
            Some(Move::Pop) => quote!(Pop),
            Some(Move::Push(mode)) => {
                let mode = &modes[mode];
                quote!(Push(#mode_type::#mode))
            }
            Some(Move::Switch(mode)) => {
                let mode = &modes[mode];
                quote!(Switch(#mode_type::#mode))
            }
        };
        quote!(__lexgen::change_mode(#outcome, __lexer, __lexgen::Move::#change))
    }

    /// The variant, made from the current match without a callback.
    fn token(&self, id: VariantId) -> TokenStream {
        let variant = &self.rust.variants[id];
        if self.grammar.variants[id].fields == Fields::None {
            return quote!(Self::#variant);
        }
        let field = quote_spanned!(at(variant.span())=> __lexgen::from_slice(__lexer));
        quote!(Self::#variant(#field))
    }

    /// Calls a callback through one of the runtime's helpers, which knows its return forms.
    fn call(&self, helper: &str, variant: Option<TokenStream>, callback: &Function) -> TokenStream {
        let (span, end) = (at(callback.span()), at(callback.last_span()));
        let helper = proc_macro2::Ident::new(helper, span);
        let mut function = self.generics.fit_expression(callback.tokens());
        if !callback.is_closure() {
            // Through a call, a function may also take `&Lexer`.
            let callee =
                if callback.is_path() { function } else { quote_spanned!(span=> (#function)) };
            let argument = quote_spanned!(end=> (__lexer));
            function = quote_spanned!(span=> |__lexer| #callee #argument);
        }
        quote_spanned!(span=> __lexgen::#helper(__lexer, #variant #function))
    }

    fn fail(&self) -> TokenStream {
        if let Some(variant) = self.grammar.options.catch_all {
            let token = self.token(variant);
            return quote!(__lexgen::Result::Ok(#token));
        }
        if let Some(callback) = &self.rust.error_callback {
            let error = self.call("on_error", None, callback);
            return quote!(__lexgen::Result::Err(#error));
        }
        let (runtime, error) = (self.runtime, self.error);
        let span = error.clone().into_iter().next().map(|first| first.span());
        let made = quote_spanned! {span.map_or_else(Span::call_site, at)=>
            (&__lexgen::error_for::<#error>()).__make_error(__error)
        };
        quote! {
            use #runtime::__private::error_makers::*;
            __lexgen::Result::Err(#made)
        }
    }

    /// Tells a stream which callbacks to hold back until they have input to look at.
    fn looks_ahead(&self, layout: &Layout) -> Option<TokenStream> {
        let is_opaque = |rule| self.grammar.rules[rule].callback == Some(Callback::Opaque);
        let opaque =
            layout.actions.iter().filter(|(_, action)| action.callback.is_some_and(is_opaque));
        let numbers = opaque.map(|(number, _)| Literal::u32_unsuffixed(number)).into_vec();
        (!numbers.is_empty()).then(|| {
            quote! {
                #[inline]
                fn __looks_ahead(__action: __lexgen::u32) -> __lexgen::bool {
                    match __action {
                        #(#numbers)|* => true,
                        _ => false,
                    }
                }
            }
        })
    }
}
