//! The regexes that Arden's rule works with, simplified as they are built.
//!
//! Recursion follows a term's depth, which `arden` bounds.

use std::rc::Rc;

use super::{Letters, Speller, Unit};

/// A regex that matches something.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Term {
    /// How many sets of letters it has written in it.
    pub(super) size: usize,
    pub(super) depth: usize,
    shape: Rc<Shape>,
}

#[derive(PartialEq, Eq)]
enum Shape {
    Letters(Letters),
    /// None of the parts is a sequence. With no parts, it is ε.
    Sequence(Vec<Term>),
    /// None of the branches is a choice, ε or optional.
    Choice(Vec<Term>),
    Repeat(Term, Count),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Count {
    Optional,
    Star,
    Plus,
}

impl From<Shape> for Term {
    fn from(shape: Shape) -> Term {
        let parts = match &shape {
            Shape::Letters(_) => return Term { size: 1, depth: 1, shape: Rc::new(shape) },
            Shape::Sequence(parts) | Shape::Choice(parts) => parts.as_slice(),
            Shape::Repeat(body, _) => std::slice::from_ref(body),
        };
        let size = parts.iter().map(|part| part.size).sum();
        let depth = 1 + parts.iter().map(|part| part.depth).max().unwrap_or(0);
        Term { size, depth, shape: Rc::new(shape) }
    }
}

impl Term {
    pub(super) fn epsilon() -> Term {
        Term::sequence(&[])
    }

    pub(super) fn letters(letters: Letters) -> Term {
        Shape::Letters(letters).into()
    }

    pub(super) fn star(&self) -> Term {
        match &*self.shape {
            Shape::Repeat(body, _) => Shape::Repeat(body.clone(), Count::Star).into(),
            _ => Shape::Repeat(self.clone(), Count::Star).into(),
        }
    }

    fn optional(&self) -> Term {
        match &*self.shape {
            Shape::Repeat(_, Count::Plus | Count::Star) => self.star(),
            _ if self.size == 0 => self.clone(),
            _ => Shape::Repeat(self.clone(), Count::Optional).into(),
        }
    }

    fn sequence(parts: &[Term]) -> Term {
        match parts {
            [only] => only.clone(),
            _ => Shape::Sequence(parts.to_vec()).into(),
        }
    }

    fn parts(&self) -> &[Term] {
        match &*self.shape {
            Shape::Sequence(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    /// This and then `next`. `xx*` becomes `x+`.
    pub(super) fn then(&self, next: &Term) -> Term {
        let mut parts = self.parts().to_vec();
        for part in next.parts() {
            match &*part.shape {
                Shape::Repeat(body, Count::Star) if parts.ends_with(body.parts()) => {
                    parts.truncate(parts.len() - body.parts().len());
                    parts.push(Shape::Repeat(body.clone(), Count::Plus).into());
                }
                _ => parts.push(part.clone()),
            }
        }
        Term::sequence(&parts)
    }

    /// This or `other`, with what branches share taken out of them.
    pub(super) fn or(&self, other: &Term) -> Term {
        let mut branches: Vec<Term> = Vec::new();
        let mut is_optional = false;
        for (term, is_new) in [(self, false), (other, true)] {
            let body = match &*term.shape {
                Shape::Repeat(body, Count::Optional) => body,
                _ => term,
            };
            is_optional |= body != term || term.size == 0;
            let added = match &*body.shape {
                Shape::Choice(added) => added.as_slice(),
                _ if body.size == 0 => &[],
                _ => std::slice::from_ref(body),
            };
            for branch in added {
                let mut earlier = branches.iter_mut().filter(|_| is_new);
                match earlier.find_map(|slot| Some((slot.merge(branch)?, slot))) {
                    Some((merged, slot)) => *slot = merged,
                    None => branches.push(branch.clone()),
                }
            }
        }
        let choice = if branches.len() < 2 {
            Term::sequence(&branches)
        } else {
            Shape::Choice(branches).into()
        };
        if is_optional {
            choice.optional()
        } else {
            choice
        }
    }

    /// The two as one branch, if they are both letters, or start or end alike.
    fn merge(&self, other: &Term) -> Option<Term> {
        if let (Shape::Letters(ours), Shape::Letters(theirs)) = (&*self.shape, &*other.shape) {
            return Some(Term::letters(ours.union(theirs)));
        }
        let (ours, theirs) = (self.parts(), other.parts());
        let front = ours.iter().zip(theirs).take_while(|(a, b)| a == b).count();
        let rests = ours[front..].iter().rev().zip(theirs[front..].iter().rev());
        let back = rests.take_while(|(a, b)| a == b).count();
        (front + back > 0).then(|| {
            let middle = |parts: &[Term]| Term::sequence(&parts[front..parts.len() - back]);
            let shared_end = Term::sequence(&ours[ours.len() - back..]);
            Term::sequence(&ours[..front]).then(&middle(ours).or(&middle(theirs))).then(&shared_end)
        })
    }

    /// The term in regex syntax.
    pub(super) fn write(&self, speller: &Speller, unit: Unit) -> String {
        let grouped = |term: &Term| match &*term.shape {
            Shape::Letters(_) => term.write(speller, unit),
            _ => format!("({})", term.write(speller, unit)),
        };
        match &*self.shape {
            Shape::Letters(letters) => speller.spell(letters, unit),
            Shape::Sequence(parts) if parts.is_empty() => "()".to_owned(),
            Shape::Sequence(parts) => {
                let run = |run: &[Term]| match &*run[0].shape {
                    Shape::Repeat(..) => run[0].write(speller, unit).repeat(run.len()),
                    _ => match (grouped(&run[0]), run.len()) {
                        (once, count) if once.len() * (count - 1) <= 3 => once.repeat(count),
                        (once, count) => format!("{once}{{{count}}}"),
                    },
                };
                parts.chunk_by(|a, b| a == b).map(run).collect()
            }
            Shape::Choice(branches) => {
                let written = branches.iter().map(|branch| branch.write(speller, unit));
                written.collect::<Vec<_>>().join("|")
            }
            Shape::Repeat(body, Count::Optional) => grouped(body) + "?",
            Shape::Repeat(body, Count::Star) => grouped(body) + "*",
            Shape::Repeat(body, Count::Plus) => grouped(body) + "+",
        }
    }
}
