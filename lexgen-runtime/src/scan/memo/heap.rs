//! The memo's store with `alloc`: the known states at every stride of the look-ahead.
//!
//! It is a radix tree whose nodes are shared and copied on write, so that cloning a lexer costs
//! nothing however much it has learnt.

#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Shared;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;
use core::mem;

use super::trail::{Trail, Verdict, STRIDE};
use crate::scan::input::Scan;
use crate::tables::State;

/// How many bits of a mark's number each level of the tree takes.
const BITS: u32 = 4;
const FAN: usize = 1 << BITS;

/// A mark is an offset in strides.
#[derive(Clone)]
pub(super) struct Store {
    /// A lexer that never needs the memo carries only this `None`.
    root: Option<Shared<Node>>,
    /// How many branches lie above each mark.
    height: u32,
    /// No earlier mark is in the tree.
    first: u64,
}

#[derive(Clone)]
enum Node {
    Branch(alloc::boxed::Box<[Option<Shared<Node>>; FAN]>),
    /// What is known at one mark, in the order of the keys.
    Mark(alloc::vec::Vec<Known>),
}

#[derive(Clone, Copy)]
struct Known {
    /// Whose state it is: a lexer keeps its memo when it morphs.
    tables: usize,
    state: u32,
    verdict: Verdict,
}

fn search(known: &[Known], scan: &Scan<'_>, state: State) -> Result<usize, usize> {
    let key = (scan.tables.identity(), state.0 as u32);
    known.binary_search_by_key(&key, |known| (known.tables, known.state))
}

/// Which child of a branch at this height leads to the mark.
fn child(mark: u64, height: u32) -> usize {
    (mark >> (BITS * (height - 1))) as usize % FAN
}

// The tree leaves by value, so that dropping a lexer does not take its address.
impl Drop for Store {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn release(_: Shared<Node>) {}

        if let Some(root) = self.root.take() {
            release(root);
        }
    }
}

impl Store {
    #[inline(always)]
    pub(super) fn new() -> Store {
        Store { root: None, height: 0, first: 0 }
    }

    fn has_room_for(&self, mark: u64) -> bool {
        mark >> (BITS * self.height) == 0
    }

    pub(super) fn get(&self, scan: &Scan<'_>, state: State, offset: u64) -> Option<Verdict> {
        let (mark, mut height) = (offset / STRIDE, self.height);
        let mut node = self.root.as_deref().filter(|_| self.has_room_for(mark))?;
        loop {
            match node {
                Node::Branch(children) => node = children[child(mark, height)].as_deref()?,
                Node::Mark(known) => return Some(known[search(known, scan, state).ok()?].verdict),
            }
            height -= 1;
        }
    }

    pub(super) fn insert(&mut self, scan: &Scan<'_>, mut trail: Trail, verdict: Verdict) {
        let first = (scan.base + trail.from as u64) / STRIDE + 1;
        self.first = self.first.min(first);
        for mark in first..=(scan.base + trail.to as u64) / STRIDE {
            trail.advance(scan, (mark * STRIDE - scan.base) as usize);
            let known = self.known_at(mark);
            if let Err(index) = search(known, scan, trail.state) {
                let (tables, state) = (scan.tables.identity(), trail.state.0 as u32);
                known.reserve_exact(1);
                known.insert(index, Known { tables, state, verdict });
            }
        }
    }

    fn known_at(&mut self, mark: u64) -> &mut alloc::vec::Vec<Known> {
        while !self.has_room_for(mark) {
            let mut children: [_; FAN] = Default::default();
            children[0] = self.root.take();
            self.root = Some(Shared::new(Node::Branch(children.into())));
            self.height += 1;
        }
        let (mut slot, mut height) = (&mut self.root, self.height);
        loop {
            let empty = || match height {
                0 => Shared::new(Node::Mark(Default::default())),
                _ => Shared::new(Node::Branch(Default::default())),
            };
            match Shared::make_mut(slot.get_or_insert_with(empty)) {
                Node::Branch(children) => slot = &mut children[child(mark, height)],
                Node::Mark(known) => return known,
            }
            height -= 1;
        }
    }

    pub(super) fn forget_before(&mut self, scan: &Scan<'_>, offset: usize) {
        let mark = (scan.base + offset as u64) / STRIDE;
        if mem::replace(&mut self.first, mark) >= mark {
            return;
        }
        if !self.has_room_for(mark) {
            self.root = None;
        }
        let (mut slot, mut height) = (&mut self.root, self.height);
        while let Some(Node::Branch(children)) = slot.as_mut().map(Shared::make_mut) {
            children[..child(mark, height)].fill(None);
            slot = &mut children[child(mark, height)];
            height -= 1;
        }
    }
}
