//! The short list of words that a pattern amounts to, if it does.

use super::hash::KEY;
use crate::automata::ByteSet;
use crate::collections::IntoVec;
use crate::pattern::{Class, Kind, Node};

/// A pattern with more words than this for each NFA state is no list of keywords.
const MOST_PER_STATE: usize = 2;

/// One byte of a word.
#[derive(Clone, Copy)]
pub(super) struct Letter {
    /// In lower case, if it folds.
    pub(super) byte: u8,
    /// Whether the other ASCII case will do as well.
    pub(super) folds: bool,
    /// The first bytes of other characters that will do: Unicode folds `ſ` to `s`, and `K` to `k`.
    pub(super) escapes: ByteSet,
}

impl Letter {
    /// The ASCII spellings.
    pub(super) fn cases(self) -> [u8; 2] {
        [self.byte, if self.folds { self.byte.to_ascii_uppercase() } else { self.byte }]
    }

    fn of_class(class: &Class) -> Option<Letter> {
        let [upper, lower] = class.single_bytes().iter().take(3).into_vec()[..] else {
            return None;
        };
        let is_letter = lower.is_ascii_lowercase() && upper == lower.to_ascii_uppercase();
        (is_letter && class.size <= 3).then(|| Letter {
            byte: lower,
            folds: true,
            escapes: class.lead_bytes(),
        })
    }
}

pub(super) type Word = Vec<Letter>;

/// All that `node` matches, if that is a few words that fit a key.
pub(super) fn words(node: &Node) -> Option<Vec<Word>> {
    let words = match &node.kind {
        Kind::Empty => vec![Word::new()],
        Kind::Bytes(bytes) if bytes.len() <= KEY => {
            vec![bytes
                .iter()
                .map(|&byte| Letter { byte, folds: false, escapes: ByteSet::EMPTY })
                .into_vec()]
        }
        Kind::Class(class) => vec![vec![Letter::of_class(class)?]],
        Kind::Alternation(branches) => {
            let mut all = Vec::new();
            for branch in branches {
                all.append(&mut words(branch)?);
            }
            all
        }
        Kind::Repeat { body, min: 0, max: Some(1), .. } => {
            let mut all = words(body)?;
            all.push(Word::new());
            all
        }
        Kind::Concat(parts) => {
            let mut product = vec![Word::new()];
            for part in parts {
                let ends = words(part)?;
                if product.len() * ends.len() > node.states * MOST_PER_STATE {
                    return None;
                }
                for start in std::mem::take(&mut product) {
                    for end in &ends {
                        product.push([&start[..], end].concat());
                    }
                }
                if product.iter().any(|word| word.len() > KEY) {
                    return None;
                }
            }
            product
        }
        _ => return None,
    };
    Some(words)
}
