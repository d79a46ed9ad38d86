//! One line for each token, as text or as JSON.

use std::fmt::{self, Display};
use std::io::{self, BufWriter, Stdout, Write};
use std::ops::Range;

use anstyle::Style;
use lexgen::dynamic::{self, Language, NamedMode};
use lexgen::{ErrorKind, Lexeme, Position, Source};
use serde::{Serialize, Serializer};

use super::session::{describe, Frame, Sink};
use crate::json;
use crate::output::{Format, Palette, BAD, FAINT, NAME};
use crate::words::{padding, push_literal, width};

/// Stands in place of a token's name. No variant can be called that.
pub const ERROR: &str = "(error)";

/// Output is written, and a long token is escaped, in pieces of about this size.
const PIECE: usize = 32 << 10;

pub struct List<'a> {
    kinds: Vec<&'a str>,
    format: Format,
    /// Each variant's name, and last that of errors, ready to print.
    names: Vec<String>,
    /// Each mode's name, ready to print; nothing for a lexer without modes.
    modes: Vec<String>,
    palette: Palette,
    /// The digits in a line and in a column. They grow, since the input's end is not known.
    widths: (usize, usize),
    token: Token,
    /// A piece of the token, escaped.
    piece: String,
    out: BufWriter<Stdout>,
}

/// The token at hand.
struct Token {
    variant: Result<usize, ErrorKind>,
    moved_from: Option<NamedMode>,
    span: Range<u64>,
    place: Position,
    text: Vec<u8>,
    /// For JSON only.
    captures: Option<Captures>,
}

/// The named groups that took part in a match, with their offsets.
struct Captures(Vec<(String, [u64; 2])>);

impl Captures {
    /// `None` if the token's rule has no named groups.
    fn of<S: Source + ?Sized>(all: &dynamic::Captures<'_, S>, frame: Frame) -> Option<Captures> {
        let found = all.iter().filter_map(|(name, found)| {
            let Range { start, end } = found?.span;
            Some((name.to_owned(), [start + frame.skipped, end + frame.skipped]))
        });
        (!all.is_empty()).then(|| Captures(found.collect()))
    }
}

impl Serialize for Captures {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, span)| (name, span)))
    }
}

/// A line of `--format json`.
#[derive(Serialize)]
struct Line<'a> {
    token: Option<&'a str>,
    start: u64,
    end: u64,
    line: u64,
    column: u64,
    text: Spelling<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    hex: Option<Spelling<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    captures: &'a Option<Captures>,
}

/// A token's bytes as a string, which is written as it is made, since a token can be huge.
enum Spelling<'a> {
    Text(&'a str),
    Lossy(&'a [u8]),
    Hex(&'a [u8]),
}

impl Display for Spelling<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Spelling::Text(text) => f.write_str(text),
            Spelling::Lossy(bytes) => bytes.utf8_chunks().try_for_each(|chunk| {
                f.write_str(chunk.valid())?;
                f.write_str(if chunk.invalid().is_empty() { "" } else { "\u{FFFD}" })
            }),
            Spelling::Hex(bytes) => bytes.iter().try_for_each(|byte| write!(f, "{byte:02x}")),
        }
    }
}

