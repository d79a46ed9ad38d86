//! `ignore(ascii_case)`, which `regex-syntax` has no flag for.
//!
//! In: a leaf of a regex. Out: the leaf with the other case of each ASCII letter written
//! in. As under `(?i)`, folding comes before negation, so `[^a]` excludes `A` too.

use regex_syntax::ast::{self, Ast, ClassBracketed, ClassSet, ClassSetItem};

use super::set::{bracketed, of_translated, Translate};

/// `translate` leaves case as it is written.
pub(super) fn fold(leaf: &Ast, translate: Translate<'_>) -> Ast {
    let mut item = match leaf {
        Ast::Literal(literal) if literal.c.is_ascii_alphabetic() => {
            ClassSetItem::Literal((**literal).clone())
        }
        Ast::ClassUnicode(class) => ClassSetItem::Unicode((**class).clone()),
        Ast::ClassBracketed(class) => ClassSetItem::Bracketed(class.clone()),
        _ => return leaf.clone(),
    };
    fold_item(&mut item, translate);
    Ast::class_bracketed(bracketed(item))
}

fn fold_set(set: &mut ClassSet, translate: Translate<'_>) {
    match set {
        ClassSet::Item(item) => fold_item(item, translate),
        ClassSet::BinaryOp(operation) => {
            fold_set(&mut operation.lhs, translate);
            fold_set(&mut operation.rhs, translate);
        }
    }
}

fn fold_item(item: &mut ClassSetItem, translate: Translate<'_>) {
    let mut positive = item.clone();
    let negated = match (&mut *item, &mut positive) {
        (ClassSetItem::Bracketed(class), _) => return fold_set(&mut class.kind, translate),
        (ClassSetItem::Union(union), _) => {
            return union.items.iter_mut().for_each(|item| fold_item(item, translate));
        }
        (_, ClassSetItem::Ascii(class)) => std::mem::take(&mut class.negated),
        (_, ClassSetItem::Unicode(class)) if class.is_negated() => {
            class.negated = !class.negated;
            true
        }
        _ => false,
    };
    // An item that does not translate is reported with the whole leaf.
    let Ok(members) = translate(&Ast::class_bracketed(bracketed(positive.clone()))) else { return };
    let span = *item.span();
    let members = of_translated(&members);
    let has =
        |letter: u8| members.iter().any(|it| (it.start()..=it.end()).contains(&letter.into()));
    let letters = (b'A'..=b'Z').chain(b'a'..=b'z').filter(|&letter| has(letter ^ 0x20));
    let literal = |letter: u8| {
        let kind = ast::LiteralKind::Verbatim;
        ClassSetItem::Literal(ast::Literal { span, kind, c: letter.into() })
    };
    let items = letters.map(literal).chain([positive]).collect();
    let union = bracketed(ClassSetItem::Union(ast::ClassSetUnion { span, items }));
    *item = ClassSetItem::Bracketed(Box::new(ClassBracketed { negated, ..union }));
}
