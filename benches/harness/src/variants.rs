//! Reports the speed of lexgen's other configurations, relative to its default one.
//!
//! Their lexers are in a program of their own, which keeps the main one quick to rebuild.

use std::path::Path;

use lexgen_bench_common::Consumer;

use crate::contender::LOGOS;
use crate::inputs::{Use, Workload, WORKLOADS};
use crate::measure::{self, mean_ratio};
use crate::options::Options;
use crate::table::{self, row, times};
use crate::{process, Contender, Result};

/// Builds that program and runs it with this one's arguments.
pub fn launch() -> Result<()> {
    let status = process::cargo(Path::new("."))
        .env("LEXGEN_CLI", process::build_cli()?)
        .args(["run", "--release", "--manifest-path"])
        .arg(process::bench_root().join("variants/Cargo.toml"))
        .arg("--")
        .args(std::env::args_os().skip(1))
        .status()?;
    status.success().then_some(()).ok_or("the variants were not measured".into())
}

/// The default configuration is the first of `variants`.
pub fn run(variants: &[Contender], options: &Options) -> Result<()> {
    let contenders = options.contenders(&[variants, &[LOGOS]].concat())?;
    let has_lexer = |load: &&Workload| variants[0].lexer(load.grammar, Consumer::Tight).is_some();
    let known: Vec<_> = WORKLOADS.iter().filter(has_lexer).collect();
    let workloads: Vec<_> =
        options.select(&known, |load| load.name)?.into_iter().copied().collect();
    let results = measure::all(&workloads, &contenders, options)?;
    let names: Vec<_> = contenders.iter().map(|contender| contender.name).collect();
    let (default, others) = (names[0], &names[1..]);

    let mut rows = vec![row!["Workload", format!("{default} MB/s")]];
    rows[0].extend(others.iter().map(|name| name.to_string()));
    for result in &results {
        let Some(score) = result.score(default) else { continue };
        let mut row = row![result.workload.name, format!("{:.0}", score.speed)];
        row.extend(others.iter().map(|name| times(result.ratio(name, default))));
        rows.push(row);
    }
    let files = || results.iter().filter(|result| result.workload.usage == Use::WholeFile);
    let mut row = row!["Mean of whole files", ""];
    row.extend(others.iter().map(|name| times(mean_ratio(files(), name, default))));
    rows.push(row);
    table::print(&rows, 1);
    Ok(())
}
