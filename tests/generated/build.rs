//! Generates a lexer for each rule set, and a list of them all.

mod sets;

use std::fmt::Write;
use std::path::PathBuf;

use lexgen_core::__internal::{Color, Document};

fn main() {
    lexgen_core::build("specs/text.lexgen").unwrap();
    lexgen_core::build("specs/callbacks.lexgen").unwrap();
    lexgen_core::build("released/format1.lexgen").unwrap();

    let (mut modules, mut list) = (String::new(), String::new());
    for (index, set) in sets::sets().iter().enumerate() {
        let mut document = Document::spec("set.lexgen", set.spec().as_bytes());
        let Some(compiled) = document.compile() else {
            let found = &document.diagnostics;
            let is_limit = found.iter().all(|it| !it.is_error() || it.code.ends_with("-limit"));
            assert!(is_limit, "{}", document.render(found, Color::Plain));
            list.push_str("None,\n");
            continue;
        };
        writeln!(modules, "mod set{index} {{\n{}}}", document.generate(&compiled, None)).unwrap();
        writeln!(list, "Some(check::<set{index}::Token>),").unwrap();
    }
    let path = PathBuf::from(std::env::var_os("OUT_DIR").unwrap()).join("lexers.rs");
    std::fs::write(path, format!("{modules}const LEXERS: &[Option<Check>] = &[{list}];")).unwrap();
}
