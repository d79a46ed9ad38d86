//! The mistakes that show only in the whole rule set or its automata.

mod fallbacks;
mod lazy;
mod limits;
mod modes;
mod names;
mod openers;
mod ties;
mod utf8;
mod winners;

pub(crate) use self::fallbacks::fallbacks;
pub(crate) use self::lazy::lazy;
pub(crate) use self::limits::{dfa_too_large, nfa_too_large};
pub(crate) use self::modes::modes;
pub(crate) use self::openers::openers;
pub(crate) use self::ties::ties;
pub(crate) use self::utf8::utf8;
pub(crate) use self::winners::winners;
