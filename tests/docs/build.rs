//! Makes each page the documentation of a module, so that its Rust blocks are doctests.

#[allow(dead_code, reason = "the tests read the rest")]
#[path = "src/page.rs"]
mod page;

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use lexgen_core::__internal::Document;

use crate::page::{Page, Part};

const OUT_DIR: &str = "env!(\"OUT_DIR\")";

fn main() -> io::Result<()> {
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    // A whole folder is watched, so that a new page is noticed.
    for watched in ["README.md", "docs", "examples/README.md"] {
        println!("cargo::rerun-if-changed={}", page::root().join(watched).display());
    }
    let mut modules = String::new();
    for page in page::all() {
        let copy = out_dir.join(format!("{}.md", page.module()));
        fs::write(&copy, with_lexers(&page, &out_dir)?)?;
        modules += &format!("#[doc = include_str!({copy:?})]\nmod {} {{}}\n", page.module());
    }
    fs::write(out_dir.join("pages.rs"), modules)
}

/// The page's text, in which a block that includes a file from `OUT_DIR` gets the lexer of the
/// nearest spec above it, as if a build script had made it.
fn with_lexers(page: &Page, out_dir: &Path) -> io::Result<String> {
    let mut text = page.text.clone();
    let mut spec = "";
    for (line, part) in page.parts() {
        let Part::Code { language, code, .. } = part else { continue };
        if language == "lexgen" {
            spec = code;
        } else if let ("rust", Some((_, after))) = (&**language, code.split_once(OUT_DIR)) {
            let file = after.split('"').nth(1).unwrap_or_default().trim_start_matches('/');
            let folder = out_dir.join(format!("{}-{line}", page.module()));
            let mut document = Document::spec(&page.name, spec.as_bytes());
            // A bad spec must not stop the workspace's build. A test reports it.
            let lexer = document.compile().map(|compiled| document.generate(&compiled, None));
            fs::create_dir_all(&folder)?;
            fs::write(folder.join(file), lexer.unwrap_or_default())?;
            text = text.replacen(code, &code.replace(OUT_DIR, &format!("{folder:?}")), 1);
        }
    }
    Ok(text)
}
