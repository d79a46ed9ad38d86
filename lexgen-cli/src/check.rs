//! `lexgen check`.

use lexgen_core::__internal::{Diagnostic, Document, Label, Place, Severity};

use crate::escape::json;
use crate::outcome::{Answer, Failure, Outcome};
use crate::output::{self, Format, Palette};
use crate::spec::{self, SpecArgs};
use crate::survey;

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
        Some(compiled) if args.verbose => survey::findings(&document.grammar, compiled),
        _ => Vec::new(),
    };
    match args.format {
        Format::Text => {
            spec::report(&document);
            output::print(spec::render(&document, &findings, Palette::stdout()))?;
        }
        Format::Json => {
            let all = document.diagnostics.iter().chain(&findings);
            output::print(all.map(|one| to_json(&document, one) + "\n").collect::<String>())?;
        }
    }
    compiled.map(|_| Answer::Yes).ok_or(Failure::Reported)
}

fn to_json(document: &Document, diagnostic: &Diagnostic) -> String {
    let severity = match diagnostic.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Note => "note",
    };
    let label = |label: &Label| {
        format!(r#"{{{},"text":{}}}"#, place_fields(document, label.place), json(&label.text))
    };
    let labels: Vec<_> = diagnostic.labels.iter().map(label).collect();
    let notes: Vec<_> = diagnostic.notes.iter().map(|note| json(note)).collect();
    let rendered = spec::render(document, std::slice::from_ref(diagnostic), Palette::Plain);
    format!(
        r#"{{"severity":"{severity}","code":{},"message":{},"file":{},{},"labels":[{}],"notes":[{}],"help":{},"rendered":{}}}"#,
        json(diagnostic.code),
        json(&diagnostic.message),
        json(&document.name),
        place_fields(document, diagnostic.place()),
        labels.join(","),
        notes.join(","),
        json(&diagnostic.help),
        json(&rendered),
    )
}

fn place_fields(document: &Document, place: Place) -> String {
    let (line, column) = document.line_column(place.start);
    let (end_line, end_column) = document.line_column(place.end);
    format!(r#""line":{line},"column":{column},"end_line":{end_line},"end_column":{end_column}"#)
}
