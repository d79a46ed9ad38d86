//! Lists of `word`, `word = value` and `word(..)`, read so that one bad item spoils no other.

use std::collections::HashMap;
use std::hash::Hash;

use lexgen_backend::diagnostic::{suggest, Diagnostic, Place};
use lexgen_backend::grammar::Name;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{LitInt, Token};

use super::callback::Function;
use super::expression::take_expression;
use super::mistakes::{bad_option, syntax, Read};
use super::reader::Reader;
use super::sites::Sites;
use super::words::{Route, Word};

/// The word that an item starts with.
pub(super) struct Key {
    pub(super) name: Name,
    /// How the item is written, for messages.
    pub(super) usage: &'static str,
}

impl Key {
    pub(super) fn word(&self) -> &str {
        &self.name.text
    }

    pub(super) fn refuse(&self, message: impl Into<String>, help: &str) -> Diagnostic {
        bad_option(self.name.place, message, help)
    }

    /// Says what is wrong at `place`, and how the item is written.
    fn misused(&self, place: Place, fault: &str) -> Diagnostic {
        bad_option(place, format!("`{}` {fault}", self.word()), &format!("write `{}`", self.usage))
    }

    /// Records that `slot`, which takes one value, has been given one. `what` names it.
    pub(super) fn once<S: Hash + Eq>(
        &self,
        slot: S,
        what: &str,
        given: &mut HashMap<S, Place>,
    ) -> Read<()> {
        let Some(&first) = given.get(&slot) else {
            given.insert(slot, self.name.place);
            return Ok(());
        };
        let message = format!("{what} is given twice");
        let twice = Diagnostic::error("duplicate", self.name.place, message, "remove one");
        Err(twice.label(first, "first given here"))
    }
}

impl Reader {
    /// Reads each of the comma-separated items in `tokens`. Returns whether none had an error.
    pub(super) fn items(
        &mut self,
        tokens: TokenStream,
        mut item: impl FnMut(&mut Reader, ParseStream<'_>) -> Read<()>,
    ) -> bool {
        let before = self.diagnostics.len();
        let is_sound = |this: &Reader| !this.diagnostics[before..].iter().any(Diagnostic::is_error);
        let list = |input: ParseStream<'_>| {
            while !input.is_empty() {
                let read = item(self, input).and_then(|()| self.end_of_item(input));
                if self.attempt(read).is_none() {
                    take_expression(input);
                }
                input.parse::<Option<Token![,]>>()?;
            }
            Ok(())
        };
        if let Err(error) = list.parse2(tokens) {
            // An item that failed has already said more than this can.
            if is_sound(self) {
                let mistake = self.syntax(error.span(), &error.to_string(), "remove it");
                self.diagnostics.push(mistake);
            }
        }
        is_sound(self)
    }

    fn end_of_item(&mut self, input: ParseStream<'_>) -> Read<()> {
        if input.is_empty() || input.peek(Token![,]) {
            return Ok(());
        }
        let (message, help) = match self.route {
            Route::Derive => ("expected `,`", "put a comma between items"),
            Route::Spec => {
                ("expected `,` or `;`", "put a comma between items, and `;` after the last")
            }
        };
        Err(self.syntax(input.span(), message, help))
    }

    pub(super) fn syntax(&mut self, span: Span, message: &str, help: &str) -> Diagnostic {
        syntax(self.sites.place(span), message, help)
    }

    /// Reads a word of `vocabulary`. `noun` says what such a word is.
    pub(super) fn key<W: Copy>(
        &mut self,
        input: ParseStream<'_>,
        noun: &str,
        vocabulary: &[Word<W>],
    ) -> Read<(W, Key)> {
        let words = || vocabulary.iter().filter(|entry| !entry.2.is_empty()).map(|entry| entry.0);
        let all = || match words().collect::<Vec<_>>()[..] {
            [only] => format!("the only choice is `{only}`"),
            ref several => format!("the choices are `{}`", several.join("`, `")),
        };
        let span = input.span();
        let Ok(ident) = input.call(Ident::parse_any) else {
            return Err(self.syntax(span, &format!("expected the name of {noun}"), &all()));
        };
        let name = self.name(&ident);
        let Some(&(_, meaning, usage)) = vocabulary.iter().find(|entry| entry.0 == name.text)
        else {
            let message = format!("`{}` is not {noun}", name.text);
            let help = suggest(&name.text, words(), all());
            return Err(Diagnostic::error("unknown-option", name.place, message, help));
        };
        Ok((meaning, Key { name, usage }))
    }

