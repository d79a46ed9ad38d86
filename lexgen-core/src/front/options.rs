//! The options for a whole lexer: those in `#[lexgen(..)]`, and those on a spec's `lexer` line.

use lexgen_backend::diagnostic::suggest;
use lexgen_backend::grammar::{Dialect, FastPath, Input, Unmatched};
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{token, Lifetime, LitBool, Path, Token, Type};

use super::arguments::Draft;
use super::items::Key;
use super::literal::Quoted;
use super::mistakes::{bad_option, Read};
use super::reader::Reader;
use super::rust::{ParameterKind, SourceLifetime};
use super::words::{home_of_argument, home_of_option, Lint, Route, Setting};

const MAY_REPEAT: [Setting; 7] = [
    Setting::Mode,
    Setting::Skip,
    Setting::Subpattern,
    Setting::Type,
    Setting::Allow,
    Setting::Disable,
    Setting::Derive,
];
const LINTS: [(&str, Lint); 3] = [
    ("unreachable", Lint::Unreachable),
    ("unused", Lint::Unused),
    ("suspicious", Lint::Suspicious),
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
        let offer = |&(word, option, usage)| {
            (word, option, refusal(option, self.route).map_or(usage, |_| ""))
        };
        let options: Vec<_> = Setting::ALL.iter().map(offer).collect();
        let (word, route) = (input.cursor().ident().map(|(word, _)| word.to_string()), self.route);
        let known = self.key(input, "an option of a lexer", &options);
        let (option, key) = known.map_err(|mut unknown| {
            let home =
                |word: String| home_of_option(&word, route).or(home_of_argument(&word, route));
            if let Some(help) = word.and_then(home) {
                unknown.help = help;
            }
            unknown
        })?;
        if let Some(help) = refusal(option, self.route) {
            return Err(key.refuse(format!("`{}` is not an option here", key.word()), help));
        }
        if !MAY_REPEAT.contains(&option) {
            key.once(option, &format!("`{}`", key.word()), &mut self.given)?;
        }
        match option {
            Setting::Skip => self.skip(input, &key)?,
            Setting::Subpattern => {
                let start = input.fork();
                let ident = input
                    .call(Ident::parse_any)
                    .map_err(|_| self.expected(&start, &key, "a name"))?;
                let name = self.name(&ident);
                self.parse::<Token![=]>(input, &key, "`=` after the name")?;
                let pattern = self.quoted(input, &key, Quoted::Regex)?;
                self.define(name, pattern)?;
            }
            Setting::Extras => {
                self.rust.extras = Some(self.tokens_of::<Type>(input, &key, "a type")?)
            }
            Setting::Error => self.error(input, &key)?,
            Setting::Utf8 => {
                let is_text = self.value::<LitBool>(input, &key, "`true` or `false`")?.value;
                self.grammar.options.input = if is_text { Input::Text } else { Input::Bytes };
            }
            Setting::Eof => self.eof = Some(self.named(input, &key, "a variant")?),
            Setting::CatchAll => self.catch_all = Some(self.named(input, &key, "a variant")?),
            Setting::Unmatched => {
                self.parse::<Token![=]>(input, &key, "`= run`")?;
                let ways = [("run", Unmatched::Run, "run")];
                self.grammar.options.unmatched =
                    self.key(input, "a value of `unmatched`", &ways)?.0;
            }
            Setting::Mode => self.mode_option(input, &key)?,
            Setting::ModeType => self.rust.mode_type = Some(self.value(input, &key, "a name")?),
            Setting::Kind => self.rust.kind = Some(self.kind_type(input, &key)?),
            Setting::MaxDepth => {
                self.grammar.options.max_depth = Some(self.count(input, &key, MOST_DEPTH)?)
            }
            Setting::NfaLimit => {
                self.grammar.options.nfa_limit = Some(self.count(input, &key, MOST_STATES)?)
            }
            Setting::DfaLimit => {
                self.grammar.options.dfa_limit = Some(self.count(input, &key, MOST_STATES)?)
            }
            Setting::Allow => {
                for lint in self.choices(input, &key, &LINTS)? {
                    let options = &mut self.grammar.options;
                    match lint {
                        Lint::Unreachable => options.allow_unreachable = true,
                        Lint::Unused => options.allow_unused = true,
                        Lint::Suspicious => options.allow_suspicious = true,
                    }
                }
            }
            Setting::Disable => {
                let paths = self.choices(input, &key, &FastPath::ALL)?;
                self.grammar.options.disabled.extend(paths);
            }
            Setting::Compat => {
                self.parse::<Token![=]>(input, &key, "`= logos`")?;
                let dialects = [("logos", Dialect::Logos, "logos")];
                self.grammar.options.dialect =
                    self.key(input, "a lexer that lexgen can follow", &dialects)?.0;
            }
            Setting::Crate => self.rust.runtime = self.tokens_of::<Path>(input, &key, "a path")?,
            Setting::Type => self.type_argument(input, &key)?,
            Setting::Lifetime => self.lifetime(input, &key)?,
            // These are refused on every route.
            Setting::ExportDir | Setting::Source => {}
            Setting::Derive => {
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
            self.quoted_rule(None, key, Quoted::Regex, list);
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
                        this.key(input, "an argument of `error`", &[("callback", (), "callback")])?;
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
        key.once(ident.to_string(), &format!("`type {ident}`"), &mut self.fixed)?;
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
        let known = known.iter().map(String::as_str).filter(|_| tick.is_empty());
        let help = suggest(&name.text, known, "name one of its parameters, or remove the option");
        Err(bad_option(name.place, message, &help))
    }
}

/// What to do instead, if an option has no meaning on this route.
fn refusal(option: Setting, route: Route) -> Option<&'static str> {
    Some(match (option, route) {
        (Setting::ExportDir, _) => "run `lexgen explain FILE --format dot` on this file instead",
        (Setting::Source, _) => "write `utf8 = false` to read `[u8]`; the default is `str`",
        (Setting::Derive, Route::Derive) => "put `#[derive(..)]` on the enum",
        (Setting::Skip, Route::Spec) => "write it as a rule of its own: `skip /regex/;`",
        (Setting::Subpattern, Route::Spec) => "write it on its own: `let name = /regex/;`",
        (Setting::Type | Setting::Lifetime, Route::Spec) => {
            "a spec's enum has no parameter but the input's lifetime, which it gets when a \
             field borrows, as in `Name(&str)`"
        }
        _ => return None,
    })
}
