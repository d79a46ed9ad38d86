//! The chunks in order, and the ways to find one: by token, by offset, and by what it has read.
//!
//! An edit replaces a few chunks and moves the others, which costs two additions for each.

use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use super::chunk::Chunk;
use super::error::TokensError;
use super::sizes;
use crate::error::Span;
use crate::lexer::Sights;

/// With more patches than this, building the index again costs less than moving it for each.
const FEW_PATCHES: usize = 16;

#[derive(Clone)]
pub(super) struct Store<S> {
    /// They tile the text, and there is at least one. Any may have no tokens.
    pub(super) chunks: Vec<Chunk<S>>,
    /// Where each chunk starts, and then where the last ends.
    starts: Vec<Start>,
    /// The chunks that an edit cannot find by their place, in order.
    far: Vec<usize>,
    /// How far from their tokens the user says that callbacks look.
    trust: Option<usize>,
    /// Whether a callback has asked for an earlier token's error, which no chunk's state holds.
    pub(super) has_history: bool,
}

/// How many bytes and how many tokens come before a chunk.
#[derive(Clone, Copy)]
struct Start {
    origin: u32,
    first: u32,
}

impl Start {
    /// Between two patches of one edit, a sum may be too large for the moment.
    fn plus(self, origin: u32, first: u32) -> Start {
        Start { origin: self.origin.wrapping_add(origin), first: self.first.wrapping_add(first) }
    }

    /// The end of each of the chunks that start here.
    fn ends<S>(mut self, chunks: &[Chunk<S>]) -> impl Iterator<Item = Start> + '_ {
        chunks.iter().map(move |chunk| {
            self = self.plus(chunk.length, chunk.records.len() as u32);
            self
        })
    }
}

/// New chunks, and the old ones that they replace.
pub(super) struct Patch<S> {
    pub(super) old: Range<usize>,
    pub(super) new: Vec<Chunk<S>>,
}

pub(super) fn count<S>(chunks: &[Chunk<S>]) -> u64 {
    chunks.iter().map(|chunk| chunk.records.len() as u64).sum()
}

pub(super) fn has_history<S>(chunks: &[Chunk<S>]) -> bool {
    chunks.iter().any(|chunk| chunk.sights.has(Sights::HISTORY))
}

impl<S> Store<S> {
    pub(super) fn new(chunks: Vec<Chunk<S>>) -> Result<Self, TokensError> {
        u32::try_from(count(&chunks)).map_err(|_| TokensError::TooMany)?;
        let (starts, far) = Default::default();
        let mut store = Store { chunks, starts, far, trust: None, has_history: false };
        store.index();
        Ok(store)
    }

    fn index(&mut self) {
        self.chunks.shrink_to_fit();
        let zero = Start { origin: 0, first: 0 };
        self.starts = Some(zero).into_iter().chain(zero.ends(&self.chunks)).collect();
        self.far = (0..self.chunks.len()).filter(|&at| self.is_far(&self.chunks[at])).collect();
        self.has_history = has_history(&self.chunks);
    }

    pub(super) fn trust(&mut self, distance: usize) {
        self.trust = Some(distance);
        self.index();
    }

    /// The offset of a chunk; after the last, the length of the text.
    #[inline]
    pub(super) fn origin(&self, chunk: usize) -> usize {
        self.starts[chunk].origin as usize
    }

    /// The index of a chunk's first token; after the last, the number of tokens.
    #[inline]
    pub(super) fn first(&self, chunk: usize) -> usize {
        self.starts[chunk].first as usize
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.first(self.chunks.len())
    }

    #[inline]
    pub(super) fn text_len(&self) -> usize {
        self.origin(self.chunks.len())
    }

    /// The chunk that holds a token, which may well be `guess`; after the last token, the last.
    #[inline]
    pub(super) fn chunk_of(&self, index: usize, guess: usize) -> usize {
        if self.holds(guess, index) {
            guess
        } else {
            self.search(index, guess.min(self.chunks.len()))
        }
    }

    #[inline]
    fn holds(&self, chunk: usize, index: usize) -> bool {
        chunk < self.chunks.len() && self.first(chunk) <= index && index < self.first(chunk + 1)
    }

    fn search(&self, index: usize, mut guess: usize) -> usize {
        // Most chunks are about as full as new ones, so a miss tells how far off it is.
        for _ in 0..3 {
            let first = self.first(guess);
            guess = match index.checked_sub(first) {
                Some(ahead) => (guess + (ahead / sizes::full()).max(1)).min(self.chunks.len()),
                None => guess.saturating_sub((first - index).div_ceil(sizes::full())),
            };
            if self.holds(guess, index) {
                return guess;
            }
        }
        self.starts[1..self.chunks.len()].partition_point(|start| start.first as usize <= index)
    }