impl Serialize for Spelling<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl List<'_> {
    pub fn new<S: ?Sized>(language: &Language<S>, format: Format) -> List<'_> {
        let palette = Palette::stdout();
        let kinds: Vec<_> = language.kinds().map(|(_, name)| name).collect();
        let names = kinds.iter().map(|&name| (NAME, name));
        let names = column(names.chain([(BAD, ERROR)]), palette);
        let modes = language.modes().iter().filter(|_| language.has_modes());
        let modes = column(modes.map(|mode| (FAINT, mode.name())), palette);
        let place = Position { line: 1, column: 1 };
        let (text, captures) = Default::default();
        let token = Token { variant: Ok(0), moved_from: None, span: 0..0, place, text, captures };
        let (piece, out) = (String::new(), BufWriter::with_capacity(PIECE, io::stdout()));
        List { kinds, format, names, modes, palette, widths: (4, 3), token, piece, out }
    }

    fn text_line(&mut self, mode: NamedMode) -> io::Result<()> {
        let Position { line, column } = self.token.place;
        let digits = |number: u64| number.ilog10() as usize + 1;
        self.widths = (self.widths.0.max(digits(line)), self.widths.1.max(digits(column)));
        let (lines, columns) = self.widths;
        let place = self.palette.paint(FAINT, format_args!("{line:lines$}:{column:<columns$}  "));
        let lexed_in = self.modes.get(self.token.moved_from.unwrap_or(mode).index());
        let named = lexed_in.map(|_| mode);
        let name = &self.names[self.token.variant.unwrap_or(self.names.len() - 1)];
        write!(self.out, "{place}{}{name}\"", lexed_in.map_or("", String::as_str))?;
        self.write_text()?;
        match self.token.variant {
            Ok(_) => self.out.write_all(b"\"\n"),
            Err(kind) => writeln!(self.out, "\"  {}", describe(kind, named)),
        }
    }

    fn json_line(&mut self) -> io::Result<()> {
        let Token { variant, span: Range { start, end }, place, ref text, ref captures, .. } =
            self.token;
        let token = variant.ok().map(|index| self.kinds[index]);
        let (text, hex) = match std::str::from_utf8(text) {
            Ok(text) => (Spelling::Text(text), None),
            Err(_) => (Spelling::Lossy(text), Some(Spelling::Hex(text))),
        };
        let Position { line, column } = place;
        json::write_line(
            &mut self.out,
            &Line { token, start, end, line, column, text, hex, captures },
        )
    }

    /// Escapes can make the token's text six times as long, so that is never held whole.
    fn write_text(&mut self) -> io::Result<()> {
        let mut rest = self.token.text.as_slice();
        while !rest.is_empty() {
            let most = rest.len().min(PIECE + 4);
            let cut = (PIECE..most).find(|&at| rest[at] & 0xC0 != 0x80).unwrap_or(most);
            self.piece.clear();
            push_literal(&mut self.piece, &rest[..cut]);
            self.out.write_all(self.piece.as_bytes())?;
            rest = &rest[cut..];
        }
        Ok(())
    }
}

impl Sink for List<'_> {
    fn take<'a, 'p: 'a, S: Source + ?Sized>(
        &mut self,
        lexeme: &Lexeme<'a, dynamic::Token<'p, S>>,
        frame: Frame,
    ) {
        let token = &mut self.token;
        token.variant = lexeme.token.map(|it| it.kind().index()).map_err(|error| error.kind());
        token.moved_from = lexeme.token.ok().and_then(|it| it.moved_from());
        token.span = lexeme.span.start + frame.skipped..lexeme.span.end + frame.skipped;
        token.place = lexeme.position(frame.unit);
        token.text.clear();
        token.text.extend_from_slice(lexeme.slice().as_ref());
        if let Format::Json = self.format {
            token.captures = lexeme.captures().and_then(|all| Captures::of(&all, frame));
        }
    }

    fn settle(&mut self, mode: NamedMode) -> io::Result<()> {
        match self.format {
            Format::Text => self.text_line(mode),
            Format::Json => self.json_line(),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    fn finish(&mut self) -> io::Result<()> {
        self.flush()
    }
}

/// The cells of a column, painted and padded to one width on the screen.
fn column<'a>(
    cells: impl Iterator<Item = (Style, &'a str)> + Clone,
    palette: Palette,
) -> Vec<String> {
    let columns = cells.clone().map(|(_, text)| width(text)).max().unwrap_or(0) + 2;
    cells.map(|(style, text)| palette.paint(style, text) + &padding(text, columns)).collect()
}
