//! The shortcuts that keep `lexgen run --count` near the speed of a compiled lexer.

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
        let (Some(Program { tables, plain, .. }), Pending::Nothing) =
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
        let counter = Counter { variants: plain, bytes, mode: state.modes.top().0, counts };
        state.next = counter.count(tables, state.next);
    }
}

/// Tables built at run time are no constants. In a loop of its own, the optimizer can at
/// least read their fields once, and not for every token.
struct Counter<'a> {
    /// For each action, its variant if it is plain, and otherwise no index of `counts`.
    variants: &'a [u32],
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
