//! The inner loop: from the scanner's matches straight to records, with no token built.

use lexgen_format::Action;

use super::chunk::Record;
use super::sizes;
use crate::lexer::listable::Listable;
use crate::lexer::state::TablesOf;
use crate::lexer::{Lexer, Mode};
use crate::scan::Scan;

/// Writes a record for each match that only yields a variant and ends before `stop`, with offsets
/// from `origin` and `steady` in its code. `stop` is near enough for those to fit.
///
/// It gives the count, and unless the block is full the action of the first other match, where
/// the scanner then stands. No match may depend on more than [`sizes::margin`] bytes after it.
#[inline(always)]
pub(super) fn fill<'s, T: Listable + 's>(
    lexer: &mut Lexer<'s, T::Token<'s>>,
    scan: &Scan<'s>,
    block: &mut [Record],
    origin: usize,
    stop: usize,
    steady: u16,
) -> (usize, Option<Action>) {
    let (mode, limit, scanner) =
        (lexer.mode().__index(), sizes::limit(scan.tables), &mut lexer.scanner);
    for (count, record) in block.iter_mut().enumerate() {
        let action = scanner.advance::<TablesOf<'s, T::Token<'s>>>(scan, mode, limit);
        let number = T::__yields(&lexer.extras, action);
        if number >= Record::ERROR || scanner.end >= stop {
            return (count, Some(action));
        }
        let (start, end) = ((scanner.start - origin) as u16, (scanner.end - origin) as u16);
        *record = Record { start, end, code: number | steady };
    }
    (block.len(), None)
}
