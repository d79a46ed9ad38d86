//! Runs each workload through every contender, checks that they agree, and times them.

use lexgen_bench_common::Document;

use crate::inputs::{Use, Workload, WORKLOADS};
use crate::options::Options;
use crate::{allocations, timing, Contender, Result};

/// One workload's result.
pub struct Measured {
    pub workload: &'static Workload,
    pub origin: String,
    pub bytes: usize,
    /// One for each contender that has a lexer for the workload.
    scores: Vec<Score>,
}

pub struct Score {
    contender: &'static str,
    /// In MB/s.
    pub speed: f64,
    /// In one pass.
    pub allocations: u64,
}

impl Measured {
    pub fn score(&self, contender: &str) -> Option<&Score> {
        self.scores.iter().find(|score| score.contender == contender)
    }

    /// How many times as fast as `base` that `contender` is.
    pub fn ratio(&self, contender: &str, base: &str) -> Option<f64> {
        Some(self.score(contender)?.speed / self.score(base)?.speed)
    }

    pub fn is_whole_file(&self) -> bool {
        self.workload.usage == Use::WholeFile
    }
}

/// The geometric mean of [`Measured::ratio`] over the whole files, if any were run.
pub fn mean_ratio(results: &[Measured], contender: &str, base: &str) -> Option<f64> {
    let files = results.iter().filter(|result| result.is_whole_file());
    let ratios: Vec<_> = files.filter_map(|file| file.ratio(contender, base)).collect();
    timing::geometric_mean(&ratios)
}

/// Measures the workloads that the options select.
pub fn all(contenders: &[Contender], options: &Options) -> Result<Vec<Measured>> {
    let measure = |workload: &'static Workload| {
        one(workload, contenders, options)
            .map_err(|error| format!("{}: {error}", workload.name).into())
    };
    options.select(WORKLOADS, |workload| workload.name)?.into_iter().map(measure).collect()
}

fn one(
    workload: &'static Workload,
    contenders: &[Contender],
    options: &Options,
) -> Result<Measured> {
    let input = (workload.load)(options.json.as_deref())?;
    let bytes = input.texts.iter().map(String::len).sum();
    let mut documents: Vec<_> = input.texts.into_iter().map(Document::new).collect();
    let (names, lexers): (Vec<_>, Vec<_>) = contenders
        .iter()
        .filter_map(|contender| Some((contender.name, contender.lexer(workload.grammar)?)))
        .unzip();

    let (digests, allocations): (Vec<_>, Vec<_>) =
        lexers.iter().map(|&lex| allocations::count(|| timing::pass(lex, &mut documents))).unzip();
    if digests.iter().any(|digest| *digest != digests[0]) {
        let each = names.iter().zip(&digests).map(|(name, sum)| format!("\n  {name}: {sum:?}"));
        return Err(format!("the lexers disagree{}", each.collect::<String>()).into());
    }
    if let Some(digest) = digests.iter().find(|digest| digest.errors > 0 || digest.tokens == 0) {
        return Err(format!("{} does not fit the grammar: {digest:?}", input.origin).into());
    }

    let seconds = timing::times(&lexers, &mut documents, options.budget);
    let score = |index: usize| Score {
        contender: names[index],
        speed: bytes as f64 / 1e6 / seconds[index],
        allocations: allocations[index],
    };
    let scores = (0..names.len()).map(score).collect();
    Ok(Measured { workload, origin: input.origin, bytes, scores })
}

#[cfg(test)]
mod tests {
    use lexgen_bench_common::Digest;

    use super::*;
    use crate::contender::LOGOS;

    #[test]
    fn a_lexer_with_other_tokens_is_not_timed() {
        let wrong = Contender { name: "wrong", lexers: &[("csv", |_| Digest::default())] };
        let options = Options::parse(["csv".into()].into_iter()).unwrap().unwrap();
        let error = all(&[LOGOS, wrong], &options).err().unwrap().to_string();
        assert!(error.starts_with("csv: the lexers disagree"), "{error}");
    }
}
