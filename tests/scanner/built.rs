//! A rule set compiled, and lexed on its tables as `lexgen run` does.

use lexgen::dynamic::{Program, Token as Dynamic};
use lexgen::{Lexer, Lexgen};
#[cfg(feature = "alloc")]
use lexgen::{Stream, StreamError};
use lexgen_core::__internal::{Color, Compiled, Document};
use lexgen_oracle::{mode_named, Kind, RuleSet, Token};

use crate::observe::{self, Text};

pub struct Built {
    pub set: RuleSet,
    pub compiled: Compiled,
    /// What [`Program::new`] reads.
    pub program: Vec<u8>,
    kinds: Vec<Kind>,
    /// The number that the rule set has for each of the lexer's modes.
    pub modes: Vec<usize>,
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
        let mut document = Document::spec("test.lexgen", set.spec().as_bytes());
        let Some(compiled) = document.compile() else {
            let found = &document.diagnostics;
            let is_limit = found.iter().all(|it| !it.is_error() || it.code.ends_with("-limit"));
            assert!(is_limit, "{}\n{}", set.spec(), document.render(found, Color::Plain));
            return None;
        };
        let grammar = &document.grammar;
        Some(Built {
            set: set.clone(),
            program: compiled.layout.program(grammar),
            compiled,
            kinds: grammar.variants.iter().map(|v| set.kind_named(&v.name.text)).collect(),
            modes: grammar.modes.iter().map(|mode| mode_named(&mode.text)).collect(),
        })
    }

    pub fn new(set: &RuleSet) -> Built {
        Built::within_limits(set).unwrap_or_else(|| panic!("too large:\n{}", set.spec()))
    }

    pub fn drain<'p, S: Text + ?Sized>(&self, lexer: &mut Lexer<'p, Dynamic<'p, S>>) -> Vec<Token> {
        observe::drain(
            lexer,
            |token| self.kinds[token.kind().index()],
            |mode| self.modes[mode.index()],
        )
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

    /// [`observe::check_find`] on a stream with this limit.
    #[cfg(feature = "alloc")]
    pub fn check_find(
        &self,
        limit: usize,
        input: &[u8],
        size: usize,
        expected: &[Token],
    ) -> Option<StreamError> {
        let program = Program::new(&self.program);
        with_source!(self.set, S => {
            let stream = &mut Stream::<Dynamic<S>>::with_extras(&program).with_limit(limit);
            observe::check_find(stream, input, size, expected)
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
        self.kinds[token.kind().index()]
    }

    fn mode(&self, mode: lexgen::dynamic::NamedMode) -> usize {
        self.modes[mode.index()]
    }
}
