//! The Rust in a lexer's definition, which goes around the automata to the emitter.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{quote, ToTokens};
use syn::Lifetime;

use super::callback::is_mark;
use super::Function;
use crate::automata::RuleId;
use crate::collections::IntoVec;
use crate::grammar::{ModeId, VariantId};
use crate::id::IdVec;

pub(crate) struct Rust {
    pub(crate) name: Ident,
    pub(crate) visibility: TokenStream,
    pub(crate) parameters: Vec<Parameter>,
    /// The enum's `where` clause, without the word.
    pub(crate) predicates: TokenStream,
    pub(crate) variants: IdVec<VariantId, Ident>,
    pub(crate) modes: IdVec<ModeId, Ident>,
    pub(crate) callbacks: IdVec<RuleId, Option<Function>>,
    /// The rest are the options of the same names; `runtime` is `crate`.
    pub(crate) runtime: TokenStream,
    pub(crate) extras: Option<TokenStream>,
    pub(crate) error: Option<TokenStream>,
    pub(crate) error_callback: Option<Function>,
    pub(crate) mode_type: Option<Ident>,
    pub(crate) lifetime: SourceLifetime,
    pub(crate) type_arguments: Vec<(Ident, TokenStream)>,
    pub(crate) derives: Vec<TokenStream>,
}

/// A generic parameter of the enum.
pub(crate) struct Parameter {
    pub(crate) kind: ParameterKind,
    /// Without the tick, for a lifetime.
    pub(crate) name: Ident,
    /// What follows the colon.
    pub(crate) bounds: TokenStream,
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
            variants: IdVec::default(),
            modes: IdVec::default(),
            callbacks: IdVec::default(),
            runtime: quote!(::lexgen),
            extras: None,
            error: None,
            error_callback: None,
            mode_type: None,
            lifetime: SourceLifetime::Implicit,
            type_arguments: Vec::new(),
            derives: Vec::new(),
        }
    }
}

impl Rust {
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

/// The names of the lifetimes in `tokens`, other than `'static`.
pub(crate) fn lifetimes(tokens: &TokenStream) -> Vec<Ident> {
    let mut found = Vec::new();
    let mut after_tick = false;
    for token in tokens.clone() {
        match &token {
            TokenTree::Group(group) => found.extend(lifetimes(&group.stream())),
            TokenTree::Ident(name) if after_tick && name != "static" => found.push(name.clone()),
            _ => {}
        }
        after_tick = is_mark(&token, '\'');
    }
    found
}

/// Changes to make to the user's tokens, so that they fit the generated `impl`.
///
/// Its recursion follows the brackets, which rustc or the spec's parser has bounded.
#[derive(Clone, Copy, Default)]
pub(crate) struct Rewrite<'a> {
    /// A lifetime to rename, and its new name.
    pub(crate) rename: Option<(&'a str, &'a Ident)>,
    /// The lifetime for `&` and `'_`, which only a type can be given.
    pub(crate) elided: Option<&'a Ident>,
    pub(crate) types: &'a [(Ident, TokenStream)],
}

impl Rewrite<'_> {
    pub(crate) fn apply(self, tokens: &TokenStream) -> TokenStream {
        let tokens = tokens.clone().into_iter().into_vec();
        let mut out = TokenStream::new();
        for (index, token) in tokens.iter().enumerate() {
            let before = index.checked_sub(1).map(|before| &tokens[before]);
            match token {
                TokenTree::Group(group) => {
                    // In `fn(&str)` and `Fn(&str)`, elision means something else.
                    let is_signature = group.delimiter() == Delimiter::Parenthesis
                        && matches!(before, Some(TokenTree::Ident(word)) if word != "mut")
                        && !(index > 1 && is_mark(&tokens[index - 2], '\''));
                    let inner = Rewrite { elided: self.elided.filter(|_| !is_signature), ..self };
                    let mut rewritten = Group::new(group.delimiter(), inner.apply(&group.stream()));
                    rewritten.set_span(group.span());
                    rewritten.to_tokens(&mut out);
                }
                TokenTree::Ident(name) if before.is_some_and(|mark| is_mark(mark, '\'')) => {
                    let renamed =
                        self.rename.filter(|rename| name == rename.0).map(|rename| rename.1);
                    renamed
                        .or(self.elided.filter(|_| name == "_"))
                        .unwrap_or(name)
                        .to_tokens(&mut out);
                }
                TokenTree::Ident(name) => match self.types.iter().find(|entry| entry.0 == *name) {
                    Some((_, argument)) => argument.to_tokens(&mut out),
                    None => name.to_tokens(&mut out),
                },
                _ => token.to_tokens(&mut out),
            }
            let has_lifetime = tokens.get(index + 1).is_some_and(|next| is_mark(next, '\''));
            if let (Some(name), true) = (self.elided, is_mark(token, '&') && !has_lifetime) {
                Lifetime { apostrophe: name.span(), ident: name.clone() }.to_tokens(&mut out);
            }
        }
        out
    }
}
