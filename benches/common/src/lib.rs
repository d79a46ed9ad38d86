//! What every lexer in the benchmark shares: the rules it is generated from, the input it is
//! given, and the code that consumes its tokens.

pub mod derive;
pub mod grammars;
pub mod json;
pub mod rules;
pub mod spec;

mod consumer;
mod digest;
mod document;
mod rng;

pub use consumer::{Consumer, Lex, Lexers, Runs};
pub use digest::{variant, Digest};
pub use document::Document;
pub use rng::Rng;
