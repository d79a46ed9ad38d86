//! The default error, and how it becomes a user's error type.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

/// A range of the input, in bytes.
pub type Span = Range<usize>;

/// What went wrong while lexing, and where.
///
/// It is the default error type. A custom one is made with its `From<Error>`
/// if it has that, and otherwise with its `Default`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Error {
    start: u64,
    end: u64,
    kind: ErrorKind,
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule matches at this character.
    Unexpected(char),
    /// No rule matches at this byte of byte input.
    UnexpectedByte(u8),
    /// A rule matched, and its callback returned `None` or `false`.
    Rejected,
    /// A `pop` found no mode to go back to.
    PopLastMode,
    /// A `push` would have passed this `max_depth`.
    TooDeep(u32),
    /// The input ended inside the pushed mode of this name.
    UnclosedMode(&'static str),
    /// An offset was out of range or inside a character.
    BadOffset,
    /// The input ended before the closer of the rule of this name, which has `until`.
    UnclosedToken(&'static str),
}

impl Error {
    #[inline(always)]
    pub(crate) fn new(kind: ErrorKind, span: Range<u64>) -> Error {
        Error { start: span.start, end: span.end, kind }
    }

    /// The cause.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The bytes of input that the error covers.
    #[must_use]
    pub fn span(&self) -> Span {
        self.start as usize..self.end as usize
    }

    /// Where the error starts. Unlike [`span`](Self::span), it has 64 bits on every target.
    #[must_use]
    pub fn offset(&self) -> u64 {
        self.start
    }
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            ErrorKind::Unexpected(found) => write!(f, "no rule matches {:?}", found),
            ErrorKind::UnexpectedByte(found) => write!(f, "no rule matches 0x{:02X}", found),
            ErrorKind::Rejected => f.write_str("a callback rejected the token"),
            ErrorKind::PopLastMode => f.write_str("there is no pushed mode to pop"),
            ErrorKind::TooDeep(limit) => {
                write!(f, "modes nest deeper than `max_depth = {}`", limit)
            }
            ErrorKind::UnclosedMode(mode) => write!(f, "the input ends inside mode `{}`", mode),
            // A phrase from `name` is prose, where a variant or a skip rule is code.
            ErrorKind::UnclosedToken(rule) if rule.contains(' ') && !rule.starts_with("skip ") => {
                write!(f, "the input ends inside {}", rule)
            }
            ErrorKind::UnclosedToken(rule) => write!(f, "the input ends inside `{}`", rule),
            ErrorKind::BadOffset => f.write_str("an offset is out of range or inside a character"),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let opens = if let ErrorKind::UnclosedToken(_) = self.kind { ", which opens" } else { "" };
        write!(f, "{}{} at byte {}", self.kind, opens, self.start)
    }
}

impl core::error::Error for Error {}

/// Chooses how to make an `E`: method lookup on `&ErrorFor<E>` finds [`ByFrom`]
/// when it applies, and reaches [`ByDefault`] only after another autoref.
pub struct ErrorFor<E>(PhantomData<E>);

/// The maker of errors of type `E`.
#[inline]
#[must_use]
pub fn error_for<E>() -> ErrorFor<E> {
    ErrorFor(PhantomData)
}

/// The first choice of `ErrorFor`.
pub trait ByFrom<E> {
    /// Converts the error.
    fn __make_error(&self, error: Error) -> E;
}

impl<E: From<Error>> ByFrom<E> for ErrorFor<E> {
    #[inline]
    fn __make_error(&self, error: Error) -> E {
        E::from(error)
    }
}

/// The second choice of `ErrorFor`.
pub trait ByDefault<E> {
    /// Makes the default error.
    #[inline]
    fn __make_error(&self, _error: Error) -> E
    where
        E: CustomError,
    {
        E::make()
    }
}

impl<E> ByDefault<E> for &ErrorFor<E> {}

/// `Default`, under a name that can carry its own compile error.
#[diagnostic::on_unimplemented(
    message = "the lexer cannot make a `{Self}` for input that no rule matches",
    label = "needs `From<lexgen::Error>` or `Default`",
    note = "implement one of them, or name a function that makes the error: `error(Type, callback)`"
)]
pub trait CustomError {
    fn make() -> Self;
}

#[diagnostic::do_not_recommend]
impl<E: Default> CustomError for E {
    #[inline]
    fn make() -> E {
        E::default()
    }
}
