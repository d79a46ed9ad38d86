//! What each mode does where none of its rules match.

use lexgen_format::sequel::SIEVE;
use lexgen_format::{Action, Part, NO_ACTION};

use super::fields::{array, word, Fields};

#[derive(Clone, Copy)]
pub(crate) struct Unmatched<'t> {
    /// For each mode two words: the action of its `otherwise`, and whether that pops.
    fallbacks: &'t [u8],
    /// For each mode, the bytes that a match may start with.
    sieves: &'t [u8],
}

impl<'t> Unmatched<'t> {
    pub(super) const fn new(fields: &mut Fields<'t>, parts: u32) -> Unmatched<'t> {
        let mut unmatched = Unmatched { fallbacks: &[], sieves: &[] };
        if parts & Part::Fallbacks as u32 != 0 {
            unmatched.fallbacks = fields.section();
        }
        if parts & Part::ErrorRuns as u32 != 0 {
            unmatched.sieves = fields.section();
        }
        unmatched
    }

    /// The action of a mode's `otherwise`, or [`NO_ACTION`]. A pop needs a mode to go back to.
    #[inline]
    pub(crate) fn fallback(&self, mode: u8, is_pushed: bool) -> Action {
        let offset = usize::from(mode) * 8;
        if word(self.fallbacks, offset + 4) != 0 && !is_pushed {
            return NO_ACTION;
        }
        word(self.fallbacks, offset)
    }

    #[inline]
    pub(crate) fn sieve(&self, mode: u8) -> [u8; SIEVE] {
        array(self.sieves, usize::from(mode) * SIEVE)
    }
}
