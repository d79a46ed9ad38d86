//! Callbacks. They stay tokens, since parsing expressions would slow every user's build.

use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};
use syn::parse::ParseStream;

use super::items::Key;
use super::{Read, Reader};
use crate::collections::IntoVec;
use crate::grammar::Callback;

/// The members of a lexer that do not depend on the input after the match.
const LOCAL: [&str; 11] = [
    "slice",
    "span",
    "extras",
    "position",
    "shorten",
    "last_error",
    "mode",
    "outer_modes",
    "push_mode",
    "pop_mode",
    "switch_mode",
];

/// A closure, or an expression for a function. It has at least one token.
pub(crate) struct Function(Vec<TokenTree>);

impl Reader {
    pub(super) fn function(&mut self, input: ParseStream<'_>, key: &Key) -> Read<Function> {
        let start = input.fork();
        let mut tokens = take_expression(input);
        // What `macro_rules!` passes on as `$callback:expr` comes wrapped.
        while let [TokenTree::Group(group)] = &tokens[..] {
            if group.delimiter() != Delimiter::None {
                break;
            }
            tokens = group.stream().into_iter().into_vec();
        }
        if matches!(tokens[..], [] | [TokenTree::Literal(_)]) {
            return Err(self.expected(&start, key, "a function or a closure"));
        }
        let function = Function(tokens);
        #[cfg(feature = "spec")]
        if let super::Sites::Text(_) = self.sites {
            if let Err(error) = syn::parse2::<syn::Expr>(function.tokens()) {
                let span = if error.span().byte_range().is_empty() {
                    function.span()
                } else {
                    error.span()
                };
                let help =
                    "write a function's path, or a closure such as `|lex| lex.slice().len()`; \
                            check also that the rule ends with `;`";
                return Err(self.syntax(span, format!("invalid callback: {error}"), help));
            }
        }
        Ok(function)
    }
}

impl Function {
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
        match parameter.split(|token| is_mark(token, ':')).next() {
            Some([TokenTree::Ident(name)]) if stays_local(name, body) => Callback::Local,
            _ => Callback::Opaque,
        }
    }
}

/// Whether `body` uses `lexer` only for its [`LOCAL`] members.
fn stays_local(lexer: &Ident, body: &[TokenTree]) -> bool {
    let mut pending = vec![body.to_vec()];
    while let Some(tokens) = pending.pop() {
        for (index, token) in tokens.iter().enumerate() {
            match (token, &tokens[index + 1..]) {
                (TokenTree::Group(group), _) => pending.push(group.stream().into_iter().into_vec()),
                (TokenTree::Ident(word), _) if word != lexer || word == "_" => {}
                (TokenTree::Ident(_), [dot, member, ..])
                    if is_mark(dot, '.') && LOCAL.iter().any(|local| is_word(member, local)) => {}
                (TokenTree::Ident(_), _) => return false,
                _ => {}
            }
        }
    }
    true
}

/// Takes the tokens up to the next comma that is not inside a closure's parameters or
/// generic arguments.
pub(super) fn take_expression(input: ParseStream<'_>) -> Vec<TokenTree> {
    let mut tokens: Vec<TokenTree> = Vec::new();
    let (mut angles, mut in_parameters, mut in_type) = (0usize, false, false);
    while angles > 0 || in_parameters || !input.peek(syn::Token![,]) {
        let Ok(token) = input.parse::<TokenTree>() else { break };
        let last = tokens.last();
        let after_joint = |mark| matches!(last, Some(TokenTree::Punct(p)) if p.as_char() == mark && p.spacing() == Spacing::Joint);
        let after_operand = match last {
            None => false,
            Some(TokenTree::Punct(mark)) => mark.as_char() == '?' || after_joint('<'),
            Some(word) => !["move", "return", "if", "match"].iter().any(|&key| is_word(word, key)),
        };
        match &token {
            TokenTree::Punct(mark) => match mark.as_char() {
                '|' if in_parameters => in_parameters = false,
                '|' => in_parameters = last.is_none_or(|last| is_word(last, "move")),
                '>' if after_joint('-') => in_type = true,
                '>' => angles = angles.saturating_sub(1),
                '<' if angles > 0 || in_type || in_parameters || !after_operand => angles += 1,
                ':' | '\'' => {}
                '&' if last.is_some_and(|last| is_word(last, "as") || is_mark(last, '>')) => {}
                _ => in_type = false,
            },
            TokenTree::Ident(word) => in_type |= word == "as",
            TokenTree::Group(_) | TokenTree::Literal(_) => in_type = false,
        }
        tokens.push(token);
    }
    tokens
}

pub(crate) fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(found) if found.as_char() == mark)
}

pub(crate) fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(found) if found == word)
}
