//! A sweep: a lexer that makes chunks, from any place and state.
//!
//! It goes to the end of the text, to a wall, or to a seam: the origin of a chunk that is known
//! already, where it arrives in that chunk's state. From there on the known chunks are right. That
//! is how an edit ends, and how the pieces of several threads are joined.

use alloc::vec::Vec;
use core::iter::Peekable;
use core::{mem, ptr};

use lexgen_format::{Action, NO_ACTION, SKIP};

use super::careful::{scan_of, settle};
use super::chunk::{Chunk, Record, State, StateOf};
use super::error::TokensError;
use super::fill::fill;
use super::sizes;
use crate::lexer::listable::Listable;
use crate::lexer::{Lexer, Lexgen, Loan, Sights};
use crate::scan::Extent;
use crate::source::Input;

/// Where a known chunk starts, if the text before it leads there.
pub(super) struct Seam<'c, I, S> {
    /// Its place among the caller's chunks.
    pub(super) index: I,
    pub(super) offset: usize,
    pub(super) state: &'c S,
}

/// Why a sweep paused.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Halt {
    /// It has as many tokens, or has come as far, as it was asked to.
    Asked,
    /// The chunk ends in a wide token.
    Wide,
    /// The next match depends on text past the wall.
    Wall,
    End,
}

/// The chunk that is being made.
struct Draft<S> {
    origin: usize,
    state: S,
    count: usize,
    wide_start: usize,
    /// The end of what the careful path has read, and of the matches that callbacks were given.
    reach: usize,
    sights: Sights,
    /// [`Record::STEADY`] while the lexer is known to be in `state`, or else 0.
    steady: u16,
    /// Whether a callback may have changed the extras.
    is_touched: bool,
}

impl<S> Draft<S> {
    fn new(origin: usize, state: S) -> Self {
        Draft {
            origin,
            state,
            count: 0,
            wide_start: origin,
            reach: origin,
            sights: Sights::NONE,
            steady: Record::STEADY,
            is_touched: false,
        }
    }
}

pub(super) struct Sweep<'a, T: Listable + 'a> {
    lexer: Lexer<'a, T::Token<'a>>,
    text: &'a T::Source,
    loan: &'a Loan,
    /// The scanner reads nothing from here on, though callbacks may.
    wall: usize,
    draft: Draft<StateOf<T>>,
    block: [Record; sizes::BLOCK],
}

