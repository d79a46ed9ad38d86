//! Named patterns inside a class, as in `[\p{P}--(?&special)]`.
//!
//! In: a class, and the tree of each name in it. Out: the class's members. A name adds just what
//! it would match outside the brackets, so the operators are worked out here: `regex-syntax` would
//! fold its case once more. That leaves the other items as they were, since each is folded alone.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use regex_syntax::ast::{Ast, ClassBracketed, ClassSet, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::tree::{Kind, Node, Tree};

/// The members of a class. A byte is kept as the character with its number.
pub(super) type Members = ClassUnicode;

/// What a class is a set of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unit {
    Character,
    Byte,
}

/// Why a named pattern cannot be part of a class.
#[derive(Clone, Copy)]
pub(super) enum Misfit {
    /// It is not a choice among single characters or bytes.
    NoSet,
    /// Outside ASCII, it has characters where the class has bytes, or the reverse.
    OtherUnit,
}

/// What a tree matches, as members of a class of `unit`s.
pub(super) fn members(node: &Node, unit: Unit) -> Result<Members, Misfit> {
    let (mut pending, mut ranges) = (vec![node], Vec::new());
    // Names share their trees, and a walk that did not notice could take exponential time.
    let mut seen: HashSet<*const Tree> = HashSet::new();
    while let Some(node) = pending.pop() {
        let (leaf, own) = match &node.kind {
            _ if !seen.insert(Rc::as_ptr(node)) => continue,
            Kind::Alternation(branches) => {
                pending.extend(branches);
                continue;
            }
            Kind::Group { body, .. } => {
                pending.push(body);
                continue;
            }
            Kind::Bytes(bytes) => of_literal(bytes).ok_or(Misfit::NoSet)?,
            Kind::Class(class) => of_class(class.members.as_ref().ok_or(Misfit::NoSet)?),
            _ => return Err(Misfit::NoSet),
        };
        if own != unit && !leaf.is_ascii() {
            return Err(Misfit::OtherUnit);
        }
        ranges.extend(leaf.iter());
    }
    Ok(Members::new(ranges))
}

/// The members of a translated class, in its own unit.
pub(super) fn of_translated(class: &Hir) -> Members {
    match class.kind() {
        HirKind::Literal(bytes) => of_literal(&bytes.0).map_or_else(Members::empty, |it| it.0),
        HirKind::Class(class) => of_class(class).0,
        _ => Members::empty(),
    }
}

pub(super) fn between(first: char, last: char) -> Members {
    Members::new([ClassUnicodeRange::new(first, last)])
}

fn of_literal(bytes: &[u8]) -> Option<(Members, Unit)> {
    let mut letters = std::str::from_utf8(bytes).unwrap_or_default().chars();
    match (bytes, letters.next(), letters.next()) {
        (_, Some(letter), None) => Some((between(letter, letter), Unit::Character)),
        (&[byte], ..) => Some((between(byte.into(), byte.into()), Unit::Byte)),
        _ => None,
    }
}

fn of_class(class: &hir::Class) -> (Members, Unit) {
    let widen =
        |it: &hir::ClassBytesRange| ClassUnicodeRange::new(it.start().into(), it.end().into());
    match class {
        hir::Class::Unicode(class) => (class.clone(), Unit::Character),
        hir::Class::Bytes(class) => (Members::new(class.iter().map(widen)), Unit::Byte),
    }
}

/// The class of one item.
pub(super) fn bracketed(item: ClassSetItem) -> ClassBracketed {
    ClassBracketed { span: *item.span(), negated: false, kind: ClassSet::Item(item) }
}

/// Translates a leaf that has no names in it.
pub(super) type Translate<'a> = &'a dyn Fn(&Ast) -> Result<Hir, hir::Error>;

/// Works out a class that has names in it.
pub(super) struct Evaluation<'a> {
    pub(super) unit: Unit,
    /// The members of each name, by the offset of its reference.
    pub(super) named: HashMap<usize, Members>,
    /// Under the flags in force.
    pub(super) translate: Translate<'a>,
}

impl Evaluation<'_> {
    pub(super) fn class(&self, class: &ClassBracketed) -> Result<hir::Class, hir::Error> {
        let members = self.bracketed(class)?;
        let narrow =
            |it: &ClassUnicodeRange| hir::ClassBytesRange::new(it.start() as u8, it.end() as u8);
        Ok(match self.unit {
            Unit::Character => hir::Class::Unicode(members),
            Unit::Byte => hir::Class::Bytes(hir::ClassBytes::new(members.iter().map(narrow))),
        })
    }

    fn bracketed(&self, class: &ClassBracketed) -> Result<Members, hir::Error> {
        let members = self.set(&class.kind)?;
        if !class.negated {
            return Ok(members);
        }
        let mut others = between('\0', if self.unit == Unit::Byte { '\u{FF}' } else { char::MAX });
        others.difference(&members);
        Ok(others)
    }

    fn set(&self, set: &ClassSet) -> Result<Members, hir::Error> {
        let operation = match set {
            ClassSet::Item(item) => return self.item(item),
            ClassSet::BinaryOp(operation) => operation,
        };
        let (mut left, right) = (self.set(&operation.lhs)?, self.set(&operation.rhs)?);
        match operation.kind {
            ClassSetBinaryOpKind::Intersection => left.intersect(&right),
            ClassSetBinaryOpKind::Difference => left.difference(&right),
            ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(&right),
        }
        Ok(left)
    }

    fn item(&self, item: &ClassSetItem) -> Result<Members, hir::Error> {
        match (item, self.named.get(&item.span().start.offset)) {
            (ClassSetItem::Unicode(_), Some(members)) => Ok(members.clone()),
            (ClassSetItem::Bracketed(class), _) => self.bracketed(class),
            (ClassSetItem::Union(union), _) => {
                let mut ranges = Vec::new();
                for item in &union.items {
                    ranges.extend(self.item(item)?.iter());
                }
                Ok(Members::new(ranges))
            }
            _ => Ok(of_translated(&(self.translate)(&Ast::class_bracketed(bracketed(
                item.clone(),
            )))?)),
        }
    }
}
