//! The memo's store with `alloc`: the known states at every stride of the look-ahead.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::{follow, Trail, Verdict, STRIDE};
use crate::scan::Scan;
use crate::tables::State;

/// Boxed, so that a lexer which never needs it carries one null pointer.
#[derive(Clone, Default)]
pub(super) struct Store(Option<Box<Marks>>);

#[derive(Clone)]
struct Marks {
    /// The offset of the first mark, in strides.
    first: u64,
    /// For each mark, the states known there, sorted.
    known: VecDeque<Vec<(State, Verdict)>>,
}

impl Store {
    pub(super) fn get(&self, _: &Scan<'_>, state: State, offset: u64) -> Option<Verdict> {
        let marks = self.0.as_ref()?;
        let known = marks.known.get((offset / STRIDE).checked_sub(marks.first)? as usize)?;
        let index = known.binary_search_by_key(&state, |entry| entry.0).ok()?;
        Some(known[index].1)
    }

    pub(super) fn insert(&mut self, scan: &Scan<'_>, trail: Trail, verdict: Verdict) {
        let first = (scan.base + trail.from as u64) / STRIDE + 1;
        let last = (scan.base + trail.to as u64) / STRIDE;
        let marks = self.0.get_or_insert_with(|| Box::new(Marks { first, known: VecDeque::new() }));
        if marks.known.is_empty() {
            marks.first = first;
        }
        while marks.first > first {
            marks.known.push_front(Vec::new());
            marks.first -= 1;
        }
        let count = (last + 1 - marks.first) as usize;
        marks.known.resize_with(count.max(marks.known.len()), Vec::new);

        let (mut state, mut from) = (trail.state, trail.from);
        for mark in first..=last {
            let to = (mark * STRIDE - scan.base) as usize;
            state = follow(scan, state, &scan.bytes[from..to]);
            from = to;
            let known = &mut marks.known[(mark - marks.first) as usize];
            if let Err(index) = known.binary_search_by_key(&state, |entry| entry.0) {
                known.insert(index, (state, verdict));
            }
        }
    }

    pub(super) fn forget_before(&mut self, scan: &Scan<'_>, offset: usize) {
        let Some(marks) = &mut self.0 else { return };
        let first = (scan.base + offset as u64) / STRIDE;
        while marks.first < first && marks.known.pop_front().is_some() {
            marks.first += 1;
        }
    }
}
