//! The runtime of lexgen, a lexer generator, and its derive.
//!
//! ```
//! use lexgen::Lexgen;
//!
//! #[derive(Lexgen, Debug, PartialEq)]
//! #[lexgen(skip r"[ \t\n]+")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[regex("[a-z]+")]
//!     Name(&'s str),
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Number(u64),
//! }
//!
//! let tokens: Result<Vec<_>, _> = Token::lexer("let x 1").collect();
//! assert_eq!(tokens, Ok(vec![Token::Let, Token::Name("x"), Token::Number(1)]));
//! ```
//!
//! The longest match wins, and the first listed rule breaks ties. Where no rule
//! matches, the [`Lexer`] yields an [`Error`] for one character and goes on.
//!
//! # Features
//!
//! | Feature | Default | Gives |
//! |---|---|---|
//! | `derive` | on | `#[derive(Lexgen)]` |
//! | `std` | on | Streams that read from `std::io::Read` |
//! | `alloc` | on | Push-style streams, and linear time for every rule set |
//! | `forbid_unsafe` | off | Portable kernels in place of SSE2 and NEON, and no `unsafe` |

#![no_std]
#![deny(unsafe_code)]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(any(feature = "alloc", feature = "__probe"))]
extern crate alloc;
#[cfg(any(feature = "std", feature = "__probe"))]
extern crate std;

mod callback;
#[cfg(any(feature = "__command", feature = "__probe"))]
mod dynamic;
mod error;
mod lexer;
mod mode;
mod position;
mod probe;
mod scan;
mod source;
#[cfg(feature = "__command")]
mod sources;
#[cfg(feature = "alloc")]
mod stream;
mod tables;
mod token;

pub use crate::callback::{skip, Filter, FilterResult, Skip};
pub use crate::error::{Error, ErrorKind};
pub use crate::lexer::{Checkpoint, Lexer, SpannedIter};
pub use crate::mode::Mode;
pub use crate::position::{Locator, Position, Unit};
pub use crate::source::Source;
#[cfg(feature = "std")]
pub use crate::stream::Reader;
#[cfg(feature = "alloc")]
pub use crate::stream::{Lexeme, Step, Stream, StreamError};
pub use crate::token::{Lexgen, Streamable};
#[cfg(feature = "derive")]
pub use lexgen_macro::Lexgen;

/// A range of the input, in bytes.
pub type Span = core::ops::Range<usize>;

/// What generated code calls. Generated source gets checked in, so whatever it
/// names here must keep working.
#[doc(hidden)]
pub mod __private {
    pub use core::option::Option;
    pub use core::primitive::{bool, str, u32, u8};
    pub use core::result::Result;

    pub use crate::callback::{
        from_slice, no_such_action, on_error, on_skip, on_unit, on_value, Outcome,
    };
    pub use crate::error::error_for;
    pub use crate::mode::{change_mode, InlineStack, Move};
    pub use crate::tables::Tables;
    pub use crate::token::{Lexgen, Streamable};
    pub use crate::{Error, Lexer, Mode};

    /// Only one of the two is ever used, so they are imported together.
    pub mod error_makers {
        pub use crate::error::{ByDefault as _, ByFrom as _};
    }
}

/// What the `lexgen` command and this project's tests call. It can change in any release.
#[doc(hidden)]
pub mod __internal {
    #[cfg(any(feature = "__command", feature = "__probe"))]
    pub use crate::dynamic::{Dynamic, ModeIndex, Program};
    #[cfg(feature = "__probe")]
    pub use crate::probe::{take_counts, Counts, Event};
    #[cfg(feature = "__command")]
    pub use crate::sources::{parts, SOURCES};
}
