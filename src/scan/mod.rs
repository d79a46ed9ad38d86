//! The scanner: finds the longest match at an offset.
//!
//! `quick` runs to the last live state with every shortcut, and settles nearly all
//! tokens. Whatever it cannot settle (backing up, errors, context, the end of a
//! partial input) goes to `walk`, which is careful and can be resumed, and which
//! `memo` keeps linear.

mod chain;
mod guard;
mod kernel;
mod keywords;
mod memo;
mod quick;
mod run;
mod walk;
mod window;

pub(crate) use self::keywords::Keywords;
pub(crate) use self::memo::Memo;
#[cfg(feature = "alloc")]
pub(crate) use self::quick::quick;
pub(crate) use self::quick::{quick_apart, quick_shared, Found};
pub(crate) use self::run::Run;
pub(crate) use self::walk::{Settled, Walk};
#[cfg(feature = "alloc")]
pub(crate) use self::window::Masks;
pub(crate) use self::window::{Guesses, Window};

use crate::tables::Tables;
use crate::Lexgen;

/// Whether more input may follow the bytes at hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    Whole,
    Partial,
}

/// What the careful parts of the scanner read.
#[derive(Clone, Copy)]
pub(crate) struct Scan<'a> {
    pub(crate) tables: &'a Tables<'a>,
    pub(crate) bytes: &'a [u8],
    /// The offset of `bytes` in the whole input.
    pub(crate) base: u64,
    pub(crate) extent: Extent,
}

/// The answer depends on input that has not arrived.
pub(crate) struct Starved;

impl Scan<'_> {
    /// The byte at `offset`, or `None` at the end of the input.
    #[inline]
    fn byte(&self, offset: usize) -> Result<Option<&u8>, Starved> {
        match self.bytes.get(offset) {
            None if self.extent == Extent::Partial => Err(Starved),
            byte => Ok(byte),
        }
    }
}

/// The same tables, as a constant if the token type has them so. A function that is not
/// inlined has a copy for each token type, and gets its tables this way.
#[inline(always)]
fn constant<'a, 's, T: Lexgen<'s>>(tables: &'a Tables<'a>) -> &'a Tables<'a> {
    T::__TABLES.unwrap_or(tables)
}

/// Tells the optimizer that the branch it stands in is rare.
#[cold]
#[inline(always)]
pub(crate) fn unlikely() {}