    /// The last chunk that starts before `offset`, or the first.
    fn chunk_before(&self, offset: usize) -> usize {
        self.starts[1..self.chunks.len()].partition_point(|start| (start.origin as usize) < offset)
    }

    /// How many tokens start before `offset` and pass a test, which only the last of them can fail.
    pub(super) fn count_before(&self, offset: usize, test: impl Fn(&Span) -> bool) -> usize {
        let at = self.chunk_before(offset);
        let (chunk, origin) = (&self.chunks[at], self.origin(at));
        let passes = |span: Span| span.start < offset && test(&span);
        self.first(at) + chunk.records.partition_point(|&record| passes(chunk.span(record, origin)))
    }

    fn is_far(&self, chunk: &Chunk<S>) -> bool {
        chunk.overhang > sizes::near() as u32
            || self.trust.is_none() && chunk.sights != Sights::NONE
    }

    /// Whether a chunk may depend on these bytes, or on whether anything is inserted there.
    pub(super) fn has_read(&self, at: usize, edit: &Span) -> bool {
        let chunk = &self.chunks[at];
        let seen =
            |sight| if chunk.sights.has(sight) { self.trust.unwrap_or(usize::MAX) } else { 0 };
        let overhang = usize::try_from(chunk.overhang).unwrap_or(usize::MAX);
        let reach =
            self.origin(at + 1).saturating_add(overhang).saturating_add(seen(Sights::AHEAD));
        self.origin(at).saturating_sub(seen(Sights::BEHIND)) <= edit.end && edit.start < reach
    }

    /// The chunks that [have read](Self::has_read) these bytes, in order.
    pub(super) fn readers(&self, edit: &Span) -> Vec<usize> {
        let trust = self.trust.unwrap_or(0);
        let first =
            self.chunk_before(edit.start.saturating_sub(trust).saturating_sub(sizes::near()));
        let last = self.chunk_before(edit.end.saturating_add(trust).saturating_add(1));
        let far = || self.far.iter().copied();
        let all =
            far().filter(|&at| at < first).chain(first..=last).chain(far().filter(|&at| at > last));
        all.filter(|&at| self.has_read(at, edit)).collect()
    }

    /// Applies patches, which are in order and leave a number of tokens that fits.
    pub(super) fn apply(&mut self, patches: Vec<Patch<S>>) {
        let is_whole = patches.iter().any(|patch| patch.old.len() == self.chunks.len());
        if patches.len() <= FEW_PATCHES && !is_whole {
            return patches.into_iter().rev().for_each(|patch| self.splice(patch));
        }
        let (mut rest, mut done) = (mem::take(&mut self.chunks).into_iter(), 0);
        for Patch { old, new } in patches {
            self.chunks.extend(rest.by_ref().take(old.start - done).chain(new));
            rest.by_ref().take(old.len()).for_each(drop);
            done = old.end;
        }
        self.chunks.extend(rest);
        self.index();
    }

    fn splice(&mut self, Patch { old, new }: Patch<S>) {
        let (start, was, next) =
            (self.starts[old.start], self.starts[old.end], old.start + new.len());
        self.starts.splice(old.start + 1..=old.end, start.ends(&new));
        let is = self.starts[next];
        let (bytes, tokens) =
            (is.origin.wrapping_sub(was.origin), is.first.wrapping_sub(was.first));
        self.starts[next + 1..].iter_mut().for_each(|start| *start = start.plus(bytes, tokens));
        let far: Vec<_> = (0..new.len()).filter(|&at| self.is_far(&new[at])).collect();
        let [from, to] = [old.start, old.end].map(|end| self.far.partition_point(|&at| at < end));
        self.far[to..].iter_mut().for_each(|at| *at = *at - old.len() + new.len());
        self.far.splice(from..to, far.into_iter().map(|at| old.start + at));
        // Spare room counts against the bytes of a token, so there is never much.
        let count = self.chunks.len() - old.len() + new.len();
        if count > self.chunks.capacity() {
            self.chunks.reserve_exact(count + count / 8 - self.chunks.len());
        }
        self.chunks.splice(old, new);
        if self.chunks.capacity() > count + count / 4 {
            self.chunks.shrink_to(count + count / 8);
        }
    }
}
