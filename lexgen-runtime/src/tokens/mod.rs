//! What goes with [`Tokens`], the list of a whole text's tokens.

mod careful;
mod chunk;
mod cursor;
mod edit;
mod entries;
mod error;
mod fill;
mod list;
#[cfg(feature = "rayon")]
mod parallel;
#[cfg(any(feature = "rayon", feature = "__probe"))]
mod pieces;
mod sizes;
mod store;
mod sweep;

pub use self::cursor::{Cursor, Place, Trivia};
pub use self::edit::Change;
pub use self::entries::{Entries, Entry};
pub use self::error::{BadToken, TokensError};
pub use self::list::Tokens;
pub use crate::lexer::listable::{Kinded, Listable};
