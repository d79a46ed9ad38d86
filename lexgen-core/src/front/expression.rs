//! Rust expressions as tokens, for the derive, which has no parser for them.
//!
//! syn's would slow every user's build. The tests hold this module to it.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenTree};
use syn::parse::ParseStream;
use syn::{Type, TypePath};

use super::tokens::{is_any_word, is_mark, is_word};

/// The keywords that an operand follows.
const PREFIXES: &str =
    "async become break const else for if in let match move mut return static while yield";

/// Takes the tokens up to the comma that ends an expression, or all.
///
/// Outside brackets, an expression has commas only between a closure's bars and between angle
/// brackets. Whether a `|` or `<` opens those depends on whether an operand is due.
pub(super) fn take_expression(input: ParseStream<'_>) -> Vec<TokenTree> {
    let mut taken = Taken { input, tokens: Vec::new() };
    let mut wants_operand = true;
    while !taken.is_at(',') {
        let Some(token) = taken.next() else { break };
        wants_operand = match &token {
            TokenTree::Punct(mark) => match mark.as_char() {
                '|' if wants_operand => {
                    while taken.next().is_some_and(|token| !is_mark(&token, '|')) {}
                    if taken.is_at_arrow() {
                        taken.return_type();
                    }
                    true
                }
                '<' if wants_operand => {
                    taken.angles();
                    false
                }
                double @ ('|' | '<') => {
                    if mark.spacing() == Spacing::Joint && taken.is_at(double) {
                        taken.next();
                    }
                    true
                }
                // A label or an attribute.
                '\'' | '#' => taken.next().is_some(),
                '?' => false,
                _ => true,
            },
            TokenTree::Ident(word) if word == "as" => {
                taken.parsed(Type::without_plus);
                false
            }
            TokenTree::Ident(word) => {
                if word == "for" && taken.is_at('<') {
                    taken.next();
                    taken.angles();
                } else if (word == "for" || word == "let") && taken.is_at('|') {
                    taken.next();
                }
                is_any_word(&token, PREFIXES)
            }
            TokenTree::Group(_) | TokenTree::Literal(_) => false,
        };
    }
    taken.tokens
}

/// Takes the expression that syn finds, if a comma or the end follows it.
#[cfg(feature = "spec")]
pub(super) fn take_parsed(input: ParseStream<'_>) -> Option<Vec<TokenTree>> {
    let mut taken = Taken { input, tokens: Vec::new() };
    taken.parsed(|input| {
        input.parse::<syn::Expr>()?;
        let is_whole = input.is_empty() || input.peek(syn::Token![,]);
        is_whole.then_some(()).ok_or_else(|| input.error("expected `,`"))
    });
    (!taken.tokens.is_empty()).then_some(taken.tokens)
}

struct Taken<'a> {
    input: ParseStream<'a>,
    tokens: Vec<TokenTree>,
}

impl Taken<'_> {
    fn next(&mut self) -> Option<TokenTree> {
        let token: TokenTree = self.input.parse().ok()?;
        self.tokens.push(token.clone());
        Some(token)
    }

    /// Unlike syn's `peek`, it does not look into what a macro has wrapped.
    fn is_at(&self, mark: char) -> bool {
        self.input.cursor().token_tree().is_some_and(|(token, _)| is_mark(&token, mark))
    }

    fn is_at_arrow(&self) -> bool {
        self.input.peek(syn::Token![->])
    }

    /// Takes what `parse` accepts, or nothing.
    fn parsed<T>(&mut self, parse: fn(ParseStream<'_>) -> syn::Result<T>) {
        let end = self.input.fork();
        if parse(&end).is_ok() {
            while self.input.cursor() < end.cursor() && self.next().is_some() {}
        }
    }

    /// Takes the rest of angle brackets that have been opened.
    fn angles(&mut self) {
        let mut depth = 1;
        while depth > 0 {
            if self.is_at_arrow() {
                self.next();
                self.next();
            }
            let Some(token) = self.next() else { return };
            depth += i32::from(is_mark(&token, '<')) - i32::from(is_mark(&token, '>'));
        }
    }

    /// Takes a closure's `-> Type`, which a block ends.
    fn return_type(&mut self) {
        while !self.input.peek(syn::token::Brace) && !self.is_at(',') {
            match self.next() {
                Some(token) if is_mark(&token, '<') => self.angles(),
                Some(_) => {}
                None => return,
            }
        }
    }
}

/// `tokens` with parentheses where precedence needs them around a fragment, such as `$e`, from
/// `macro_rules!`. Its own delimiters are invisible, and rustc drops them from a derive's output.
pub(super) fn keep_precedence(tokens: &[TokenTree]) -> Vec<TokenTree> {
    let visible = |(index, token): (usize, &TokenTree)| {
        let before = index.checked_sub(1).map(|before| &tokens[before]);
        let TokenTree::Group(group) = token else { return token.clone() };
        if before.is_some_and(|before| is_mark(before, '#')) {
            return token.clone();
        }
        let inside: Vec<TokenTree> = group.stream().into_iter().collect();
        let (mut delimiter, mut span) = (group.delimiter(), group.span());
        if delimiter == Delimiter::None && is_exposed(before, &inside, &tokens[index + 1..]) {
            (delimiter, span) = (Delimiter::Parenthesis, span.resolved_at(Span::call_site()));
        }
        let mut group = Group::new(delimiter, keep_precedence(&inside).into_iter().collect());
        group.set_span(span);
        group.into()
    };
    tokens.iter().enumerate().map(visible).collect()
}

/// Whether a neighbour could take a part of a fragment. Then it is an expression, a type or a
/// pattern, and each of those may stand in parentheses.
fn is_exposed(before: Option<&TokenTree>, inside: &[TokenTree], after: &[TokenTree]) -> bool {
    let is_operator = |token: &TokenTree| match token {
        TokenTree::Punct(mark) => !",;:#".contains(mark.as_char()),
        _ => false,
    };
    let has_postfix = match after {
        [TokenTree::Group(next), ..] => {
            matches!(next.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket)
        }
        [dot, next, ..] if is_mark(dot, '.') => !is_mark(next, '.'),
        _ => after.first().is_some_and(|next| is_mark(next, '?')),
    };
    match inside {
        [TokenTree::Group(inner)] if inner.delimiter() == Delimiter::None => {
            is_exposed(before, &inner.stream().into_iter().collect::<Vec<_>>(), after)
        }
        [] | [_] => false,
        [tick, _] if is_mark(tick, '\'') => false,
        // It may be the end of a range pattern, where parentheses are not allowed.
        [minus, TokenTree::Literal(_)] if is_mark(minus, '-') => has_postfix,
        [first, ..] if is_mark(first, '#') || is_any_word(first, ITEMS) => false,
        _ if syn::parse2::<TypePath>(inside.iter().cloned().collect()).is_ok() => false,
        _ => {
            has_postfix
                || before.is_some_and(is_operator)
                || before.is_some_and(|before| is_word(before, "mut"))
                || after.first().is_some_and(|next| is_operator(next) || is_word(next, "as"))
        }
    }
}

/// The keywords that start a statement, which cannot stand in parentheses.
const ITEMS: &str = "const enum extern fn impl let mod pub static struct trait type use";

#[cfg(all(test, feature = "spec"))]
mod tests;
