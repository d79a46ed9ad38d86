//! The generators in a comparison.

use lexgen_bench_common::{Consumer, Lex, Lexers};
use lexgen_bench_peers as peers;

/// One generator, in one configuration.
#[derive(Clone, Copy)]
pub struct Contender {
    /// What reports and `--only` call it.
    pub name: &'static str,
    /// Its lexers, from each crate or module that holds some.
    pub lexers: &'static [Lexers],
}

pub static LOGOS: Contender = Contender {
    name: "logos",
    lexers: &[
        peers::LOGOS,
        lexgen_bench_peers_unicode::LEXERS,
        lexgen_bench_published_logos::LEXERS,
        lexgen_bench_published_logos_databend::LEXERS,
    ],
};
pub static RE2C: Contender = Contender { name: "re2c", lexers: &[peers::RE2C] };
pub static FLEX: Contender = Contender { name: "flex", lexers: &[peers::FLEX] };

impl Contender {
    pub(crate) fn lexer(&self, grammar: &str, consumer: Consumer) -> Option<Lex> {
        let (_, runs) = self.lexers.iter().copied().flatten().find(|(name, _)| *name == grammar)?;
        runs.iter().find(|run| run.0 == consumer).map(|run| run.1)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.lexers.iter().all(|lexers| lexers.is_empty())
    }
}
