//! Generates the specs' lexers, and writes an enum too long to keep in the tree.

use std::path::Path;
use std::{env, fs};

fn main() {
    for spec in ["../hostile.lexgen", "../strict.lexgen"] {
        lexgen_core::Builder::new(spec).crate_path("::renamed").build().unwrap();
    }

    let variants: Vec<_> = (0..300).map(|n| format!("#[token(\"w{0}\")] W{0}", n)).collect();
    let source = format!(
        "#[derive(::renamed::Lexgen)] #[lexgen(crate = ::renamed, kind = WideKind)] enum Wide {{ {} }}",
        variants.join(", ")
    );
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join("wide.rs"), source).unwrap();
}
