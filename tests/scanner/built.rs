//! A rule set compiled, and lexed on its tables as `lexgen run` does.

use lexgen::__internal::{Dynamic, Program};
use lexgen::{Lexer, Lexgen};
#[cfg(feature = "alloc")]
use lexgen::{Stream, StreamError};
use lexgen_core::__internal::{self as core, Compiled, Grammar, ModeId, Name, Piece, Place};
use lexgen_oracle::{Kind, Move, Pattern, RuleSet, Token};

use crate::observe::{self, Text};

pub struct Built {
    pub set: RuleSet,
    pub compiled: Compiled,
    /// What [`Program::new`] reads.
    pub program: Vec<u8>,
    kinds: Vec<Kind>,
}

/// Evaluates `$body` with `$S` as the type of the set's input.
#[macro_export]
macro_rules! with_source {
    ($set:expr, $S:ident => $body:expr) => {
        if $set.bytes {
            type $S = [u8];
            $body
        } else {
            type $S = str;
            $body
        }
    };
}

impl Built {
    /// `None` if the rules pass a limit. Any other error is a failure.
    pub fn within_limits(set: &RuleSet) -> Option<Built> {
        let (grammar, mut diagnostics) = (grammar(set), Vec::new());
        let Some(compiled) = core::compile(&grammar, &mut diagnostics) else {
            let is_limit = diagnostics.iter().all(|found| found.code.ends_with("-limit"));
            assert!(is_limit, "{}\n{diagnostics:#?}", set.spec());
            return None;
        };
        let kinds = grammar.variants.iter().map(|v| set.kind_named(&v.name.text)).collect();
        let program = compiled.layout.program(&grammar);
        Some(Built { set: set.clone(), compiled, program, kinds })
    }

    pub fn new(set: &RuleSet) -> Built {
        Built::within_limits(set).unwrap_or_else(|| panic!("too large:\n{}", set.spec()))
    }

    pub fn drain<'p, S: Text + ?Sized>(&self, lexer: &mut Lexer<'p, Dynamic<'p, S>>) -> Vec<Token> {
        observe::drain(lexer, |token| self.kinds[token.variant()], |mode| mode.0.into())
    }

    /// The tokens of input that is all in memory.
    pub fn whole(&self, input: &[u8]) -> Vec<Token> {
        let program = Program::new(&self.program);
        with_source!(self.set, S => {
            self.drain(&mut Dynamic::<S>::lexer_with_extras(S::of(input), &program))
        })
    }

    /// What a stream with this limit yields for chunks of these sizes.
    #[cfg(feature = "alloc")]
    pub fn limited(
        &self,
        limit: usize,
        input: &[u8],
        sizes: impl IntoIterator<Item = usize>,
    ) -> (Vec<Token>, Option<StreamError>) {
        let (program, sizes) = (Program::new(&self.program), &mut sizes.into_iter());
        with_source!(self.set, S => {
            let stream = &mut Stream::<Dynamic<S>>::with_extras(&program).with_limit(limit);
            observe::feed(stream, input, sizes, self)
        })
    }

    /// The tokens of a stream that must not fail.
    #[cfg(feature = "alloc")]
    pub fn streamed(&self, input: &[u8], sizes: impl IntoIterator<Item = usize>) -> Vec<Token> {
        let (tokens, failure) = self.limited(usize::MAX, input, sizes);
        assert!(failure.is_none(), "{failure:?} on {}\n{}", input.escape_ascii(), self.set.spec());
        tokens
    }
}

#[cfg(feature = "alloc")]
impl<'p, S: Text + ?Sized> observe::Names<Dynamic<'p, S>> for Built {
    fn kind<'a>(&self, token: Dynamic<'p, S>) -> Kind
    where
        'p: 'a,
    {
        self.kinds[token.variant()]
    }

    fn mode(&self, mode: lexgen::__internal::ModeIndex) -> usize {
        mode.0.into()
    }
}

fn grammar(set: &RuleSet) -> Grammar {
    let mut grammar = Grammar::default();
    let last_mode = set.rules.iter().flat_map(|rule| &rule.modes).max().unwrap_or(&0);
    grammar.modes = (0..=*last_mode).map(|_| Name::default()).collect();
    for rule in &set.rules {
        let variant = rule.name.as_deref().map(|name| variant(&mut grammar, name));
        grammar.rules.add(core::Rule {
            variant,
            pattern: match &rule.pattern {
                Pattern::Literal(text) => pattern(Piece::Text(text.clone())),
                Pattern::Regex(text) => regex(text),
            },
            priority: Some(rule.priority),
            ignore_case: rule.ignore_case,
            modes: rule.modes.iter().map(|&mode| ModeId::new(mode)).collect(),
            change: rule.change.map(|change| match change {
                Move::Push(mode) => core::Move::Push(ModeId::new(mode)),
                Move::Pop => core::Move::Pop,
                Move::Switch(mode) => core::Move::Switch(ModeId::new(mode)),
            }),
            followed_by: rule.followed_by.as_deref().map(regex),
            not_followed_by: rule.not_followed_by.as_deref().map(regex),
            ..core::Rule::default()
        });
    }
    let paths = core::FastPath::ALL.into_iter().filter(|path| set.disable.contains(&path.0));
    grammar.options = core::Options {
        input: if set.bytes { core::Input::Bytes } else { core::Input::Text },
        dialect: if set.compat { core::Dialect::Logos } else { core::Dialect::Native },
        allow_unreachable: true,
        dfa_limit: set.dfa_limit,
        max_depth: set.max_depth,
        eof: set.eof.then(|| variant(&mut grammar, "End")),
        disabled: paths.map(|path| path.1).collect(),
        ..core::Options::default()
    };
    grammar
}

fn variant(grammar: &mut Grammar, name: &str) -> core::VariantId {
    let known = grammar.variants.ids().find(|&id| grammar.variants[id].name.text == name);
    known.unwrap_or_else(|| {
        let name = Name { text: name.to_owned(), ..Name::default() };
        grammar.variants.add(core::Variant { name, fields: core::Fields::None })
    })
}

fn pattern(piece: Piece) -> core::Pattern {
    core::Pattern::single(piece, Place::default())
}

fn regex(text: &str) -> core::Pattern {
    let (text, place) = (text.to_owned(), Place::default());
    pattern(Piece::Regex(core::Regex { text, unicode: true, place, text_start: None }))
}
