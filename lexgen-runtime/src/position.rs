//! Lines and columns, counted from a cursor that remembers the last answer.

use core::fmt;

use crate::tables::Run;

/// A line and a column, both counted from 1.
///
/// A line ends at `\n`, at `\r\n`, or at a `\r` on its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line.
    pub line: u64,
    /// The column, in the [`Unit`] that was asked for.
    pub column: u64,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unit {
    /// Characters (Unicode scalar values).
    Chars,
    /// Bytes.
    Bytes,
    /// UTF-16 code units, as language servers count them.
    Utf16,
}

/// Finds positions in a text without a lexer at hand.
///
/// Each answer costs the distance from the one before, so asking for every token
/// in order is linear.
#[derive(Clone, Debug)]
pub struct Locator<'s> {
    bytes: &'s [u8],
    cursor: Cursor,
}

impl<'s> Locator<'s> {
    /// Makes a locator for `source`, which is text or bytes.
    pub fn new<S: AsRef<[u8]> + ?Sized>(source: &'s S) -> Locator<'s> {
        Locator { bytes: source.as_ref(), cursor: Cursor::default() }
    }

    /// The position of a byte offset. An offset past the end stands for the end.
    pub fn locate(&mut self, offset: usize, unit: Unit) -> Position {
        self.cursor.locate(self.bytes, offset, unit)
    }
}

/// The length of a piece of one line, in each unit.
#[derive(Clone, Copy, Debug, Default)]
struct Width {
    bytes: u64,
    chars: u64,
    /// Characters that take two UTF-16 units.
    pairs: u64,
}

impl Width {
    fn of(text: &[u8]) -> Width {
        Width {
            bytes: text.len() as u64,
            chars: count(text, starts_char),
            pairs: count(text, starts_pair),
        }
    }

    #[inline]
    fn ascii(length: usize) -> Width {
        Width { bytes: length as u64, chars: length as u64, pairs: 0 }
    }

    #[inline]
    fn plus(self, other: Width) -> Width {
        Width {
            bytes: self.bytes + other.bytes,
            chars: self.chars + other.chars,
            pairs: self.pairs + other.pairs,
        }
    }

    fn minus(self, other: Width) -> Width {
        Width {
            bytes: self.bytes - other.bytes,
            chars: self.chars - other.chars,
            pairs: self.pairs - other.pairs,
        }
    }
}

/// The line and column, from 0, of one offset in a buffer.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cursor {
    offset: usize,
    line: u64,
    column: Width,
    /// So many bytes from `offset` on are [`SIMPLE`].
    simple: usize,
    /// The column of offset 0, which is not 0 once a stream has dropped part of a line.
    origin: Width,
}

/// Bytes that are one column in every unit, and end no line.
const SIMPLE: Run = Run::of((0, b'\t'), (b'\r' + 1, 0x7F));

impl Cursor {
    /// Up to this distance, going from line to line beats counting in several passes. It is also
    /// how far the cursor reads ahead.
    const NEAR: usize = 256;

    /// Most tokens are on the line of the one before, and take an addition.
    #[inline]
    pub(crate) fn locate(&mut self, bytes: &[u8], offset: usize, unit: Unit) -> Position {
        let offset = offset.min(bytes.len());
        if offset.wrapping_sub(self.offset) > self.simple {
            // The call gets a copy, so that a lexer can stay in registers.
            let mut moved = *self;
            moved.approach(bytes, offset);
            *self = moved;
        }
        let column = match unit {
            Unit::Chars => self.column.chars,
            Unit::Bytes => self.column.bytes,
            Unit::Utf16 => self.column.chars + self.column.pairs,
        };
        Position { line: self.line + 1, column: column + (offset - self.offset) as u64 + 1 }
    }

