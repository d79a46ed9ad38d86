//! The generators in a comparison.

use lexgen_bench_common::Lex;
use lexgen_bench_peers as peers;

/// One generator, in one configuration.
#[derive(Clone, Copy)]
pub struct Contender {
    /// What reports and `--only` call it.
    pub name: &'static str,
    /// Its lexers, by the name of their grammar.
    pub lexers: &'static [(&'static str, Lex)],
}

pub static LOGOS: Contender = Contender { name: "logos", lexers: peers::LOGOS };
pub static RE2C: Contender = Contender { name: "re2c", lexers: peers::RE2C };
pub static FLEX: Contender = Contender { name: "flex", lexers: peers::FLEX };

impl Contender {
    pub(crate) fn lexer(&self, grammar: &str) -> Option<Lex> {
        self.lexers.iter().find(|(name, _)| *name == grammar).map(|&(_, lex)| lex)
    }
}
