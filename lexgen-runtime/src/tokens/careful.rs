//! The scanner's careful path, and how far it reads.
//!
//! It is shown a little of the text at a time, as a stream would show it. So what it settles holds
//! for any text that starts the same way, whatever backing up, contexts or closers were involved.

use lexgen_format::{Action, Part};

use super::sizes;
use crate::lexer::mode::standing;
use crate::lexer::{Lexer, Lexgen};
use crate::scan::{Extent, Scan, Settling};
use crate::source::Input;

/// The first `shown` bytes of a lexer's text.
#[inline(always)]
pub(super) fn scan_of<'s, T: Lexgen<'s>>(lexer: &Lexer<'s, T>, shown: usize) -> Scan<'s> {
    let (tables, bytes) = (T::__tables(&lexer.extras), lexer.source.bytes());
    if shown < bytes.len() {
        Scan { tables, bytes: &bytes[..shown], base: 0, extent: Extent::Partial }
    } else {
        Scan { tables, bytes, base: 0, extent: Extent::Whole }
    }
}

/// Settles the match that the hot path gave up, as a lexer would, and raises `reach` to the end of
/// what that depends on. It is `None` if that lies past `wall`.
#[cold]
#[inline(never)]
pub(super) fn settle<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    wall: usize,
    reach: &mut usize,
) -> Option<Action> {
    let (standing, start) = (standing(&lexer.modes), lexer.scanner.start);
    let further = |shown: usize| shown.saturating_add(sizes::step().max((shown - start) / 4));
    let mut scan = scan_of(lexer, further(lexer.scanner.end.max(start)).min(wall));
    // Guards often need no second scan, but that shortcut cannot be resumed.
    let at_once = scan.tables.uses(Part::Guards).then(|| lexer.scanner.settle(&scan, standing));
    let settled = match at_once {
        Some(Ok(settled)) => settled,
        _ => {
            let mut settling = Settling::new(&scan, start, standing);
            loop {
                let scanner = &mut lexer.scanner;
                match settling.resume(&scan, start, &mut scanner.memo, &mut scanner.body) {
                    Ok(settled) => break settled,
                    Err(_) if scan.bytes.len() >= wall => return None,
                    Err(_) => scan = scan_of(lexer, further(scan.bytes.len()).min(wall)),
                }
            }
        }
    };
    // The memo answers from what other scans have read.
    let read = match scan.extent {
        _ if lexer.scanner.memo.covers(0, start) => usize::MAX,
        Extent::Partial => scan.bytes.len(),
        Extent::Whole => scan.bytes.len() + 1,
    };
    *reach = read.max(*reach);
    let (action, end) = settled.cut(lexer.source, start);
    lexer.scanner.end = end;
    Some(action)
}
