//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use crate::timing::Budget;
use crate::{Contender, Result};

pub const USAGE: &str = "\
Usage: lexgen-bench [COMMAND] [OPTION]... [FILTER]...

With no command, measures throughput against logos, re2c and flex; in a debug build,
against logos.
  features   Peeking, positions, modes and streams on C, and the Rust example beside rustc_lexer
  tokens     Filling a token list against collecting, and on C its edits and its threads
  worst      Time on inputs that make a scanner back up, at 1x and 10x size
  variants   Throughput with each fast path off, streamed, portable and standalone
  count      Throughput of `lexgen run --count` against the compiled lexer
  build      Compile times and binary size; the filters are cold, debug, release, calls and keywords
  scale      Time and memory of `lexgen generate` on 5,000 and 50,000 keywords

  --json DIR     Folder with twitter.json, citm_catalog.json and canada.json
                 (default: generated documents)
  --chart FILE   Also draw the throughput as SVG
  --only LEXER   Compare with no other lexer than this; may be repeated
  --quick        Half a second for each row, and no re2c or flex
  --once         One timed pass after the checking one, for a profiler
  FILTER         Run only the rows whose name contains one of these
";

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Measurement {
    #[default]
    Throughput,
    Features,
    Tokens,
    Worst,
    Variants,
    Count,
    Build,
    Scale,
}

impl Measurement {
    fn named(command: &str) -> Option<Self> {
        Some(match command {
            "features" => Self::Features,
            "tokens" => Self::Tokens,
            "worst" => Self::Worst,
            "variants" => Self::Variants,
            "count" => Self::Count,
            "build" => Self::Build,
            "scale" => Self::Scale,
            _ => return None,
        })
    }

    /// Whether a debug build of the benchmark measures what a user's debug build would do.
    pub fn suits_debug(self) -> bool {
        matches!(self, Self::Throughput | Self::Features)
    }

    fn takes(self, option: &str) -> bool {
        use Measurement::{Build, Count, Scale, Throughput, Tokens, Variants, Worst};
        match option {
            "--chart" => self == Throughput,
            "--json" => matches!(self, Throughput | Tokens | Variants | Count),
            "--only" => matches!(self, Throughput | Variants | Worst | Build),
            "--quick" | "--once" => !matches!(self, Build | Scale),
            _filter => self != Scale,
        }
    }
}

#[derive(Default)]
pub struct Options {
    pub measurement: Measurement,
    pub json: Option<PathBuf>,
    pub chart: Option<PathBuf>,
    pub budget: Budget,
    only: Vec<String>,
    filters: Vec<String>,
}

impl Options {
    /// `None` if the arguments ask for help.
    pub fn parse(mut arguments: impl Iterator<Item = OsString>) -> Result<Option<Self>> {
        let mut options = Self::default();
        let mut given = Vec::new();
        while let Some(argument) = arguments.next() {
            let argument = argument.to_string_lossy().into_owned();
            let is_first_word =
                options.measurement == Measurement::Throughput && options.filters.is_empty();
            if let Some(measurement) = Measurement::named(&argument).filter(|_| is_first_word) {
                options.measurement = measurement;
                continue;
            }
            let mut value = || arguments.next().ok_or(format!("{argument} needs a value after it"));
            match &*argument {
                "-h" | "--help" => return Ok(None),
                "--json" => options.json = Some(value()?.into()),
                "--chart" => options.chart = Some(value()?.into()),
                "--only" => options.only.push(value()?.to_string_lossy().into_owned()),
                "--once" => options.budget = Budget::Once,
                "--quick" => options.budget = Budget::Quick,
                flag if flag.starts_with('-') => {
                    return Err(format!("unknown option {flag:?}; see --help").into())
                }
                filter => options.filters.push(filter.to_owned()),
            }
            given.push(argument);
        }
        if let Some(argument) = given.iter().find(|argument| !options.measurement.takes(argument)) {
            return Err(format!("{argument:?} does not apply to this command").into());
        }
        if options.chart.is_some() && !options.only.is_empty() {
            return Err("--chart draws every lexer, so it does not go with --only".into());
        }
        Ok(Some(options))
    }

    /// Whether re2c and flex are candidates. Quick and debug runs leave them out unless asked.
    pub fn wants_c_peers(&self) -> bool {
        let is_brief = self.budget == Budget::Quick || cfg!(debug_assertions);
        !is_brief || !self.only.is_empty() || self.chart.is_some()
    }

    /// The first of `all`, which the others are compared with, and those that `--only` leaves.
    pub fn contenders(&self, all: &[Contender]) -> Result<Vec<Contender>> {
        let names: Vec<_> = all.iter().map(|contender| contender.name).collect();
        if let Some(unknown) = self.only.iter().find(|name| !names.contains(&name.as_str())) {
            return Err(format!("--only {unknown:?} is none of: {}", names.join(", ")).into());
        }
        let is_wanted =
            |name| self.only.is_empty() || name == names[0] || self.only.iter().any(|n| n == name);
        Ok(all.iter().filter(|contender| is_wanted(contender.name)).copied().collect())
    }

    /// The `items` that the filters select. A filter that selects nothing is an error.
    pub fn select<'a, T>(&self, items: &'a [T], name: fn(&T) -> &str) -> Result<Vec<&'a T>> {
        let names: Vec<_> = items.iter().map(name).collect();
        for filter in &self.filters {
            if !names.iter().any(|name| name.contains(filter)) {
                return Err(format!("{filter:?} matches none of: {}", names.join(", ")).into());
            }
        }
        let selected = |item: &&T| self.filters.iter().any(|filter| name(item).contains(filter));
        Ok(items.iter().filter(|item| self.filters.is_empty() || selected(item)).collect())
    }
}
