//! Looking at the user's Rust as tokens, without parsing it.

use proc_macro2::{Group, TokenStream, TokenTree};

pub(crate) fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(found) if found.as_char() == mark)
}

pub(crate) fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(found) if found == word)
}

/// Whether `token` is one of `words`, which spaces separate.
pub(crate) fn is_any_word(token: &TokenTree, words: &str) -> bool {
    matches!(token, TokenTree::Ident(found) if words.split(' ').any(|word| found == word))
}

/// `tokens`, and then what each pair of brackets in them holds, at any depth.
pub(crate) fn levels(tokens: Vec<TokenTree>) -> impl Iterator<Item = Vec<TokenTree>> {
    let mut pending = vec![tokens];
    std::iter::from_fn(move || {
        let tokens = pending.pop()?;
        for token in &tokens {
            if let TokenTree::Group(group) = token {
                pending.push(group.stream().into_iter().collect());
            }
        }
        Some(tokens)
    })
}

/// `tokens` with what `replace` makes of each, at any depth. It also gets those before and after.
pub(crate) fn rewrite(
    tokens: &TokenStream,
    replace: &impl Fn(&[TokenTree], &TokenTree, &[TokenTree]) -> Option<TokenStream>,
) -> TokenStream {
    let tokens: Vec<TokenTree> = tokens.clone().into_iter().collect();
    let mut rewritten = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        if let TokenTree::Group(group) = token {
            let mut copy = Group::new(group.delimiter(), rewrite(&group.stream(), replace));
            copy.set_span(group.span());
            rewritten.push(copy.into());
        } else if let Some(new) = replace(&tokens[..index], token, &tokens[index + 1..]) {
            rewritten.extend(new);
        } else {
            rewritten.push(token.clone());
        }
    }
    rewritten.into_iter().collect()
}
