//! Lexers that are built at run time, from the text of a spec. It needs the feature `dynamic`.
//!
//! A [`Language`] gives the same [`Lexer`](crate::Lexer) and [`Stream`](crate::Stream) as a
//! derived enum does. Its [`Token`]s have names in place of variants.
//!
//! ```
//! # #[cfg(feature = "dynamic")] {
//! use lexgen::dynamic::Language;
//!
//! let language = Language::new(r#"skip " "; Let = "let"; Name = /[a-z]+/;"#).unwrap();
//! let names: Vec<_> = language.lexer("let x").map(|token| token.unwrap().name()).collect();
//! assert_eq!(names, ["Let", "Name"]);
//! # }
//! ```

mod captures;
// This project's tests make programs without a spec, and without `std`.
#[cfg(feature = "dynamic")]
mod compile;
#[cfg(feature = "dynamic")]
mod diagnostic;
#[cfg(feature = "dynamic")]
mod language;
#[cfg(feature = "alloc")]
mod list;
mod mode;
mod program;
#[cfg(feature = "dynamic")]
mod spec;

pub use self::captures::{Capture, Captures};
#[cfg(feature = "dynamic")]
pub use self::diagnostic::{Diagnostic, Diagnostics, Label, Severity};
#[cfg(feature = "dynamic")]
pub use self::language::{AnyLanguage, Language};
pub use self::mode::NamedMode;
pub use self::program::{Kind, Program, Token};
#[cfg(feature = "dynamic")]
pub use self::spec::Spec;
