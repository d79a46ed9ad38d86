//! A lexer's lines and columns.

use super::loan::Note;
use super::sights::Sights;
use super::state::{Lexer, Lexgen};
use crate::position::{Position, Unit};
use crate::scan::Extent;
use crate::source::Input;

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// The line and column where the current token starts.
    #[inline]
    pub fn position(&mut self, unit: Unit) -> Position {
        self.see(Sights::BEHIND);
        self.locate_at_hand(self.scanner.start, unit)
    }

    /// The line and column of any byte offset, such as either end of a span.
    ///
    /// Each answer costs the distance from the one before, so asking for every
    /// token is linear. An offset past the end stands for the end.
    #[inline]
    pub fn locate(&mut self, offset: usize, unit: Unit) -> Position {
        self.see(Sights::AROUND);
        let offset = self.at_hand(offset).unwrap_or(0);
        self.locate_at_hand(offset, unit)
    }

    #[inline]
    fn locate_at_hand(&mut self, offset: usize, unit: Unit) -> Position {
        let bytes = self.source.bytes();
        // A last `\r` might be half of a `\r\n`.
        if offset >= bytes.len()
            && self.extent == Extent::Partial
            && (offset > bytes.len() || bytes.last() == Some(&b'\r'))
        {
            self.note(Note::Overran);
        }
        self.cursor.locate(bytes, offset, unit)
    }
}
