//! Compares a lexer with a language's own scanner, which is compiled from its package.
//!
//! The scanner's program reads sources, each ended by a zero byte. For each token it prints its
//! kind and its end, where the kind `stray` is a character that no token starts with. Then it
//! prints `end`, or `error`, or `value` for an error in what a well-formed token stands for.

use std::collections::HashMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use lexgen::{ErrorKind, Span};
use lexgen_oracle::Choices;

/// What the lexer under test makes of a part of its source.
#[derive(Clone, Debug, PartialEq)]
pub enum Item {
    /// The name of a variant.
    Token(String),
    Stray,
    Error,
}

impl Item {
    pub fn of(item: Result<impl std::fmt::Debug, lexgen::Error>) -> Item {
        match item.map_err(|error| error.kind()) {
            Ok(token) => Item::Token(format!("{token:?}")),
            Err(ErrorKind::Unexpected(_) | ErrorKind::UnexpectedByte(_)) => Item::Stray,
            Err(_) => Item::Error,
        }
    }
}

pub type Items<'a> = Box<dyn Iterator<Item = (Item, Span)> + 'a>;

pub struct Comparison {
    program: PathBuf,
    lex: fn(&str) -> Items<'_>,
    /// The variant that each of the scanner's kinds has been so far.
    pub variants: HashMap<String, String>,
    pub tokens: usize,
    pub errors: usize,
}

impl Comparison {
    /// Compiles `oracles/NAME.c` with these further arguments.
    pub fn new(name: &str, arguments: &[PathBuf], lex: fn(&str) -> Items<'_>) -> Comparison {
        let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        let mut cc = Command::new("cc");
        cc.args(["-w", &format!("oracles/{name}.c")]).args(arguments).args(["-lm", "-o"]);
        assert!(cc.arg(&program).status().expect("cannot run cc").success());
        Comparison { program, lex, variants: HashMap::new(), tokens: 0, errors: 0 }
    }

    /// After an error, both go on at the next line.
    pub fn run(&mut self, sources: &[String]) {
        let mut sources: Vec<&str> = sources.iter().map(String::as_str).collect();
        while !sources.is_empty() {
            let input = self.program.with_extension("input");
            fs::write(&input, sources.join("\0") + "\0").unwrap();
            let output = Command::new(&self.program).stdin(File::open(input).unwrap()).output();
            let output = String::from_utf8(output.unwrap().stdout).unwrap();
            let lines = &mut output.lines();
            sources = sources.iter().filter_map(|source| self.compare(source, lines)).collect();
        }
        let mut variants: Vec<_> = self.variants.values().collect();
        variants.sort();
        assert_eq!(variants.windows(2).find(|pair| pair[0] == pair[1]), None, "two kinds in one");
    }

    /// Gives what is left after an error.
    fn compare<'a>(&mut self, source: &'a str, lines: &mut std::str::Lines) -> Option<&'a str> {
        let mut items = (self.lex)(source);
        loop {
            let (line, item) = (lines.next().expect("the scanner crashed"), items.next());
            let Some((item, span)) = item else {
                assert_eq!(line, "end", "{source:?}");
                return None;
            };
            let agrees = match (line.split_once(' '), &item) {
                (Some((_, end)), _) if end != span.end.to_string() => false,
                (Some((kind, _)), Item::Stray) => kind == "stray",
                (Some((kind, _)), Item::Token(variant)) if kind != "stray" => {
                    self.variants.entry(kind.to_owned()).or_insert(variant.clone()) == variant
                }
                (None, Item::Stray | Item::Error) => line == "error" || line == "value",
                (None, Item::Token(_)) => line == "value",
                _ => false,
            };
            let rest = &source.as_bytes()[span.start..];
            let text = rest[..rest.len().min(80)].escape_ascii();
            assert!(agrees, "{item:?} at {span:?}, but the scanner says {line:?}: \"{text}\"");
            if !line.contains(' ') {
                self.errors += 1;
                return Some(
                    &source[span.start + rest.iter().position(|&byte| byte == b'\n')? + 1..],
                );
            }
            self.tokens += 1;
        }
    }
}

/// The UTF-8 files under `folder` with this extension.
pub fn files(folder: PathBuf, extension: &str) -> Vec<String> {
    let (mut paths, mut texts) = (vec![folder], Vec::new());
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(fs::read_dir(&path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|found| found == extension) {
            texts.extend(String::from_utf8(fs::read(path).unwrap()));
        }
    }
    texts
}

/// Short sources made of pieces at random, for the corners that real files lack. In `pieces`,
/// spaces part the pieces.
pub fn jumbles(pieces: &str) -> Vec<String> {
    let pieces: Vec<_> = pieces.split(' ').chain([" "]).collect();
    let choices = &mut Choices::seeded(0);
    let jumble = |_| (0..choices.between(1, 12)).map(|_| choices.pick(&pieces)).collect();
    (0..10_000).map(jumble).collect()
}
