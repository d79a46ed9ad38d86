//! A spec's patterns: strings, regexes and names in sequence, with `|` between alternatives.

use syn::Lit;

use super::literal::{self, Opening};
use super::{unraw, Parser};
use crate::diagnostic::{Diagnostic, Place, Severity};
use crate::front::Read;
use crate::grammar::{Pattern, Piece, Regex};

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
                let help =
                    "write exact text as `\"text\"`, a regex as `/regex/`, or a name from `let`";
                return Err(self.scanner.expected("a pattern", help));
            }
            alternatives.push(pieces);
        }
        if let Some(mark @ ('*' | '+' | '?' | '(' | '[')) = self.scanner.peek() {
            let message = format!("`{mark}` means something only inside a regex");
            let help = "write the pattern as a regex, in which `(?&name)` refers to a `let`: `/(?&digit)+/`";
            return Err(
                Diagnostic::error("syntax", self.scanner.next_place(), message, help).into()
            );
        }
        let place = (start..self.scanner.end_of_last()).into();
        if matches!(&alternatives[..], [only] if is_quoted_regex(only)) {
            let message = "this string looks like a regex, but matches only this exact text";
            let help = "put a regex between slashes; if the text is meant, write it as a regex \
                        with its marks escaped";
            self.warn(Diagnostic::error("quoted-regex", place, message, help));
        }
        Ok(Pattern { alternatives, place })
    }

    fn warn(&mut self, diagnostic: Diagnostic) {
        self.reader.diagnostics.push(diagnostic.severity(Severity::Warning));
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
            return Err(Diagnostic::error(
                "syntax",
                self.scanner.next_place(),
                "this regex is never closed",
                help,
            )
            .into());
        };
        let place = self.scanner.advance(length);
        // In `/http://x/`, the slashes end one regex and start another.
        let after = self.scanner.rest().strip_prefix('/');
        if after.is_some_and(|after| !after.starts_with(['/', '*'])) {
            let message = "these slashes end one regex and start another, and match nothing";
            let help = "write `\\/\\/` to match them, or put a space between two regexes";
            let slashes = (place.end - 1..place.end + 1).into();
            self.warn(Diagnostic::error("adjacent-regexes", slashes, message, help));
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
            _ => Err(Diagnostic::error(
                "syntax",
                place,
                "this is not a valid Rust string or byte string",
                "a string is exact text, with escapes such as `\\n`, `\\\\` and `\\u{E9}`; \
                 a regex goes between slashes, as in `/\\d+/`",
            )
            .into()),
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
        Err(Diagnostic::error(
            "syntax",
            self.scanner.next_place(),
            "this string is never closed",
            help,
        )
        .into())
    }
}

/// Whether the pieces are one string that was surely meant as a regex, as it is after a
/// derive's `skip`: it repeats a blank, or a class such as `[a-z]` or `\s`.
fn is_quoted_regex(pieces: &[Piece]) -> bool {
    let [Piece::Text(text)] = pieces else { return false };
    matches!(
        text.as_bytes(),
        [b' ' | b'\t' | b'\n', b'+']
            | [b'\\', b's' | b'd' | b'w', b'+' | b'*']
            | [b'[', _, .., b']', b'+' | b'*']
    )
}
