//! `lexgen check`.

use lexgen_core::__internal::explain::survey;
use lexgen_core::__internal::{Diagnostic, Document, Place, Severity};
use serde::Serialize;

use crate::json;
use crate::outcome::{Answer, Failure, Outcome};
use crate::output::{self, Format, Palette};
use crate::spec::{self, SpecArgs};

const EXAMPLES: &str = "\
Examples:
  lexgen check tokens.lexgen
  lexgen check tokens.lexgen --verbose
  lexgen check src/token.rs --format json";

/// Report the mistakes in a spec
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    spec: SpecArgs,

    /// Also report ties, input that no rule matches, and where the scanner backs up
    #[arg(short, long)]
    verbose: bool,

    /// How to print the diagnostics
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub fn run(args: &Args) -> Outcome {
    let mut document = args.spec.open()?;
    let compiled = document.compile();
    let findings = match &compiled {
        Some(compiled) if args.verbose => survey(&document, compiled),
        _ => Vec::new(),
    };
    match args.format {
        Format::Text => {
            spec::report(&document);
            output::print(spec::render(&document, &findings, Palette::stdout()))?;
        }
        Format::Json => {
            let all = document.diagnostics.iter().chain(&findings);
            output::print(all.map(|one| to_json(&document, one)).collect::<String>())?;
        }
    }
    compiled.map(|_| Answer::Yes).ok_or(Failure::Reported)
}

/// A line of `--format json`.
#[derive(Serialize)]
struct Line<'a> {
    severity: &'a str,
    code: &'a str,
    message: &'a str,
    file: &'a str,
    #[serde(flatten)]
    place: Located<'a>,
    labels: Vec<Located<'a>>,
    notes: &'a [String],
    help: &'a str,
    rendered: String,
}

/// A place, and a label's words on it.
#[derive(Serialize)]
struct Located<'a> {
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<&'a str>,
}

fn to_json(document: &Document, diagnostic: &Diagnostic) -> String {
    let locate = |place: Place, text| {
        let (line, column) = document.line_column(place.start);
        let (end_line, end_column) = document.line_column(place.end);
        Located { line, column, end_line, end_column, text }
    };
    json::line(&Line {
        severity: match diagnostic.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Note => "note",
        },
        code: diagnostic.code,
        message: &diagnostic.message,
        file: &document.name,
        place: locate(diagnostic.place(), None),
        labels: diagnostic.labels.iter().map(|one| locate(one.place, Some(&one.text))).collect(),
        notes: &diagnostic.notes,
        help: &diagnostic.help,
        rendered: spec::render(document, std::slice::from_ref(diagnostic), Palette::Plain),
    })
}
