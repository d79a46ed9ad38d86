//! The driver: from the end of one match to the next, by the cheapest path that settles it.
//!
//! Each path is a function that ends in a jump to the next. So the cheap ones call nothing, and
//! do not pay for the registers and the set-up that the later ones need.

use lexgen_format::{Action, Part, NO_ACTION};

use super::input::{Found, Scan};
use super::quick::{self, Begun};
use super::scanner::Scanner;
use super::window::Guess;
use super::{search, unoptimized};
use crate::hint::{unlikely, UNOPTIMIZED};
use crate::tables::State;

/// After a token longer than this, such as a comment, the next is likely to be long too. So the
/// window does not move until a short one has come.
const LONG: usize = 24;

/// What owns a scanner: a lexer or a stream. The paths are generic over it, so that in each the
/// tables are a constant, and so is the mode of a lexer that has only one.
pub(crate) trait Holder<'t> {
    fn scanner(&mut self) -> &mut Scanner;
    fn input(&self, bytes: &'t [u8]) -> Scan<'t>;
    fn mode_index(&self) -> u8;
}

/// Moves to the next match, past any skips that are no longer than `limit`. It gives up on a
/// delimited token that is longer.
#[cfg(all(feature = "alloc", not(target_arch = "msp430")))]
#[inline(always)]
pub(crate) fn advance<'t>(holder: &mut impl Holder<'t>, bytes: &'t [u8], limit: usize) -> Action {
    loop {
        let mut action = scan(holder, bytes);
        if holder.input(bytes).tables.opens(action) {
            action = finish(holder, bytes, action, limit);
        }
        let scanner = holder.scanner();
        if action != lexgen_format::SKIP || scanner.end - scanner.start > limit {
            return action;
        }
    }
}

/// Moves to the next match, which may be a skip or only an opener.
///
/// After [`NO_ACTION`], the token at `start` needs the careful walk, and `end` is not yet a place
/// where the input can be cut.
#[inline(always)]
pub(crate) fn scan<'t>(holder: &mut impl Holder<'t>, bytes: &'t [u8]) -> Action {
    #[cfg(feature = "__probe")]
    if crate::probe::wants_unoptimized() {
        return scan_unoptimized(holder, bytes);
    }
    if UNOPTIMIZED && !cfg!(feature = "__probe") {
        return scan_unoptimized(holder, bytes);
    }
    let tables = holder.input(bytes).tables;
    if !tables.uses(Part::Window) {
        return begin(holder, bytes);
    }
    if !tables.guesses.applies_in(holder.mode_index()) {
        return begin_apart(holder, bytes);
    }
    match guess(holder, bytes) {
        Some(action) => action,
        None => move_window(holder, bytes),
    }
}

/// Scans from the window's guess, unless the window is used up.
#[inline(always)]
fn guess<'t>(holder: &mut impl Holder<'t>, bytes: &'t [u8]) -> Option<Action> {
    let (scan, mode, scanner) = (holder.input(bytes), holder.mode_index(), holder.scanner());
    match scanner.window.guess(scan.tables, bytes, scanner.end, mode)? {
        Guess::Right(found) => Some(scanner.record(scan.tables, found)),
        Guess::Wrong { start } => {
            scanner.end = start;
            Some(begin_apart(holder, bytes))
        }
    }
}

#[inline(never)]
fn move_window<'t>(holder: &mut impl Holder<'t>, bytes: &'t [u8]) -> Action {
    let (scan, scanner) = (holder.input(bytes), holder.scanner());
    if scanner.end - scanner.start > LONG {
        return begin_apart(holder, bytes);
    }
    scanner.window.move_to(scan.tables, bytes, scanner.end);
    match guess(holder, bytes) {
        Some(action) => action,
        None => begin_apart(holder, bytes),
    }
}

#[inline(never)]
fn begin_apart<'t>(holder: &mut impl Holder<'t>, bytes: &'t [u8]) -> Action {
    begin(holder, bytes)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn begin<'t>(holder: &mut impl Holder<'t>, bytes: &'t [u8]) -> Action {
    let (scan, mode, scanner) = (holder.input(bytes), holder.mode_index(), holder.scanner());
    if scan.tables.uses(Part::Memo) && scanner.memo.covers(scan.base, scanner.end) {
        unlikely();
        return scanner.record(scan.tables, Found::nothing(scanner.end));
    }
    match quick::begin(scan.tables, bytes, scanner.end, mode) {
        Begun::Found(found) => scanner.record(scan.tables, found),
        Begun::Open { start, state, end } => {
            scanner.start = start;
            go_on(holder, bytes, state, end)
        }
    }
}

#[inline(never)]
fn go_on<'t>(holder: &mut impl Holder<'t>, bytes: &'t [u8], state: State, end: usize) -> Action {
    let (scan, mode, scanner) = (holder.input(bytes), holder.mode_index(), holder.scanner());
    let found = quick::go_on(&scan, mode, scanner.start, state, end);
    scanner.record(scan.tables, found)
}

#[inline]
fn scan_unoptimized<'t>(holder: &mut impl Holder<'t>, bytes: &'t [u8]) -> Action {
    let (scan, mode, scanner) = (holder.input(bytes), holder.mode_index(), holder.scanner());
    let found = if scanner.memo.covers(scan.base, scanner.end) {
        Found::nothing(scanner.end)
    } else {
        unoptimized::scan(&scan, scanner.end, mode)
    };
    scanner.start = found.start;
    scanner.end = found.end;
    scanner.stopped = found.state;
    found.action
}

/// Moves from the end of an opener with this action to the end of its token, unless that is
/// longer than `limit`.
#[inline(never)]
pub(crate) fn finish<'t>(
    holder: &mut impl Holder<'t>,
    bytes: &'t [u8],
    action: Action,
    limit: usize,
) -> Action {
    let (scan, scanner) = (holder.input(bytes), holder.scanner());
    let opener = scanner.start..scanner.end;
    let Ok((action, end, body)) = search::finish(&scan, action, opener, limit, &mut scanner.memo)
    else {
        scanner.stopped = State::DEAD;
        return NO_ACTION;
    };
    (scanner.end, scanner.body) = (end, body);
    action
}
