//! The throughput workloads, and where each one's text comes from.

mod files;
mod json;
mod prose;
mod published;
mod python;
mod records;
mod sql;

use std::path::Path;

use lexgen_bench_common::Rng;

use crate::Result;

const GENERATED_BYTES: usize = 1_500_000;

/// What kind of lexer a workload has, and how it uses it.
#[derive(Clone, Copy, PartialEq)]
pub enum Use {
    /// The lexer of a published crate, on real files.
    Published,
    /// A fieldless lexer, on one large text.
    WholeFile,
    ShortInputs,
    Parser,
}

impl Use {
    /// Whether such workloads are enough alike to have a mean.
    pub fn has_mean(self) -> bool {
        matches!(self, Self::Published | Self::WholeFile)
    }
}

/// Makes an input, given the folder of JSON files if there is one.
type Load = fn(Option<&Path>) -> Result<Input>;

pub struct Workload {
    pub name: &'static str,
    pub grammar: &'static str,
    pub usage: Use,
    pub load: Load,
}

/// Texts that each get a new lexer.
pub struct Input {
    pub origin: String,
    pub texts: Vec<String>,
}

pub const C: Workload = file("c", "c", |_| files::sqlite());
pub const RUST_EXAMPLE: Workload = file("rust", "rust_example", |_| files::syn());

pub const WORKLOADS: &[Workload] = &[
    published("protox-parse", "protox", |_| published::proto()),
    published("wgsl-parse", "wgsl", |_| published::wgsl()),
    published("taplo", "taplo", |_| published::toml()),
    published("databend-common-ast", "databend", |_| published::sql()),
    published("wac-parser", "wac", |_| published::wit()),
    published("cynic-parser", "cynic", |_| published::graphql()),
    published("jrsonnet-lexer", "jrsonnet", |_| published::jsonnet()),
    published("full_moon", "full_moon", |_| published::lua()),
    file("json-strings", "json", strings),
    file("json-indented", "json", indented),
    file("json-numbers", "json", numbers),
    file("json-minified", "json", minified),
    C,
    file("rust-ascii", "rust_ascii", |_| files::syn()),
    file("rust-xid", "rust_xid", |_| files::syn()),
    file("python", "python", |_| Ok(files::python()?.unwrap_or_else(|| generated(python::class)))),
    file("sql", "sql", |_| Ok(generated(sql::script_entry))),
    file("log", "log", |_| Ok(generated(records::log_line))),
    file("csv", "csv", |_| Ok(generated(records::csv_row))),
    file("non-ascii", "prose", |_| Ok(generated(prose::paragraph))),
    Workload {
        name: "short-json",
        grammar: "json",
        usage: Use::ShortInputs,
        load: |_| Ok(short(json::message)),
    },
    Workload {
        name: "short-sql",
        grammar: "sql",
        usage: Use::ShortInputs,
        load: |_| Ok(short(sql::statement)),
    },
    Workload { name: "json-parser", grammar: "json_values", usage: Use::Parser, load: all_json },
];

const fn published(name: &'static str, grammar: &'static str, load: Load) -> Workload {
    Workload { name, grammar, usage: Use::Published, load }
}

const fn file(name: &'static str, grammar: &'static str, load: Load) -> Workload {
    Workload { name, grammar, usage: Use::WholeFile, load }
}

impl Input {
    fn one(origin: impl Into<String>, text: String) -> Self {
        Self { origin: origin.into(), texts: vec![text] }
    }
}

fn strings(folder: Option<&Path>) -> Result<Input> {
    Ok(files::json(folder, "twitter.json")?.unwrap_or_else(|| generated_array(json::post)))
}

fn indented(folder: Option<&Path>) -> Result<Input> {
    Ok(files::json(folder, "citm_catalog.json")?.unwrap_or_else(|| generated_array(json::listing)))
}

fn numbers(folder: Option<&Path>) -> Result<Input> {
    Ok(files::json(folder, "canada.json")?.unwrap_or_else(|| generated_array(json::outline)))
}

fn minified(folder: Option<&Path>) -> Result<Input> {
    let input = indented(folder)?;
    Ok(Input::one(input.origin + ", minified", json::minify(&input.texts[0])))
}

fn all_json(folder: Option<&Path>) -> Result<Input> {
    let inputs = [strings(folder)?, indented(folder)?, numbers(folder)?];
    let texts = inputs.into_iter().flat_map(|input| input.texts).collect();
    Ok(Input { origin: "the three JSON inputs".to_owned(), texts })
}

/// Seeded pieces, `GENERATED_BYTES` of them.
fn pieces(piece: fn(&mut Rng) -> String, keep: fn(&String) -> bool) -> Vec<String> {
    let mut rng = Rng::new(0x5EED);
    let mut bytes = 0;
    let fits = |text: &String| {
        bytes += text.len();
        bytes <= GENERATED_BYTES
    };
    std::iter::repeat_with(|| piece(&mut rng)).filter(keep).take_while(fits).collect()
}

fn generated(piece: fn(&mut Rng) -> String) -> Input {
    Input::one("generated", pieces(piece, |_| true).concat())
}

fn generated_array(element: fn(&mut Rng) -> String) -> Input {
    Input::one("generated", format!("[{}]\n", pieces(element, |_| true).join(",\n")))
}

fn short(piece: fn(&mut Rng) -> String) -> Input {
    let texts = pieces(piece, |text| (20..=200).contains(&text.len()));
    Input { origin: format!("{} generated", texts.len()), texts }
}
