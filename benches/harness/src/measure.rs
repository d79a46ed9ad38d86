//! Runs each workload through every contender, checks that they agree, and times them.

use std::hint::black_box;

use lexgen_bench_common::{Consumer, Digest, Document, Lex};

use crate::inputs::{Use, Workload};
use crate::options::Options;
use crate::{allocations, timing, Contender, Result};

/// How much of an input a debug build takes, as it is some twenty times slower.
const DEBUG_BYTES: usize = 400_000;

/// One workload's result under one consumer.
pub struct Measured {
    pub workload: &'static Workload,
    pub consumer: Consumer,
    pub origin: String,
    pub bytes: usize,
    /// One for each contender that has a lexer for the workload and the consumer.
    scores: Vec<Score>,
}

pub struct Score {
    contender: &'static str,
    lex: Lex,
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
}

/// The geometric mean of [`Measured::ratio`] over those `results` that have one.
pub fn mean_ratio<'a>(
    results: impl IntoIterator<Item = &'a Measured>,
    contender: &str,
    base: &str,
) -> Option<f64> {
    let ratios = results.into_iter().filter_map(|result| result.ratio(contender, base));
    timing::geometric_mean(&ratios.collect::<Vec<_>>())
}

/// Measures each workload under each consumer that the first contender has for it.
///
/// A round makes one pass of everything, so that no branch predictor learns an input.
pub fn all(
    workloads: &[&'static Workload],
    contenders: &[Contender],
    options: &Options,
) -> Result<Vec<Measured>> {
    allocations::keep_freed_memory();
    let mut inputs = Vec::new();
    // Each result, and the index of its input.
    let mut cells = Vec::new();
    for (index, &workload) in workloads.iter().enumerate() {
        let (documents, results) = prepare(workload, contenders, options)
            .map_err(|error| format!("{}: {error}", workload.name))?;
        inputs.push(documents);
        cells.extend(results.into_iter().map(|result| (result, index)));
    }
    cells.sort_by_key(|(result, _)| result.consumer as u8);

    let sizes: Vec<_> = cells.iter().map(|(result, _)| result.scores.len()).collect();
    let seconds = timing::rounds(&sizes, options.budget, workloads.len(), |cell, turn| {
        let (result, input) = &cells[cell];
        let documents = &mut inputs[*input];
        warm(documents);
        timing::seconds(|| timing::pass(result.scores[turn].lex, documents))
    });
    for ((result, _), seconds) in cells.iter_mut().zip(seconds) {
        for (score, seconds) in result.scores.iter_mut().zip(seconds) {
            score.speed = result.bytes as f64 / 1e6 / seconds;
        }
    }
    cells.sort_by_key(|&(_, input)| input);
    Ok(cells.into_iter().map(|(result, _)| result).collect())
}

/// Reads the input, so that the first lexer to run finds it in the cache as the others do.
fn warm(documents: &[Document]) {
    for document in documents {
        black_box(std::str::from_utf8(black_box(document.text().as_bytes())).is_ok());
    }
}

/// The workload's input, and its results with all but their speeds.
fn prepare(
    workload: &'static Workload,
    contenders: &[Contender],
    options: &Options,
) -> Result<(Vec<Document>, Vec<Measured>)> {
    let mut input = (workload.load)(options.json.as_deref())?;
    if let Some(lex) = contenders[0].lexer(workload.grammar, Consumer::Tight) {
        if cfg!(debug_assertions) {
            shorten(&mut input.texts, lex);
        }
    }
    let bytes = input.texts.iter().map(String::len).sum();
    let mut documents: Vec<_> = input.texts.into_iter().map(Document::new).collect();
    let mut results = Vec::new();
    for consumer in Consumer::ALL {
        if contenders[0].lexer(workload.grammar, consumer).is_none() {
            continue;
        }
        let score = |contender: &Contender| {
            let lex = contender.lexer(workload.grammar, consumer)?;
            let (_, allocations) = allocations::count(|| timing::pass(lex, &mut documents));
            Some(Score { contender: contender.name, lex, speed: 0.0, allocations })
        };
        let scores: Vec<_> = contenders.iter().filter_map(score).collect();
        let digest = agreed(&scores, &mut documents)?;
        // Real files hold a little of other languages, such as a preprocessor's.
        let tolerated = if workload.usage == Use::Published { digest.tokens / 20 } else { 0 };
        if digest.errors > tolerated || digest.tokens == 0 {
            return Err(format!("{} does not fit the grammar: {digest:?}", input.origin).into());
        }
        results.push(Measured { workload, consumer, origin: input.origin.clone(), bytes, scores });
    }
    Ok((documents, results))
}

/// The digest that every lexer gives.
fn agreed(scores: &[Score], documents: &mut [Document]) -> Result<Digest> {
    documents.iter_mut().for_each(|document| document.is_check = true);
    let digests: Vec<_> = scores.iter().map(|score| timing::pass(score.lex, documents)).collect();
    documents.iter_mut().for_each(|document| document.is_check = false);
    if digests.iter().any(|digest| *digest != digests[0]) {
        let line = |(score, sum): (&Score, _)| format!("\n  {}: {sum:?}", score.contender);
        let lines: String = scores.iter().zip(&digests).map(line).collect();
        return Err(format!("the lexers disagree{lines}").into());
    }
    Ok(digests[0])
}

/// Leaves about [`DEBUG_BYTES`]: an even sample of many texts, or the beginning of a single one.
fn shorten(texts: &mut Vec<String>, lex: Lex) {
    let bytes: usize = texts.iter().map(String::len).sum();
    if let [text] = &mut texts[..] {
        let ends = text.match_indices(['\n', ',']).map(|(at, _)| at + 1);
        let splits_no_token =
            |&end: &usize| lex(&mut Document::new(text[..end].into())).errors == 0;
        let end = ends.filter(|&end| end > DEBUG_BYTES).find(splits_no_token);
        text.truncate(end.unwrap_or(bytes));
    } else {
        *texts = texts.drain(..).step_by((bytes / DEBUG_BYTES).max(1)).collect();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contender::LOGOS;
    use crate::inputs::WORKLOADS;

    #[test]
    fn a_lexer_with_other_tokens_is_not_timed() {
        const WRONG: Contender = Contender {
            name: "wrong",
            lexers: &[&[("csv", &[(Consumer::Collect, |_| Digest::default())])]],
        };
        let csv: Vec<_> = WORKLOADS.iter().filter(|workload| workload.name == "csv").collect();
        let error = all(&csv, &[LOGOS, WRONG], &Options::default()).err().unwrap().to_string();
        assert!(error.starts_with("csv: the lexers disagree"), "{error}");
    }
}
