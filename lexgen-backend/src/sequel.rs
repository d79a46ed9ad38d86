//! Sequels: what a rule reads after its own pattern has won, by `until`, `nests` and `suffix`.
//!
//! In: the trees of those arguments. Out: for each, literal text that the scanner compares, or
//! word that it needs a start in the automaton.

use crate::automata::{Look, RuleId};
use crate::diagnostic::{Diagnostic, Place};
use crate::grammar::{Case, Grammar, Input, Name, Pattern, Rule};
use crate::pattern::{Kind, Node};

/// Only text this short is compared. Longer text goes to the automaton, whose limits bound it.
const MOST_STATES: usize = 4096;

/// One of the three arguments.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Segment {
    Closer,
    Nester,
    Suffix,
}

impl Segment {
    pub(crate) const ALL: [Segment; 3] = [Segment::Closer, Segment::Nester, Segment::Suffix];

    /// The argument's word.
    pub(crate) fn word(self) -> &'static str {
        ["until", "nests", "suffix"][self as usize]
    }

    pub(crate) fn of(self, rule: &Rule) -> Option<&Pattern> {
        [&rule.until, &rule.nests, &rule.suffix][self as usize].as_ref()
    }
}

/// A closer or a nester that is literal text and assertions, around at most one `\k<name>`.
#[derive(Clone)]
pub(crate) struct Needle {
    pub(crate) rule: RuleId,
    pub(crate) segment: Segment,
    /// All its literal text.
    pub(crate) text: Vec<u8>,
    pub(crate) tag: Option<Tag>,
    pub(crate) assertions: Vec<Assertion>,
}

/// A `\k<name>`.
#[derive(Clone)]
pub(crate) struct Tag {
    pub(crate) name: Name,
    /// How much literal text comes before it.
    pub(crate) offset: usize,
    /// The number that the scanner finds the group by.
    pub(crate) group: u32,
}

#[derive(Clone, Copy)]
pub(crate) struct Assertion {
    pub(crate) look: Look,
    /// How much literal text comes before it.
    pub(crate) offset: usize,
    pub(crate) is_after_tag: bool,
}

/// Why a tree is no needle.
enum Obstacle {
    NotLiteral,
    SecondTag(Place),
    IgnoresCase(Place),
}

/// The needle that a tree amounts to; `None` if it needs the automaton.
pub(crate) fn needle(
    grammar: &Grammar,
    rule: RuleId,
    segment: Segment,
    tree: &Node,
    place: Place,
) -> Result<Option<Needle>, Box<Diagnostic>> {
    let word = segment.word();
    let mut needle = Needle { rule, segment, text: Vec::new(), tag: None, assertions: Vec::new() };
    let read = match segment {
        Segment::Closer | Segment::Nester if tree.states <= MOST_STATES => needle.append(tree),
        _ => Err(Obstacle::NotLiteral),
    };
    let refuse = |code, place, message: String, help: &str| {
        Err(Diagnostic::error(code, place, message, help).into())
    };
    match read {
        Err(Obstacle::SecondTag(place)) => refuse(
            "bad-closer",
            place,
            format!("`{word}` can have only one `\\k`"),
            "put one group around all that it repeats of the opener",
        ),
        Err(Obstacle::IgnoresCase(place)) => refuse(
            "bad-closer",
            place,
            "`\\k` cannot ignore case".to_owned(),
            "start this pattern with `(?-i)` to want the very same text, or write a rule for each \
             text that the group can have",
        ),
        Err(_) if tree.has_tag && tree.states > MOST_STATES => refuse(
            "bad-closer",
            place,
            format!("with `\\k`, `{word}` can have only {MOST_STATES} bytes of literal text"),
            "make it shorter, and leave out any class or repetition",
        ),
        Err(Obstacle::NotLiteral) if tree.has_tag => refuse(
            "bad-closer",
            place,
            format!("with `\\k`, `{word}` can have only literal text and assertions around it"),
            "anything more could not be found in linear time; for what may follow the closer, \
             use `suffix = ...`",
        ),
        _ if segment != Segment::Closer && tree.can_be_empty && !tree.has_tag => refuse(
            "empty-match",
            place,
            format!("`{word}` can match the empty string"),
            match segment {
                Segment::Suffix => "make it match at least one character; a token need not have it",
                _ => "make it match at least one character",
            },
        ),
        Ok(()) if grammar.options.input == Input::Text && !needle.is_text() => refuse(
            "not-utf8",
            place,
            format!("`{word}` has bytes that are not UTF-8"),
            "give the lexer the option `utf8 = false` to read `[u8]`, or match whole characters",
        ),
        // The automaton shows whether assertions can hold, and whether they always do.
        Ok(()) if tree.has_tag || needle.assertions.is_empty() && !needle.text.is_empty() => {
            Ok(Some(needle))
        }
        _ => Ok(None),
    }
}

impl Assertion {
    pub(crate) fn pairs(self) -> u32 {
        self.look.truth_table()
    }
}

impl Needle {
    fn append(&mut self, tree: &Node) -> Result<(), Obstacle> {
        let offset = self.text.len();
        match &tree.kind {
            Kind::Empty => {}
            Kind::Bytes(bytes) => self.text.extend_from_slice(bytes),
            &Kind::Look(look) => {
                self.assertions.push(Assertion { look, offset, is_after_tag: self.tag.is_some() });
            }
            Kind::Tag(name, _) if self.tag.is_some() => {
                return Err(Obstacle::SecondTag(name.place))
            }
            Kind::Tag(name, Case::Exact) => {
                self.tag = Some(Tag { name: name.clone(), offset, group: 0 })
            }
            Kind::Tag(name, _) => return Err(Obstacle::IgnoresCase(name.place)),
            Kind::Concat(parts) => {
                // A `\k` that ignores case says more than the folded letter before it does.
                let mut read = Ok(());
                for part in parts {
                    match self.append(part) {
                        Err(Obstacle::NotLiteral) => read = Err(Obstacle::NotLiteral),
                        other => other?,
                    }
                }
                return read;
            }
            &Kind::Repeat { ref body, min, max, .. } if max == Some(min) && !body.has_tag => {
                for _ in 0..min {
                    self.append(body)?;
                }
            }
            _ => return Err(Obstacle::NotLiteral),
        }
        Ok(())
    }

    /// Whether its literal text is whole characters, on each side of its `\k`.
    fn is_text(&self) -> bool {
        let (before, after) = self.text.split_at(self.tag.as_ref().map_or(0, |tag| tag.offset));
        std::str::from_utf8(before).is_ok() && std::str::from_utf8(after).is_ok()
    }
}
