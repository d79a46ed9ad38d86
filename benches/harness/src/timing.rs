//! Times lexers in alternation, so that a slow spell of the machine hits them all.

use std::hint::black_box;
use std::time::{Duration, Instant};

use lexgen_bench_common::{Digest, Document, Lex};

/// How long to spend on one input.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Budget {
    /// One timed pass, so that a profiler's counts repeat.
    Once,
    Quick,
    #[default]
    Full,
}

/// Lexes every document, with a new lexer for each.
pub fn pass(lex: Lex, documents: &mut [Document]) -> Digest {
    let mut digest = Digest::default();
    for document in documents {
        digest.append(lex(black_box(document)));
    }
    digest
}

/// The seconds that a pass takes each of `lexers`.
pub fn times(lexers: &[Lex], documents: &mut [Document], budget: Budget) -> Vec<f64> {
    take_turns(lexers.len(), budget, |index| _ = black_box(pass(lexers[index], documents)))
}

/// The seconds that `turn` takes with each number below `count`.
pub fn take_turns(count: usize, budget: Budget, mut turn: impl FnMut(usize)) -> Vec<f64> {
    rounds(&[count], budget, 1, |_, index| seconds(|| turn(index))).remove(0)
}

/// The seconds that `work` takes.
pub fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}

/// The seconds of each member of each group, whose `sizes` are given, in the budget of `inputs`.
///
/// In a round, `turn` times every group's every member once. A group's members run side by side.
pub fn rounds(
    sizes: &[usize],
    budget: Budget,
    inputs: usize,
    mut turn: impl FnMut(usize, usize) -> f64,
) -> Vec<Vec<f64>> {
    let (fewest_rounds, least_time) = match budget {
        Budget::Once => (1, Duration::ZERO),
        Budget::Quick => (3, Duration::from_millis(500)),
        Budget::Full => (7, Duration::from_millis(2200)),
    };
    let mut groups = vec![Vec::new(); sizes.len()];
    let began = Instant::now();
    let mut done = 0;
    while done < fewest_rounds || began.elapsed() < least_time * inputs as u32 {
        for (group, &size) in sizes.iter().enumerate() {
            let mut order: Vec<_> = (0..size).collect();
            // Varies what each lexer runs after. None runs twice in a row, on a trained predictor.
            if done % 2 == 1 {
                order[usize::from(sizes.len() == 1)..].reverse();
            }
            let mut round = vec![0.0; size];
            for member in order {
                round[member] = turn(group, member);
            }
            groups[group].push(round);
        }
        done += 1;
    }
    groups.iter().map(|rounds| summarize(rounds)).collect()
}

/// Each lexer's median time relative to its round, at the pace of the fastest round.
///
/// A shared machine changes pace from one moment to the next. Each lexer's own best pass would
/// reward the one that happened to run in a short fast spell.
fn summarize(rounds: &[Vec<f64>]) -> Vec<f64> {
    let paces: Vec<_> = rounds.iter().filter_map(|round| geometric_mean(round)).collect();
    let fastest = paces.iter().copied().fold(f64::INFINITY, f64::min);
    let time = |lexer: usize| {
        let mut shares: Vec<_> =
            rounds.iter().zip(&paces).map(|(round, pace)| round[lexer] / pace).collect();
        shares.sort_by(f64::total_cmp);
        shares[shares.len() / 2] * fastest
    };
    (0..rounds[0].len()).map(time).collect()
}

/// `None` if there are no values.
pub fn geometric_mean(values: &[f64]) -> Option<f64> {
    let logs: f64 = values.iter().copied().map(f64::ln).sum();
    (!values.is_empty()).then(|| (logs / values.len() as f64).exp())
}

#[cfg(test)]
mod tests {
    #[test]
    fn one_lucky_pass_does_not_move_a_ratio() {
        let rounds =
            [vec![2.0, 4.0], vec![3.0, 6.0], vec![3.0, 3.0], vec![2.5, 5.0], vec![3.0, 6.0]];
        let times = super::summarize(&rounds);
        assert!((times[0] - 2.0).abs() < 1e-9 && (times[1] - 4.0).abs() < 1e-9, "{times:?}");
    }
}
