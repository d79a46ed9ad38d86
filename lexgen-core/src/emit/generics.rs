//! The headers of the `impl`s: which lifetime is the input's, and what the parameters become.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::Lifetime;

use crate::front::{
    bound_lifetimes, fill_lifetimes, free_lifetimes, is_mark, lifetime, rename_lifetime, rewrite,
    unshadow, Parameter, ParameterKind, Rust, SourceLifetime,
};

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

impl<'a> Generics<'a> {
    pub(super) fn new(rust: &'a Rust) -> Generics<'a> {
        let own: Vec<_> = rust.parameters_of(ParameterKind::Lifetime).collect();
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
        let types: Vec<_> = rust.type_arguments.iter().map(fit).collect();
        let fix = |tokens: &TokenStream| substitute(&unshadow(tokens, &source), &types);
        let (mut lifetimes, mut arguments) = (quote!(#(#fresh,)*), Vec::new());
        for parameter in &rust.parameters {
            let declared = declared(parameter, &fix(&parameter.bounds));
            match parameter.kind {
                ParameterKind::Lifetime => lifetimes.extend(declared),
                ParameterKind::Type if types.iter().any(|entry| entry.0 == parameter.name) => {}
                ParameterKind::Type | ParameterKind::Const => generics.open.extend(declared),
            }
            arguments.push(fix(&parameter.argument()));
        }

        let (name, open) = (&rust.name, &generics.open);
        generics.parameters = quote!(#lifetimes #open);
        generics.self_type =
            if arguments.is_empty() { quote!(#name) } else { quote!(#name<#(#arguments),*>) };
        // With every type fixed, the enum's own clause has nothing left to constrain.
        if !rust.predicates.is_empty() && (types.is_empty() || !open.is_empty()) {
            let predicates = fix(&rust.predicates);
            generics.predicates = quote!(where #predicates);
        }
        generics
    }

    /// A type from an option, in which a lifetime that is left out is the input's.
    pub(super) fn fit_type(&self, tokens: &TokenStream) -> TokenStream {
        fill_lifetimes(&self.fit_expression(tokens.clone()), &self.source.ident)
    }

    /// The user's Rust, with the input's lifetime under the name that the `impl` has for it.
    pub(super) fn fit_expression(&self, tokens: TokenStream) -> TokenStream {
        let (source, alias) = (&self.source.ident, Ident::new("s", Span::call_site()));
        let tokens = unshadow(&tokens, source);
        let is_implicit = matches!(self.rust.lifetime, SourceLifetime::Implicit);
        if is_implicit && *source != alias && !bound_lifetimes(&tokens).contains(&alias) {
            return rename_lifetime(&tokens, &alias, source);
        }
        tokens
    }

    /// The header of an `impl` for what outlives each view of its input, as streams and lists do.
    /// There is one only if the input's lifetime can change while all else stays.
    pub(super) fn lasting_impl(
        &self,
        extras: &TokenStream,
        of: &TokenStream,
    ) -> Option<TokenStream> {
        let Generics { rust, source, predicates, self_type, open, .. } = self;
        let is_plain =
            |parameter: &Parameter| parameter.name == source.ident && parameter.bounds.is_empty();
        let mut own = rust.parameters.iter().filter(|p| p.kind == ParameterKind::Lifetime);
        if !own.all(is_plain)
            || [extras, open, predicates]
                .into_iter()
                .any(|part| free_lifetimes(part).contains(&source.ident))
        {
            return None;
        }
        let forever = Ident::new("static", Span::call_site());
        let lasting = rename_lifetime(self_type, &source.ident, &forever);
        Some(quote! {
            #[automatically_derived]
            impl<#open> #of for #lasting #predicates
        })
    }
}

/// The parameters, the type and the `where` clause of an `impl` for the enum with any arguments.
pub(super) fn as_declared(rust: &Rust) -> [TokenStream; 3] {
    let parameters = rust.parameters.iter().map(|it| declared(it, &it.bounds)).collect();
    let arguments = rust.parameters.iter().map(Parameter::argument);
    let (name, predicates) = (&rust.name, &rust.predicates);
    let arguments = (!rust.parameters.is_empty()).then(|| quote!(<#(#arguments,)*>));
    let keyword = (!predicates.is_empty()).then(|| quote!(where));
    [parameters, quote!(#name #arguments), quote!(#keyword #predicates)]
}

/// A parameter as an `impl` declares it, with these bounds and a comma.
fn declared(parameter: &Parameter, bounds: &TokenStream) -> TokenStream {
    let keyword = (parameter.kind == ParameterKind::Const).then(|| quote!(const));
    let (name, colon) = (parameter.argument(), (!bounds.is_empty()).then(|| quote!(:)));
    quote!(#keyword #name #colon #bounds,)
}

/// `tokens` with each type parameter that `types` fixes replaced by its type.
fn substitute(tokens: &TokenStream, types: &[(Ident, TokenStream)]) -> TokenStream {
    rewrite(tokens, &|before, token, _| match (before, token) {
        ([.., first, second], _) if is_mark(first, ':') && is_mark(second, ':') => None,
        ([.., tick], _) if is_mark(tick, '\'') => None,
        (_, TokenTree::Ident(name)) => Some(types.iter().find(|entry| entry.0 == *name)?.1.clone()),
        _ => None,
    })
}
