//! The options for a whole lexer: those in `#[lexgen(..)]`, and those on a spec's `lexer` line.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{token, Lifetime, LitBool, Path, Token, Type};

use super::items::{Key, Vocabulary};
use super::literal::Quoted;
use super::{Draft, ParameterKind, Read, Reader, Route, SourceLifetime};
use crate::diagnostic::{suggest, Diagnostic};
use crate::grammar::{Dialect, FastPath, Input};

/// An empty usage marks a word that is known only to be refused.
const OPTIONS: &Vocabulary = &[
    ("skip", "skip \"regex\"` or `skip(\"regex\", arguments)"),
    ("subpattern", "subpattern name = \"regex\""),
    ("extras", "extras = Type"),
    ("error", "error = Type` or `error(Type, callback)"),
    ("utf8", "utf8 = false"),
    ("eof", "eof = Variant"),
    ("catch_all", "catch_all = Variant"),
    ("mode_type", "mode_type = Name"),
    ("max_depth", "max_depth = 256"),
    ("allow", "allow(unreachable, unused)"),
    ("compat", "compat = logos"),
    ("crate", "crate = path::to::lexgen"),
    ("type", "type T = Type"),
    ("lifetime", "lifetime = 'a` or `lifetime = none"),
    ("derive", "derive(PartialOrd, Ord)"),
    ("nfa_limit", "nfa_limit = 1000000"),
    ("dfa_limit", "dfa_limit = 1000000"),
    ("disable", "disable(blanks, finals, runs, keywords, window, chains)"),
    ("export_dir", ""),
    ("source", ""),
];

/// State numbers have 32 bits, and rows are named by their offsets.
const MOST_STATES: usize = 1_000_000_000;
/// The stack of modes lies inside the lexer.
const MOST_DEPTH: usize = 65_535;

impl Reader {
    pub(crate) fn options(&mut self, tokens: TokenStream) {
        self.items(tokens, Reader::option);
    }

    fn option(&mut self, input: ParseStream<'_>) -> Read<()> {
        let offer = |&(word, usage)| (word, refusal(word, self.route).map_or(usage, |_| ""));
        let options: Vec<_> = OPTIONS.iter().map(offer).collect();
        let key = self.key(input, "an option of a lexer", &options)?;
        if let Some(help) = refusal(key.word(), self.route) {
            return Err(key.refuse(format!("`{}` is not an option here", key.word()), help));
        }
        let may_repeat = ["skip", "subpattern", "type", "allow", "disable", "derive"];
        if !may_repeat.contains(&key.word()) {
            key.once(&format!("`{}`", key.word()), &mut self.given)?;
        }
        match key.word() {
            "skip" => self.skip(input, &key)?,
            "subpattern" => {
                let start = input.fork();
                let ident = input
                    .call(Ident::parse_any)
                    .map_err(|_| self.expected(&start, &key, "a name"))?;
                let name = self.name(&ident);
                self.parse::<Token![=]>(input, &key, "`=` after the name")?;
                let pattern = self.quoted(input, &key, Quoted::Regex)?;
                self.define(name, pattern)?;
            }
            "extras" => self.rust.extras = Some(self.tokens_of::<Type>(input, &key, "a type")?),
            "error" => self.error(input, &key)?,
            "utf8" => {
                let is_text = self.value::<LitBool>(input, &key, "`true` or `false`")?.value;
                self.grammar.options.input = if is_text { Input::Text } else { Input::Bytes };
            }
            "eof" => self.eof = Some(self.named(input, &key, "a variant")?),
            "catch_all" => self.catch_all = Some(self.named(input, &key, "a variant")?),
            "mode_type" => self.rust.mode_type = Some(self.value(input, &key, "a name")?),
            "max_depth" => {
                self.grammar.options.max_depth = Some(self.count(input, &key, MOST_DEPTH)?)
            }
            "nfa_limit" => {
                self.grammar.options.nfa_limit = Some(self.count(input, &key, MOST_STATES)?)
            }
            "dfa_limit" => {
                self.grammar.options.dfa_limit = Some(self.count(input, &key, MOST_STATES)?)
            }
            "allow" => {
                let allowed =
                    self.choices(input, &key, &["unreachable", "unused", "suspicious"])?;
                self.grammar.options.allow_unreachable |= allowed.contains(&0);
                self.grammar.options.allow_unused |= allowed.contains(&1);
                self.grammar.options.allow_suspicious |= allowed.contains(&2);
            }
            "disable" => {
                let paths = self.choices(input, &key, &FastPath::ALL.map(|path| path.0))?;
                self.grammar.options.disabled.extend(paths.iter().map(|&i| FastPath::ALL[i].1));
            }
            "compat" => {
                self.parse::<Token![=]>(input, &key, "`= logos`")?;
                self.key(input, "a lexer that lexgen can follow", &[("logos", "logos")])?;
                self.grammar.options.dialect = Dialect::Logos;
            }
            "crate" => self.rust.runtime = self.tokens_of::<Path>(input, &key, "a path")?,
            "type" => self.type_argument(input, &key)?,
            "lifetime" => self.lifetime(input, &key)?,
            _ => {
                let list = self.parenthesized(input, &key)?;
                self.items(list, |this, input| {
                    let path: Path = this.parse(input, &key, "the name of a trait")?;
                    this.rust.derives.push(path.into_token_stream());
                    Ok(())
                });
            }
        }
        Ok(())
    }

    fn tokens_of<T: syn::parse::Parse + ToTokens>(
        &mut self,
        input: ParseStream<'_>,
        key: &Key,
        what: &str,
    ) -> Read<TokenStream> {
        self.value::<T>(input, key, what).map(T::into_token_stream)
    }

