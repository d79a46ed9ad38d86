//! `run --count`: how often each token occurs.

use std::io::{self, Write};

use lexgen::__internal::{Dynamic, ModeIndex};
use lexgen::{Lexeme, Source};
use lexgen_core::__internal::Grammar;
use serde::Serialize;

use super::list::ERROR;
use super::session::{Frame, Sink};
use crate::json;
use crate::output::{Format, Palette, BAD, HEADING, NAME};

pub struct Count<'a> {
    grammar: &'a Grammar,
    format: Format,
    by_variant: Vec<u64>,
    errors: u64,
}

/// A line of `--format json`.
#[derive(Serialize)]
struct Row<'a> {
    token: Option<&'a str>,
    count: u64,
}

impl Count<'_> {
    pub fn new(grammar: &Grammar, format: Format) -> Count<'_> {
        Count { grammar, format, by_variant: vec![0; grammar.variants.len()], errors: 0 }
    }
}

impl Sink for Count<'_> {
    fn take<'a, 'p: 'a, S: Source + ?Sized>(
        &mut self,
        lexeme: &Lexeme<'a, Dynamic<'p, S>>,
        _: Frame,
    ) {
        match &lexeme.token {
            Ok(token) => self.by_variant[token.variant()] += 1,
            Err(_) => self.errors += 1,
        }
    }

    fn settle(&mut self, _: ModeIndex) -> io::Result<()> {
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }

    fn finish(&mut self) -> io::Result<()> {
        let names = self.grammar.variants.iter().map(|variant| Some(variant.name.text.as_str()));
        let rows = names.zip(self.by_variant.iter().copied()).chain([(None, self.errors)]);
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
