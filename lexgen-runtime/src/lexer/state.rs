//! [`Lexer`] and the trait of its tokens, which name each other, and the least that each needs of
//! the other. The other files here add the lexer's methods.

use core::marker::PhantomData;

use lexgen_format::{Action, FIRST_ACTION, NO_ACTION, SKIP};

use super::loan::{Loan, Note};
use super::mode::{Mode, Stack};
use super::sights::Sights;
use super::units::no_such_action;
use crate::error::{Error, ErrorKind};
use crate::hint::unlikely;
use crate::position::Cursor;
use crate::scan::{Body, Extent, Scanner};
use crate::source::Source;
use crate::tables::{Constant, GroupSet, Tables};

/// An iterator over the tokens of an input. Make one with [`Lexgen::lexer`].
///
/// It yields `Result<T, T::Error>`, and goes on after an error.
pub struct Lexer<'s, T: Lexgen<'s>> {
    /// State for callbacks to share, of the type that `extras = Type` names.
    pub extras: T::Extras,
    pub(crate) source: &'s T::Source,
    /// Its `start` and `end` are the current token, and always places where `source` can be cut.
    pub(crate) scanner: Scanner,
    pub(super) peeked: Peeked,
    /// Set while a callback runs that may ask for groups.
    pub(super) matched: Option<Matched>,
    pub(crate) extent: Extent,
    pub(crate) ending: Ending,
    /// The offset of `source` in the whole input: 0, unless a stream made this lexer.
    pub(crate) base: u64,
    /// Where to note what it cannot answer, if a stream or a token list made it.
    pub(crate) loan: Option<&'s Loan>,
    pub(crate) modes: <T::Mode as Mode>::__Stack,
    pub(crate) cursor: Cursor,
    pub(crate) last_error: Option<Error>,
}

/// How much of the end of input has been reported.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    Ahead,
    ModesChecked,
    Done,
}

/// The match that `peek` found from an offset in a mode, so that `next` need not scan for it.
/// It follows from those two alone, and so never goes stale.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Peeked {
    pub(super) from: usize,
    pub(super) start: usize,
    pub(super) action: Action,
    pub(super) mode: u8,
    pub(super) end: usize,
    pub(super) body: Body,
}

impl Peeked {
    pub(super) const NONE: Peeked =
        Peeked { from: usize::MAX, start: 0, action: NO_ACTION, mode: 0, end: 0, body: Body::NONE };
}

/// The match whose callback is running, as it was before the callback could move its end.
#[derive(Clone, Copy)]
pub(super) struct Matched {
    pub(super) set: GroupSet,
    pub(super) start: usize,
    /// The body of a delimited token. For any other, it is empty and at the end.
    pub(super) body: (usize, usize),
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// Makes a lexer with default extras.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Lexer::with_extras(source, T::Extras::default())
    }

    /// Makes a lexer with the given extras.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Lexer {
            extras,
            source,
            scanner: Scanner::new(),
            peeked: Peeked::NONE,
            matched: None,
            base: 0,
            loan: None,
            extent: Extent::Whole,
            ending: Ending::Ahead,
            modes: Stack::new(),
            cursor: Cursor::default(),
            last_error: None,
        }
    }

    #[inline(always)]
    pub(super) fn note(&self, note: Note) {
        if let Some(loan) = self.loan {
            loan.note(note);
        }
    }

    #[inline(always)]
    pub(super) fn see(&self, sight: Sights) {
        if let Some(loan) = self.loan {
            unlikely();
            loan.see(sight);
        }
    }

    /// An error at the current token.
    #[inline(always)]
    pub(super) fn error(&self, kind: ErrorKind) -> Error {
        Error::new(kind, self.base + self.scanner.start as u64..self.base + self.scanner.end as u64)
    }

    /// Yields the lexer's own error.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn fail(&mut self, kind: ErrorKind) -> Result<T, T::Error> {
        unlikely();
        let error = self.error(kind);
        self.last_error = Some(error);
        T::__fail(self, error)
    }
}

