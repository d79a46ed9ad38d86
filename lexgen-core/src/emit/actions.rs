//! The functions that turn the scanner's action numbers into tokens.

use lexgen_backend::grammar::{Callback, Fields, Move, VariantId};
use lexgen_backend::{Action, Layout, Reported};
use lexgen_format::{FIRST_ACTION, NO_ACTION};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::emitter::{at, Emitter};
use crate::front::Function;

/// With no more unit variants than this, a `match` needs no jump table. The optimizer can then
/// merge it with the caller's own, whereas it cannot see through an array.
const FEW_UNITS: usize = 3;

fn number(action: u32) -> Literal {
    Literal::u32_unsuffixed(action)
}

impl Emitter<'_> {
    /// The functions of `impl Lexgen`; stubs if there is no layout.
    pub(super) fn functions(&self, layout: Option<&Layout>) -> TokenStream {
        let Emitter { extras, error, .. } = self;
        let source = &self.generics.source;
        let [run, fail] = match layout {
            Some(layout) => [self.run(layout), self.fail()],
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
        let units = layout.map(|layout| self.units(layout));
        quote! {
            #units

            #[inline(always)]
            fn __run(
                __lexer: &mut __lexgen::Lexer<#source, Self>,
                __action: __lexgen::u32,
            ) -> __lexgen::Option<__lexgen::Result<Self, #error>> {
                #run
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

    /// The token of a plain action: a load from a constant array, or else a `match`.
    fn units(&self, layout: &Layout) -> TokenStream {
        // The plain actions come first.
        let plain = layout.actions().filter(|(_, action)| action.is_plain());
        let variants = plain.filter_map(|(_, action)| Some(&self.rust.variants[action.variant?]));
        let (variants, extras) = (variants.collect::<Vec<_>>(), self.extras);
        let (count, first) = (number(variants.len() as u32), number(FIRST_ACTION));
        let numbers = (FIRST_ACTION..).map(number).take(variants.len());
        let pick = (variants.len() > FEW_UNITS).then(|| {
            quote! {
                if __lexgen::PICKS {
                    return __lexgen::pick(const { [#(Self::#variants),*] }, __action - #first);
                }
            }
        });
        let unit = (!variants.is_empty()).then(|| {
            quote! {
                #[inline(always)]
                fn __unit(_: &#extras, __action: __lexgen::u32) -> Self {
                    #pick
                    match __action {
                        #(#numbers => Self::#variants,)*
                        _ => __lexgen::no_such_action(),
                    }
                }
            }
        });
        quote! {
            const __UNITS: __lexgen::Option<__lexgen::u32> = __lexgen::Option::Some(#count);
            #unit
        }
    }

    /// From an action that is not plain to its item. Each arm returns its own, so that a token is
    /// written once, where the caller wants it.
    fn run(&self, layout: &Layout) -> TokenStream {
        let arms = layout.actions().filter(|(_, action)| !action.is_plain());
        let arms = arms.map(|(own, action)| {
            let groups = layout.groups_of(action);
            let (own, outcome) = (number(own), self.outcome(action, groups));
            quote!(#own => __lexgen::perform(__lexer, |__lexer| #outcome),)
        });
        // A variant that is only ever skipped would be reported as never constructed.
        let skipped =
            self.grammar.rules.iter().filter(|rule| rule.callback == Some(Callback::Skip));
        let skipped =
            skipped.filter_map(|rule| Some(self.constructor(&quote!(Self), rule.variant?)));
        quote! {
            #(let _ = #skipped;)*
            match __action {
                #(#arms)*
                _ => __lexgen::no_such_action(),
            }
        }
    }

    fn outcome(&self, action: Action, groups: Option<&Reported>) -> TokenStream {
        if let Some(rule) = action.unclosed {
            let (runtime, name) = (self.runtime, self.grammar.name_of(rule));
            return quote!(__lexgen::Outcome::Fault(#runtime::ErrorKind::UnclosedToken(#name)));
        }
        let callback = action.callback.and_then(|rule| self.rust.callbacks[rule].as_ref());
        let variant = action.variant.map(|variant| &self.rust.variants[variant]);
        let takes_groups = |it: &&Reported| action.fields == Fields::Named || !it.fields.is_empty();
        let filled = action.variant.zip(groups.filter(takes_groups));
        let filled = filled.map(|(id, groups)| self.filled(id, groups));
        let mut outcome = match (callback, action.variant) {
            (None, None) => quote!(__lexgen::Outcome::Skip),
            (None, Some(variant)) => {
                let token = filled.unwrap_or_else(|| self.token(variant));
                quote!(__lexgen::Outcome::Emit(#token))
            }
            (Some(callback), None) => self.call("on_skip", None, callback),
            (Some(callback), Some(_)) if filled.is_some() => {
                let call = self.call("on_unit", Some(quote!(__token,)), callback);
                quote!({ let __token = #filled; #call })
            }
            (Some(callback), Some(_)) => {
                let helper = if action.fields == Fields::None { "on_unit" } else { "on_value" };
                self.call(helper, Some(quote!(Self::#variant,)), callback)
            }
        };
        if let Some(groups) = groups.filter(|_| callback.is_some()) {
            let set = number(groups.set);
            outcome = quote!(__lexgen::with_groups(__lexer, #set, |__lexer| #outcome));
        }
        let mode_type = self.mode_type;
        let to = |how: TokenStream, mode| {
            let mode = &self.rust.modes[mode];
            quote!(#how(#mode_type::#mode))
        };
        let change = match action.change {
            None => return outcome,
            Some(Move::Pop) => quote!(Pop),
            Some(Move::Push(mode)) => to(quote!(Push), mode),
            Some(Move::Switch(mode)) => to(quote!(Switch), mode),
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
        let helper = Ident::new(helper, span);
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
        let opaque = layout.actions().filter(|(_, action)| action.callback.is_some_and(is_opaque));
        let mut numbers: Vec<_> = opaque.map(|(own, _)| number(own)).collect();
        // An error's callback is held back only if it is a closure that may look, since a
        // function there nearly always just describes the error.
        let error = self.rust.error_callback.as_ref();
        if error.is_some_and(|error| error.is_closure() && error.kind() == Callback::Opaque) {
            let others = layout.actions().filter(|(_, action)| {
                action.callback.map_or(action.change.is_some(), |rule| !is_opaque(rule))
            });
            numbers.extend(others.map(|(own, _)| own).chain([NO_ACTION]).map(number));
        }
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