    /// Prepares for the bytes from `end` on to be hidden.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn stay_before(&mut self, bytes: &[u8], end: usize) {
        if self.offset >= end {
            self.approach(bytes, end.saturating_sub(1));
        }
    }

    /// Prepares for the first `count` bytes of the buffer to be dropped.
    #[cfg(feature = "alloc")]
    pub(crate) fn drop_front(&mut self, bytes: &[u8], count: usize) {
        self.approach(bytes, count);
        self.column = self.column.plus(Width::ascii(count - self.offset));
        (self.offset, self.simple, self.origin) = (0, 0, self.column);
    }

    /// Moves to where only simple bytes lie before `target`.
    fn approach(&mut self, bytes: &[u8], target: usize) {
        let (from, ahead) = (self.offset, bytes.len().min(target.saturating_add(Cursor::NEAR)));
        if target < from {
            let breaks = count_breaks(bytes, target, from);
            self.line -= breaks;
            self.column = match breaks {
                0 => self.column.minus(Width::of(&bytes[target..from])),
                _ => column_at(bytes, 0, self.origin, target),
            };
            (self.offset, self.simple) = (target, 0);
        } else if target - from > self.simple + Cursor::NEAR {
            let breaks = count_breaks(bytes, from, target);
            self.line += breaks;
            self.column = match breaks {
                0 => self.column.plus(Width::of(&bytes[from..target])),
                _ => column_at(bytes, from, self.column, target),
            };
            (self.offset, self.simple) = (target, SIMPLE.prefix(&bytes[target..ahead]));
        }
        while target - self.offset > self.simple {
            let at = self.offset + self.simple;
            if ends_line(bytes, at) {
                self.line += 1;
                self.column = Width::default();
            } else {
                let (chars, pairs) = (starts_char(bytes[at]).into(), starts_pair(bytes[at]).into());
                let passed = Width::ascii(self.simple).plus(Width { bytes: 1, chars, pairs });
                self.column = self.column.plus(passed);
            }
            self.offset = at + 1;
            self.simple = match &bytes[at + 1..ahead] {
                [0x80..=0xFF, ..] => 0,
                rest => SIMPLE.prefix(rest),
            };
        }
    }
}

/// The column of `target`, given the column of an earlier offset.
fn column_at(bytes: &[u8], known: usize, known_column: Width, target: usize) -> Width {
    match (known..target).rfind(|&at| ends_line(bytes, at)) {
        Some(end) => Width::of(&bytes[end + 1..target]),
        None => known_column.plus(Width::of(&bytes[known..target])),
    }
}

#[inline]
fn ends_line(bytes: &[u8], at: usize) -> bool {
    bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
}

/// How many lines end in `from..to`.
fn count_breaks(bytes: &[u8], from: usize, to: usize) -> u64 {
    let text = &bytes[from..to];
    // Both counts in one pass, and most text has no second.
    let sums = |chunk: &[u8]| {
        let add = |(feeds, returns): (u8, u8), &byte| {
            (feeds + u8::from(byte == b'\n'), returns + u8::from(byte == b'\r'))
        };
        chunk.iter().fold((0, 0), add)
    };
    let (mut feeds, mut returns) = (0, 0);
    for sum in text.chunks(192).map(sums) {
        (feeds, returns) = (feeds + u64::from(sum.0), returns + u64::from(sum.1));
    }
    let breaks = feeds + returns;
    if returns == 0 {
        return breaks;
    }
    let pairs = text.iter().zip(&bytes[from + 1..]);
    breaks - pairs.filter(|&(&a, &b)| (a == b'\r') & (b == b'\n')).count() as u64
}

#[inline]
fn starts_char(byte: u8) -> bool {
    byte & 0xC0 != 0x80
}

#[inline]
fn starts_pair(byte: u8) -> bool {
    byte >= 0xF0
}

/// Counts in sums of one byte each, which the optimizer turns into vector code.
#[inline]
fn count(text: &[u8], wanted: impl Fn(u8) -> bool) -> u64 {
    let sum = |chunk: &[u8]| chunk.iter().fold(0, |sum: u8, &byte| sum + u8::from(wanted(byte)));
    text.chunks(192).map(|chunk| u64::from(sum(chunk))).sum()
}
