//! The arguments that follow a rule's pattern.

use std::collections::HashMap;

use lexgen_backend::diagnostic::{nearest, Diagnostic, Place};
use lexgen_backend::grammar::{
    Callback, Case, Dialect, Fields, ModeId, Move, Name, Pattern, Piece, Rule, Variant, VariantId,
};
use proc_macro2::{Ident, TokenStream};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{token, LitBool, LitInt, Token};

use super::callback::Function;
use super::items::Key;
use super::literal::Quoted;
use super::mistakes::{bad_option, Read};
use super::reader::Reader;
use super::words::{home_of_option, Argument, Lint, Route};

const ONLY_TEXT: &str = "this string looks like a regex, but matches only this exact text";

/// A rule, while its arguments are being read.
#[derive(Default)]
pub(crate) struct Draft {
    pub(crate) rule: Rule,
    callback: Option<Function>,
    change: Option<Move<Name>>,
    given: HashMap<Argument, Place>,
    /// In a derive, how its own pattern is read.
    quoted: Option<Quoted>,
    /// How many arguments there have been.
    count: usize,
}

impl Draft {
    pub(crate) fn new(variant: Option<VariantId>, pattern: Pattern) -> Draft {
        Draft { rule: Rule { variant, pattern, ..Rule::default() }, ..Draft::default() }
    }
}

impl Reader {
    /// Adds the rule of `token(..)`, `regex(..)` or `skip(..)`, from what is in the parentheses.
    pub(super) fn quoted_rule(
        &mut self,
        variant: Option<VariantId>,
        key: &Key,
        quoted: Quoted,
        tokens: TokenStream,
    ) {
        let (mut draft, mut is_first) = (None, true);
        let is_sound = self.items(tokens, |this, input| {
            if std::mem::take(&mut is_first) {
                let pattern = this.quoted(input, key, quoted)?;
                this.warn_of_quoted_regex(&pattern);
                draft = Some(Draft { quoted: Some(quoted), ..Draft::new(variant, pattern) });
                return Ok(());
            }
            this.argument(input, draft.as_mut().unwrap_or(&mut Draft::default()))
        });
        if let Some(draft) = draft {
            self.add_rule(draft, is_sound);
        }
    }

    /// Adds a rule whose arguments are `tokens`.
    pub(crate) fn rule(&mut self, mut draft: Draft, tokens: TokenStream) {
        let is_sound = self.items(tokens, |this, input| this.argument(input, &mut draft));
        self.add_rule(draft, is_sound);
    }

    /// Warns of exact text that was surely meant as a regex: it repeats a blank, or a class
    /// such as `[a-z]` or `\s`.
    pub(crate) fn warn_of_quoted_regex(&mut self, pattern: &Pattern) {
        let Some(Piece::Text(text)) = pattern.only_piece() else { return };
        let is_regex = matches!(
            text.as_bytes(),
            [b' ' | b'\t' | b'\n', b'+']
                | [b'\\', b's' | b'd' | b'w', b'+' | b'*']
                | [b'[', _, .., b']', b'+' | b'*']
        );
        if is_regex {
            let remedy = match self.route {
                Route::Derive => "write `regex` in place of `token`",
                Route::Spec => "put a regex between slashes",
            };
            let help = format!(
                "{remedy}; if the text is meant, write it as a regex with its marks escaped"
            );
            let warning = Diagnostic::warning("quoted-regex", pattern.place, ONLY_TEXT, help);
            self.diagnostics.push(warning);
        }
    }

    /// Warns of a regex in an argument whose string is exact text.
    fn warn_of_escaped_text(&mut self, pattern: &Pattern) {
        let Some(Piece::Text(text)) = pattern.only_piece() else { return };
        let (marks, help): (&[&str], _) = match self.route {
            Route::Derive => (
                &[r"\*", r"\k<", r"\n", "(?"],
                "`until` and `nests` are exact text in `#[token]`, and regexes in `#[regex]`",
            ),
            Route::Spec => (&[r"\k<"], "put a regex between slashes"),
        };
        if marks.iter().any(|mark| text.contains(mark)) {
            let warning = Diagnostic::warning("quoted-regex", pattern.place, ONLY_TEXT, help);
            self.diagnostics.push(warning);
        }
    }

