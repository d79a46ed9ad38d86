//! What tells a right guess of the window from a wrong one.

use lexgen_format::{run, Action, WINDOW_MODES};

use super::fields::{array, Fields, DAMAGED};

#[derive(Clone, Copy)]
pub(crate) struct Guesses<'t> {
    /// The run of a word.
    pub(crate) word: usize,
    /// The run of the blanks: 0 if they are skipped, and another if they are tokens.
    pub(crate) space: usize,
    /// Whether an entry for one byte alone may leave its action to the keywords, as before version 3.
    pub(crate) hashes_marks: bool,
    /// A bit for each mode that has a window.
    modes: u32,
    /// An [`Entry`] for each byte in each mode, up to the last of those.
    entries: &'t [u8],
}

/// What the table says of a byte.
pub(crate) struct Entry {
    /// For a token that starts with it: its action, how long it may be, and a bit for
    /// the set of bytes that could lengthen it.
    pub(crate) action: Action,
    pub(crate) longest: usize,
    pub(crate) exits: u16,
    /// The bits of the sets that it is in.
    pub(crate) member_of: u16,
}

impl<'t> Guesses<'t> {
    pub(super) const fn new(fields: &mut Fields<'t>, version: u32) -> Guesses<'t> {
        let (word, space) = (fields.word() as usize, fields.word() as usize);
        assert!(word < run::MOST && space < run::MOST, "{}", DAMAGED);
        let modes = if version < 3 { 1 } else { fields.word() };
        Guesses { word, space, hashes_marks: version < 3, modes, entries: fields.section() }
    }

    #[inline(always)]
    pub(crate) fn applies_in(&self, mode: u8) -> bool {
        usize::from(mode) < WINDOW_MODES && self.modes >> mode & 1 != 0
    }

    #[inline(always)]
    pub(crate) fn entry(&self, mode: u8, byte: u8) -> Entry {
        let index = (usize::from(mode) * 256 + usize::from(byte)).wrapping_mul(8);
        let field = |at: usize| u16::from_le_bytes(array(self.entries, index + at));
        Entry {
            action: field(0).into(),
            longest: u8::from_le_bytes(array(self.entries, index + 2)).into(),
            exits: field(4),
            member_of: field(6),
        }
    }
}
