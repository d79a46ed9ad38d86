//! One line for each token, as text or as JSON.

use std::fmt::Write as _;
use std::io::{self, Write};
use std::ops::Range;

use anstyle::Style;
use lexgen::__internal::{Dynamic, ModeIndex};
use lexgen::{ErrorKind, Lexeme, Position, Source};
use lexgen_core::__internal::Grammar;

use super::session::{describe, Frame, Sink};
use crate::escape;
use crate::json::Value;
use crate::output::{Format, Palette, BAD, FAINT, NAME};
use crate::words::{padding, width};

/// Stands in place of a token's name. No variant can be called that.
pub const ERROR: &str = "(error)";

/// Output is written, and a long token is escaped, in pieces of about this size.
const PIECE: usize = 32 << 10;

pub struct List<'a> {
    grammar: &'a Grammar,
    format: Format,
    /// Each variant's name, and last that of errors, ready to print.
    names: Vec<String>,
    /// Each mode's name, ready to print; nothing for a lexer without modes.
    modes: Vec<String>,
    palette: Palette,
    /// The digits in a line and in a column. They grow, since the input's end is not known.
    widths: (usize, usize),
    token: Token,
    out: String,
}

/// The token at hand.
struct Token {
    variant: Result<usize, ErrorKind>,
    moved_from: Option<ModeIndex>,
    span: Range<u64>,
    place: Position,
    text: Vec<u8>,
}

impl List<'_> {
    pub fn new(grammar: &Grammar, format: Format) -> List<'_> {
        let palette = Palette::stdout();
        let names = grammar.variants.iter().map(|variant| variant.name.text.as_str());
        let names = match format {
            Format::Text => column(names.map(|name| (NAME, name)).chain([(BAD, ERROR)]), palette),
            Format::Json => names.map(Some).chain([None]).map(Value::to_json).collect(),
        };
        let modes = grammar.modes.iter().filter(|_| grammar.has_modes());
        let modes = column(modes.map(|mode| (FAINT, mode.text.as_str())), palette);
        let place = Position { line: 1, column: 1 };
        let token = Token { variant: Ok(0), moved_from: None, span: 0..0, place, text: Vec::new() };
        List { grammar, format, names, modes, palette, widths: (4, 3), token, out: String::new() }
    }

    fn text_line(&mut self, mode: ModeIndex) -> io::Result<()> {
        let Position { line, column } = self.token.place;
        let digits = |number: u64| number.ilog10() as usize + 1;
        self.widths = (self.widths.0.max(digits(line)), self.widths.1.max(digits(column)));
        let (lines, columns) = self.widths;
        let place = format!("{line:lines$}:{column:<columns$}  ");
        let _ = write!(self.out, "{}", self.palette.paint(FAINT, place));
        if let Some(name) = self.modes.get(usize::from(self.token.moved_from.unwrap_or(mode).0)) {
            self.out.push_str(name);
        }
        self.push_name();
        self.push_text(escape::push_literal)?;
        if let Err(kind) = self.token.variant {
            let _ = write!(self.out, "  {}", describe(self.grammar, kind, mode));
        }
        self.out.push('\n');
        Ok(())
    }

    fn json_line(&mut self) -> io::Result<()> {
        let (Range { start, end }, place) = (self.token.span.clone(), self.token.place);
        self.out.push_str(r#"{"token":"#);
        self.push_name();
        let _ = write!(
            self.out,
            r#","start":{start},"end":{end},"line":{},"column":{},"text":"#,
            place.line, place.column
        );
        self.push_text(|out, text| escape::push_json(out, &String::from_utf8_lossy(text)))?;
        if std::str::from_utf8(&self.token.text).is_err() {
            self.out.push_str(r#","hex":"#);
            self.push_text(|out, text| out.extend(text.iter().map(|byte| format!("{byte:02x}"))))?;
        }
        self.out.push_str("}\n");
        Ok(())
    }

    fn push_name(&mut self) {
        self.out.push_str(&self.names[self.token.variant.unwrap_or(self.names.len() - 1)]);
    }

    /// Appends the token's text in quotes. Escapes can make it six times as long, so it is
    /// never held whole.
    fn push_text(&mut self, escape: impl Fn(&mut String, &[u8])) -> io::Result<()> {
        self.out.push('"');
        let mut rest = self.token.text.as_slice();
        while rest.len() > PIECE + 4 {
            let starts_character = |&at: &usize| rest[at] & 0xC0 != 0x80;
            let cut = (PIECE..PIECE + 4).find(starts_character).unwrap_or(PIECE + 4);
            escape(&mut self.out, &rest[..cut]);
            write_out(&mut self.out)?;
            rest = &rest[cut..];
        }
        escape(&mut self.out, rest);
        self.out.push('"');
        Ok(())
    }
}

impl Sink for List<'_> {
    fn take<'a, 'p: 'a, S: Source + ?Sized>(
        &mut self,
        lexeme: &Lexeme<'a, Dynamic<'p, S>>,
        frame: Frame,
    ) {
        let token = &mut self.token;
        token.variant = lexeme.token.as_ref().map(Dynamic::variant).map_err(lexgen::Error::kind);
        token.moved_from = lexeme.token.as_ref().ok().and_then(Dynamic::moved_from);
        token.span = lexeme.span.start + frame.skipped..lexeme.span.end + frame.skipped;
        token.place = lexeme.position(frame.unit);
        token.text.clear();
        token.text.extend_from_slice(lexeme.slice().as_ref());
    }

    fn settle(&mut self, mode: ModeIndex) -> io::Result<()> {
        match self.format {
            Format::Text => self.text_line(mode)?,
            Format::Json => self.json_line()?,
        }
        if self.out.len() > PIECE {
            self.flush()?;
        }
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        write_out(&mut self.out)
    }

    fn finish(&mut self) -> io::Result<()> {
        self.flush()
    }
}

fn write_out(out: &mut String) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(out.as_bytes())?;
    out.clear();
    stdout.flush()
}

/// The cells of a column, painted and padded to one width on the screen.
fn column<'a>(
    cells: impl Iterator<Item = (Style, &'a str)> + Clone,
    palette: Palette,
) -> Vec<String> {
    let columns = cells.clone().map(|(_, text)| width(text)).max().unwrap_or(0) + 2;
    cells
        .map(|(style, text)| format!("{}{}", palette.paint(style, text), padding(text, columns)))
        .collect()
}
