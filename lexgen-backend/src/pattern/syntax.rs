//! Parses one regex with `regex-syntax`, which does not know `(?&name)`.
//!
//! Each reference is rewritten as `\p{name}`, which has the same length and is allowed in
//! the same places, and so is each `\k<name>`. So the parser decides what is a reference, and offsets stay true.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem};

use super::tree::MAX_DEPTH;
use crate::diagnostic::Place;
use crate::grammar::Regex;

pub(super) struct Syntax<'a> {
    pub(super) regex: &'a Regex,
    /// The text that was parsed.
    pub(super) text: String,
}

impl<'a> Syntax<'a> {
    pub(super) fn new(regex: &'a Regex) -> Syntax<'a> {
        let mut text = String::new();
        while text.len() < regex.text.len() {
            let rest = &regex.text[text.len()..];
            match reference_at(rest).or_else(|| tag_at(rest)) {
                Some(name) => text.extend([r"\p{", name, "}"]),
                None => text.extend(rest.chars().take(if rest.starts_with('\\') { 2 } else { 1 })),
            }
        }
        Syntax { regex, text }
    }

    /// `verbose` is how the `x` flag starts.
    pub(super) fn parse(&self, verbose: bool) -> Result<Ast, Box<ast::Error>> {
        let mut builder = ast::parse::ParserBuilder::new();
        let mut parser = builder.nest_limit(MAX_DEPTH as u32).ignore_whitespace(verbose).build();
        parser.parse(&self.text).map_err(Box::new)
    }

    /// The name, if a reference is what stands at `span`.
    pub(super) fn reference(&self, span: &ast::Span) -> Option<&'a str> {
        reference_at(self.behind_property(span)?)
    }

    /// The name, if a `\k<name>` is what stands at `span`.
    pub(super) fn tag(&self, span: &ast::Span) -> Option<&'a str> {
        tag_at(self.behind_property(span)?)
    }

    /// What the user wrote from `span` on, if the parser saw a `\p{..}` there.
    fn behind_property(&self, span: &ast::Span) -> Option<&'a str> {
        let start = span.start.offset;
        self.text.get(start..)?.starts_with(r"\p{").then(|| &self.regex.text[start..])
    }

    pub(super) fn place(&self, span: &ast::Span) -> Place {
        self.place_of(span.start.offset, span.end.offset)
    }

    pub(super) fn place_of(&self, start: usize, end: usize) -> Place {
        self.regex.text_start.map_or(self.regex.place, |base| (base + start..base + end).into())
    }
}

/// Adds the span of each `\p{..}` among a class's items, which may stand for a reference or a
/// `\k<name>`. One in a comment is no item.
pub(super) fn properties(set: &ClassSet, found: &mut Vec<ast::Span>) {
    match set {
        ClassSet::Item(item) => properties_of_item(item, found),
        ClassSet::BinaryOp(op) => {
            properties(&op.lhs, found);
            properties(&op.rhs, found);
        }
    }
}

fn properties_of_item(item: &ClassSetItem, found: &mut Vec<ast::Span>) {
    match item {
        ClassSetItem::Unicode(class) => found.push(class.span),
        ClassSetItem::Bracketed(class) => properties(&class.kind, found),
        ClassSetItem::Union(union) => {
            union.items.iter().for_each(|item| properties_of_item(item, found));
        }
        _ => {}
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
