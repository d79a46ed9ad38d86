//! Measures `lexgen run --count` on a file against the compiled lexer on the same text in memory.

use std::fs;
use std::hint::black_box;
use std::path::Path;
use std::process::Command;

use lexgen_bench_common::{grammars, spec, Consumer, Document, Lex};
use serde_json::Value;

use crate::inputs::{Use, Workload, WORKLOADS};
use crate::options::Options;
use crate::process::{self, Scratch};
use crate::table::{self, row, times};
use crate::{timing, Contender, Result};

/// Enough that starting the command and compiling the spec, which are timed too, weigh little.
const LEAST_BYTES: usize = 50_000_000;

pub fn run(lexgen: Contender, options: &Options) -> Result<()> {
    let files: Vec<_> = WORKLOADS.iter().filter(|load| load.usage == Use::WholeFile).collect();
    let workloads = options.select(&files, |workload| workload.name)?;
    let (cli, scratch) = (process::build_cli()?, Scratch::new("count")?);
    let mut rows = vec![row!["Workload", "MB", "Compiled MB/s", "Command MB/s", "Ratio"]];
    let mut ratios = Vec::new();
    for workload in workloads {
        let lex =
            lexgen.lexer(workload.grammar, Consumer::Tight).expect("lexgen has every grammar");
        let (megabytes, [compiled, command]) =
            measure(workload, lex, &cli, scratch.path(), options)
                .map_err(|error| format!("{}: {error}", workload.name))?;
        let figures = [megabytes, megabytes / compiled, megabytes / command];
        let mut row = row![workload.name];
        row.extend(figures.map(|figure| format!("{figure:.0}")));
        row.push(times(Some(compiled / command)));
        rows.push(row);
        ratios.push(compiled / command);
    }
    rows.push(row!["Geometric mean", "", "", "", times(timing::geometric_mean(&ratios))]);
    table::print(&rows, 1);
    Ok(())
}

/// The input's size in MB, and the seconds that the compiled lexer and the command take.
fn measure(
    workload: &Workload,
    lex: Lex,
    cli: &Path,
    folder: &Path,
    options: &Options,
) -> Result<(f64, [f64; 2])> {
    let text = (workload.load)(options.json.as_deref())?.texts.concat();
    let mut document = Document::new(text.repeat(LEAST_BYTES.div_ceil(text.len().max(1))));
    let grammar = grammars::throughput().into_iter().find(|rules| rules.name == workload.grammar);
    let (spec_file, input_file) = (folder.join("rules.lexgen"), folder.join("input"));
    fs::write(&spec_file, spec::spec(&grammar.expect("a whole file has a throughput grammar")))?;
    fs::write(&input_file, document.text())?;
    let mut command = Command::new(cli);
    command.args(["run", "--count", "--format", "json"]).args([spec_file, input_file]);

    let (expected, counted) = (lex(&mut document).tokens, total(&mut command)?);
    if counted != expected {
        return Err(format!("the command counts {counted} tokens, not {expected}").into());
    }
    let mut outcome = Ok(());
    let seconds = timing::take_turns(2, options.budget, |turn| match turn {
        0 => _ = black_box(lex(&mut document)),
        _ if outcome.is_ok() => outcome = total(&mut command).map(drop),
        _ => {}
    });
    outcome.map(|()| (document.text().len() as f64 / 1e6, [seconds[0], seconds[1]]))
}

/// The sum of the counts that `command` prints.
fn total(command: &mut Command) -> Result<u64> {
    let count = |line| {
        let count = serde_json::from_str::<Value>(line)?["count"].as_u64();
        Ok(count.ok_or(format!("no count in {line:?}"))?)
    };
    process::output(command)?.lines().map(count).sum()
}
