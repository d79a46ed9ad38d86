//! What callbacks may return, and what each form makes the lexer do.

use super::state::{Lexer, Lexgen, Outcome};
use crate::error::ErrorKind;

/// Returned by a callback to drop the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that either emits a token or drops the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Emit the token, with this value.
    Emit(T),
    /// Drop the match.
    Skip,
}

/// Returned by a callback that emits a token, drops the match or fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Emit the token, with this value.
    Emit(T),
    /// Drop the match.
    Skip,
    /// Yield this error.
    Error(E),
}

/// A callback that drops its match: `#[regex(" +", lexgen::skip)]`.
#[inline]
pub fn skip<'s, T: Lexgen<'s>>(_: &mut Lexer<'s, T>) -> Skip {
    Skip
}

/// The field of a variant that has no callback.
#[inline(always)]
pub fn from_slice<'s, T: Lexgen<'s>, V: FromSlice<&'s T::Source>>(lexer: &Lexer<'s, T>) -> V {
    V::from_slice(lexer.slice())
}

/// Runs the callback of `error(Type, callback)`.
#[inline]
pub fn on_error<'s, T: Lexgen<'s>, R: Into<T::Error>>(
    lexer: &mut Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> T::Error {
    callback(lexer).into()
}

/// Runs the callback of a variant with a field.
#[inline(always)]
pub fn on_value<'s, T: Lexgen<'s>, V, R: ValueReturn<V, T::Error>>(
    lexer: &mut Lexer<'s, T>,
    variant: impl FnOnce(V) -> T,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> Outcome<T, T::Error> {
    settle(callback(lexer).verdict(), variant)
}

/// Runs the callback of a unit variant.
#[inline(always)]
pub fn on_unit<'s, T: Lexgen<'s>, R: UnitReturn<T, T::Error>>(
    lexer: &mut Lexer<'s, T>,
    variant: T,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> Outcome<T, T::Error> {
    settle(callback(lexer).verdict(), |other| other.unwrap_or(variant))
}

/// Runs the callback of a skip rule.
#[inline(always)]
pub fn on_skip<'s, T: Lexgen<'s>, R: SkipReturn<T::Error>>(
    lexer: &mut Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> Outcome<T, T::Error> {
    match callback(lexer).verdict() {
        Ok(()) => Outcome::Skip,
        Err(error) => Outcome::Error(error),
    }
}

/// A callback's answer in its most general form; `None` rejects the match.
type Verdict<V, E> = Option<FilterResult<V, E>>;

#[inline(always)]
fn settle<T, V, E>(verdict: Verdict<V, E>, token: impl FnOnce(V) -> T) -> Outcome<T, E> {
    match verdict {
        Some(FilterResult::Emit(value)) => Outcome::Emit(token(value)),
        Some(FilterResult::Skip) => Outcome::Skip,
        Some(FilterResult::Error(error)) => Outcome::Error(error),
        None => Outcome::Fault(ErrorKind::Rejected),
    }
}

#[diagnostic::on_unimplemented(
    message = "this variant holds `{Self}`, so its rule needs a callback to make one",
    label = "without a callback, the field is made from the matched `{S}`",
    note = "add one after the pattern, such as `|lex| lex.slice().parse().ok()`"
)]
pub trait FromSlice<S> {
    fn from_slice(slice: S) -> Self;
}

#[diagnostic::do_not_recommend]
impl<S, V: From<S>> FromSlice<S> for V {
    #[inline]
    fn from_slice(slice: S) -> V {
        V::from(slice)
    }
}

#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant holds `{V}` and the lexer's error type is `{E}`",
    label = "expected `{V}`, an `Option` or `Filter` of it, or a `Result` or `FilterResult` whose error converts into `{E}`",
    note = "an error of another type needs `.ok()` to drop it, or the lexer option `error = Type` to keep it"
)]
pub trait ValueReturn<V, E> {
    fn verdict(self) -> Verdict<V, E>;
}

