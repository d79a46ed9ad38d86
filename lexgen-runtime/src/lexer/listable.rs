//! The traits that generated code implements for streams and token lists. A variant's number is
//! its place in the enum.

use super::mode::Mode;
use super::state::Lexgen;
use crate::kind::Kind;
use crate::source::Source;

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

/// A token type that a list of `Tokens` can hold. Generated code implements it with [`Streamable`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be kept in a list of `Tokens`",
    note = "a list outlives its text, so the extras must not borrow from that, and the enum can have \
            no lifetime but the input's",
    note = "source that an earlier lexgen generated must be generated again"
)]
pub trait Listable: Streamable {
    /// The enum that the option `kind` names; or else the token type if it has no fields, or `()`.
    // In `Kinded`, it would make rustc drop that trait's advice from an error about a method.
    type Kind;

    /// Whether it has any callback, be it the error's.
    #[doc(hidden)]
    const __CALLS_BACK: bool;

    /// The names of its variants, with spaces between them, if they are a constant.
    #[doc(hidden)]
    const __NAMES: &'static str = "";

    /// The number of the variant that an action yields, if it does nothing else; or `u16::MAX`.
    #[doc(hidden)]
    fn __yields(extras: &Self::Extras, action: u32) -> u16;

    /// The number of a token's variant.
    #[doc(hidden)]
    fn __variant<'a>(token: &Self::Token<'a>) -> u32
    where
        Self: 'a;
}

/// A token type whose list can tell kinds.
///
/// Generated code implements it if the lexer has the option `kind`, or no variant has fields.
#[diagnostic::on_unimplemented(
    message = "a list of `{Self}` has no kinds to tell",
    note = "some of its variants have fields, so give its lexer the option `kind = Name`"
)]
pub trait Kinded: Listable {
    /// The kind of the variant with this number.
    #[doc(hidden)]
    fn __kind(number: u16) -> Self::Kind;
}

/// What a table of [`Listable::__yields`] has for an action.
#[inline(always)]
#[must_use]
pub fn yield_of(table: &[u16], action: u32) -> u16 {
    if action < table.len() as u32 {
        table[action as usize]
    } else {
        u16::MAX
    }
}

/// The kind with this number, which a list has had from [`Listable`].
#[inline(always)]
#[must_use]
pub fn kind_at<K: Kind>(number: u16) -> K {
    K::ALL[usize::from(number)]
}
