//! `run --count`: how often each token occurs.

use std::io::{self, Write};

use lexgen::dynamic::{Language, NamedMode, Token};
use lexgen::{Lexeme, Source, Step, Stream, StreamError};
use serde::Serialize;

use super::list::ERROR;
use super::session::{Feed, Frame, Sink};
use crate::json;
use crate::output::{Format, Palette, BAD, HEADING, NAME};

pub struct Count<'a> {
    names: Vec<&'a str>,
    format: Format,
    by_kind: Vec<u64>,
    errors: u64,
}

/// A line of `--format json`.
#[derive(Serialize)]
struct Row<'a> {
    token: Option<&'a str>,
    count: u64,
}

impl Count<'_> {
    pub fn new<S: ?Sized>(language: &Language<S>, format: Format) -> Count<'_> {
        let names: Vec<_> = language.kinds().map(|(_, name)| name).collect();
        Count { by_kind: vec![0; names.len()], names, format, errors: 0 }
    }
}

impl Sink for Count<'_> {
    fn step<'a, 'p: 'a, S: Feed + ?Sized>(
        &mut self,
        stream: &'a mut Stream<&'p Language<S>>,
    ) -> Result<Step<'a, Token<'p, S>>, StreamError> {
        stream.find(|lexeme| {
            let Ok(token) = lexeme.token else { return true };
            self.by_kind[token.kind().index()] += 1;
            false
        })
    }

    fn take<'a, 'p: 'a, S: Source + ?Sized>(&mut self, _: &Lexeme<'a, Token<'p, S>>, _: Frame) {
        self.errors += 1;
    }

    fn settle(&mut self, _: NamedMode) -> io::Result<()> {
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }

    fn finish(&mut self) -> io::Result<()> {
        let names = self.names.iter().copied().map(Some);
        let rows = names.zip(self.by_kind.iter().copied()).chain([(None, self.errors)]);
        let total = rows.clone().map(|(_, count)| count).sum::<u64>();
        let (palette, width) = (Palette::stdout(), total.to_string().len());
        let mut out = io::BufWriter::new(io::stdout().lock());
        for (name, count) in rows.filter(|&(_, count)| count > 0) {
            match self.format {
                Format::Text => {
                    let (style, name) = name.map_or((BAD, ERROR), |name| (NAME, name));
                    writeln!(out, "{count:width$}  {}", palette.paint(style, name))?;
                }
                Format::Json => json::write_line(&mut out, &Row { token: name, count })?,
            }
        }
        if let Format::Text = self.format {
            writeln!(out, "{total}  {}", palette.paint(HEADING, "(total)"))?;
        }
        out.flush()
    }
}
