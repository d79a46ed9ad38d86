//! Reading little-endian fields from bytes, never out of range.

/// The 32 bits at `offset`, or 0.
#[inline(always)]
pub(crate) fn word(bytes: &[u8], offset: usize) -> u32 {
    u32::from_le_bytes(array(bytes, offset))
}

/// The number of `width` bytes at `offset`, or 0.
#[inline(always)]
pub(crate) fn cell(bytes: &[u8], offset: usize, width: usize) -> u32 {
    match width {
        1 => u8::from_le_bytes(array(bytes, offset)) as u32,
        2 => u16::from_le_bytes(array(bytes, offset)) as u32,
        _ => word(bytes, offset),
    }
}

/// The `N` bytes at `offset`, or zeros if they are out of range.
#[inline(always)]
pub(crate) fn array<const N: usize>(bytes: &[u8], offset: usize) -> [u8; N] {
    match chunk(bytes, offset) {
        Some(found) => *found,
        None => {
            crate::hint::unlikely();
            [0; N]
        }
    }
}

/// The `N` bytes at `offset`.
#[inline(always)]
pub(crate) fn chunk<const N: usize>(bytes: &[u8], offset: usize) -> Option<&[u8; N]> {
    bytes.get(offset..)?.first_chunk()
}

pub(crate) const DAMAGED: &str = "this lexer's tables are damaged: generate the lexer again";

/// Reads the format's fields in order.
pub(crate) struct Fields<'t>(&'t [u8]);

impl<'t> Fields<'t> {
    pub(crate) const fn new(bytes: &'t [u8]) -> Fields<'t> {
        Fields(bytes)
    }

    pub(crate) const fn word(&mut self) -> u32 {
        let Some((word, rest)) = self.0.split_first_chunk() else { panic!("{}", DAMAGED) };
        self.0 = rest;
        u32::from_le_bytes(*word)
    }

    pub(crate) const fn section(&mut self) -> &'t [u8] {
        let len = self.word() as usize;
        let Some((section, rest)) = self.0.split_at_checked(len) else { panic!("{}", DAMAGED) };
        self.0 = rest;
        section
    }
}
