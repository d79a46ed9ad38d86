//! Lets a token list hold the tokens of a language.

use super::program::{Kind, Program, Token};
use crate::lexer::listable::{Kinded, Listable};
use crate::Source;

macro_rules! listable {
    ($holder:ty) => {
        #[diagnostic::do_not_recommend]
        impl<'l, S: Source + ?Sized + 'static> Listable for $holder {
            type Kind = Kind;
            const __CALLS_BACK: bool = false;

            #[inline]
            fn __yields(program: &&'l Program<'l>, action: u32) -> u16 {
                let kind = program.plain.get(action as usize);
                kind.and_then(|&kind| u16::try_from(kind).ok()).unwrap_or(u16::MAX)
            }

            #[inline]
            fn __variant<'a>(token: &Token<'l, S>) -> u32
            where
                Self: 'a,
            {
                token.kind().0
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'l, S: Source + ?Sized + 'static> Kinded for $holder {
            #[inline]
            fn __kind(number: u16) -> Kind {
                Kind(number.into())
            }
        }
    };
}

#[cfg(feature = "dynamic")]
listable!(&'l super::Language<S>);
// This project's tests list a program that has no language.
#[cfg(feature = "__probe")]
listable!(Token<'l, S>);
