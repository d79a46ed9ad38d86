//! A cursor over a spec's text, which passes over blanks and comments.

use lexgen_backend::diagnostic::{Diagnostic, Place};
use lexgen_backend::grammar::Name;

use crate::front::{syntax, Read};

pub(super) struct Scanner<'a> {
    pub(super) text: &'a str,
    offset: usize,
    /// Where the last thing read ends.
    last_end: usize,
    /// The `///` lines just before the offset.
    docs: Vec<String>,
    /// Mistakes among the blanks, which do not stop the reading.
    pub(super) diagnostics: Vec<Diagnostic>,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str) -> Scanner<'a> {
        Scanner { text, offset: 0, last_end: 0, docs: Vec::new(), diagnostics: Vec::new() }
    }

    pub(super) fn offset(&self) -> usize {
        self.offset
    }

    pub(super) fn end_of_last(&self) -> usize {
        self.last_end
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    /// Takes `length` bytes as read, and returns their place.
    pub(super) fn advance(&mut self, length: usize) -> Place {
        self.offset += length;
        self.last_end = self.offset;
        (self.offset - length..self.offset).into()
    }

    /// Goes back to where something that was read starts.
    pub(super) fn rewind(&mut self, offset: usize) {
        self.offset = offset;
        self.last_end = self.text[..offset].trim_end().len();
    }

    /// The next word and the character after it, which stay unread.
    pub(super) fn peek_word(&mut self) -> Option<(Name, Option<char>)> {
        let last_end = self.last_end;
        let (word, after) = (self.word()?, self.peek());
        (self.offset, self.last_end) = (word.place.start, last_end);
        Some((word, after))
    }

    /// Passes over blanks and comments, and returns the character after them.
    pub(super) fn peek(&mut self) -> Option<char> {
        if self.offset == self.last_end {
            self.docs.clear();
        }
        loop {
            let rest = self.rest();
            let next = rest.chars().next()?;
            self.offset += match next {
                ' ' | '\t' | '\n' | '\x0C' => 1,
                '/' if rest.starts_with("//") => {
                    let line = rest.split('\n').next().unwrap_or(rest);
                    let doc = line.strip_prefix("///").filter(|doc| !doc.starts_with('/'));
                    self.docs.extend(doc.map(|doc| doc.trim_end().to_owned()));
                    line.len()
                }
                '/' if rest.starts_with("/*") => self.block_comment(),
                _ => match invisible(next) {
                    Some(name) => {
                        let message = format!("found {name} (U+{:04X})", u32::from(next));
                        let help = "replace it with a plain space; word processors and web pages put these in";
                        self.report(next.len_utf8(), &message, help);
                        next.len_utf8()
                    }
                    None => return Some(next),
                },
            };
        }
    }

    fn report(&mut self, length: usize, message: &str, help: &str) {
        self.diagnostics.push(syntax(self.offset..self.offset + length, message, help));
    }

    /// The length of the comment at the offset. Comments nest, as in Rust.
    fn block_comment(&mut self) -> usize {
        let bytes = self.rest().as_bytes();
        let (mut length, mut depth) = (0, 0);
        while let Some(pair) = bytes.get(length..length + 2) {
            (length, depth) = match pair {
                b"/*" => (length + 2, depth + 1),
                b"*/" if depth == 1 => return length + 2,
                b"*/" => (length + 2, depth - 1),
                _ => (length + 1, depth),
            };
        }
        let help = "close it with `*/`; a regex that starts with a star needs `\\*`";
        self.report(2, "this comment is never closed", help);
        bytes.len()
    }

    pub(super) fn take_docs(&mut self) -> Vec<String> {
        std::mem::take(&mut self.docs)
    }

    pub(super) fn eat(&mut self, wanted: char) -> bool {
        let is_next = self.peek() == Some(wanted);
        if is_next {
            self.advance(wanted.len_utf8());
        }
        is_next
    }

    /// Reads `wanted`, or says that it is missing.
    pub(super) fn expect(&mut self, wanted: char, help: &str) -> Read<()> {
        self.eat(wanted).then_some(()).ok_or_else(|| self.expected(&format!("`{wanted}`"), help))
    }

    /// The place of the next character. At the end of the text, it is just after the last.
    pub(super) fn next_place(&mut self) -> Place {
        match self.peek() {
            Some(next) => (self.offset..self.offset + next.len_utf8()).into(),
            None => (self.last_end..self.last_end).into(),
        }
    }

    /// Whether a line break lies between the last thing read and the next.
    pub(super) fn starts_line(&mut self) -> bool {
        self.peek();
        self.text[self.last_end..self.offset].contains('\n')
    }

    /// Reads a Rust identifier, with its `r#` if it has one.
    pub(super) fn word(&mut self) -> Option<Name> {
        self.peek()?;
        let rest = self.rest();
        let name =
            rest.strip_prefix("r#").filter(|name| name.starts_with(starts_word)).unwrap_or(rest);
        if !name.starts_with(starts_word) {
            return None;
        }
        let length = rest.len() - name.trim_start_matches(unicode_ident::is_xid_continue).len();
        Some(Name { text: rest[..length].to_owned(), place: self.advance(length) })
    }

    /// Reads a word, or says that `what` is missing.
    pub(super) fn expect_word(&mut self, what: &str, help: &str) -> Read<Name> {
        self.word().ok_or_else(|| self.expected(what, help))
    }

    /// Says that `what` should come next. A character that looks like another gets its own remedy.
    pub(super) fn expected(&mut self, what: &str, help: &str) -> Diagnostic {
        let place = self.next_place();
        let (found, help) = match self.peek() {
            None => ("the end of the file".to_owned(), help),
            Some(quote @ ('\u{201C}'..='\u{201F}' | '\u{2018}'..='\u{201B}' | '«' | '»')) => (
                format!("a curly quote, `{quote}`"),
                "write a straight `\"`; word processors and web pages put curly ones in",
            ),
            Some('\'') => ("`'`".to_owned(), "write exact text in double quotes, as in `\"+\"`"),
            Some('#') if self.rest().starts_with("#[") => (
                "an attribute".to_owned(),
                "a spec has none: write a rule as `Name = \"text\";`, and options or derives as \
                 `lexer Token, derive(..);`",
            ),
            Some('#') => ("`#`".to_owned(), "a comment starts with `//`"),
            Some(other) if other.is_ascii_graphic() => (format!("`{other}`"), help),
            Some(other) => {
                (format!("`{}` (U+{:04X})", other.escape_debug(), u32::from(other)), help)
            }
        };
        syntax(place, format!("expected {what}, found {found}"), help)
    }

    /// Skips the rest of a faulty item. Its quotes may be unbalanced, so this goes by lines:
    /// to a `;` with only a comment, a `}` or another rule after it.
    pub(super) fn recover(&mut self) {
        let rest = self.rest();
        let ends_item = |&(at, _): &(usize, &str)| {
            let after = rest[at + 1..].trim_start_matches([' ', '\t']);
            let is_spaced = after.len() < rest.len() - at - 1;
            after.is_empty()
                || after.starts_with('\n')
                || after.starts_with("//")
                || (is_spaced && after.starts_with(|next| next == '}' || starts_word(next)))
        };
        self.advance(rest.match_indices(';').find(ends_item).map_or(rest.len(), |(at, _)| at + 1));
    }
}

fn starts_word(letter: char) -> bool {
    letter == '_' || unicode_ident::is_xid_start(letter)
}

/// The name of a character that shows as a blank or not at all.
fn invisible(letter: char) -> Option<&'static str> {
    match letter {
        '\u{A0}' | '\u{202F}' | '\u{2007}' => Some("a no-break space"),
        '\u{FEFF}' => Some("a byte-order mark inside the file"),
        '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{AD}' => Some("an invisible character"),
        _ if letter.is_whitespace() => Some("an unusual space"),
        _ => None,
    }
}
