//! The traits that generated code implements for a token enum.

use crate::callback::Outcome;
use crate::tables::{Action, Tables, SKIP};
use crate::{Error, Lexer, Mode, Source};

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

    /// The scanner's tables, if they are a constant, as they are except under `lexgen run`.
    #[doc(hidden)]
    const __TABLES: Option<&'static Tables<'static>> = None;

    /// The scanner's tables.
    #[doc(hidden)]
    #[inline(always)]
    fn __tables(_extras: &Self::Extras) -> &'s Tables<'s> {
        Self::__TABLES.expect("a token type has tables")
    }

    /// No later action is plain.
    #[doc(hidden)]
    const __LAST_PLAIN: u32 = u32::MAX;

    /// The token of an action that needs no lexer: a unit variant with no callback or move.
    /// It is asked only of those after the skip, up to `__LAST_PLAIN`.
    #[doc(hidden)]
    fn __plain(extras: &Self::Extras, action: u32) -> Option<Self>;

    /// Runs any other action on the lexer's current match.
    #[doc(hidden)]
    fn __act(lexer: &mut Lexer<'s, Self>, action: u32) -> Outcome<Self, Self::Error>;

    /// Turns the lexer's own error into the user's, or into the catch-all token.
    #[doc(hidden)]
    fn __fail(lexer: &mut Lexer<'s, Self>, error: Error) -> Result<Self, Self::Error>;

    /// The end-of-input token.
    #[doc(hidden)]
    #[inline]
    fn __eof(_extras: &Self::Extras) -> Option<Self> {
        None
    }

    /// Whether the action's callback might read past its match.
    #[doc(hidden)]
    #[inline]
    fn __looks_ahead(_action: u32) -> bool {
        false
    }
}

/// The token of an action, if that is plain.
#[inline(always)]
pub(crate) fn plain<'s, T: Lexgen<'s>>(extras: &T::Extras, action: Action) -> Option<T> {
    if action > SKIP && action <= T::__LAST_PLAIN {
        T::__plain(extras, action)
    } else {
        None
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
