//! Reports lexgen's speed against its peers'.

use std::fs;

use crate::contender::{FLEX, LOGOS, RE2C};
use crate::inputs::Use;
use crate::measure::{self, mean_ratio, Measured};
use crate::options::Options;
use crate::table::{self, row, times};
use crate::{chart, Contender, Result};

pub fn run(lexgen: Contender, options: &Options) -> Result<()> {
    let mut contenders = options.contenders(&[lexgen, LOGOS, RE2C, FLEX])?;
    for absent in contenders.extract_if(.., |contender| contender.lexers.is_empty()) {
        eprintln!(
            "note: skipping {}, which was not installed at build time; after installing it, run \
             `cargo clean --release -p lexgen-bench-peers` in benches/",
            absent.name
        );
    }
    let results = measure::all(&contenders, options)?;
    let names: Vec<_> = contenders.iter().map(|contender| contender.name).collect();
    report(&results, &names);
    if let Some(path) = &options.chart {
        fs::write(path, chart::svg(&results, &names))
            .map_err(|error| format!("cannot write {path:?}: {error}"))?;
    }
    Ok(())
}

/// lexgen is the first of `names`.
fn report(results: &[Measured], names: &[&str]) {
    let (lexgen, peers) = (names[0], &names[1..]);
    let mut heading = row!["Workload", "Input", "kB"];
    heading.extend(names.iter().map(|name| format!("{name} MB/s")));
    heading.extend(peers.iter().map(|peer| format!("vs {peer}")));
    heading.push("Allocations".to_owned());
    let mut rows = vec![heading];
    for result in results {
        let mut row = row![result.workload.name, result.origin, result.bytes / 1000];
        let speed = |name| result.score(name).map(|score| format!("{:.0}", score.speed));
        row.extend(names.iter().map(|name| speed(name).unwrap_or_default()));
        row.extend(peers.iter().map(|peer| times(result.ratio(lexgen, peer))));
        // A parser's allocations are for its values.
        let lexing = result.score(lexgen).filter(|_| result.workload.usage != Use::Parser);
        row.extend(lexing.map(|score| score.allocations.to_string()));
        rows.push(row);
    }
    let files = results.iter().filter(|result| result.is_whole_file()).count();
    if files > 1 && !peers.is_empty() {
        let mut row = row!["Geometric mean", format!("{files} whole files"), ""];
        row.extend(names.iter().map(|_| String::new()));
        row.extend(peers.iter().map(|peer| times(mean_ratio(results, lexgen, peer))));
        rows.push(row);
    }
    table::print(&rows, 2);
}