    fn add_rule(&mut self, Draft { mut rule, callback, change, given, .. }: Draft, is_sound: bool) {
        if let (Some(&place), None) = (given.get(&Argument::Nests), given.get(&Argument::Until)) {
            let help = "give the closer too, as `until = ...`";
            self.diagnostics.push(bad_option(place, "`nests` needs `until`", help));
        }
        rule.modes.sort_unstable();
        rule.modes.dedup();
        if !is_sound {
            // Its pattern is still checked. But what it was meant to compete with is unknown.
            rule.modes.clear();
            rule.allow_unreachable = true;
        } else if rule.modes.is_empty() {
            rule.modes.push(ModeId::MAIN);
        }
        let variant = rule.variant.map(|id| &self.grammar.variants[id]);
        if let Some(Variant { name: Name { text, place }, fields: Fields::Other, .. }) = variant {
            let message = format!("a rule cannot make a variant shaped like `{text}`");
            let help = format!(
                "declare it as `{text}` alone, as `{text}(Type)` with one field, which may be a \
                 tuple, or with fields named after its groups"
            );
            self.diagnostics.push(Diagnostic::error("variant-shape", *place, message, help));
        }
        rule.callback = callback.as_ref().map(Function::kind);
        if let Some(asking) = callback.as_ref().map(Function::asking) {
            rule.asks.may_ask_more = asking.is_mentioned || rule.callback == Some(Callback::Opaque);
            let name =
                |it: &syn::LitStr| Name { text: it.value(), place: self.sites.place(it.span()) };
            rule.asks.in_callback = asking.names.iter().map(name).collect();
        }
        let id = self.grammar.rules.add(rule);
        self.rust.callbacks.add(callback);
        self.moves.extend(change.map(|change| (id, change)));
    }

    fn argument(&mut self, input: ParseStream<'_>, draft: &mut Draft) -> Read<()> {
        draft.count += 1;
        if self.is_bare_callback(input, draft) {
            let name = Name { text: "callback".to_owned(), place: self.sites.place(input.span()) };
            let key = Key { name, usage: "callback = function" };
            draft.callback = Some(self.function(input, &key)?);
            return key.once(Argument::Callback, "`callback`", &mut draft.given);
        }
        let word = input.cursor().ident().map(|(word, _)| word.to_string());
        let known = self.key(input, "an argument of a rule", Argument::ALL);
        let (argument, key) = known.map_err(|mut unknown| {
            if let Some(help) = word.and_then(|word| stray_word(&word, input, self.route)) {
                unknown.help = help;
            }
            unknown
        })?;
        match argument {
            Argument::Push | Argument::Pop | Argument::Switch => {
                key.once(Argument::Push, "a change of mode", &mut draft.given)?;
            }
            _ => key.once(argument, &format!("`{}`", key.word()), &mut draft.given)?,
        }
        let rule = &mut draft.rule;
        match argument {
            Argument::Callback => {
                self.parse::<Token![=]>(input, &key, "`=` and a function or closure")?;
                draft.callback = Some(self.function(input, &key)?);
            }
            Argument::Priority => rule.priority = Some(self.priority(input, &key)?),
            Argument::Ignore => rule.case = self.case(input, &key)?,
            Argument::Allow => {
                let lints = [("unreachable", Lint::Unreachable), ("suspicious", Lint::Suspicious)];
                let allowed = self.choices(input, &key, &lints)?;
                rule.allow_unreachable = allowed.contains(&Lint::Unreachable);
                rule.allow_suspicious = allowed.contains(&Lint::Suspicious);
            }
            Argument::Mode if !rule.modes.is_empty() => {
                let help = "list all its modes on the block, as in `mode A, B { ... }`";
                return Err(key.refuse("this rule is in a `mode` block already", help));
            }
            Argument::Mode => rule.modes = self.modes(input, &key)?,
            Argument::Push => draft.change = Some(Move::Push(self.named(input, &key, "a mode")?)),
            Argument::Switch => {
                draft.change = Some(Move::Switch(self.named(input, &key, "a mode")?))
            }
            Argument::Pop if input.peek(Token![=]) || input.peek(token::Paren) => {
                let help = "write `pop` alone; `switch = Mode` goes to a given mode";
                return Err(key.refuse("`pop` takes no value", help));
            }
            Argument::Pop => draft.change = Some(Move::Pop),
            Argument::FollowedBy => rule.followed_by = Some(self.context(input, &key)?),
            Argument::NotFollowedBy => rule.not_followed_by = Some(self.context(input, &key)?),
            Argument::Until => rule.until = Some(self.delimiter(input, &key, draft.quoted)?),
            Argument::Nests => rule.nests = Some(self.delimiter(input, &key, draft.quoted)?),
            Argument::Suffix => rule.suffix = Some(self.context(input, &key)?),
            Argument::Value => rule.asks.value = Some(self.named(input, &key, "a group")?),
            Argument::Name => rule.name = Some(self.given_name(input, &key)?),
            Argument::AllowGreedy => {
                let key = Key { usage: "allow_greedy = true", ..key };
                self.value::<LitBool>(input, &key, "`true` or `false`")?;
                self.greedy.push(key.name.place);
            }
        }
        Ok(())
    }

    /// Whether the next argument is a callback without `callback =`.
    fn is_bare_callback(&self, input: ParseStream<'_>, draft: &Draft) -> bool {
        let rest = input.fork();
        let Ok(word) = rest.call(Ident::parse_any) else { return !input.peek(Token![,]) };
        if word == "move" || rest.peek(Token![::]) || rest.peek(Token![!]) {
            return true;
        }
        // A lone word is a function only where logos takes one, and where rustc will
        // say if there is no such function.
        let is_alone = rest.is_empty() || rest.peek(Token![,]);
        let is_argument = match self.grammar.options.dialect {
            Dialect::Native => word == "pop" || word == "push" || word == "switch",
            Dialect::Logos => word == "pop",
        };
        is_alone && !is_argument && draft.count == 1 && self.route == Route::Derive
    }

