//! Callbacks. They stay tokens, since parsing expressions would slow every user's build.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

use super::expression::{is_mark, is_word, keep_precedence};
use super::locality::stays_local;
use crate::grammar::Callback;

/// A closure, or an expression for a function. It has at least one token.
pub(crate) struct Function(Vec<TokenTree>);

impl Function {
    /// `None` if `tokens` cannot be one.
    pub(super) fn new(mut tokens: Vec<TokenTree>) -> Option<Function> {
        // What `macro_rules!` passes on as `$callback:expr` comes wrapped.
        while let [TokenTree::Group(group)] = &tokens[..] {
            if group.delimiter() != Delimiter::None {
                break;
            }
            tokens = group.stream().into_iter().collect();
        }
        let is_function = !matches!(tokens[..], [] | [TokenTree::Literal(_)]);
        is_function.then(|| Function(keep_precedence(&tokens)))
    }

    pub(crate) fn tokens(&self) -> TokenStream {
        self.0.iter().cloned().collect()
    }

    pub(crate) fn span(&self) -> Span {
        self.0[0].span()
    }

    pub(crate) fn last_span(&self) -> Span {
        self.0[self.0.len() - 1].span()
    }

    /// A closure's parameter and body.
    fn closure(&self) -> Option<(&[TokenTree], &[TokenTree])> {
        let start = usize::from(is_word(&self.0[0], "move"));
        let (bar, rest) = self.0[start..].split_first()?;
        let end = rest.iter().position(|token| is_mark(token, '|'))?;
        is_mark(bar, '|').then(|| (&rest[..end], &rest[end + 1..]))
    }

    pub(crate) fn is_closure(&self) -> bool {
        self.closure().is_some()
    }

    /// Whether it needs no parentheses to be called.
    pub(crate) fn is_path(&self) -> bool {
        self.0.iter().all(|token| matches!(token, TokenTree::Ident(_)) || is_mark(token, ':'))
    }

    pub(crate) fn kind(&self) -> Callback {
        let Some((parameter, body)) = self.closure() else {
            let words = self.0.iter().filter(|token| !is_mark(token, ':')).map(ToString::to_string);
            return if words.eq(["lexgen", "skip"]) { Callback::Skip } else { Callback::Opaque };
        };
        if stays_local(parameter, body) {
            Callback::Local
        } else {
            Callback::Opaque
        }
    }
}
