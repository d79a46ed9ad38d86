//! A tree as the regex crate's `Hir`.
//!
//! Its constructors simplify, and some of that changes which way through a pattern is preferred:
//! they factor a common prefix out of alternatives. Groups must agree with it there too.

use regex_syntax::hir::{self, Hir};

use super::tree::{Greed, Kind, Node};
use crate::automata::Look;

/// Each assertion, and the regex crate's name for it.
const LOOKS: [(Look, hir::Look); 12] = [
    (Look::Start, hir::Look::Start),
    (Look::End, hir::Look::End),
    (Look::LineStart, hir::Look::StartLF),
    (Look::LineEnd, hir::Look::EndLF),
    (Look::CrlfLineStart, hir::Look::StartCRLF),
    (Look::CrlfLineEnd, hir::Look::EndCRLF),
    (Look::Boundary, hir::Look::WordAscii),
    (Look::NotBoundary, hir::Look::WordAsciiNegate),
    (Look::WordStart, hir::Look::WordStartAscii),
    (Look::WordEnd, hir::Look::WordEndAscii),
    (Look::NoWordBefore, hir::Look::WordStartHalfAscii),
    (Look::NoWordAfter, hir::Look::WordEndHalfAscii),
];

/// `None` for a Unicode word boundary.
pub(crate) fn look_of(look: hir::Look) -> Option<Look> {
    LOOKS.iter().find(|pair| pair.1 == look).map(|pair| pair.0)
}

/// Named patterns are copied, so the tree must be within the limit on NFA states.
pub(crate) fn to_hir(node: &Node) -> Hir {
    convert(node, &mut Vec::new(), &mut 0)
}

/// `open` holds the names of the groups around `node`, and `count` numbers all groups.
fn convert<'a>(node: &'a Node, open: &mut Vec<&'a str>, count: &mut u32) -> Hir {
    let mut all =
        |nodes: &'a [Node]| nodes.iter().map(|it| convert(it, open, count)).collect::<Vec<_>>();
    match &node.kind {
        Kind::Empty | Kind::Tag(..) => Hir::empty(),
        Kind::Bytes(bytes) => Hir::literal(bytes.as_slice()),
        Kind::Class(class) => class.members.clone().map_or_else(Hir::fail, Hir::class),
        Kind::Look(look) => {
            let pair = LOOKS.iter().find(|pair| pair.0 == *look);
            pair.map_or_else(Hir::fail, |pair| Hir::look(pair.1))
        }
        Kind::Concat(parts) => Hir::concat(all(parts)),
        Kind::Alternation(branches) => Hir::alternation(all(branches)),
        Kind::Repeat { body, min, max, greed } => Hir::repetition(hir::Repetition {
            min: *min,
            max: *max,
            greedy: *greed == Greed::Greedy,
            sub: Box::new(convert(body, open, count)),
        }),
        Kind::Group { body, name } => {
            // Of two groups with one name, the one that ends last counts.
            let name = name.as_deref().filter(|name| !open.contains(name));
            *count += 1;
            let (index, depth) = (*count, open.len());
            open.extend(name);
            let sub = Box::new(convert(body, open, count));
            open.truncate(depth);
            Hir::capture(hir::Capture { index, name: name.map(Box::from), sub })
        }
    }
}