    fn skip(&mut self, input: ParseStream<'_>, key: &Key) -> Read<()> {
        if input.peek(token::Paren) {
            let list = self.parenthesized(input, key)?;
            self.quoted_rule(None, key, list);
        } else {
            let pattern = self.quoted(input, key, Quoted::Regex)?;
            self.rule(Draft::new(None, pattern), TokenStream::new());
        }
        Ok(())
    }

    fn error(&mut self, input: ParseStream<'_>, key: &Key) -> Read<()> {
        if !input.peek(token::Paren) {
            self.rust.error = Some(self.tokens_of::<Type>(input, key, "a type")?);
            return Ok(());
        }
        let list = self.parenthesized(input, key)?;
        let mut count = 0;
        self.items(list, |this, input| {
            count += 1;
            match count {
                1 => {
                    this.rust.error =
                        Some(this.parse::<Type>(input, key, "a type")?.into_token_stream())
                }
                2 => {
                    if input.peek(Ident::peek_any) && input.peek2(Token![=]) {
                        this.key(input, "an argument of `error`", &[("callback", "callback")])?;
                        this.parse::<Token![=]>(input, key, "`=`")?;
                    }
                    this.rust.error_callback = Some(this.function(input, key)?);
                }
                _ => return Err(this.expected(input, key, "no more than a type and a callback")),
            }
            Ok(())
        });
        Ok(())
    }

    fn type_argument(&mut self, input: ParseStream<'_>, key: &Key) -> Read<()> {
        let ident: Ident = self.parse(input, key, "the name of a type parameter")?;
        let argument = self.tokens_of::<Type>(input, key, "a type")?;
        key.once(&format!("`type {ident}`"), &mut self.given)?;
        self.check_parameter(&ident, ParameterKind::Type)?;
        self.rust.type_arguments.push((ident, argument));
        Ok(())
    }

    fn lifetime(&mut self, input: ParseStream<'_>, key: &Key) -> Read<()> {
        // Whatever goes wrong below, the option is not missing.
        self.rust.lifetime = SourceLifetime::Fresh;
        self.parse::<Token![=]>(input, key, "`=` and a lifetime")?;
        if input.peek(Lifetime) {
            let lifetime: Lifetime = self.parse(input, key, "a lifetime")?;
            self.check_parameter(&lifetime.ident, ParameterKind::Lifetime)?;
            self.rust.lifetime = SourceLifetime::Named(lifetime.ident);
        } else if input.cursor().ident().is_none_or(|(word, _)| word != "none") {
            return Err(self.expected(input, key, "a lifetime or `none`"));
        } else {
            self.parse::<Ident>(input, key, "`none`")?;
        }
        Ok(())
    }

    fn check_parameter(&mut self, ident: &Ident, kind: ParameterKind) -> Read<()> {
        let known: Vec<_> = self.rust.parameters_of(kind).map(Ident::to_string).collect();
        let name = self.name(ident);
        if known.contains(&ident.to_string()) {
            return Ok(());
        }
        let tick = if kind == ParameterKind::Lifetime { "'" } else { "" };
        let message = format!("the enum has no parameter `{tick}{ident}`");
        let otherwise = "name one of its parameters, or remove the option";
        let help = suggest(
            &name.text,
            known.iter().map(String::as_str).filter(|_| tick.is_empty()),
            otherwise,
        );
        Err(Diagnostic::error("bad-option", name.place, message, help).into())
    }

    /// Refuses the options that others leave without effect.
    pub(super) fn check_options(&mut self) {
        let mut refuse = |place, message: &str, help: &str| {
            self.diagnostics.push(Diagnostic::error("bad-option", place, message, help));
        };
        if self.grammar.options.dialect == Dialect::Native {
            for &place in &self.greedy {
                let message = "`allow_greedy` is accepted only with `compat = logos`";
                refuse(place, message, "remove it: lexgen allows `.*` and stays linear");
            }
        }
        if let (Some(&place), Some(_)) = (self.given.get("`catch_all`"), &self.rust.error_callback)
        {
            let message = "with `catch_all`, the callback of `error` would never run";
            refuse(place, message, "remove one; `last_error` says why a catch-all token was made");
        }
        if let (Some(&place), Some(name)) = (self.given.get("`mode_type`"), &self.rust.mode_type) {
            if *name == self.rust.name {
                refuse(
                    place,
                    "the modes' enum cannot share the token enum's name",
                    "choose another",
                );
            } else if !self.grammar.has_modes() {
                let message = "`mode_type` names the enum of modes, but this lexer has none";
                refuse(place, message, "remove it, or put a rule in a mode");
            }
        }
    }
}

/// What to do instead, if an option has no meaning on this route.
fn refusal(word: &str, route: Route) -> Option<&'static str> {
    Some(match (word, route) {
        ("export_dir", _) => "run `lexgen explain FILE --format dot` on this file instead",
        ("source", _) => "write `utf8 = false` to read `[u8]`; the default is `str`",
        ("derive", Route::Derive) => "put `#[derive(..)]` on the enum",
        ("skip", Route::Spec) => "write it as a rule of its own: `skip /regex/;`",
        ("subpattern", Route::Spec) => "write it on its own: `let name = /regex/;`",
        ("type" | "lifetime", Route::Spec) => {
            "a spec's enum has no parameter but the input's lifetime, which it gets when a \
             field borrows, as in `Name(&str)`"
        }
        _ => return None,
    })
}
