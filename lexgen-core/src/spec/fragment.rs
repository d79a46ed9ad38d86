//! The Rust inside a spec: a field's type, a rule's arguments, the lexer's options.

use lexgen_backend::diagnostic::{Diagnostic, Place};
use proc_macro2::{Spacing, Span, TokenStream, TokenTree};

use super::literal;
use super::parser::Parser;
use crate::front::{is_any_word, is_mark, is_word, syntax, Argument, Read, Sites};

/// How many operators and keywords may stand between a token and the outside. Parsing and
/// printing Rust recurse about once for each.
const MOST_DEPTH: usize = 200;
/// A pair of brackets costs as much stack as several operators.
const BRACKETS: usize = 5;

impl Parser<'_> {
    /// Reads Rust tokens up to `closer`, and leaves the reader's sites set for them.
    pub(super) fn fragment(&mut self, closer: char) -> Read<TokenStream> {
        let start = self.scanner.next_place().start.max(self.scanner.end_of_last());
        // The text as Rust is to see it. Blanks replace what it would not take, so offsets hold.
        let mut text = String::new();
        let mut open: Vec<(char, Place)> = Vec::new();
        while let Some(next) = self.scanner.peek() {
            if open.is_empty() && (next == closer || next == '}' || next == ';') {
                break;
            }
            let from = self.scanner.offset();
            text.extend(std::iter::repeat_n(' ', from - start - text.len()));
            if let Some(opening) = literal::opening(self.scanner.rest()) {
                self.take_string(opening)?;
            } else if let Some(word) = self.scanner.word() {
                let is_context = open.is_empty() && Argument::takes_pattern(&word.text);
                text.push_str(&word.text);
                if is_context && self.scanner.eat('=') {
                    let pattern = self.pattern()?;
                    text.push('=');
                    text.extend(std::iter::repeat_n(' ', pattern.place.start - start - text.len()));
                    text.push('_');
                    self.reader.contexts.insert(pattern.place.start, pattern);
                }
                continue;
            } else {
                self.mark(next, &mut open)?;
            }
            text.push_str(&self.scanner.text[from..self.scanner.offset()]);
        }
        if let Some(&(bracket, place)) = open.first() {
            self.scanner.rewind(place.start);
            let message = format!("this `{bracket}` is never closed");
            return Err(syntax(place, message, "close it before the `;`"));
        }

        self.reader.sites = Sites::Text(start);
        let tokens: TokenStream = text.parse().map_err(|error: proc_macro2::LexError| {
            let at = (start + error.span().byte_range().start).min(self.scanner.end_of_last());
            let help = "arguments and types are written as in Rust; check also that the item ends with `;`";
            syntax(at..at, "this is not valid Rust", help)
        })?;
        check_depth(&tokens, &mut self.reader.sites)?;
        Ok(tokens)
    }

    /// Reads a character that starts neither a word nor a string.
    fn mark(&mut self, next: char, open: &mut Vec<(char, Place)>) -> Read<()> {
        let help = "arguments and types are written as in Rust";
        let rest = self.scanner.rest();
        let length = match next {
            '(' | '[' | '{' => {
                open.push((next, self.scanner.next_place()));
                1
            }
            ')' | ']' | '}' => match (open.pop(), next) {
                (Some(('(', _)), ')') | (Some(('[', _)), ']') | (Some(('{', _)), '}') => 1,
                _ => return Err(self.scanner.expected("balanced brackets", help)),
            },
            '\'' => char_length(rest).unwrap_or(1),
            _ if next.is_ascii() => 1,
            _ => return Err(self.scanner.expected("Rust", help)),
        };
        self.scanner.advance(length);
        Ok(())
    }
}

/// The length of the character literal that `text` starts with; `None` for a lifetime.
fn char_length(text: &str) -> Option<usize> {
    let mut letters = text.char_indices().skip(1);
    let most = if letters.next()?.1 == '\\' { letters.next().map(|_| 10)? } else { 1 };
    letters.take(most).find(|&(_, letter)| letter == '\'').map(|(at, _)| at + 1)
}

/// An error if parsing `tokens` as Rust could overflow the stack.
pub(crate) fn check_depth(tokens: &TokenStream, sites: &mut Sites) -> Read<()> {
    let Some(span) = deepest(tokens) else { return Ok(()) };
    let message =
        format!("this Rust nests deeper than the limit of {MOST_DEPTH} operators and brackets");
    let help = "move it to a function or a type alias, and name that here";
    Err(Diagnostic::error("nesting-limit", sites.place(span), message, help))
}

/// The first token that is too deep.
fn deepest(tokens: &TokenStream) -> Option<Span> {
    const PREFIXES: &str = "return break yield become if match while for as box dyn impl";
    let mut pending = vec![(tokens.clone(), 0, false)];
    while let Some((tokens, outside, mut in_use)) = pending.pop() {
        // A comma ends an expression, but not generic arguments or a closure.
        let (mut depth, mut across_commas) = (outside, outside);
        let mut in_attribute = false;
        for token in tokens {
            match &token {
                TokenTree::Group(group) => {
                    pending.push((group.stream(), depth + BRACKETS, in_use));
                    depth += usize::from(!in_attribute);
                }
                TokenTree::Punct(mark) => match mark.as_char() {
                    ';' => (depth, across_commas) = (outside, outside),
                    ',' => depth = across_commas,
                    ':' if mark.spacing() == Spacing::Joint && in_use => depth += 1,
                    '#' | ':' => {}
                    '<' | '|' => (depth, across_commas) = (depth + 1, depth + 1),
                    _ => depth += 1,
                },
                _ => depth += usize::from(is_any_word(&token, PREFIXES)),
            }
            in_attribute = is_mark(&token, '#');
            // In a `use`, and only there, syn recurses along a path.
            in_use = (in_use || is_word(&token, "use")) && !is_mark(&token, ';');
            if depth > MOST_DEPTH {
                return Some(token.span());
            }
        }
    }
    None
}
