//! Reports lexgen's speed against its peers'.

use std::fs;

use lexgen_bench_common::Consumer;

use crate::contender::{FLEX, LOGOS, RE2C};
use crate::inputs::{Use, WORKLOADS};
use crate::measure::{self, mean_ratio, Measured};
use crate::options::Options;
use crate::table::{self, row, times};
use crate::{chart, Contender, Result};

const SECTIONS: [(&str, &[Use]); 3] = [
    ("Lexers of published crates", &[Use::Published]),
    ("Fieldless lexers", &[Use::WholeFile]),
    ("Other uses", &[Use::ShortInputs, Use::Parser]),
];

pub fn run(lexgen: Contender, options: &Options) -> Result<()> {
    let all = [lexgen, LOGOS, RE2C, FLEX];
    let mut contenders =
        options.contenders(if options.wants_c_peers() { &all } else { &all[..2] })?;
    for absent in contenders.extract_if(.., |contender| contender.is_empty()) {
        eprintln!(
            "note: skipping {}, which was not installed at build time; after installing it, run \
             `cargo clean --release -p lexgen-bench-peers` in benches/",
            absent.name
        );
    }
    let workloads = options.select(WORKLOADS, |workload| workload.name)?;
    let results = measure::all(&workloads, &contenders, options)?;
    let names: Vec<_> = contenders.iter().map(|contender| contender.name).collect();
    let profile = if cfg!(debug_assertions) { "debug" } else { "release" };
    for (title, uses) in SECTIONS {
        let section: Vec<_> =
            results.iter().filter(|result| uses.contains(&result.workload.usage)).collect();
        if !section.is_empty() {
            println!("{title}, {profile} build. Ratios are lexgen's speed over a peer's.\n");
            report(&section, &names);
            println!();
        }
    }
    if let Some(path) = &options.chart {
        fs::write(path, chart::svg(&results, &names))
            .map_err(|error| format!("cannot write {path:?}: {error}"))?;
    }
    Ok(())
}

/// A peer and a consumer, whose ratios fill a column.
type Column<'a> = (&'a str, Consumer);

/// lexgen is the first of `names`.
fn report(results: &[&Measured], names: &[&str]) {
    let lexgen = names[0];
    let mean = |results: &[&Measured], &(peer, consumer): &Column| {
        let cells = results.iter().copied().filter(|result| result.consumer == consumer);
        mean_ratio(cells, lexgen, peer)
    };
    let columns: Vec<Column> = (names[1..].iter())
        .flat_map(|&peer| Consumer::ALL.map(|consumer| (peer, consumer)))
        .filter(|column| mean(results, column).is_some())
        .collect();

    let mut heading = row!["Workload", "Input", "kB", "lexgen MB/s"];
    heading.extend(columns.iter().map(|(peer, consumer)| format!("{consumer:?} vs {peer}")));
    heading.push("Allocations".to_owned());
    let mut rows = vec![heading];
    for cells in results.chunk_by(|a, b| a.workload.name == b.workload.name) {
        let first = cells[0];
        let speed = first.score(lexgen).map_or(0.0, |score| score.speed);
        let mut row =
            row![first.workload.name, first.origin, first.bytes / 1000, format!("{speed:.0}")];
        row.extend(columns.iter().map(|column| times(mean(cells, column))));
        row.push(allocations(first, lexgen));
        rows.push(row);
    }
    let has_mean = rows.len() > 2 && results[0].workload.usage.has_mean() && !columns.is_empty();
    if has_mean {
        let mut row = row!["Geometric mean", "", "", ""];
        row.extend(columns.iter().map(|column| times(mean(results, column))));
        rows.push(row);
    }
    table::print(&rows, 2);
    if has_mean {
        summarize(results, lexgen);
    }
}

/// lexgen's, and logos's too where callbacks allocate under both.
fn allocations(result: &Measured, lexgen: &str) -> String {
    let count = |name| result.score(name).map_or(0, |score| score.allocations);
    match (count(lexgen), count(LOGOS.name)) {
        (ours, 0) => ours.to_string(),
        (ours, theirs) => format!("{ours} (logos {theirs})"),
    }
}

fn summarize(results: &[&Measured], lexgen: &str) {
    let cells = results.iter().filter_map(|cell| Some((cell.ratio(lexgen, LOGOS.name)?, cell)));
    if let Some((lowest, cell)) = cells.min_by(|a, b| a.0.total_cmp(&b.0)) {
        println!(
            "\nAgainst logos under all consumers: {}. Lowest cell: {} ({}, {:?}).",
            times(mean_ratio(results.iter().copied(), lexgen, LOGOS.name)),
            times(Some(lowest)),
            cell.workload.name,
            cell.consumer,
        );
    }
}
