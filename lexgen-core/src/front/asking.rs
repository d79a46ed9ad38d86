//! Which groups a closure asks for, as far as its text tells.

use proc_macro2::{Delimiter, Ident, TokenTree};
use syn::LitStr;

use super::tokens::{is_any_word, is_mark, levels};

/// The methods of a lexer that give a group.
const METHODS: &str = "capture capture_span";

/// What a closure's body does with the [`METHODS`].
#[derive(Default)]
pub(super) struct Asking {
    /// Whether it mentions one at all.
    pub(super) is_mentioned: bool,
    /// The literals in calls like `lex.capture("name")`, where `lex` is its parameter.
    pub(super) names: Vec<LitStr>,
}

impl Asking {
    pub(super) fn of(lexer: Option<&Ident>, body: &[TokenTree]) -> Asking {
        let mut asking = Asking::default();
        for tokens in levels(body.to_vec()) {
            for (index, token) in tokens.iter().enumerate() {
                if is_any_word(token, METHODS) {
                    asking.is_mentioned = true;
                    let is_own = lexer.is_some_and(|lexer| is_receiver(&tokens[..index], lexer));
                    asking.names.extend(tokens.get(index + 1).filter(|_| is_own).and_then(literal));
                }
            }
        }
        asking
    }
}

/// Whether `tokens` end with `lexer.`, and that is no field of something else.
fn is_receiver(tokens: &[TokenTree], lexer: &Ident) -> bool {
    let [before @ .., TokenTree::Ident(name), dot] = tokens else { return false };
    name == lexer && is_mark(dot, '.') && !before.last().is_some_and(|it| is_mark(it, '.'))
}

/// The string, if it is all that a call is given.
fn literal(arguments: &TokenTree) -> Option<LitStr> {
    match arguments {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis => {
            syn::parse2(group.stream()).ok()
        }
        _ => None,
    }
}
