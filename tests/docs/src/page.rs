//! The project's Markdown pages, and the parts of them that can be checked.

use std::fs;
use std::path::{Path, PathBuf};

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

pub struct Page {
    /// Its path from the repository's root.
    pub name: String,
    pub text: String,
    parts: Vec<(usize, Part)>,
}

pub enum Part {
    /// A code block. Its fence is `language,flag,..`.
    Code {
        language: String,
        flags: Vec<String>,
        code: String,
    },
    Heading(String),
    /// Where a link or an image points.
    Link(String),
    /// Rows of cells, the header first. Inline code keeps its backticks.
    Table(Vec<Vec<String>>),
}

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The two READMEs and `docs/*.md`.
pub fn all() -> Vec<Page> {
    let entries = fs::read_dir(root().join("docs")).expect("cannot list docs/");
    let mut names: Vec<_> = entries
        .map(|entry| format!("docs/{}", entry.expect("cannot list docs/").file_name().display()))
        .filter(|name| name.ends_with(".md"))
        .chain(["README.md".to_owned(), "examples/README.md".to_owned()])
        .collect();
    names.sort();
    names.iter().map(|name| Page::open(name)).collect()
}

impl Page {
    pub fn open(name: &str) -> Page {
        let text = fs::read_to_string(root().join(name));
        Page::new(name, &text.unwrap_or_else(|error| panic!("cannot read {name}: {error}")))
    }

    pub fn new(name: &str, text: &str) -> Page {
        let text = text.replace("\r\n", "\n");
        Page { name: name.to_owned(), parts: parse(&text), text }
    }

    /// Each part, with the line that it starts on.
    pub fn parts(&self) -> impl Iterator<Item = (usize, &Part)> {
        self.parts.iter().map(|(line, part)| (*line, part))
    }

    /// The name of the module whose doctests it is.
    pub fn module(&self) -> String {
        self.name.to_lowercase().replace(|c: char| !c.is_ascii_alphanumeric(), "_")
    }
}

fn parse(source: &str) -> Vec<(usize, Part)> {
    let mut parts = Vec::new();
    let (mut fence, mut text) = (String::new(), String::new());
    let (mut rows, mut cells) = (Vec::new(), Vec::new());
    for (event, range) in Parser::new_ext(source, Options::ENABLE_TABLES).into_offset_iter() {
        let mut add = |part| parts.push((1 + source[..range.start].matches('\n').count(), part));
        match event {
            Event::Text(more) => text += &more,
            Event::Code(code) => text += &format!("`{code}`"),
            Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                add(Part::Link(dest_url.to_string()));
            }
            Event::Start(Tag::Heading { .. } | Tag::TableCell) => text.clear(),
            Event::Start(Tag::CodeBlock(kind)) => {
                text.clear();
                fence = match kind {
                    CodeBlockKind::Fenced(info) => info.to_string(),
                    CodeBlockKind::Indented => String::new(),
                };
            }
            Event::End(TagEnd::CodeBlock) => {
                let mut words = fence.split([',', ' ']).map(str::to_owned);
                let language = words.next().unwrap_or_default();
                add(Part::Code { language, flags: words.collect(), code: text.clone() });
            }
            Event::End(TagEnd::Heading(_)) => add(Part::Heading(text.clone())),
            Event::End(TagEnd::TableCell) => cells.push(text.clone()),
            Event::End(TagEnd::TableHead | TagEnd::TableRow) => rows.push(cells.split_off(0)),
            Event::End(TagEnd::Table) => add(Part::Table(rows.split_off(0))),
            _ => {}
        }
    }
    parts
}
