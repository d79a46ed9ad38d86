//! `lexgen check`.

use lexgen_core::__internal::{Diagnostic, Document, Place, Severity};

use crate::json::{array, object, objects, Object, Value};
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
    let labels = objects(&diagnostic.labels, |out, label| {
        place(out, document, label.place);
        out.field("text", label.text.as_str());
    });
    let rendered = spec::render(document, std::slice::from_ref(diagnostic), Palette::Plain);
    let fields = object(|out| {
        out.field("severity", severity)
            .field("code", diagnostic.code)
            .field("message", diagnostic.message.as_str())
            .field("file", document.name.as_str());
        place(out, document, diagnostic.place());
        out.field("labels", labels)
            .field("notes", array(diagnostic.notes.iter().map(String::as_str)))
            .field("help", diagnostic.help.as_str())
            .field("rendered", rendered);
    });
    fields.to_json()
}

fn place(out: &mut Object<'_>, document: &Document, place: Place) {
    let (line, column) = document.line_column(place.start);
    let (end_line, end_column) = document.line_column(place.end);
    out.field("line", line).field("column", column);
    out.field("end_line", end_line).field("end_column", end_column);
}
