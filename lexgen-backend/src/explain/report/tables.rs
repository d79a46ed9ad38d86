//! Byte classes, the size of the tables, and the fast paths.

use super::section::{Section, Table};
use crate::automata::toolkit::Unit;
use crate::automata::{ByteSet, ClassId};
use crate::explain::study::Study;
use crate::explain::words::{count, quoted};
use crate::grammar::FastPath;
use crate::layout::Layout;

pub fn section(study: &Study<'_>) -> Section {
    let (classes, detail) = (study.minimal.classes(), study.detail);
    let row = |(class, bytes): (ClassId, ByteSet)| vec![class.to_string(), spell(study, bytes)];
    let mut section = Section {
        summary: count(classes.count(), "byte class"),
        paragraphs: vec![
            "The bytes of a class act alike in every state of the minimal DFA.".to_owned()
        ],
        tables: vec![Table::new(&["Class", "Bytes"], classes.iter().map(row), detail)],
    };
    let Some(layout) = &study.lexer.layout else {
        let words = "There are no tables, since a lexer cannot have these rules as they are.";
        section.paragraphs.push(words.to_owned());
        return section;
    };
    section.paragraphs.push(format!(
        "The whole lexer's tables take {}, with {} and cells of {}.",
        count(layout.tables.len(), "byte"),
        count(layout.states, "state"),
        count(layout.cell_width, "byte"),
    ));
    let memo = match layout.uses_memo {
        true => "The scanner can back up far, so it remembers where it failed, to stay linear.",
        false => "The scanner never backs up far, so it needs no memory of where it failed.",
    };
    section.paragraphs.push(memo.to_owned());
    let row = |(name, path): (&str, FastPath)| {
        let words = match study.lexer.grammar.options.allows(path) {
            true => fast_path(study, layout, path).unwrap_or_else(|| "does not apply".to_owned()),
            false => "disabled".to_owned(),
        };
        vec![name.to_owned(), words]
    };
    let rows = FastPath::ALL.into_iter().map(row);
    section.tables.insert(0, Table::new(&["Fast path", "Use"], rows, detail));
    section
}

fn spell(study: &Study<'_>, bytes: ByteSet) -> String {
    study.lexer.speller.spell(&bytes.into(), Unit::Byte)
}

fn fast_path(study: &Study<'_>, layout: &Layout, path: FastPath) -> Option<String> {
    match path {
        FastPath::Blanks => (!layout.blanks.is_empty())
            .then(|| format!("skips {} before each token", spell(study, layout.blanks))),
        FastPath::Finals => Some(format!(
            "stops in a state with no way out; {} can be a whole token at once",
            count(layout.single_bytes, "first byte")
        )),
        FastPath::Runs => (!layout.runs.is_empty()).then(|| {
            let runs = study.detail.list(layout.runs.iter().map(|&bytes| spell(study, bytes)));
            format!("reads {runs} a block at a time")
        }),
        FastPath::Keywords => (!layout.keywords.is_empty()).then(|| {
            let words = study.detail.list(layout.keywords.iter().map(|word| quoted(word)));
            format!("looks up {words} in a hash table")
        }),
        FastPath::Chains => (layout.chains > 0)
            .then(|| format!("tests {} of fixed length at once", count(layout.chains, "sequence"))),
        FastPath::Window => layout.window.map(|word| {
            format!("finds marks and words of {} in masks of 64 bytes", spell(study, word))
        }),
    }
}
