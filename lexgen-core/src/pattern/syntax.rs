//! Parses one regex with `regex-syntax`, which does not know `(?&name)`.
//!
//! Each reference is rewritten as `\p{name}`, which has the same length and is allowed in
//! the same places, and so is each `\k<name>`. So the parser decides what is a reference, and offsets stay true.

use std::collections::HashSet;

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem};

use super::tree::MAX_DEPTH;
use crate::diagnostic::Place;
use crate::grammar::Regex;

pub(super) struct Syntax<'a> {
    pub(super) regex: &'a Regex,
    /// The text that was parsed.
    pub(super) text: String,
    /// The offsets where references start.
    references: HashSet<usize>,
    /// The offsets where a `\k<name>` starts.
    tags: HashSet<usize>,
}

impl<'a> Syntax<'a> {
    pub(super) fn new(regex: &'a Regex) -> Syntax<'a> {
        let mut syntax =
            Syntax { regex, text: String::new(), references: HashSet::new(), tags: HashSet::new() };
        let mut rest = regex.text.as_str();
        while !rest.is_empty() {
            let length = if let Some(name) = reference_at(rest) {
                syntax.references.insert(syntax.text.len());
                syntax.text.extend([r"\p{", name, "}"]);
                name.len() + 4
            } else if let Some(name) = tag_at(rest) {
                syntax.tags.insert(syntax.text.len());
                syntax.text.extend([r"\p{", name, "}"]);
                name.len() + 4
            } else {
                let count = if rest.starts_with('\\') { 2 } else { 1 };
                let length = rest.chars().take(count).map(char::len_utf8).sum();
                syntax.text.push_str(&rest[..length]);
                length
            };
            rest = &rest[length..];
        }
        syntax
    }

    /// `verbose` is how the `x` flag starts.
    pub(super) fn parse(&self, verbose: bool) -> Result<Ast, Box<ast::Error>> {
        let mut builder = ast::parse::ParserBuilder::new();
        let mut parser = builder.nest_limit(MAX_DEPTH as u32).ignore_whitespace(verbose).build();
        parser.parse(&self.text).map_err(Box::new)
    }

    /// The name, if a reference is what stands at `span`.
    pub(super) fn reference(&self, span: &ast::Span) -> Option<&'a str> {
        let start = span.start.offset;
        self.references.get(&start)?;
        reference_at(&self.regex.text[start..])
    }

    /// The name, if a `\k<name>` is what stands at `span`.
    pub(super) fn tag(&self, span: &ast::Span) -> Option<&'a str> {
        self.tags.get(&span.start.offset)?;
        tag_at(&self.regex.text[span.start.offset..])
    }

    /// Whether a `\k<name>` lies in `span`.
    pub(super) fn has_tag_in(&self, span: &ast::Span) -> bool {
        self.tags.iter().any(|at| (span.start.offset..span.end.offset).contains(at))
    }

    /// The first reference among a class's items, and its offset. One in a comment is no item.
    pub(super) fn reference_in(&self, set: &ClassSet) -> Option<(usize, &'a str)> {
        match set {
            ClassSet::Item(item) => self.reference_in_item(item),
            ClassSet::BinaryOp(op) => {
                self.reference_in(&op.lhs).or_else(|| self.reference_in(&op.rhs))
            }
        }
    }

    fn reference_in_item(&self, item: &ClassSetItem) -> Option<(usize, &'a str)> {
        match item {
            ClassSetItem::Unicode(class) => {
                Some((class.span.start.offset, self.reference(&class.span)?))
            }
            ClassSetItem::Bracketed(class) => self.reference_in(&class.kind),
            ClassSetItem::Union(union) => {
                union.items.iter().find_map(|item| self.reference_in_item(item))
            }
            _ => None,
        }
    }

    pub(super) fn place(&self, span: &ast::Span) -> Place {
        self.place_of(span.start.offset, span.end.offset)
    }

    pub(super) fn place_of(&self, start: usize, end: usize) -> Place {
        self.regex.text_start.map_or(self.regex.place, |base| (base + start..base + end).into())
    }
}

fn tag_at(text: &str) -> Option<&str> {
    let rest = text.strip_prefix(r"\k<")?;
    let end = rest.find(|c: char| !c.is_alphanumeric() && !"_.[]".contains(c))?;
    (end > 0 && rest[end..].starts_with('>')).then(|| &rest[..end])
}

fn reference_at(text: &str) -> Option<&str> {
    let rest = text.strip_prefix("(?&")?;
    let end = rest.find(|c: char| !c.is_alphanumeric() && c != '_')?;
    (end > 0 && rest[end..].starts_with(')')).then(|| &rest[..end])
}
