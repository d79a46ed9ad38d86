//! The pattern of an attribute: a string, a byte string, or a call of `concat!` or `stringify!`.

use lexgen_backend::grammar::{Pattern, Piece, Regex};
use proc_macro2::TokenStream;
use syn::parse::{ParseStream, Parser};
use syn::{Lit, LitStr, Macro, Path, Token};

use super::items::Key;
use super::mistakes::Read;
use super::reader::Reader;
use super::sites::Sites;

/// What a string literal stands for.
#[derive(Clone, Copy)]
pub(super) enum Quoted {
    Text,
    Regex,
}

const NO_CONSTANTS: &str =
    "a derive cannot see the value of a constant or of most macros; name the \
    text with `#[lexgen(subpattern name = \"...\")]`, and use it in a regex as `(?&name)`";

impl Reader {
    /// Reads a string or byte string as a pattern.
    pub(super) fn quoted(
        &mut self,
        input: ParseStream<'_>,
        key: &Key,
        quoted: Quoted,
    ) -> Read<Pattern> {
        let start = input.fork();
        let literal = if input.fork().parse::<Macro>().is_ok() {
            let text = expanded(input, &self.sites).map_err(|error| {
                let message = format!("`{}` needs literals here", key.word());
                self.syntax(error.span(), &message, NO_CONSTANTS)
            })?;
            Lit::Str(LitStr::new(&text, start.span()))
        } else {
            self.parse::<Lit>(input, key, "a string literal").map_err(|mut mistake| {
                let is_name = start.fork().parse::<Path>().is_ok();
                if is_name && !start.peek2(Token![=]) {
                    NO_CONSTANTS.clone_into(&mut mistake.help);
                }
                mistake
            })?
        };
        let span = literal.span();
        let (text, unicode) = match (literal, quoted) {
            (literal, _) if !literal.suffix().is_empty() => {
                return Err(self.expected(&start, key, "a string literal with no suffix"));
            }
            (Lit::Str(text), Quoted::Text) => {
                return Ok(Pattern::single(Piece::Text(text.value()), self.sites.place(span)));
            }
            (Lit::ByteStr(bytes), Quoted::Text) => {
                return Ok(Pattern::single(Piece::Bytes(bytes.value()), self.sites.place(span)));
            }
            (Lit::Str(text), Quoted::Regex) => (text.value(), true),
            (Lit::ByteStr(bytes), Quoted::Regex) => (regex_of_bytes(&bytes.value()), false),
            _ => return Err(self.expected(&start, key, "a string literal")),
        };
        let (place, text_start) = self.sites.regex(span, &text);
        Ok(Pattern::single(Piece::Regex(Regex { text, unicode, place, text_start }), place))
    }
}

/// The text that `concat!` makes of the next literal or macro call.
fn expanded(input: ParseStream<'_>, sites: &Sites) -> syn::Result<String> {
    let refusal = input.error("expected a literal");
    if input.fork().parse::<Lit>().is_ok() {
        return match input.parse()? {
            Lit::Str(text) => Ok(text.value()),
            Lit::Char(letter) => Ok(letter.value().to_string()),
            Lit::Int(number) => Ok(number.base10_digits().to_owned()),
            Lit::Float(number) => Ok(number.base10_digits().to_owned()),
            Lit::Bool(truth) => Ok(truth.value.to_string()),
            _ => Err(refusal),
        };
    }
    let Ok(Macro { path, tokens, .. }) = input.parse() else { return Err(refusal) };
    let words: Vec<String> = path.segments.iter().map(|part| part.ident.to_string()).collect();
    let name = match &words[..] {
        [root, name] if root == "std" || root == "core" => name,
        [name] => name,
        _ => return Err(refusal),
    };
    match name.as_str() {
        "stringify" => Ok(spelled(tokens, sites)),
        "concat" => {
            let parts = |input: ParseStream<'_>| {
                let mut text = String::new();
                while !input.is_empty() {
                    text += &expanded(input, sites)?;
                    if !input.is_empty() {
                        input.parse::<Token![,]>()?;
                    }
                }
                Ok(text)
            };
            parts.parse2(tokens)
        }
        _ => Err(refusal),
    }
}

/// What `stringify!` makes of `tokens`.
fn spelled(tokens: TokenStream, sites: &Sites) -> String {
    match sites {
        Sites::Spans(_) => tokens.to_string(),
        #[cfg(feature = "spec")]
        Sites::Text(_) => spelled_as_written(tokens),
    }
}

/// Outside rustc, tokens print with blanks between all. rustc keeps one only where there was any.
#[cfg(feature = "spec")]
fn spelled_as_written(tokens: TokenStream) -> String {
    use proc_macro2::{Delimiter, TokenTree};

    let (mut text, mut end) = (String::new(), None);
    for token in tokens {
        let range = token.span().byte_range();
        if end.replace(range.end).is_some_and(|end| end < range.start) {
            text.push(' ');
        }
        text += &match &token {
            TokenTree::Group(group) => {
                let inside = spelled_as_written(group.stream());
                let first = group.stream().into_iter().next();
                let open = group.span_open().byte_range();
                let is_padded = first.is_some_and(|it| open.end < it.span().byte_range().start);
                match group.delimiter() {
                    Delimiter::Parenthesis => format!("({inside})"),
                    Delimiter::Bracket => format!("[{inside}]"),
                    Delimiter::Brace if is_padded => format!("{{ {inside} }}"),
                    Delimiter::Brace => format!("{{{inside}}}"),
                    Delimiter::None => inside,
                }
            }
            _ => token.to_string(),
        };
    }
    text
}

/// The regex in a byte string, with the bytes outside ASCII escaped.
fn regex_of_bytes(bytes: &[u8]) -> String {
    let (mut text, mut is_escaped) = (String::new(), false);
    for &byte in bytes {
        match byte {
            0..=0x7F => text.push(char::from(byte)),
            // The byte's own backslash serves for the escape.
            _ if is_escaped => text += &format!("x{byte:02X}"),
            _ => text += &format!("\\x{byte:02X}"),
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    text
}
