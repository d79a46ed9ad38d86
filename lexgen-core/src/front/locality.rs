//! Whether a closure leaves alone the input after its match.
//!
//! A stream calls such a closure without waiting for that input, so any doubt means no.

use proc_macro2::{Delimiter, Ident, TokenTree};
use syn::ext::IdentExt;

use super::tokens::{is_any_word, is_mark, is_word, levels};

/// The methods of a lexer that do not depend on the input after the match.
const METHODS: &str =
    "slice span position capture capture_span shorten last_error mode outer_modes \
    push_mode pop_mode switch_mode";

/// The macros that use a variable only where their arguments name it, and the keywords that
/// `!(..)` can follow. Any other macro could make up a use of the lexer.
const PLAIN_MACROS: &str = "assert assert_eq assert_ne dbg debug_assert eprint eprintln format \
    matches panic print println todo unimplemented unreachable vec write writeln \
    break if in match return while";

/// Whether a closure uses its parameter only for `extras` and the [`METHODS`].
pub(super) fn stays_local(parameter: &Ident, body: &[TokenTree]) -> bool {
    if parameter == "_" {
        return true;
    }
    let lexer = parameter.unraw().to_string();
    for tokens in levels(body.to_vec()) {
        for (index, token) in tokens.iter().enumerate() {
            let is_harmless = match token {
                TokenTree::Group(_) => true,
                TokenTree::Literal(literal) => match syn::Lit::new(literal.clone()) {
                    syn::Lit::Str(text) => !may_capture(&text.value(), &lexer),
                    _ => true,
                },
                // An attribute may be a macro.
                TokenTree::Punct(mark) => mark.as_char() != '#',
                TokenTree::Ident(word) => is_harmless_word(word, &tokens[index + 1..], &lexer),
            };
            if !is_harmless || is_strange_macro(&tokens[..index], &tokens[index..]) {
                return false;
            }
        }
    }
    true
}

fn is_harmless_word(word: &Ident, after: &[TokenTree], lexer: &str) -> bool {
    let word = word.unraw().to_string();
    // rustc normalizes names, so outside ASCII two spellings can be one name.
    if word != lexer {
        return word.is_ascii() && lexer.is_ascii();
    }
    let [dot, member, rest @ ..] = after else { return false };
    let is_call = match rest.first() {
        Some(TokenTree::Group(group)) => group.delimiter() != Delimiter::Bracket,
        next => next.is_some_and(|next| is_mark(next, ':')),
    };
    is_mark(dot, '.') && is_any_word(member, if is_call { METHODS } else { "extras" })
}

/// Whether `tokens` start with a call of a macro that is not one of the [`PLAIN_MACROS`].
fn is_strange_macro(before: &[TokenTree], tokens: &[TokenTree]) -> bool {
    match tokens {
        [name, ..] if is_word(name, "macro_rules") => true,
        [name @ (TokenTree::Ident(_) | TokenTree::Group(_)), bang, TokenTree::Group(_), ..] => {
            let is_plain = is_any_word(name, PLAIN_MACROS)
                && !before.last().is_some_and(|last| is_mark(last, ':'));
            is_mark(bang, '!') && !is_plain
        }
        _ => false,
    }
}

/// Whether `text`, as a format string, might name the lexer, as `{lex:?}` does.
fn may_capture(text: &str, lexer: &str) -> bool {
    text.contains('{') && (text.contains(lexer) || !text.is_ascii())
}
