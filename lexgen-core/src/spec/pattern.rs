//! A spec's patterns: strings, regexes and names in sequence, with `|` between alternatives.

use lexgen_backend::diagnostic::{Diagnostic, Place};
use lexgen_backend::grammar::{Pattern, Piece, Regex};
use syn::Lit;

use super::literal::{self, Opening};
use super::parser::{unraw, Parser};
use crate::front::{syntax, Read};

impl Parser<'_> {
    pub(super) fn pattern(&mut self) -> Read<Pattern> {
        let start = self.scanner.next_place().start;
        let mut alternatives = Vec::new();
        while alternatives.is_empty() || self.scanner.eat('|') {
            let mut pieces = Vec::new();
            while let Some(piece) = self.piece()? {
                pieces.push(piece);
            }
            if pieces.is_empty() {
                return Err(self.no_pattern());
            }
            alternatives.push(pieces);
        }
        if let Some(mark @ ('*' | '+' | '?' | '(' | '[')) = self.scanner.peek() {
            let message = format!("`{mark}` means something only inside a regex");
            let help = "write the pattern as a regex, in which `(?&name)` refers to a `let`: `/(?&digit)+/`";
            return Err(syntax(self.scanner.next_place(), message, help));
        }
        let place = (start..self.scanner.end_of_last()).into();
        let pattern = Pattern { alternatives, place };
        self.reader.warn_of_quoted_regex(&pattern);
        Ok(pattern)
    }

    fn no_pattern(&mut self) -> Diagnostic {
        let text = self.scanner.text;
        let after = text[self.scanner.end_of_last()..].trim_start_matches([' ', '\t']);
        let line = after.split('\n').next().unwrap_or(after).trim_end();
        if !line.starts_with("//") || !line.ends_with(';') {
            let help = "write exact text as `\"text\"`, a regex as `/regex/`, or a name from `let`";
            return self.scanner.expected("a pattern", help);
        }
        let start = text.len() - after.len();
        self.scanner.rewind(start);
        let message = "expected a pattern, but `//` starts a comment";
        let help = "quote the slashes, as in `\"//\" /.*/`, or escape them, as in `/\\/\\/.*/`";
        syntax(start..start + 2, message, help)
    }

    fn piece(&mut self) -> Read<Option<Piece>> {
        if self.scanner.peek() == Some('/') {
            return self.regex().map(Some);
        }
        if let Some(opening) = literal::opening(self.scanner.rest()) {
            return self.string(opening).map(Some);
        }
        if self.is_at_item() {
            return Ok(None);
        }
        Ok(self.scanner.word().map(|name| Piece::Reference(unraw(name))))
    }

    fn regex(&mut self) -> Read<Piece> {
        let rest = self.scanner.rest();
        let Some(length) = literal::regex_length(rest).filter(|&n| !literal::overruns(rest, n))
        else {
            let help = "end it with `/`; inside it, a slash is `\\/`";
            return Err(syntax(self.scanner.next_place(), "this regex is never closed", help));
        };
        let place = self.scanner.advance(length);
        // In `/http://x/`, the slashes end one regex and start another.
        let after = self.scanner.rest().strip_prefix('/');
        if after.is_some_and(|after| !after.starts_with(['/', '*'])) {
            let message = "these slashes end one regex and start another, and match nothing";
            let help = "write `\\/\\/` to match them, or put a space between two regexes";
            let slashes = (place.end - 1..place.end + 1).into();
            let warning = Diagnostic::warning("adjacent-regexes", slashes, message, help);
            self.reader.diagnostics.push(warning);
        }
        // The regex syntax itself reads `\/` as a slash, so the text stays as written.
        let text = rest[1..length - 1].to_owned();
        Ok(Piece::Regex(Regex { text, unicode: true, place, text_start: Some(place.start + 1) }))
    }

    fn string(&mut self, opening: Opening) -> Read<Piece> {
        let rest = self.scanner.rest();
        let place = self.take_string(opening)?;
        let written = &rest[..place.end - place.start];
        if opening.length == 1 && !written.contains('\\') {
            return Ok(Piece::Text(written[1..written.len() - 1].to_owned()));
        }
        match syn::parse_str(written) {
            Ok(Lit::Str(text)) => Ok(Piece::Text(text.value())),
            Ok(Lit::ByteStr(bytes)) => Ok(Piece::Bytes(bytes.value())),
            _ => Err(syntax(
                place,
                "this is not a valid Rust string or byte string",
                "a string is exact text, with escapes such as `\\n`, `\\\\` and `\\u{E9}`; \
                 a regex goes between slashes, as in `/\\d+/`",
            )),
        }
    }

    /// Reads over a string literal.
    pub(super) fn take_string(&mut self, opening: Opening) -> Read<Place> {
        let rest = self.scanner.rest();
        if let Some(length) =
            literal::string_length(rest, opening).filter(|&n| !literal::overruns(rest, n))
        {
            return Ok(self.scanner.advance(length));
        }
        let line = rest.split('\n').next().unwrap_or(rest);
        let help = if line.contains(['\u{201C}', '\u{201D}']) {
            "a curly quote does not close it: write a straight `\"`"
        } else {
            "end it with `\"`; inside it, a quote is `\\\"` and a backslash is `\\\\`"
        };
        Err(syntax(self.scanner.next_place(), "this string is never closed", help))
    }
}
