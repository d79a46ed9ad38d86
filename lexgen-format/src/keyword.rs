//! The perfect hash of keywords. A key is a lexeme's first bytes as two little-endian halves,
//! with zeros after its end.

/// The bytes in a key.
pub const KEY: usize = 16;
/// Up to this many bits of slots, a bucket is one byte and names its slot outright. That takes
/// many more buckets, and saves the scanner a few instructions.
pub const DIRECT_BITS: u32 = 8;

/// The bit that sets a lower-case ASCII letter apart from its capital, in every byte.
const CASE: u64 = u64::from_le_bytes([0x20; 8]);

/// What a table's keywords need. The tables hold the sum.
#[derive(Clone, Copy, Debug)]
pub enum Need {
    /// Some have more than eight bytes, so a slot holds both halves of its key.
    SecondHalf = 1,
    /// Some letters match in either case.
    Folding = 2,
    /// Those are not just the [`letters`] of each key, so a slot lists them.
    Letters = 4,
    /// There are several modes, or zero bytes could be taken for the end of a key, so a slot
    /// holds its length and its mode.
    Tags = 8,
    /// Some are longer than a key. A lexeme that fills one is looked up by its start, and a hit
    /// leaves it to the careful walk.
    Prefixes = 16,
}

/// The case bit of each byte in half a key that is, or is as high as, a lower-case letter.
#[inline(always)]
#[must_use]
pub const fn letters(half: u64) -> u64 {
    half & half >> 1 & CASE
}

/// One hash function of the family.
#[derive(Clone, Copy, Debug, Default)]
pub struct Hash {
    /// Its two odd multipliers.
    pub seeds: [u64; 2],
    /// The sum of the table's [`Need`]s.
    pub needs: u32,
    /// The logarithm of the number of buckets.
    pub bucket_bits: u32,
    /// The logarithm of the number of slots.
    pub slot_bits: u32,
}

impl Hash {
    /// Whether the table has this need.
    #[inline(always)]
    #[must_use]
    pub const fn needs(&self, need: Need) -> bool {
        self.needs & need as u32 != 0
    }

    /// All that the hash sees of a key in a mode. No seeds can part two that agree in this.
    #[inline(always)]
    #[must_use]
    pub const fn input(&self, low: u64, high: u64, mode: u8) -> (u64, u64) {
        let case = if self.needs(Need::Folding) { CASE } else { 0 };
        let high = if self.needs(Need::SecondHalf) { high | case } else { 0 };
        (low | case, high ^ mode as u64)
    }

    /// A key's bucket, and the slot from which a bucket that is not direct displaces it.
    #[inline(always)]
    #[must_use]
    pub const fn place(&self, low: u64, high: u64, mode: u8) -> (usize, usize) {
        let (low, high) = self.input(low, high, mode);
        let [first, second] = self.seeds;
        let hash =
            low.wrapping_mul(first).wrapping_add(high.wrapping_mul(second.wrapping_mul(first)));
        let bucket = hash.rotate_left(self.bucket_bits);
        let home = hash.rotate_left(self.bucket_bits + self.slot_bits);
        (
            bucket as usize & ((1 << self.bucket_bits) - 1),
            home as usize & ((1 << self.slot_bits) - 1),
        )
    }
}
