//! The headers of the `impl`s: which lifetime is the input's, and what the parameters become.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, ToTokens};
use syn::Lifetime;

use crate::collections::IntoVec;
use crate::front::{lifetimes, Parameter, ParameterKind, Rewrite, Rust, SourceLifetime};

pub(super) struct Generics<'a> {
    rust: &'a Rust,
    /// The input's lifetime.
    pub(super) source: Lifetime,
    /// What goes between the brackets after `impl`.
    pub(super) parameters: TokenStream,
    /// The `where` clause.
    pub(super) predicates: TokenStream,
    pub(super) self_type: TokenStream,
    /// The parameters that are not lifetimes, and that no `type T = ..` has fixed.
    open: TokenStream,
}

fn lifetime(name: &Ident) -> Lifetime {
    Lifetime { apostrophe: name.span(), ident: name.clone() }
}

impl<'a> Generics<'a> {
    pub(super) fn new(rust: &'a Rust) -> Generics<'a> {
        let own = rust.parameters_of(ParameterKind::Lifetime).into_vec();
        let source = match (&rust.lifetime, &own[..]) {
            (SourceLifetime::Named(name), _) | (SourceLifetime::Implicit, &[name]) => name.clone(),
            _ => {
                let mut name = "s".to_owned();
                while own.iter().any(|&taken| *taken == name) {
                    name.push('_');
                }
                Ident::new(&name, Span::call_site())
            }
        };
        let fresh = (!own.contains(&&source)).then(|| lifetime(&source)).into_iter();
        let mut generics = Generics {
            rust,
            source: lifetime(&source),
            parameters: TokenStream::new(),
            predicates: TokenStream::new(),
            self_type: TokenStream::new(),
            open: TokenStream::new(),
        };

        let fit = |(name, argument): &(Ident, _)| (name.clone(), generics.fit_type(argument));
        let types = rust.type_arguments.iter().map(fit).into_vec();
        let fix = Rewrite { types: &types, ..Rewrite::default() };
        let (mut lifetimes, mut arguments) = (quote!(#(#fresh,)*), Vec::new());
        for Parameter { kind, name, bounds } in &rust.parameters {
            let colon = (!bounds.is_empty()).then(|| quote!(:));
            let bounds = fix.apply(bounds);
            let is_fixed = types.iter().any(|entry| entry.0 == *name);
            let name = match kind {
                ParameterKind::Lifetime => lifetime(name).into_token_stream(),
                _ => name.to_token_stream(),
            };
            match kind {
                ParameterKind::Lifetime => lifetimes.extend(quote!(#name #colon #bounds,)),
                ParameterKind::Type if is_fixed => {}
                ParameterKind::Type => generics.open.extend(quote!(#name #colon #bounds,)),
                ParameterKind::Const => generics.open.extend(quote!(const #name: #bounds,)),
            }
            arguments.push(fix.apply(&name));
        }

        let (name, open) = (&rust.name, &generics.open);
        generics.parameters = quote!(#lifetimes #open);
        generics.self_type =
            if arguments.is_empty() { quote!(#name) } else { quote!(#name<#(#arguments),*>) };
        // With every type fixed, the enum's own clause has nothing left to constrain.
        if !rust.predicates.is_empty() && (types.is_empty() || !open.is_empty()) {
            let predicates = fix.apply(&rust.predicates);
            generics.predicates = quote!(where #predicates);
        }
        generics
    }

    fn rewrite(&self) -> Rewrite<'_> {
        let is_implicit = matches!(self.rust.lifetime, SourceLifetime::Implicit);
        Rewrite { rename: is_implicit.then_some(("s", &self.source.ident)), ..Rewrite::default() }
    }

    /// A type from an option, in which a lifetime that is left out is the input's.
    pub(super) fn fit_type(&self, tokens: &TokenStream) -> TokenStream {
        Rewrite { elided: Some(&self.source.ident), ..self.rewrite() }.apply(tokens)
    }

    pub(super) fn fit_expression(&self, tokens: TokenStream) -> TokenStream {
        if self.source.ident == "s" {
            return tokens;
        }
        self.rewrite().apply(&tokens)
    }

    /// The `impl` of `Streamable`. A stream outlives each view of its buffer, so there is
    /// one only if the input's lifetime can change while all else stays.
    pub(super) fn streamable(
        &self,
        extras: &TokenStream,
        shared: &TokenStream,
    ) -> Option<TokenStream> {
        let Generics { rust, source, predicates, self_type, open, .. } = self;
        let is_plain =
            |parameter: &Parameter| parameter.name == source.ident && parameter.bounds.is_empty();
        let mut own = rust.parameters.iter().filter(|p| p.kind == ParameterKind::Lifetime);
        if !own.all(is_plain)
            || lifetimes(&quote!(#extras #open #predicates)).contains(&source.ident)
        {
            return None;
        }
        let (name, forever) = (source.ident.to_string(), Ident::new("static", Span::call_site()));
        let lasting =
            Rewrite { rename: Some((&name, &forever)), ..Rewrite::default() }.apply(self_type);
        Some(quote! {
            #[automatically_derived]
            impl<#open> __lexgen::Streamable for #lasting #predicates {
                #shared
                type Token<#source> = #self_type where Self: #source;
            }
        })
    }
}
