//! Measures the lexers it is given against their peers, and prints the results as Markdown.
//!
//! This crate does not depend on lexgen, so a change to lexgen rebuilds only its lexers.

mod allocations;
mod build_cost;
mod chart;
mod contender;
mod count;
mod inputs;
mod measure;
mod options;
mod process;
mod scale;
mod table;
mod throughput;
mod timing;
mod variants;
mod worst;

use std::process::ExitCode;

pub use contender::Contender;
use options::{Measurement, Options};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Runs the measurement that the command line asks for.
pub fn main(lexgen: Contender) -> ExitCode {
    with_options(|options| match options.measurement {
        Measurement::Throughput => throughput::run(lexgen, options),
        Measurement::Worst => worst::run(lexgen, options),
        Measurement::Variants => variants::launch(),
        Measurement::Count => count::run(lexgen, options),
        Measurement::Build => build_cost::run(options),
        Measurement::Scale => scale::run(),
    })
}

/// Compares lexgen's configurations with the first of them.
pub fn variants_main(variants: &[Contender]) -> ExitCode {
    with_options(|options| variants::run(variants, options))
}

fn with_options(measure: impl FnOnce(&Options) -> Result<()>) -> ExitCode {
    let outcome = Options::parse(std::env::args_os().skip(1)).and_then(|options| match options {
        None => {
            print!("{}", options::USAGE);
            Ok(())
        }
        Some(_) if cfg!(debug_assertions) => {
            Err("a debug build measures nothing useful; pass --release to cargo".into())
        }
        Some(options) => measure(&options),
    });
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}
