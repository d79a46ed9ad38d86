//! The scanner: finds the longest match at an offset.
//!
//! `window` and `quick` settle nearly all tokens, or `unoptimized` does in their place.
//! Whatever they cannot settle (backing up, errors, context, the end of a partial input) goes
//! to `walk`, which is careful and can be resumed, and which `memo` keeps linear. `drive`
//! chooses among them. After an opener, `skim` finds the rest of the token, and `search` does what
//! that cannot.

mod chain;
mod drive;
pub(crate) mod groups;
mod guard;
mod input;
mod kernel;
#[cfg(feature = "alloc")]
mod many;
mod memo;
mod needle;
mod quick;
mod run;
mod scanner;
mod search;
mod settling;
mod sieve;
mod skim;
mod stray;
#[cfg(feature = "dynamic")]
mod tracer;
mod unoptimized;
mod walk;
mod window;

pub(crate) use self::input::{Extent, Scan};
pub(crate) use self::scanner::Scanner;
#[cfg(feature = "alloc")]
pub(crate) use self::settling::Settling;
pub(crate) use self::settling::Standing;
pub(crate) use self::skim::Body;
#[cfg(feature = "dynamic")]
pub use self::tracer::Tracer;
pub(crate) use self::walk::Settled;
