//! Callbacks. They stay tokens, since parsing expressions would slow every user's build.

use lexgen_backend::grammar::Callback;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};

use super::asking::Asking;
use super::expression::keep_precedence;
use super::locality::stays_local;
use super::tokens::{is_mark, is_word};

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

    /// A closure's parameter, if that is a plain name, and its body.
    fn closure(&self) -> Option<(Option<&Ident>, &[TokenTree])> {
        let start = usize::from(is_word(&self.0[0], "move"));
        let (bar, rest) = self.0[start..].split_first()?;
        let end = rest.iter().position(|token| is_mark(token, '|'))?;
        let parameter = match rest[..end].split(|token| is_mark(token, ':')).next() {
            Some([TokenTree::Ident(name)]) => Some(name),
            _ => None,
        };
        is_mark(bar, '|').then(|| (parameter, &rest[end + 1..]))
    }

    pub(super) fn asking(&self) -> Asking {
        self.closure().map_or_else(Asking::default, |(parameter, body)| Asking::of(parameter, body))
    }

    pub(crate) fn is_closure(&self) -> bool {
        self.closure().is_some()
    }

    /// Whether it needs no parentheses to be called.
    pub(crate) fn is_path(&self) -> bool {
        self.0.iter().all(|token| matches!(token, TokenTree::Ident(_)) || is_mark(token, ':'))
    }

    pub(crate) fn kind(&self) -> Callback {
        let words = self.0.iter().filter(|token| !is_mark(token, ':')).map(ToString::to_string);
        match self.closure() {
            Some((Some(lexer), body)) if stays_local(lexer, body) => Callback::Local,
            None if words.eq(["lexgen", "skip"]) => Callback::Skip,
            _ => Callback::Opaque,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_closure_is_local_only_beyond_doubt() {
        let is_local = |closure: &str| {
            let tokens = closure.parse::<TokenStream>().unwrap().into_iter().collect();
            Function::new(tokens).unwrap().kind() == Callback::Local
        };
        let local = [
            "|_| other!()",
            "|r#lex| lex.slice().len() + r#lex.span().end",
            "move |lex: &mut Lexer<T>| { lex.extras.count += 1; lex.extras }",
            "|lex| format!(\"{}\", lex.slice())",
            "|lex| if !(lex.slice() == \"lex\") { 1 } else { 2 }",
        ];
        let opaque = [
        "|r#lex| lex.remainder().len()",
        "|lex| r#lex.remainder().len()",
        "|lex| format!(\"{lex:?}\")",
        "|lex| format!(\"{\\x6cex:?}\")",
        "|lex| other!(lex.slice())",
        "|lex| other!()",
        "|lex| mine::vec![lex.slice()]",
        "|lex| { macro_rules! vec { ($l:ident $($t:tt)*) => { $l.bump(1) } } vec!(lex.slice()) }",
        "|lex| { #[rewrite] lex.slice() }",
        "|lex| { let other = lex; other.bump(1) }",
        "|lex| { let lex = &mut *lex; lex.slice() }",
        "|lex| lex.extras()",
        "|lex| lex.extras::<u8>()",
        "|lex| lex..slice()",
        "|lex @ _| lex.bump(1)",
        "|mut lex| lex.bump(1)",
        "|(lex)| lex.bump(1)",
        "|K| \u{212A}.bump(1)",
    ];
        for closure in local {
            assert!(is_local(closure), "{closure}");
        }
        for closure in opaque {
            assert!(!is_local(closure), "{closure}");
        }
    }
}
