//! The inner loop: from the scanner's matches straight to records, with no token built.

use lexgen_format::Action;

use super::chunk::Record;
use super::sizes;
use crate::error::Span;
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
    if block.is_empty() {
        return (0, None);
    }
    let (mode, limit) = (lexer.mode().__index(), sizes::limit(scan.tables));
    let (extras, mut count) = (&lexer.extras, 0);
    let records = |action, span: Span| {
        let number = T::__yields(extras, action);
        if number >= Record::ERROR || span.end >= stop {
            return false;
        }
        let (start, end) = ((span.start - origin) as u16, (span.end - origin) as u16);
        block[count] = Record { start, end, code: number | steady };
        count += 1;
        count < block.len()
    };
    let action =
        lexer.scanner.advance_past::<TablesOf<'s, T::Token<'s>>>(scan, mode, limit, records);
    (count, Some(action).filter(|_| count < block.len()))
}
