//! Measures how the time and memory of `lexgen generate` grow with the number of keywords.

use std::collections::HashSet;
use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use lexgen_bench_common::Rng;

use crate::process::{self, Scratch};
use crate::table::{self, row};
use crate::Result;

const RUNS: usize = 3;

pub fn run() -> Result<()> {
    let cli = process::build_cli()?;
    let scratch = Scratch::new("scale")?;
    let (small_seconds, small_bytes) = generate(&cli, scratch.path(), 5_000)?;
    let (large_seconds, large_bytes) = generate(&cli, scratch.path(), 50_000)?;
    let rows = [
        row!["Keywords", "Time, s", "Peak memory, MB"],
        row!["5,000", format!("{small_seconds:.3}"), format!("{:.1}", small_bytes / 1e6)],
        row!["50,000", format!("{large_seconds:.3}"), format!("{:.1}", large_bytes / 1e6)],
        row![
            "Growth",
            format!("{:.1}x", large_seconds / small_seconds),
            format!("{:.1}x", large_bytes / small_bytes)
        ],
    ];
    table::print(&rows, 1);
    Ok(())
}

/// The least seconds and the peak bytes over a few runs.
fn generate(cli: &Path, folder: &Path, keywords: usize) -> Result<(f64, f64)> {
    let spec = folder.join("keywords.lexgen");
    write_spec(&spec, keywords)?;
    let mut best = f64::INFINITY;
    let mut peak = 0.0;
    for run in 0..RUNS {
        let output = folder.join(format!("keywords_{keywords}_{run}.rs"));
        let start = Instant::now();
        peak = peak_bytes(Command::new(cli).arg("generate").arg(&spec).arg("-o").arg(output))?
            .max(peak);
        best = best.min(start.elapsed().as_secs_f64());
    }
    Ok((best, peak))
}

/// Distinct random keywords, ahead of an identifier rule that matches them all.
fn write_spec(path: &Path, keywords: usize) -> Result<()> {
    let mut spec = BufWriter::new(File::create(path)?);
    let mut rng = Rng::new(1);
    let mut seen = HashSet::new();
    writeln!(spec, r"skip /[ \t\r\n]+/;")?;
    while seen.len() < keywords {
        let word: String = (0..rng.between(3, 12)).map(|_| rng.char_between('a', 'z')).collect();
        if seen.insert(word.clone()) {
            writeln!(spec, "Keyword{} = \"{word}\";", seen.len())?;
        }
    }
    writeln!(spec, "Name = /[a-z_][a-z0-9_]*/;")?;
    Ok(spec.flush()?)
}

/// Runs `command` to its end and gives its largest resident size.
#[cfg(unix)]
fn peak_bytes(command: &mut Command) -> Result<f64> {
    let child = command.spawn()?.id() as libc::pid_t;
    let mut status = 0;
    // SAFETY: `rusage` is plain integers, and both pointers are to live locals.
    let (waited, usage) = unsafe {
        let mut usage = std::mem::zeroed::<libc::rusage>();
        (libc::wait4(child, &mut status, 0, &mut usage), usage)
    };
    if waited != child || status != 0 {
        return Err(format!("{command:?} failed").into());
    }
    Ok(usage.ru_maxrss as f64 * if cfg!(target_vendor = "apple") { 1.0 } else { 1024.0 })
}

#[cfg(not(unix))]
fn peak_bytes(_: &mut Command) -> Result<f64> {
    Err("`scale` measures memory with wait4, which needs a Unix system".into())
}
