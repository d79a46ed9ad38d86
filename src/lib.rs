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
//! | `alloc` | on | Token lists, push-style streams, and linear time for every rule set |
//! | `dynamic` | off | The module `dynamic`: lexers built at run time, from the text of a spec |
//! | `rayon` | off | `Tokens::parallel`, which lexes one text on every core |
//! | `forbid_unsafe` | off | Portable kernels in place of SSE2 and NEON, and no `unsafe` |

#![no_std]

#[cfg(feature = "derive")]
pub use lexgen_macro::Lexgen;
#[doc(inline)]
pub use lexgen_runtime::*;
