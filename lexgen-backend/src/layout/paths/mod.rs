//! The fast paths. Each is derived from the automaton, in a module that says why it leaves the
//! tokens as they are.

pub(super) mod blanks;
pub(super) mod chains;
pub(super) mod guesses;
pub(super) mod hash;
pub(super) mod keywords;
pub(super) mod ranges;
pub(super) mod runs;
mod words;
