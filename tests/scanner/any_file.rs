//! What holds for any bytes given as a spec or as Rust. The fuzz target shares this.

use lexgen::dynamic::{Program, Token as Dynamic};
use lexgen::{Lexgen, Source};
use lexgen_core::__internal::{Color, Diagnostic, Document, Input};

/// Reads, compiles, renders, generates and lexes. Returns the Rust, if the file was valid.
pub fn check(mut document: Document) -> Option<String> {
    // Low limits keep blow-ups quick.
    let options = &mut document.grammar.options;
    (options.nfa_limit, options.dfa_limit) = (Some(3000), Some(600));
    let compiled = document.compile();
    assert_eq!(compiled.is_none(), document.diagnostics.iter().any(Diagnostic::is_error));

    for diagnostic in &document.diagnostics {
        assert!(!diagnostic.message.is_empty() && !diagnostic.help.is_empty(), "{diagnostic:?}");
        for place in diagnostic.labels.iter().map(|label| label.place) {
            assert!(document.text.get(place.start..place.end).is_some(), "{diagnostic:?}");
            assert!(document.line_column(place.start) <= document.line_column(place.end));
        }
    }
    let report = document.render(&document.diagnostics, Color::Plain);
    assert!(!report.contains(|letter: char| letter.is_control() && letter != '\n'), "{report:?}");

    let compiled = compiled?;
    let program = compiled.layout.program(&document.grammar);
    match document.grammar.options.input {
        Input::Text => lex(&Program::new(&program), document.text.as_str()),
        Input::Bytes => lex(&Program::new(&program), document.text.as_bytes()),
    }
    Some(document.generate(&compiled, None))
}

/// Tokens come in order, and only those at the end are empty.
fn lex<S: Source + ?Sized>(program: &Program<'_>, input: &S) {
    let (mut lexer, mut end) = (Dynamic::<S>::lexer_with_extras(input, program), 0);
    while lexer.next().is_some() {
        let span = lexer.span();
        assert!(end <= span.start && (span.start < span.end || span.end == input.as_ref().len()));
        assert_eq!(lexer.slice().as_ref(), &input.as_ref()[span.clone()]);
        end = span.end;
    }
}
