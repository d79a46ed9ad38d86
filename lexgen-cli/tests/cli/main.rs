//! Runs the `lexgen` binary as its users do.

mod advice;
mod check;
#[cfg(target_os = "linux")]
mod destinations;
mod encodings;
mod explain;
mod generate;
mod manual;
mod names;
mod run;
mod rust_files;
mod standalone;
mod support;
#[cfg(unix)]
mod terminal;
mod usage;
mod warnings;