#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant has no field",
    label = "expected `()`, `bool`, `Skip` or `{T}`, or an `Option`, `Result`, `Filter` or `FilterResult` of `()` or `{T}`",
    note = "the error in a `Result` must convert into the lexer's error type, `{E}`"
)]
pub trait UnitReturn<T, E> {
    /// `Emit(None)` stands for the callback's own variant.
    fn verdict(self) -> Verdict<Option<T>, E>;
}

#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but a skip rule has no token",
    label = "expected `()` or `Skip`, or a `Result` of either",
    note = "the error in a `Result` must convert into the lexer's error type, `{E}`"
)]
pub trait SkipReturn<E> {
    fn verdict(self) -> Result<(), E>;
}

/// Implements a trait for the forms of one payload: bare, and inside each wrapper.
macro_rules! forms {
    ([$($generics:tt)*] $name:path, $payload:ty => $value:ty, $convert:expr) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*, E> $name for $payload {
            #[inline(always)]
            fn verdict(self) -> Verdict<$value, E> {
                Some(FilterResult::Emit($convert(self)))
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($generics)*, E> $name for Option<$payload> {
            #[inline(always)]
            fn verdict(self) -> Verdict<$value, E> {
                self.map($convert).map(FilterResult::Emit)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($generics)*, E, F: Into<E>> $name for Result<$payload, F> {
            #[inline(always)]
            fn verdict(self) -> Verdict<$value, E> {
                Some(match self {
                    Ok(value) => FilterResult::Emit($convert(value)),
                    Err(error) => FilterResult::Error(error.into()),
                })
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($generics)*, E> $name for Filter<$payload> {
            #[inline(always)]
            fn verdict(self) -> Verdict<$value, E> {
                Some(match self {
                    Filter::Emit(value) => FilterResult::Emit($convert(value)),
                    Filter::Skip => FilterResult::Skip,
                })
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($generics)*, E, F: Into<E>> $name for FilterResult<$payload, F> {
            #[inline(always)]
            fn verdict(self) -> Verdict<$value, E> {
                Some(match self {
                    FilterResult::Emit(value) => FilterResult::Emit($convert(value)),
                    FilterResult::Skip => FilterResult::Skip,
                    FilterResult::Error(error) => FilterResult::Error(error.into()),
                })
            }
        }
    };
}

forms!([V] ValueReturn<V, E>, V => V, core::convert::identity);
forms!(['s, T: Lexgen<'s>] UnitReturn<T, E>, () => Option<T>, |()| None);
forms!(['s, T: Lexgen<'s>] UnitReturn<T, E>, T => Option<T>, Some);

#[diagnostic::do_not_recommend]
impl<'s, T: Lexgen<'s>, E> UnitReturn<T, E> for bool {
    #[inline(always)]
    fn verdict(self) -> Verdict<Option<T>, E> {
        self.then_some(FilterResult::Emit(None))
    }
}

#[diagnostic::do_not_recommend]
impl<'s, T: Lexgen<'s>, E> UnitReturn<T, E> for Skip {
    #[inline(always)]
    fn verdict(self) -> Verdict<Option<T>, E> {
        Some(FilterResult::Skip)
    }
}

#[diagnostic::do_not_recommend]
impl<'s, T: Lexgen<'s>, E, F: Into<E>> UnitReturn<T, E> for Result<Skip, F> {
    #[inline(always)]
    fn verdict(self) -> Verdict<Option<T>, E> {
        Some(match self {
            Ok(Skip) => FilterResult::Skip,
            Err(error) => FilterResult::Error(error.into()),
        })
    }
}

/// Implements [`SkipReturn`] for a type that carries nothing, bare and in a `Result`.
macro_rules! skip_forms {
    ($payload:ty) => {
        #[diagnostic::do_not_recommend]
        impl<E> SkipReturn<E> for $payload {
            #[inline(always)]
            fn verdict(self) -> Result<(), E> {
                Ok(())
            }
        }

        #[diagnostic::do_not_recommend]
        impl<E, F: Into<E>> SkipReturn<E> for Result<$payload, F> {
            #[inline(always)]
            fn verdict(self) -> Result<(), E> {
                self.map(drop).map_err(Into::into)
            }
        }
    };
}

skip_forms!(());
skip_forms!(Skip);
