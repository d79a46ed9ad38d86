//! Semantic tokens, straight from the token list.

use lexgen::{Locator, Span};
use lsp_types::{Position, SemanticToken, SemanticTokenType};

use crate::document::{position, Document};
use crate::syntax::Kind::{self, *};

/// Each type of the protocol, and the kinds that have it. Its number is its place here.
pub const LEGEND: [(SemanticTokenType, lexgen::KindSet<Kind>); 6] = [
    (SemanticTokenType::COMMENT, Kind::set_of(&[Comment])),
    (SemanticTokenType::KEYWORD, Kind::set_of(&[Fn, Let])),
    (SemanticTokenType::VARIABLE, Kind::set_of(&[Name])),
    (SemanticTokenType::NUMBER, Kind::set_of(&[Number])),
    (SemanticTokenType::STRING, Kind::set_of(&[Text])),
    (SemanticTokenType::OPERATOR, Kind::set_of(&[Equals, Plus, Minus, Star, Slash])),
];

/// The tokens that overlap `bytes`, each placed from the one before.
pub fn highlight(document: &Document, bytes: Span) -> Vec<SemanticToken> {
    let mut locator = Locator::new(&document.text);
    let (mut found, mut last) = (Vec::new(), Position::default());
    for entry in document.tokens.overlapping(bytes) {
        let Ok(kind) = entry.kind() else { continue };
        let Some(number) = LEGEND.iter().position(|row| row.1.contains(kind)) else { continue };
        // Many clients take no token that spans lines.
        let mut offset = entry.span().start;
        for line in document.text[entry.span()].split(['\r', '\n']) {
            if !line.is_empty() {
                let start = position(&mut locator, offset);
                let origin = if start.line == last.line { last.character } else { 0 };
                found.push(SemanticToken {
                    delta_line: start.line - last.line,
                    delta_start: start.character - origin,
                    length: line.encode_utf16().count() as u32,
                    token_type: number as u32,
                    token_modifiers_bitset: 0,
                });
                last = start;
            }
            offset += line.len() + 1;
        }
    }
    found
}