    fn case(&mut self, input: ParseStream<'_>, key: &Key) -> Read<Case> {
        let chosen =
            self.choices(input, key, &[("case", Case::Unicode), ("ascii_case", Case::Ascii)])?;
        if chosen.contains(&Case::Unicode) && chosen.contains(&Case::Ascii) {
            let help = "keep one: `case` folds all letters, and `ascii_case` only A to Z";
            return Err(key.refuse("`case` and `ascii_case` exclude each other", help));
        }
        Ok(chosen.first().copied().unwrap_or_default())
    }

    fn priority(&mut self, input: ParseStream<'_>, key: &Key) -> Read<i64> {
        let number: LitInt = self.value(input, key, "a whole number")?;
        number.base10_parse().map_err(|_| {
            self.syntax(number.span(), "this priority does not fit in 64 bits", "use a smaller one")
        })
    }

    /// Reads `= Name`.
    pub(super) fn named(&mut self, input: ParseStream<'_>, key: &Key, what: &str) -> Read<Name> {
        self.parse::<Token![=]>(input, key, &format!("`=` and the name of {what}"))?;
        let ident = self.plain_name(input, key, what)?;
        Ok(self.name(&ident))
    }

    /// Reads a name that is no path. A spec file may use a Rust keyword for one.
    pub(super) fn plain_name(
        &mut self,
        input: ParseStream<'_>,
        key: &Key,
        what: &str,
    ) -> Read<Ident> {
        let start = input.fork();
        let ident = input.call(Ident::parse_any).ok().filter(|_| !input.peek(Token![::]));
        let ident =
            ident.and_then(|ident| super::rust::ident(&ident.unraw().to_string(), ident.span()));
        ident.ok_or_else(|| self.expected(&start, key, &format!("the bare name of {what}")))
    }

    fn modes(&mut self, input: ParseStream<'_>, key: &Key) -> Read<Vec<ModeId>> {
        let mut modes = Vec::new();
        let mut add = |this: &mut Reader, input: ParseStream<'_>| {
            let ident = this.plain_name(input, key, "a mode")?;
            let name = this.name(&ident);
            modes.push(this.mode(name, ident)?);
            Ok(())
        };
        if input.peek(token::Paren) {
            let list = self.parenthesized(input, key)?;
            self.items(list, add);
        } else {
            self.parse::<Token![=]>(input, key, "`=` and a mode, or a list of modes")?;
            add(self, input)?;
        }
        Ok(modes)
    }

    fn context(&mut self, input: ParseStream<'_>, key: &Key) -> Read<Pattern> {
        self.delimiter(input, key, None)
    }

    /// Reads `=` and a pattern. In a derive it is a regex, unless `quoted` says otherwise.
    fn delimiter(
        &mut self,
        input: ParseStream<'_>,
        key: &Key,
        quoted: Option<Quoted>,
    ) -> Read<Pattern> {
        self.parse::<Token![=]>(input, key, "`=` and a pattern")?;
        match self.route {
            Route::Derive => self
                .quoted(input, key, quoted.unwrap_or(Quoted::Regex))
                .inspect(|pattern| self.warn_of_escaped_text(pattern)),
            // The spec's parser has read the pattern, and left `_` in its place.
            Route::Spec => {
                let start = self.sites.place(input.span()).start;
                let pattern = self.contexts.get(&start).cloned();
                let pattern = pattern.ok_or_else(|| self.expected(input, key, "a pattern"))?;
                self.parse::<Token![_]>(input, key, "a pattern")?;
                self.warn_of_escaped_text(&pattern);
                Ok(pattern)
            }
        }
    }
}

/// What a word that is no argument was likely meant as, by what follows it.
fn stray_word(word: &str, after: ParseStream<'_>, route: Route) -> Option<String> {
    const UNENDED: &str = "if it starts another rule, end the one before with `;`";
    if let Some(home) = home_of_option(word, route).filter(|_| after.peek(Token![=])) {
        return Some(home);
    }
    let is_rule =
        route == Route::Spec && word.starts_with(char::is_uppercase) && after.peek(Token![=]);
    match nearest(word, Argument::ALL.iter().map(|argument| argument.0)) {
        // `Name`, `Value` and `Mode` are common variants.
        Some(near) if is_rule => Some(format!("{UNENDED}; or did you mean `{near}`?")),
        None if is_rule => Some(UNENDED.to_owned()),
        None if after.is_empty() || after.peek(Token![,]) => {
            Some(format!("if it is a function, write `callback = {word}`"))
        }
        _ => None,
    }
}
