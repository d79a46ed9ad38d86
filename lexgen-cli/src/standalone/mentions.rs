//! The names that a piece of code may refer to, found without resolving paths or types.
//!
//! It errs toward too many, which only keeps code that is not needed.

use std::collections::HashSet;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Expr, Token};

/// Something that code can refer to.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Name {
    /// An item of a module.
    Item(String),
    /// An item of an `impl` or a trait. A method call also tells how many arguments it takes
    /// after `self`, which is enough to tell most methods of one name apart.
    Member(String, Option<usize>),
}

#[derive(Default)]
pub struct Mentions(HashSet<Name>);

impl Mentions {
    pub fn of(code: &impl ToTokens) -> Mentions {
        let mut mentions = Mentions::default();
        mentions.read(code.to_token_stream());
        mentions
    }

    pub fn include(&self, name: &Name) -> bool {
        self.0.contains(name)
            || matches!(name, Name::Member(member, _)
                if self.0.contains(&Name::Member(member.clone(), None)))
    }

    pub fn names(&self) -> impl Iterator<Item = &Name> {
        self.0.iter()
    }

    pub fn add(&mut self, other: &Mentions) {
        self.0.extend(other.0.iter().cloned());
    }

    /// Forgets each lone word that is not in `scope`, such as a local variable that shares
    /// its name with a function of another module.
    pub fn confine(&mut self, scope: &HashSet<String>) {
        let all = Mentions(self.0.clone());
        let has_import = all.include(&Name::Item("use".to_owned()));
        self.0.retain(|name| match name {
            Name::Item(word) if !has_import && !scope.contains(word) => {
                all.include(&Name::Member(word.clone(), None))
            }
            _ => true,
        });
    }

    fn read(&mut self, code: TokenStream) {
        let tokens: Vec<_> = code.into_iter().collect();
        for (index, token) in tokens.iter().enumerate() {
            let before = |back: usize| index.checked_sub(back).map(|at| &tokens[at]);
            let name = match token {
                TokenTree::Ident(name) => name.to_string(),
                TokenTree::Group(group) if !is(before(1), '#') => {
                    self.read(group.stream());
                    continue;
                }
                _ => continue,
            };
            if is(before(1), '.') && !is(before(2), '.') {
                match tokens.get(index + 1) {
                    Some(TokenTree::Group(call)) if call.delimiter() == Delimiter::Parenthesis => {
                        let arguments = Punctuated::<Expr, Token![,]>::parse_terminated;
                        let count = arguments.parse2(call.stream()).ok().map(|all| all.len());
                        self.0.insert(Name::Member(name, count));
                    }
                    turbofish if is(turbofish, ':') => {
                        self.0.insert(Name::Member(name, None));
                    }
                    _field => {}
                }
            } else if !matches!(before(1), Some(TokenTree::Ident(word)) if word == "fn") {
                if is(before(1), ':') && is(before(2), ':') {
                    self.0.insert(Name::Member(name.clone(), None));
                    if before(3)
                        .is_some_and(|owner| owner.to_string().starts_with(char::is_uppercase))
                    {
                        continue;
                    }
                }
                // A macro needs no import, so it counts as if it had a path.
                if is(tokens.get(index + 1), '!') && !is(tokens.get(index + 2), '=') {
                    self.0.insert(Name::Member(name.clone(), None));
                }
                self.0.insert(Name::Item(name));
            }
        }
    }
}

/// Whether `token` is this punctuation.
pub fn is(token: Option<&TokenTree>, punct: char) -> bool {
    matches!(token, Some(TokenTree::Punct(found)) if found.as_char() == punct)
}
