//! What consumers fold tokens into, so that lexers can be compared.

use std::fmt::Debug;
use std::hash::{DefaultHasher, Hash, Hasher};

/// A summary of a token stream. `peers/build/consumer.h` has the same in C.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C)]
pub struct Digest {
    /// Depends on each kind and span, and on their order.
    pub hash: u64,
    /// Tokens seen, errors included.
    pub tokens: u64,
    /// Errors seen.
    pub errors: u64,
}

impl Digest {
    /// Adds a token.
    #[inline(always)]
    pub fn token(&mut self, kind: u64, start: usize, end: usize) {
        self.mix(kind ^ (start as u64) << 8 ^ (end as u64) << 32);
    }

    /// Adds an error.
    #[inline(always)]
    pub fn error(&mut self, start: usize, end: usize) {
        self.token(0xFF, start, end);
        self.errors += 1;
    }

    /// Adds the `Debug` text of `value` to the hash.
    pub fn describe(&mut self, value: &dyn Debug) {
        let mut hasher = DefaultHasher::new();
        (self.hash, format!("{value:?}")).hash(&mut hasher);
        self.hash = hasher.finish();
    }

    /// A copy to return. Returned itself, a digest would be stored to memory after every token.
    #[inline(always)]
    pub fn finish(self) -> Self {
        let mut copy = Self::default();
        copy.append(self);
        copy
    }

    /// Adds the digest of the next document.
    #[inline]
    pub fn append(&mut self, next: Self) {
        self.hash = self.hash.rotate_left(5).wrapping_add(next.hash);
        self.tokens += next.tokens;
        self.errors += next.errors;
    }

    #[inline(always)]
    pub(crate) fn mix(&mut self, word: u64) {
        self.hash = self.hash.rotate_left(5).wrapping_add(word);
        self.tokens += 1;
    }
}

/// The number of a token's variant. The token escapes, so its fields have to be built.
#[inline(always)]
pub fn variant<T>(token: &T) -> u64 {
    let mut number = Number(0);
    std::mem::discriminant(std::hint::black_box(token)).hash(&mut number);
    number.0
}

/// Keeps the integer that a discriminant hashes as.
struct Number(u64);

impl Hasher for Number {
    #[inline(always)]
    fn write_isize(&mut self, number: isize) {
        self.0 = number as u64;
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().rfold(0, |number, &byte| number << 8 | u64::from(byte));
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
