//! What each kind of token is called, and the exact text of those that have one.

use crate::diagnostic::printable;
use crate::grammar::{Callback, Grammar, Pattern, Piece, Rule, VariantId};
use crate::id::IdVec;

/// How many names are followed for one rule's text. It bounds the work, and ends a cycle.
const MOST_NAMES: usize = 64;

/// What a variant's kind says of itself.
#[derive(Clone, Debug)]
pub struct KindFacts {
    /// The variant's name.
    pub name: String,
    /// What messages call it.
    pub display_name: String,
    /// Its exact text, if it has one that is UTF-8.
    pub literal: Option<String>,
}

/// What the rules of a variant match.
#[derive(Clone)]
enum Text {
    Unknown,
    Exact(Vec<u8>),
    Varies,
}

/// The facts of each variant's kind, in order.
#[must_use]
pub fn kinds(grammar: &Grammar) -> Vec<KindFacts> {
    let mut texts: IdVec<VariantId, Text> =
        grammar.variants.iter().map(|_| Text::Unknown).collect();
    for variant in grammar.options.eof.into_iter().chain(grammar.options.catch_all) {
        texts[variant] = Text::Varies;
    }
    for rule in grammar.rules.iter() {
        let Some(variant) = rule.token() else { continue };
        texts[variant] = match (&texts[variant], exact_text(grammar, rule)) {
            (Text::Unknown, Some(text)) => Text::Exact(text),
            (Text::Exact(earlier), Some(text)) if *earlier == text => Text::Exact(text),
            _ => Text::Varies,
        };
    }
    let facts = grammar.variants.entries().map(|(id, variant)| {
        let text = if let Text::Exact(text) = &texts[id] { Some(text) } else { None };
        let display_name = match (&variant.given_name, text) {
            (Some(given), _) => given.text.clone(),
            (None, Some(text)) => in_backticks(text),
            (None, None) => variant.name.text.clone(),
        };
        let literal = text.and_then(|text| String::from_utf8(text.clone()).ok());
        KindFacts { name: variant.name.text.clone(), display_name, literal }
    });
    facts.collect()
}

/// The text of a rule's tokens, if it is written as exact text and nothing can extend the match.
fn exact_text(grammar: &Grammar, rule: &Rule) -> Option<Vec<u8>> {
    if rule.has_sequel() || rule.callback == Some(Callback::Opaque) {
        return None;
    }
    let (mut text, mut names_left) = (Vec::new(), MOST_NAMES);
    spell(grammar, &rule.pattern, &mut text, &mut names_left)?;
    Some(text)
}

fn spell(
    grammar: &Grammar,
    pattern: &Pattern,
    text: &mut Vec<u8>,
    names_left: &mut usize,
) -> Option<()> {
    let [pieces] = &pattern.alternatives[..] else { return None };
    for piece in pieces {
        match piece {
            Piece::Text(more) => text.extend_from_slice(more.as_bytes()),
            Piece::Bytes(more) => text.extend_from_slice(more),
            Piece::Regex(_) => return None,
            Piece::Reference(name) => {
                *names_left = names_left.checked_sub(1)?;
                let named = grammar.definitions.iter().find(|it| it.name.text == name.text)?;
                spell(grammar, &named.pattern, text, names_left)?;
            }
        }
    }
    Some(())
}

/// The text as Markdown quotes code, with escapes for what is no character or cannot be seen.
fn in_backticks(text: &[u8]) -> String {
    let mut shown = String::new();
    for chunk in text.utf8_chunks() {
        shown += &printable(chunk.valid()).replace('\u{feff}', r"\u{feff}");
        for byte in chunk.invalid() {
            shown += &format!("\\x{byte:02X}");
        }
    }
    let longest = shown.split(|letter| letter != '`').map(str::len).max().unwrap_or(0);
    let (fence, gap) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
    format!("{fence}{gap}{shown}{gap}{fence}")
}
