//! Reports what token lists cost: filling one, following a keystroke, and using every core.

use lexgen_bench_common::{Consumer, Rng};

use crate::contender::LOGOS;
use crate::inputs::{Use, C, WORKLOADS};
use crate::measure::{self, mean_ratio};
use crate::options::Options;
use crate::table::{self, row, times};
use crate::timing::{self, Budget};
use crate::{Contender, Result};

const KEYSTROKES: usize = 2000;

/// The ways to make a token list.
pub struct Lists {
    /// Its lexers fill a list where others collect.
    pub fill: Contender,
    /// The list of some C, made on one thread.
    pub alone: fn(&str) -> Box<dyn Editor>,
    /// The same on every thread.
    pub parallel: fn(&str) -> Box<dyn Editor>,
    /// How many that is.
    pub threads: fn() -> usize,
}

/// A token list of C.
pub trait Editor {
    /// Follows the insertion of the byte that `text` has at `offset`.
    fn inserted(&mut self, text: &str, offset: usize);
    /// Whether it has the tokens that a lexer finds in `text`.
    fn is_list_of(&self, text: &str) -> bool;
}

pub fn run(lexgen: Contender, lists: &Lists, options: &Options) -> Result<()> {
    let mut workloads = options.select(WORKLOADS, |workload| workload.name)?;
    workloads.retain(|workload| lists.fill.lexer(workload.grammar, Consumer::Collect).is_some());
    let results = measure::all(&workloads, &[lists.fill, lexgen, LOGOS], options)?;
    let (fill, bases) = (lists.fill.name, [lexgen.name, LOGOS.name]);
    let mut rows =
        vec![row!["Workload", "Filling, MB/s", "vs lexgen's collect", "vs logos's collect"]];
    for result in &results {
        let speed = result.score(fill).map_or(0.0, |score| score.speed);
        let [ours, theirs] = bases.map(|base| times(result.ratio(fill, base)));
        rows.push(row![result.workload.name, format!("{speed:.0}"), ours, theirs]);
    }
    for (name, usage) in [("published", Use::Published), ("fieldless", Use::WholeFile)] {
        let section = || results.iter().filter(|result| result.workload.usage == usage);
        if section().count() > 1 {
            let [ours, theirs] = bases.map(|base| times(mean_ratio(section(), fill, base)));
            rows.push(row![format!("Geometric mean, {name}"), "", ours, theirs]);
        }
    }
    table::print(&rows, 1);

    if workloads.iter().any(|workload| workload.name == C.name) {
        let text = (C.load)(None)?.texts.concat();
        println!();
        edits(lists, text.clone(), options.budget)?;
        println!();
        threads(lists, &text, options.budget)?;
    }
    Ok(())
}

/// Types at random places. Changing the text is not timed, though it empties the caches.
fn edits(lists: &Lists, mut text: String, budget: Budget) -> Result<()> {
    let pass = timing::take_turns(1, budget, |_| drop((lists.alone)(&text)))[0];
    let (mut list, mut rng, bytes) = ((lists.alone)(&text), Rng::new(0x5EED), text.len());
    let mut keystroke = || {
        let offset = rng.between(0, text.len());
        let offset = (offset..).find(|&at| text.is_char_boundary(at)).unwrap_or(0);
        text.insert(offset, rng.char_between(' ', '~'));
        timing::seconds(|| list.inserted(&text, offset))
    };
    let mut seconds: Vec<_> = (0..KEYSTROKES).map(|_| keystroke()).collect();
    if !list.is_list_of(&text) {
        return Err("the edited list is not that of its text".into());
    }
    seconds.sort_by(f64::total_cmp);
    let mut rows = vec![row![format!("In {} kB of C", bytes / 1000), "µs", "In one pass"]];
    for (name, seconds) in [
        ("A whole pass", pass),
        ("The median keystroke", seconds[KEYSTROKES / 2]),
        ("The 99th percentile", seconds[KEYSTROKES * 99 / 100]),
    ] {
        rows.push(row![name, format!("{:.1}", seconds * 1e6), format!("{:.0}", pass / seconds)]);
    }
    table::print(&rows, 1);
    Ok(())
}

fn threads(lists: &Lists, text: &str, budget: Budget) -> Result<()> {
    let comment = format!("/*{}*/", text.replace("*/", "* "));
    let start =
        &text[..text.match_indices("*/").map(|it| it.0 + 2).find(|&end| end > 50_000).unwrap_or(0)];
    let heading = format!("{} threads, MB/s", (lists.threads)());
    let mut rows = vec![row!["Input", "kB", "One thread, MB/s", heading, "Ratio"]];
    for (name, text) in [("C", text), ("One huge comment", &comment), ("A short text", start)] {
        if !(lists.parallel)(text).is_list_of(text) {
            return Err(format!("{name}: the threads made another list").into());
        }
        // Each has a stretch to itself: a kernel may leave threads that mostly sleep on one core.
        let [alone, parallel] = [lists.alone, lists.parallel]
            .map(|list| timing::take_turns(1, budget, |_| drop(list(text)))[0]);
        let speed = |seconds: f64| format!("{:.0}", text.len() as f64 / 1e6 / seconds);
        let ratio = times(Some(alone / parallel));
        rows.push(row![name, text.len() / 1000, speed(alone), speed(parallel), ratio]);
    }
    table::print(&rows, 1);
    Ok(())
}
