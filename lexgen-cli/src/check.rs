//! `lexgen check`.

use lexgen_core::__internal::explain::survey;
use lexgen_core::__internal::{Diagnostic, Document, Place, Severity};
use serde_json::{json, Value};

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
        Some(compiled) if args.verbose => survey(&document.grammar, compiled),
        _ => Vec::new(),
    };
    match args.format {
        Format::Text => {
            spec::report(&document);
            output::print(spec::render(&document, &findings, Palette::stdout()))?;
        }
        Format::Json => {
            let all = document.diagnostics.iter().chain(&findings);
            let lines = all.map(|one| crate::json::line(&to_json(&document, one)));
            output::print(lines.collect::<String>())?;
        }
    }
    compiled.map(|_| Answer::Yes).ok_or(Failure::Reported)
}

fn to_json(document: &Document, diagnostic: &Diagnostic) -> Value {
    let severity = match diagnostic.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Note => "note",
    };
    let ends = |place: Place| [place.start, place.end].map(|end| document.line_column(end));
    let labels = diagnostic.labels.iter().map(|label| {
        let [start, end] = ends(label.place);
        json!({
            "line": start.0, "column": start.1, "end_line": end.0, "end_column": end.1,
            "text": label.text,
        })
    });
    let Diagnostic { code, message, notes, help, .. } = diagnostic;
    let [start, end] = ends(diagnostic.place());
    json!({
        "severity": severity, "code": code, "message": message, "file": document.name,
        "line": start.0, "column": start.1, "end_line": end.0, "end_column": end.1,
        "labels": Value::from_iter(labels), "notes": notes, "help": help,
        "rendered": spec::render(document, std::slice::from_ref(diagnostic), Palette::Plain),
    })
}
