//! `otherwise`: what a mode does where none of its rules match.

use lexgen_backend::diagnostic::Diagnostic;
use lexgen_backend::grammar::{Fallback, Move, Name};
use proc_macro2::TokenStream;
use syn::parse::ParseStream;
use syn::Token;

use super::items::Key;
use super::mistakes::Read;
use super::reader::{Reader, Unresolved};
use super::words::Word;

const ARGUMENTS: [Word<()>; 1] =
    [("otherwise", (), "otherwise = pop` or `otherwise = switch(Mode)")];

impl Reader {
    /// Reads what follows the `mode` of `mode(First, Second, otherwise = pop)`.
    pub(super) fn mode_option(&mut self, input: ParseStream<'_>, key: &Key) -> Read<()> {
        let (list, before) = (self.parenthesized(input, key)?, self.fallbacks.len());
        let is_sound = self.mode_items(Vec::new(), list, Some(key));
        if is_sound && self.fallbacks.get(before).is_none_or(|read| read.modes.is_empty()) {
            let help = "write `mode(Name, otherwise = pop)`; to put a rule in a mode, give that \
                        rule `mode = Name`";
            return Err(key.refuse("the option `mode` needs a mode, and then `otherwise`", help));
        }
        Ok(())
    }

    /// Reads the arguments that stand before the `{` of a spec's block of these modes.
    #[cfg(feature = "spec")]
    pub(crate) fn mode_arguments(&mut self, modes: Vec<Name>, tokens: TokenStream) {
        self.mode_items(modes, tokens, None);
    }

    /// Reads an `otherwise`, and in an `option` the modes before it.
    fn mode_items(
        &mut self,
        mut modes: Vec<Name>,
        tokens: TokenStream,
        option: Option<&Key>,
    ) -> bool {
        let before = self.fallbacks.len();
        self.items(tokens, |this, input| {
            let is_first = this.fallbacks.len() == before;
            if let Some(key) = option.filter(|_| is_first && !input.peek2(Token![=])) {
                let ident = this.plain_name(input, key, "a mode")?;
                modes.push(this.name(&ident));
                return Ok(());
            }
            let ((), key) = this.key(input, "an argument of a mode", &ARGUMENTS)?;
            let change = this.otherwise(input, &key)?;
            this.fallbacks.push(Unresolved { modes: modes.clone(), change, place: key.name.place });
            Ok(())
        })
    }

    fn otherwise(&mut self, input: ParseStream<'_>, key: &Key) -> Read<Move<Name>> {
        self.parse::<Token![=]>(input, key, "`=` and a move")?;
        let moves = [
            ("pop", Move::Pop, "pop"),
            ("switch", Move::Switch(()), "otherwise = switch(Mode)"),
            ("push", Move::Push(()), ""),
        ];
        let (change, key) = self.key(input, "a move of `otherwise`", &moves)?;
        match change {
            Move::Pop => Ok(Move::Pop),
            Move::Push(()) => Err(key.refuse(
                "`otherwise` cannot push, since a pop could lead back here with nothing read",
                "use `otherwise = switch(Mode)`, or push from a rule",
            )),
            Move::Switch(()) => {
                let (list, mut target) = (self.parenthesized(input, &key)?, None);
                let is_sound = self.items(list, |this, input| {
                    if target.is_some() {
                        return Err(this.expected(input, &key, "only one mode"));
                    }
                    let ident = this.plain_name(input, &key, "a mode")?;
                    target = Some(this.name(&ident));
                    Ok(())
                });
                let help = "write `otherwise = switch(Mode)`";
                let target = target.filter(|_| is_sound).map(Move::Switch);
                target.ok_or_else(|| key.refuse("`switch` needs one mode", help))
            }
        }
    }

    pub(super) fn resolve_fallbacks(&mut self) {
        for Unresolved { modes, change, place } in std::mem::take(&mut self.fallbacks) {
            let Some(change) = self.resolve_move(change) else { continue };
            for name in modes {
                let Some(mode) = self.target(&name) else { continue };
                let Some(first) = self.grammar.fallback(mode) else {
                    self.grammar.fallbacks.push(Fallback { mode, change, variant: None, place });
                    continue;
                };
                let message = format!("mode `{}` is given `otherwise` twice", name.text);
                let twice = Diagnostic::error("duplicate", place, message, "remove one");
                self.diagnostics.push(twice.label(first.place, "first given here"));
            }
        }
    }
}
