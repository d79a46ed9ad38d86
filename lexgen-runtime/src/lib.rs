//! The runtime of lexgen, a lexer generator. Use it through the package `lexgen-rs`, which adds
//! the derive.
//!
//! It does not wait for the derive's compiler, so cargo builds the two side by side.

#![no_std]
#![deny(unsafe_code)]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(any(feature = "alloc", feature = "__probe"))]
extern crate alloc;
#[cfg(any(feature = "std", feature = "__probe"))]
extern crate std;

#[cfg(any(feature = "dynamic", feature = "__probe"))]
pub mod dynamic;
mod error;
mod hint;
mod kind;
mod lexer;
mod position;
mod probe;
mod scan;
mod source;
#[cfg(feature = "alloc")]
mod stream;
mod tables;
#[cfg(feature = "alloc")]
pub mod tokens;

pub use crate::error::{Error, ErrorKind, Span};
pub use crate::kind::{HasKind, Kind, KindSet, KindSetIter, UnknownKind};
pub use crate::lexer::callback::{skip, Filter, FilterResult, Skip};
pub use crate::lexer::{Checkpoint, Lexer, Lexgen, Mode, SpannedIter, Streamable};
pub use crate::position::{Locator, Position, Unit};
pub use crate::source::Source;
#[cfg(feature = "std")]
pub use crate::stream::Reader;
#[cfg(feature = "alloc")]
pub use crate::stream::{Lexeme, Step, Stream, StreamError};
#[cfg(feature = "alloc")]
pub use crate::tokens::{Tokens, TokensError};

/// What generated code calls. Generated source gets checked in, so whatever it
/// names here must keep working.
#[doc(hidden)]
pub mod __private {
    pub use core::convert::{From, TryFrom};
    pub use core::fmt;
    pub use core::option::Option;
    pub use core::primitive::{bool, str, u16, u32, u64, u8};
    pub use core::result::Result;

    pub use crate::error::{error_for, Error};
    pub use crate::kind::{HasKind, Kind, KindSet, UnknownKind};
    pub use crate::lexer::callback::{from_slice, on_error, on_skip, on_unit, on_value};
    pub use crate::lexer::capture::{filler, with_groups};
    pub use crate::lexer::listable::{kind_at, yield_of, Kinded, Listable};
    pub use crate::lexer::mode::InlineStack;
    pub use crate::lexer::moves::{change_mode, Move};
    pub use crate::lexer::state::{perform, Outcome};
    pub use crate::lexer::units::{no_such_action, pick, PICKS};
    pub use crate::lexer::{Lexer, Lexgen, Mode, Streamable};
    pub use crate::tables::Tables;

    /// Only one of the two is ever used, so they are imported together.
    pub mod error_makers {
        pub use crate::error::{ByDefault as _, ByFrom as _};
    }
}

/// What `lexgen explain` and this project's tests call. It can change in any release.
#[doc(hidden)]
pub mod __internal {
    #[cfg(feature = "__probe")]
    pub use crate::probe::{take_counts, unoptimized, with_grain, Counts, Event};
    #[cfg(feature = "dynamic")]
    pub use crate::scan::Tracer;
}
