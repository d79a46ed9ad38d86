//! The arguments that name a lexer's definition.

use std::path::PathBuf;

/// For `#[command(flatten)]`.
#[derive(clap::Args)]
pub struct SpecArgs {
    /// A spec file, or a Rust file (`.rs`) that holds a derived enum
    #[arg(value_name = "SPEC", value_hint = clap::ValueHint::FilePath)]
    pub path: PathBuf,

    /// The enum to use, when a Rust file has several
    #[arg(long = "enum", value_name = "NAME")]
    pub enum_name: Option<String>,
}