impl<'a, T: Listable + 'a> Sweep<'a, T>
where
    T::Extras: Clone,
{
    /// A sweep from `offset`, in the state of a new lexer.
    pub(super) fn new(
        text: &'a T::Source,
        loan: &'a Loan,
        offset: usize,
        extras: T::Extras,
    ) -> Self {
        let mut lexer = Lexer::with_extras(text, extras.clone());
        (lexer.scanner.start, lexer.scanner.end, lexer.loan) = (offset, offset, Some(loan));
        Sweep {
            lexer,
            text,
            loan,
            wall: usize::MAX,
            draft: Draft::new(offset, State::first(extras)),
            block: [Record { start: 0, end: 0, code: 0 }; sizes::BLOCK],
        }
    }

    /// Goes on from a later place. The scanner keeps its memo, so that all the work stays linear.
    pub(super) fn jump(&mut self, offset: usize, state: &StateOf<T>) {
        state.place(&mut self.lexer, offset);
        self.lexer.extras = state.extras.clone();
        self.draft = Draft::new(offset, state.clone());
    }

    /// Lexes as far as the text before `wall` tells. It gives the state there, unless the text
    /// has ended.
    pub(super) fn until_wall(
        mut self,
        wall: usize,
        chunks: &mut Vec<Chunk<StateOf<T>>>,
    ) -> Result<Option<StateOf<T>>, TokensError> {
        self.wall = if wall < self.text.bytes().len() { wall } else { usize::MAX };
        loop {
            let halt = self.lex(sizes::full(), usize::MAX)?;
            chunks.push(self.close());
            match halt {
                Halt::Asked | Halt::Wide => {}
                Halt::Wall => return Ok(Some(self.draft.state)),
                Halt::End => return Ok(None),
            }
        }
    }

    /// Lexes until it meets one of the seams, which are in order. It gives that one's index,
    /// unless the text has ended.
    pub(super) fn until_seam<'c, I>(
        &mut self,
        seams: &mut Peekable<impl Iterator<Item = Seam<'c, I, StateOf<T>>>>,
        chunks: &mut Vec<Chunk<StateOf<T>>>,
    ) -> Result<Option<I>, TokensError>
    where
        T::Extras: PartialEq + 'c,
    {
        let (full, mut halt, mut may_pass) = (sizes::full(), None, true);
        loop {
            let (here, count) = (self.lexer.scanner.end, self.draft.count);
            while let Some(seam) = seams.next_if(|seam| seam.offset <= here) {
                let is_met = seam.offset == here
                    && seam.state.has_modes_of(&self.lexer)
                    && seam.state.extras == self.lexer.extras;
                // A chunk of a few tokens takes in the next, so that edits leave no crumbs.
                let is_crumb = halt == Some(Halt::Asked) && count < full / 2;
                if is_met && !(is_crumb && mem::take(&mut may_pass)) {
                    chunks.extend(halt.map(|_| self.close()));
                    return Ok(Some(seam.index));
                }
            }
            // And a full one grows to reach a seam that is near.
            let stop = seams.peek().map_or(usize::MAX, |seam| seam.offset);
            let is_near = stop - here <= (here - self.draft.origin) / 2;
            if halt == Some(Halt::Wide) || count >= if is_near { 2 * full } else { full } {
                chunks.push(self.close());
            }
            halt = Some(self.lex(if self.draft.count < full { full } else { 2 * full }, stop)?);
            if halt == Some(Halt::End) {
                chunks.push(self.close());
                return Ok(None);
            }
        }
    }

    /// Makes a chunk of the draft, and starts the next.
    fn close(&mut self) -> Chunk<StateOf<T>> {
        let end = self.lexer.scanner.end;
        let draft = mem::replace(&mut self.draft, Draft::new(end, State::of(&self.lexer)));
        let margin = sizes::margin(T::Token::__tables(&self.lexer.extras));
        let overhang = (draft.reach.max(end) - end).saturating_add(margin);
        Chunk {
            records: self.block[..draft.count].into(),
            length: (end - draft.origin) as u32,
            wide_start: (draft.wide_start - draft.origin) as u32,
            overhang: u32::try_from(overhang).unwrap_or(u32::MAX),
            sights: draft.sights,
            state: draft.state,
        }
    }

    /// Lexes until the draft has `most` tokens, or a match ends at `stop` or later.
    #[inline(never)]
    fn lex(&mut self, most: usize, stop: usize) -> Result<Halt, TokensError> {
        let (origin, scan) = (self.draft.origin, scan_of(&self.lexer, self.wall));
        let wide = origin.saturating_add(usize::from(Record::WIDE));
        // A callback can carry the lexer over the wall.
        let (stop, wall) = (stop.min(self.wall), self.wall);
        while self.lexer.scanner.end < wall {
            let (block, steady) = (&mut self.block[self.draft.count..most], self.draft.steady);
            let (count, action) =
                fill::<T>(&mut self.lexer, &scan, block, origin, stop.min(wide), steady);
            self.draft.count += count;
            let action = match action {
                None => return Ok(Halt::Asked),
                Some(NO_ACTION) => settle(&mut self.lexer, wall, &mut self.draft.reach),
                action => action,
            };
            let Some(action) = action else {
                self.lexer.scanner.end = self.lexer.scanner.start;
                break;
            };
            let code = self.run(action)?;
            let (start, end) = (self.lexer.scanner.start, self.lexer.scanner.end);
            if let Some(code) = code {
                let is_wide = end - origin >= usize::from(Record::WIDE);
                let last = if is_wide { Record::WIDE } else { (end - origin) as u16 };
                self.block[self.draft.count] =
                    Record { start: (start - origin) as u16, end: last, code };
                self.draft.count += 1;
                if is_wide {
                    self.draft.wide_start = start;
                    return Ok(Halt::Wide);
                }
            } else if action == NO_ACTION {
                return Ok(Halt::End);
            }
            if end >= stop && end < wall {
                return Ok(Halt::Asked);
            }
        }
        Ok(Halt::Wall)
    }

    /// Runs the action of the scanner's match. It gives the token's code, if there is a token.
    #[inline(always)]
    fn run(&mut self, action: Action) -> Result<Option<u16>, TokensError> {
        let (number, mut steady) = (T::__yields(&self.lexer.extras, action), self.draft.steady);
        if number < Record::ERROR || action == SKIP {
            return Ok((action != SKIP).then_some(number | steady));
        }
        let (start, end) = (self.lexer.scanner.start, self.lexer.scanner.end);
        let item = self.lexer.run(action);
        let number = match item {
            Some(Ok(ref token)) if T::__variant(token) >= u32::from(Record::ERROR) => {
                return Err(TokensError::TooMany);
            }
            Some(Ok(ref token)) => Some(T::__variant(token) as u16),
            Some(Err(_)) => Some(Record::ERROR),
            None => None,
        };
        if T::__CALLS_BACK {
            self.draft.reach = self.draft.reach.max(end);
            self.draft.sights.add(self.loan.take_sights());
            self.draft.is_touched = mem::size_of::<T::Extras>() > 0;
            let is_lent = self.lexer.loan.is_some_and(|own| ptr::eq(own, self.loan));
            if self.lexer.scanner.start != start || !is_lent {
                self.take_back(start)?;
                steady = 0;
            }
        }
        let is_steady = !self.draft.is_touched && self.draft.state.has_modes_of(&self.lexer);
        self.draft.steady = if is_steady { Record::STEADY } else { 0 };
        Ok(number.map(|number| number | steady))
    }

    /// Goes on after the callback of the match at `start` has moved or replaced the lexer.
    #[cold]
    fn take_back(&mut self, start: usize) -> Result<(), TokensError> {
        let lexer = &mut self.lexer;
        let is_same = ptr::eq(lexer.source.bytes(), self.text.bytes());
        if lexer.scanner.start < start || !is_same || lexer.extent == Extent::Partial {
            return Err(TokensError::Strayed(start));
        }
        lexer.loan = Some(self.loan);
        self.draft.sights.add(Sights::AROUND);
        Ok(())
    }
}
