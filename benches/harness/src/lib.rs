//! Measures the lexers it is given against their peers, and prints the results as Markdown.
//!
//! This crate does not depend on lexgen, so a change to lexgen rebuilds only its lexers.

mod allocations;
mod build_cost;
mod chart;
mod contender;
mod count;
mod features;
mod inputs;
mod lists;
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
pub use features::fold_rust;
pub use lists::{Editor, Lists};
use options::{Measurement, Options};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Runs the measurement that the command line asks for.
///
/// `uses` are the rows of the `features` command, starting with the plain loop on C.
pub fn main(lexgen: Contender, uses: &[Contender], lists: &Lists) -> ExitCode {
    with_options(|options| match options.measurement {
        Measurement::Throughput => throughput::run(lexgen, options),
        Measurement::Features => features::run(uses, options),
        Measurement::Tokens => lists::run(lexgen, lists, options),
        Measurement::Worst => worst::run(lexgen, options),
        Measurement::Variants => variants::launch(),
        Measurement::Count => count::run(lexgen, options),
        Measurement::Build => build_cost::run(lexgen, options),
        Measurement::Scale => scale::run(),
    })
}

/// Compares lexgen's configurations with the first of them.
pub fn variants_main(variants: &[Contender]) -> ExitCode {
    with_options(|options| variants::run(variants, options))
}

fn with_options(measure: impl FnOnce(&Options) -> Result<()> + Send) -> ExitCode {
    let outcome = Options::parse(std::env::args_os().skip(1)).and_then(|options| match options {
        None => {
            print!("{}", options::USAGE);
            Ok(())
        }
        Some(options) if cfg!(debug_assertions) && !options.measurement.suits_debug() => {
            Err("this command needs a release build; pass --release to cargo".into())
        }
        Some(options) => on_large_stack(|| measure(&options)),
    });
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

/// Without optimization, logos takes a stack frame for each step through a token.
fn on_large_stack(work: impl FnOnce() -> Result<()> + Send) -> Result<()> {
    if !cfg!(debug_assertions) {
        return work();
    }
    std::thread::scope(|scope| {
        let work = || work().map_err(|error| error.to_string());
        let thread = std::thread::Builder::new().stack_size(1 << 30).spawn_scoped(scope, work)?;
        Ok(thread.join().map_err(|_| "the measurement panicked")??)
    })
}
