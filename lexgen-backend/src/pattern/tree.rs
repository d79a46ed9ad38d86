//! The tree of a pattern, and what each node knows about those below it.

use std::rc::Rc;

use super::class::Class;
use crate::automata::{ByteSet, Look};
use crate::grammar::{Case, Name};

/// How deep a tree may be, names included. It bounds all recursion over trees.
pub(super) const MAX_DEPTH: usize = 250;

/// The longest literal that is copied to join its neighbours. A longer one stays shared,
/// or names that each repeat the last would double it before any limit is checked.
const MAX_JOINED: usize = 256;

pub(crate) type Node = Rc<Tree>;

pub(crate) struct Tree {
    /// How many NFA states it adds to the one it starts from, or `usize::MAX`.
    pub(crate) states: usize,
    pub(super) depth: usize,
    /// Whether it can match without reading, if its assertions hold.
    pub(crate) can_be_empty: bool,
    pub(crate) has_lazy: bool,
    /// Whether it has bytes outside ASCII that are not written as characters.
    pub(crate) has_raw_bytes: bool,
    /// Whether it has a `\k<name>`.
    pub(crate) has_tag: bool,
    /// Whether every match passes a `^` or `\A`, and so lies at the start of the input.
    pub(crate) is_anchored: bool,
    /// The priority that logos gives it as a regex.
    pub(crate) logos_score: i64,
    pub(crate) kind: Kind,
}

pub(crate) enum Kind {
    Empty,
    /// Never empty.
    Bytes(Vec<u8>),
    Class(Rc<Class>),
    Look(Look),
    /// `\k<name>`. No automaton is built of a tree that has one.
    Tag(Name, Case),
    /// A capturing group. Only a lowering that keeps groups makes one.
    Group {
        body: Node,
        name: Option<String>,
    },
    Concat(Vec<Node>),
    Alternation(Vec<Node>),
    Repeat {
        body: Node,
        min: u32,
        max: Option<u32>,
        greed: Greed,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Greed {
    Greedy,
    Lazy,
}

impl Kind {
    pub(crate) fn node(self) -> Node {
        let children = match &self {
            Kind::Concat(children) | Kind::Alternation(children) => children.as_slice(),
            Kind::Repeat { body, .. } | Kind::Group { body, .. } => std::slice::from_ref(body),
            _ => &[],
        };
        let sum = children.iter().fold(0usize, |sum, child| sum.saturating_add(child.states));
        let scores = children.iter().map(|child| child.logos_score);
        let (states, can_be_empty, logos_score) = match &self {
            Kind::Empty | Kind::Look(_) | Kind::Tag(..) => (1, true, 0),
            Kind::Bytes(bytes) => {
                let length =
                    std::str::from_utf8(bytes).map_or(bytes.len(), |text| text.chars().count());
                (bytes.len(), false, 2 * length as i64)
            }
            Kind::Class(class) => (class.states.len(), false, 2),
            Kind::Group { body, .. } => {
                (sum.saturating_add(2), body.can_be_empty, body.logos_score)
            }
            Kind::Concat(_) => (
                sum,
                children.iter().all(|child| child.can_be_empty),
                scores.fold(0, i64::saturating_add),
            ),
            Kind::Alternation(_) => (
                sum.saturating_add(children.len() + 1),
                children.iter().any(|child| child.can_be_empty),
                scores.min().unwrap_or(0),
            ),
            Kind::Repeat { body, min, max, .. } => {
                let copies = max.unwrap_or(*min).max(1) as usize;
                let choices = max.map_or(1, |max| max - min) as usize;
                (
                    sum.saturating_mul(copies)
                        .saturating_add(choices)
                        .saturating_add(choices.min(1)),
                    *min == 0 || body.can_be_empty,
                    body.logos_score.saturating_mul(i64::from(*min)),
                )
            }
        };
        let is_anchored = match &self {
            Kind::Look(look) => *look == Look::Start,
            Kind::Repeat { min: 0, .. } => false,
            Kind::Alternation(_) if !children.is_empty() => {
                children.iter().all(|child| child.is_anchored)
            }
            _ => children.iter().any(|child| child.is_anchored),
        };
        let is_raw = match &self {
            Kind::Bytes(bytes) => std::str::from_utf8(bytes).is_err(),
            Kind::Class(class) => !(class.single_bytes() & !ByteSet::ASCII).is_empty(),
            _ => false,
        };
        Rc::new(Tree {
            states,
            depth: 1 + children.iter().map(|child| child.depth).max().unwrap_or(0),
            can_be_empty,
            has_lazy: matches!(self, Kind::Repeat { greed: Greed::Lazy, .. })
                || children.iter().any(|child| child.has_lazy),
            has_raw_bytes: is_raw || children.iter().any(|child| child.has_raw_bytes),
            has_tag: matches!(self, Kind::Tag(..)) || children.iter().any(|child| child.has_tag),
            is_anchored,
            logos_score,
            kind: self,
        })
    }
}

/// The parts in sequence, with neighbouring short literals joined.
pub(super) fn concat(parts: Vec<Node>) -> Node {
    let mut joined: Vec<Node> = Vec::new();
    let literal = |part: &Node| matches!(part.kind, Kind::Bytes(_)) && part.states <= MAX_JOINED;
    for group in parts.chunk_by(|a, b| literal(a) && literal(b)) {
        if let [only] = group {
            joined.push(only.clone());
            continue;
        }
        let mut all = Vec::new();
        for part in group {
            if let Kind::Bytes(bytes) = &part.kind {
                all.extend_from_slice(bytes);
            }
        }
        joined.push(Kind::Bytes(all).node());
    }
    match joined.len() {
        0 => Kind::Empty.node(),
        1 => joined.remove(0),
        _ => Kind::Concat(joined).node(),
    }
}

pub(super) fn alternation(mut branches: Vec<Node>) -> Node {
    match branches.len() {
        1 => branches.remove(0),
        _ => Kind::Alternation(branches).node(),
    }
}
