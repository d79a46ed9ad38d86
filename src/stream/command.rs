//! The shortcuts that keep `lexgen run --count` near the speed of a compiled lexer.

use alloc::vec::Vec;

use super::{Buffer, Pending, Stream, Supply, PIECE};
use crate::dynamic::{Dynamic, Program};
use crate::mode::Stack;
use crate::scan::{self, Extent};
use crate::source::round_down;
use crate::tables::{Part, Tables, SKIP};
use crate::Source;

impl Stream<Dynamic<'_, str>> {
    /// [`push`](Self::push) without the check, for a caller with a faster one than `core`'s.
    #[doc(hidden)]
    pub fn __push_text(&mut self, mut text: &str) {
        if self.state.supply != Supply::More || self.buffer.close().is_err() {
            return self.push(text);
        }
        self.drop_consumed();
        self.received += text.len() as u64;
        while !text.is_empty() {
            let (piece, rest) = text.split_at(round_down(text, PIECE));
            self.buffer.text.push_str(piece);
            text = rest;
        }
    }
}

impl<S: Source + ?Sized + 'static> Stream<Dynamic<'_, S>> {
    /// Consumes tokens up to the first that needs [`step`](Self::step), and adds 1 to
    /// the count of each one's variant.
    #[doc(hidden)]
    pub fn __count(&mut self, counts: &mut [u64]) {
        let state = &mut self.state;
        let (Some(Program { tables, plain, singles, .. }), Pending::Nothing) =
            (state.extras, &state.pending)
        else {
            return;
        };
        // Only the careful walk moves the memo's horizon, so one look is enough.
        if state.memo.covers(state.base + state.next as u64) {
            return;
        }
        // No token in this part can pass the limit.
        let bytes = self.buffer.contents().as_ref();
        let bytes = &bytes[..bytes.len().min(state.next.saturating_add(state.limit))];
        let mode = state.modes.top().0;
        let singles = singles.get(usize::from(mode)).unwrap_or(&[u32::MAX; 256]);
        let counter = Counter { variants: plain, singles, bytes, mode, counts };
        state.next = counter.count(tables, state.next);
    }
}

/// For each mode and byte, the entry of `plain` for the token that the byte is by itself.
/// There are none if that depends on the byte before.
pub(crate) fn singles(tables: &Tables<'_>, plain: &[u32]) -> Vec<[u32; 256]> {
    let variant =
        |index| plain.get(tables.first_action(index) as usize).copied().unwrap_or(u32::MAX);
    let modes = if tables.uses(Part::LookBehind) { 0 } else { tables.first_kinds.len() / 256 };
    (0..modes).map(|mode| core::array::from_fn(|byte| variant(mode * 256 + byte))).collect()
}

/// Tables built at run time are no constants. In a loop of its own, the optimizer can at
/// least read their fields once, and not for every token.
struct Counter<'a> {
    /// For each action, its variant if it is plain, and otherwise no index of `counts`.
    variants: &'a [u32],
    singles: &'a [u32; 256],
    bytes: &'a [u8],
    mode: u8,
    counts: &'a mut [u64],
}

impl Counter<'_> {
    /// Counts from `next` on, and returns where it stopped.
    #[inline(never)]
    fn count(self, tables: &Tables<'_>, next: usize) -> usize {
        // Each arm gets a copy of the loop in which what it has tested is a constant.
        match (tables.width, tables.uses(Part::LookBehind), tables.uses(Part::Keywords)) {
            (1, false, false) => self.scan(tables, next),
            (1, false, true) => self.scan(tables, next),
            (2, false, false) => self.scan(tables, next),
            (2, false, true) => self.scan(tables, next),
            _ => self.scan(tables, next),
        }
    }

    #[inline(always)]
    fn scan(self, tables: &Tables<'_>, mut next: usize) -> usize {
        loop {
            while let Some(&byte) = self.bytes.get(next) {
                let Some(count) = self.counts.get_mut(self.singles[usize::from(byte)] as usize)
                else {
                    break;
                };
                *count += 1;
                next += 1;
            }
            let found = scan::quick(tables, self.bytes, next, self.mode, Extent::Partial);
            let variant = self.variants.get(found.action as usize);
            match variant.and_then(|&variant| self.counts.get_mut(variant as usize)) {
                Some(count) => *count += 1,
                None if found.action == SKIP => {}
                None => return found.start,
            }
            next = found.end;
        }
    }
}