    /// Says what `key` needs at the place where `input` stands.
    pub(super) fn expected(&mut self, input: ParseStream<'_>, key: &Key, what: &str) -> Diagnostic {
        let place = if input.is_empty() { key.name.place } else { self.sites.place(input.span()) };
        key.misused(place, &format!("needs {what}"))
    }

    pub(super) fn parse<T: Parse>(
        &mut self,
        input: ParseStream<'_>,
        key: &Key,
        what: &str,
    ) -> Read<T> {
        // A failed parse may have moved on, and the message should point at the start.
        let start = input.fork();
        input.parse().map_err(|_| self.expected(&start, key, what))
    }

    /// Reads `= value`.
    pub(super) fn value<T: Parse>(
        &mut self,
        input: ParseStream<'_>,
        key: &Key,
        what: &str,
    ) -> Read<T> {
        self.parse::<Token![=]>(input, key, &format!("`=` and {what}"))?;
        self.parse(input, key, what)
    }

    /// Reads a callback.
    pub(super) fn function(&mut self, input: ParseStream<'_>, key: &Key) -> Read<Function> {
        let start = input.fork();
        let tokens = match self.sites {
            // What syn refuses is still taken, to say what is wrong with it.
            #[cfg(feature = "spec")]
            Sites::Text(_) => {
                super::expression::take_parsed(input).unwrap_or_else(|| take_expression(input))
            }
            Sites::Spans(_) => take_expression(input),
        };
        let function = Function::new(tokens)
            .ok_or_else(|| self.expected(&start, key, "a function or a closure"))?;
        #[cfg(feature = "spec")]
        if let Sites::Text(_) = self.sites {
            if let Err(error) = syn::parse2::<syn::Expr>(function.tokens()) {
                let span = if error.span().byte_range().is_empty() {
                    function.span()
                } else {
                    error.span()
                };
                let help =
                    "write a function's path, or a closure such as `|lex| lex.slice().len()`; \
                            check also that the rule ends with `;`";
                return Err(self.syntax(span, &format!("invalid callback: {error}"), help));
            }
        }
        Ok(function)
    }

    /// Reads `= number`, up to `most`.
    pub(super) fn count(&mut self, input: ParseStream<'_>, key: &Key, most: usize) -> Read<usize> {
        let number: LitInt = self.value(input, key, "a number")?;
        number.base10_parse().ok().filter(|count| (1..=most).contains(count)).ok_or_else(|| {
            key.misused(self.sites.place(number.span()), &format!("must be from 1 to {most}"))
        })
    }

    /// Reads `(..)` with something in it.
    pub(super) fn parenthesized(&mut self, input: ParseStream<'_>, key: &Key) -> Read<TokenStream> {
        let start = input.fork();
        let is_list = |group: &Group| group.delimiter() == Delimiter::Parenthesis;
        match input.peek(syn::token::Paren).then(|| input.parse()) {
            Some(Ok(TokenTree::Group(group))) if is_list(&group) && !group.stream().is_empty() => {
                Ok(group.stream())
            }
            _ => Err(self.expected(&start, key, "a list in parentheses")),
        }
    }

    /// Reads `(a, b)`, where each is one of `words`, and returns their meanings.
    pub(super) fn choices<W: Copy>(
        &mut self,
        input: ParseStream<'_>,
        key: &Key,
        words: &[(&'static str, W)],
    ) -> Read<Vec<W>> {
        let vocabulary: Vec<_> =
            words.iter().map(|&(word, meaning)| (word, meaning, word)).collect();
        let noun = format!("something to `{}`", key.word());
        let mut chosen = Vec::new();
        let list = self.parenthesized(input, key)?;
        self.items(list, |this, input| {
            chosen.push(this.key(input, &noun, &vocabulary)?.0);
            Ok(())
        });
        Ok(chosen)
    }
}
