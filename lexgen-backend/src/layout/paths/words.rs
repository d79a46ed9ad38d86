//! The short list of words that a pattern amounts to, if it does.

use crate::automata::ByteSet;
use crate::pattern::{Class, Kind, Node};

/// A pattern with more words than this for each NFA state is no list of keywords.
const MOST_PER_STATE: usize = 2;

/// The longest keyword, in bytes.
const LONGEST: usize = 64;

/// One byte of a word.
#[derive(Clone, Copy)]
pub(crate) struct Letter {
    /// In lower case, if it folds.
    pub(crate) byte: u8,
    /// Whether the other ASCII case will do as well.
    pub(crate) folds: bool,
    /// The first bytes of other characters that will do: Unicode folds `ſ` to `s`, and `K` to `k`.
    pub(crate) escapes: ByteSet,
}

impl Letter {
    /// The ASCII spellings.
    pub(crate) fn cases(self) -> [u8; 2] {
        [self.byte, if self.folds { self.byte.to_ascii_uppercase() } else { self.byte }]
    }

    fn of_class(class: &Class) -> Option<Letter> {
        let [upper, lower] = class.single_bytes().iter().take(3).collect::<Vec<_>>()[..] else {
            return None;
        };
        let is_letter = lower.is_ascii_lowercase() && upper == lower.to_ascii_uppercase();
        let escapes = class.lead_bytes();
        (is_letter && class.size <= 3).then_some(Letter { byte: lower, folds: true, escapes })
    }
}

/// Whether a token of just this byte is a mark. The scanner looks up no keyword for one.
pub(super) fn is_mark(byte: u8) -> bool {
    !byte.is_ascii_alphabetic() && byte != b'_'
}

pub(crate) type Word = Vec<Letter>;

/// All that `node` matches, if that is a few short words.
pub(crate) fn words(node: &Node) -> Option<Vec<Word>> {
    let words = match &node.kind {
        Kind::Empty => vec![Word::new()],
        Kind::Bytes(bytes) if bytes.len() <= LONGEST => {
            let exact = |&byte| Letter { byte, folds: false, escapes: ByteSet::EMPTY };
            vec![bytes.iter().map(exact).collect()]
        }
        Kind::Class(class) => vec![vec![Letter::of_class(class)?]],
        Kind::Alternation(branches) => {
            branches.iter().map(words).collect::<Option<Vec<_>>>()?.concat()
        }
        Kind::Repeat { body, min: 0, max: Some(1), .. } => {
            [words(body)?, vec![Word::new()]].concat()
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
                if product.iter().any(|word| word.len() > LONGEST) {
                    return None;
                }
            }
            product
        }
        _ => return None,
    };
    Some(words)
}