/// A token type, lexed from input that lives for `'s`.
///
/// Derive it, or generate it from a spec file. It is not meant to be implemented by hand.
pub trait Lexgen<'s>: Sized {
    /// The input: `str`, or `[u8]` with `utf8 = false`.
    type Source: Source + ?Sized + 's;
    /// The state that callbacks share through [`Lexer::extras`]; `()` without `extras = Type`.
    type Extras;
    /// What the lexer yields in place of a token; [`Error`] without `error = Type`.
    type Error;
    /// The enum of the lexer's modes; `()` when it has none.
    type Mode: Mode;

    /// Makes a lexer with default extras.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// Makes a lexer with the given extras.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Lexer<'s, Self> {
        Lexer::with_extras(source, extras)
    }

    /// The scanner's tables, if they are a constant, as they are unless built at run time.
    #[doc(hidden)]
    const __TABLES: Option<&'static Tables<'static>> = None;

    /// The scanner's tables.
    #[doc(hidden)]
    #[inline(always)]
    fn __tables(_extras: &Self::Extras) -> &'s Tables<'s> {
        match Self::__TABLES {
            Some(tables) => tables,
            None => panic!("a token type has tables"),
        }
    }

    /// How many actions after the skip are plain: they yield a unit variant, and need no lexer.
    /// Without it, `__plain` tells.
    #[doc(hidden)]
    const __UNITS: Option<u32> = None;

    /// The token of a plain action.
    #[doc(hidden)]
    #[inline(always)]
    fn __unit(extras: &Self::Extras, action: u32) -> Self {
        Self::__plain(extras, action).unwrap_or_else(|| no_such_action())
    }

    /// Runs an action that is neither plain nor a skip on the lexer's match. `None` yields nothing.
    ///
    /// Generated code has its own, in which each action returns its item, so that a token is
    /// built where the caller wants it. This one serves source generated for table formats 1 and
    /// 2, and tables built at run time, through the three items after it.
    #[doc(hidden)]
    #[inline]
    fn __run(lexer: &mut Lexer<'s, Self>, action: u32) -> Option<Result<Self, Self::Error>> {
        perform(lexer, |lexer| Self::__act(lexer, action))
    }

    /// No later action is plain.
    #[doc(hidden)]
    const __LAST_PLAIN: u32 = u32::MAX;

    /// The token of an action, if that is plain. It is asked only of those after the skip, up to
    /// `__LAST_PLAIN`.
    #[doc(hidden)]
    #[inline]
    fn __plain(_extras: &Self::Extras, _action: u32) -> Option<Self> {
        None
    }

    /// Runs any other action on the lexer's current match.
    #[doc(hidden)]
    #[inline]
    fn __act(_lexer: &mut Lexer<'s, Self>, _action: u32) -> Outcome<Self, Self::Error> {
        Outcome::Skip
    }

    /// Turns the lexer's own error into the user's, or into the catch-all token.
    #[doc(hidden)]
    fn __fail(lexer: &mut Lexer<'s, Self>, error: Error) -> Result<Self, Self::Error>;

    /// The end-of-input token.
    #[doc(hidden)]
    #[inline]
    fn __eof(_extras: &Self::Extras) -> Option<Self> {
        None
    }

    /// Whether the action's callback might read past its match; for no action, the error's.
    #[doc(hidden)]
    #[inline]
    fn __looks_ahead(_action: u32) -> bool {
        false
    }
}

#[inline(always)]
pub(crate) fn is_plain<'s, T: Lexgen<'s>>(extras: &T::Extras, action: Action) -> bool {
    match T::__UNITS {
        Some(count) => action.wrapping_sub(FIRST_ACTION) < count,
        None => action > SKIP && action <= T::__LAST_PLAIN && T::__plain(extras, action).is_some(),
    }
}

/// Names the tables of a token type.
pub(crate) struct TablesOf<'s, T>(PhantomData<(&'s (), T)>);

impl<'s, T: Lexgen<'s>> Constant for TablesOf<'s, T> {
    const TABLES: Option<&'static Tables<'static>> = T::__TABLES;
}

/// What an action came to.
pub enum Outcome<T, E> {
    /// Yield the token.
    Emit(T),
    /// Go on to the next match.
    Skip,
    /// Yield the user's error.
    Error(E),
    /// Yield the lexer's own error.
    Fault(ErrorKind),
}

/// Runs an action, and gives what it makes the lexer yield; `None` goes on to the next match.
///
/// Each action has its own copy, which the optimizer works on once. It then puts the small ones
/// into each caller of `next`, and leaves the large ones as calls.
#[inline]
pub fn perform<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    action: impl FnOnce(&mut Lexer<'s, T>) -> Outcome<T, T::Error>,
) -> Option<Result<T, T::Error>> {
    match action(lexer) {
        Outcome::Emit(token) => Some(Ok(token)),
        Outcome::Skip => None,
        Outcome::Error(error) => {
            lexer.note(Note::Failed);
            Some(Err(error))
        }
        Outcome::Fault(kind) => {
            lexer.note(Note::Failed);
            Some(lexer.fail(kind))
        }
    }
}
