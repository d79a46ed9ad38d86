//! From a file's text to Rust source or to diagnostics.

mod build;
mod diagnostics;
mod files;
mod output;
mod users_rust;

use lexgen_core::__internal::{Color, Document};

/// The generated source, or else the rendered diagnostics.
fn generate(mut document: Document) -> Result<String, String> {
    document.refuse_conditions();
    match document.compile() {
        Some(compiled) if document.diagnostics.is_empty() => Ok(document.generate(&compiled, None)),
        _ => Err(document.render(&document.diagnostics, Color::Plain)),
    }
}

fn from_spec(spec: impl AsRef<[u8]>) -> Result<String, String> {
    generate(Document::spec("t.lexgen", spec.as_ref()))
}

fn from_rust(source: &str, enum_name: Option<&str>) -> Result<String, String> {
    generate(Document::rust("t.rs", source.as_bytes(), enum_name))
}

/// An empty folder for one test.
fn folder(name: &str) -> std::path::PathBuf {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("front é").join(name);
    drop(std::fs::remove_dir_all(&path));
    std::fs::create_dir_all(&path).unwrap();
    path
}
