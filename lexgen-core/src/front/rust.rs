//! The Rust in a lexer's definition, which goes around the automata to the emitter.

use lexgen_backend::automata::RuleId;
use lexgen_backend::grammar::{ModeId, VariantId};
use lexgen_backend::IdVec;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, ToTokens};

use super::callback::Function;
use super::lifetimes::lifetime;

pub(crate) struct Rust {
    pub(crate) name: Ident,
    pub(crate) visibility: TokenStream,
    pub(crate) parameters: Vec<Parameter>,
    /// The enum's `where` clause, without the word.
    pub(crate) predicates: TokenStream,
    /// Whether the enum or a variant is `#[deprecated]`.
    pub(crate) has_deprecated: bool,
    pub(crate) is_non_exhaustive: bool,
    /// Whether lexgen declares the enum, so that the user cannot put an `allow` on it.
    pub(crate) is_generated: bool,
    pub(crate) variants: IdVec<VariantId, Ident>,
    /// The names of each variant's fields, if they have names.
    pub(crate) fields: IdVec<VariantId, Vec<Ident>>,
    pub(crate) modes: IdVec<ModeId, Ident>,
    pub(crate) callbacks: IdVec<RuleId, Option<Function>>,
    /// The rest are the options of the same names; `runtime` is `crate`.
    pub(crate) runtime: TokenStream,
    pub(crate) extras: Option<TokenStream>,
    pub(crate) error: Option<TokenStream>,
    pub(crate) error_callback: Option<Function>,
    pub(crate) mode_type: Option<Ident>,
    pub(crate) kind: Option<KindType>,
    pub(crate) lifetime: SourceLifetime,
    pub(crate) type_arguments: Vec<(Ident, TokenStream)>,
    pub(crate) derives: Vec<TokenStream>,
}

/// The enum that has the kinds.
pub(crate) enum KindType {
    /// A new one.
    Named(Ident),
    /// The token enum itself, by the `Self` at this span.
    Own(Span),
}

/// A generic parameter of the enum.
pub(crate) struct Parameter {
    pub(crate) kind: ParameterKind,
    /// Without the tick, for a lifetime.
    pub(crate) name: Ident,
    /// What follows the colon.
    pub(crate) bounds: TokenStream,
}

impl Parameter {
    /// How it is written among a type's arguments.
    pub(crate) fn argument(&self) -> TokenStream {
        match self.kind {
            ParameterKind::Lifetime => lifetime(&self.name).into_token_stream(),
            _ => self.name.to_token_stream(),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ParameterKind {
    Lifetime,
    Type,
    Const,
}

/// Which lifetime is the input's.
pub(crate) enum SourceLifetime {
    /// The enum's only one, if it has one. `'s` is another name for it.
    Implicit,
    Named(Ident),
    /// None of the enum's.
    Fresh,
}

impl Default for Rust {
    fn default() -> Rust {
        Rust {
            name: Ident::new("Token", Span::call_site()),
            visibility: quote!(pub),
            parameters: Vec::new(),
            predicates: TokenStream::new(),
            has_deprecated: false,
            is_non_exhaustive: false,
            is_generated: false,
            variants: IdVec::default(),
            fields: IdVec::default(),
            modes: IdVec::default(),
            callbacks: IdVec::default(),
            runtime: quote!(::lexgen),
            extras: None,
            error: None,
            error_callback: None,
            mode_type: None,
            kind: None,
            lifetime: SourceLifetime::Implicit,
            type_arguments: Vec::new(),
            derives: Vec::new(),
        }
    }
}

impl Rust {
    /// The name of the enum of modes.
    pub(crate) fn mode_name(&self) -> Ident {
        let default = || format_ident!("{}Mode", self.name, span = Span::call_site());
        self.mode_type.clone().unwrap_or_else(default)
    }

    pub(crate) fn parameters_of(&self, kind: ParameterKind) -> impl Iterator<Item = &Ident> {
        self.parameters.iter().filter(move |p| p.kind == kind).map(|parameter| &parameter.name)
    }
}

/// The identifier for a valid word: raw if that is a keyword in any edition, and `None`
/// for the few keywords that cannot be raw.
pub(crate) fn ident(word: &str, span: Span) -> Option<Ident> {
    const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else \
        enum extern false final fn for gen if impl in let loop macro match mod move mut override \
        priv pub ref return static struct trait true try type typeof unsafe unsized use virtual \
        where while yield";
    match word {
        "_" | "self" | "Self" | "super" | "crate" | "$crate" => None,
        _ if KEYWORDS.split(' ').any(|keyword| keyword == word) => Some(Ident::new_raw(word, span)),
        _ => Some(Ident::new(word, span)),
    }
}

/// The `allow` that generated types with these names need. Where none is needed there is none,
/// since a crate that forbids the lint would refuse it.
pub(crate) fn allow_names<'a>(names: impl IntoIterator<Item = &'a Ident>) -> Option<TokenStream> {
    let is_odd = |name: String| name.starts_with(char::is_lowercase) || name.contains('_');
    let any_odd = names.into_iter().any(|name| is_odd(name.to_string()));
    any_odd.then(|| quote!(#[allow(non_camel_case_types)]))
}
