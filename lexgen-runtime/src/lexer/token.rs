//! The traits that generated code implements for a token enum.

use lexgen_format::{Action, FIRST_ACTION, SKIP};

use super::callback::Outcome;
use super::generated::{no_such_action, perform};
use super::mode::Mode;
use super::Lexer;
use crate::error::Error;
use crate::source::Source;
use crate::tables::Tables;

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

/// A token type that can be lexed from a stream.
///
/// Generated code implements it unless the extras borrow from the input, or the
/// enum has a lifetime that is not the input's.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be lexed from a stream",
    note = "a stream drops its input as it goes, so the extras must not borrow from it, and the enum \
            can have no lifetime but the input's"
)]
pub trait Streamable {
    /// The same as [`Lexgen::Source`].
    type Source: Source + ?Sized + 'static;
    /// The same as [`Lexgen::Extras`].
    type Extras;
    /// The same as [`Lexgen::Mode`].
    type Mode: Mode;
    /// The token type when it borrows from the stream's buffer for `'a`.
    type Token<'a>: Lexgen<'a, Source = Self::Source, Extras = Self::Extras, Mode = Self::Mode>
    where
        Self: 'a;
}
