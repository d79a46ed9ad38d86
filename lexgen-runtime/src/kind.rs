//! Kinds: tokens without their fields, and sets of them.

use core::iter::FromIterator;
use core::ops::{BitOr, BitOrAssign};
use core::{fmt, hash};

/// A kind of token. The option `kind` generates such an enum.
///
/// The enum also has each item here as its own, with the functions `const`, so only generic code
/// needs the trait. It is not meant to be implemented by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an enum of kinds",
    note = "the option `kind = Name` generates one, and `kind = Self` makes one of a token enum \
            that has no fields"
)]
pub trait Kind: Copy + Eq + 'static {
    /// Every kind, in the order of the variants.
    const ALL: &'static [Self];

    /// A bit for each kind.
    #[doc(hidden)]
    type __Bits: Bits;

    /// Its place in [`ALL`](Self::ALL). It is never `u16::MAX`.
    fn to_u16(self) -> u16;

    /// The kind with this number.
    fn from_u16(number: u16) -> Option<Self>;

    /// The name of its variant.
    fn name(self) -> &'static str;

    /// What `Display` shows: the `name` that it was given, or else its exact text in backticks,
    /// or else the name of its variant.
    fn display_name(self) -> &'static str;

    /// Its text, if all its rules match the same exact text and that is UTF-8.
    fn literal(self) -> Option<&'static str>;
}

/// A token type whose lexer has the option `kind`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no kinds",
    note = "give its lexer the option `kind = Name`, or `kind = Self` if no variant has fields"
)]
pub trait HasKind {
    /// The enum of kinds.
    type Kind: Kind;

    /// The token's kind.
    fn kind(&self) -> Self::Kind;
}

/// The error of `try_from` for a number that no kind has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UnknownKind(pub u16);

impl fmt::Display for UnknownKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no kind has the number {}", self.0)
    }
}

impl core::error::Error for UnknownKind {}

/// An array of words, of the length that an enum of kinds needs.
pub trait Bits: Copy + Eq + hash::Hash + Send + Sync + AsRef<[u64]> + AsMut<[u64]> {
    const NONE: Self;
}

impl<const N: usize> Bits for [u64; N] {
    const NONE: Self = [0; N];
}

/// A set of kinds, with a bit for each. It displays as "`a`, `b` or c".
///
/// In a constant, make one with the enum's `set_of`.
///
/// ```
/// use lexgen::{KindSet, Lexgen};
///
/// #[derive(Lexgen)]
/// #[lexgen(kind = Kind)]
/// enum Token<'s> {
///     #[token("(")]
///     Open,
///     #[token("-")]
///     Minus,
///     #[regex("[0-9]+", name = "a number")]
///     Number(&'s str),
/// }
///
/// const ATOM: KindSet<Kind> = Kind::set_of(&[Kind::Open, Kind::Number]);
/// const OPERAND: KindSet<Kind> = ATOM.union(Kind::set_of(&[Kind::Minus]));
///
/// assert!(OPERAND.contains(Token::Number("1").kind()));
/// assert_eq!(format!("expected {OPERAND}"), "expected `(`, `-` or a number");
/// ```
#[derive(Clone, Copy)]
pub struct KindSet<K: Kind> {
    bits: K::__Bits,
}

/// The word that a kind's bit lies in, and that bit.
#[inline]
const fn bit_of(number: u16) -> (usize, u64) {
    (number as usize / 64, 1 << (number % 64))
}

// A `const fn` can call no trait's method, so these see the array itself.
impl<K: Kind<__Bits = [u64; N]>, const N: usize> KindSet<K> {
    /// The kinds that are in either set.
    #[must_use]
    pub const fn union(mut self, other: Self) -> Self {
        let mut index = 0;
        while index < N {
            self.bits[index] |= other.bits[index];
            index += 1;
        }
        self
    }

    /// The kinds that are in both sets.
    #[must_use]
    pub const fn intersection(self, other: Self) -> Self {
        self.difference(self.difference(other))
    }

    /// The kinds of this set that are not in the other.
    #[must_use]
    pub const fn difference(mut self, other: Self) -> Self {
        let mut index = 0;
        while index < N {
            self.bits[index] &= !other.bits[index];
            index += 1;
        }
        self
    }

    /// The set with the kind of this number too.
    #[doc(hidden)]
    #[must_use]
    pub const fn __with(mut self, number: u16) -> Self {
        let (word, bit) = bit_of(number);
        self.bits[word] |= bit;
        self
    }
}

impl<K: Kind> KindSet<K> {
    /// The set of no kinds.
    pub const EMPTY: Self = KindSet { bits: <K::__Bits as Bits>::NONE };

    /// Whether it has this kind.
    #[inline]
    #[must_use]
    pub fn contains(&self, kind: K) -> bool {
        let (word, bit) = bit_of(kind.to_u16());
        self.bits.as_ref()[word] & bit != 0
    }

    /// Adds a kind.
    #[inline]
    pub fn insert(&mut self, kind: K) {
        let (word, bit) = bit_of(kind.to_u16());
        self.bits.as_mut()[word] |= bit;
    }

    /// Takes a kind out.
    #[inline]
    pub fn remove(&mut self, kind: K) {
        let (word, bit) = bit_of(kind.to_u16());
        self.bits.as_mut()[word] &= !bit;
    }

    /// How many kinds it has.
    #[must_use]
    pub fn len(&self) -> usize {
        self.bits.as_ref().iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether it has none.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        *self == Self::EMPTY
    }

    /// Its kinds, in the order of the variants.
    #[must_use]
    pub fn iter(&self) -> KindSetIter<K> {
        KindSetIter { rest: *self }
    }
}

impl<K: Kind> Default for KindSet<K> {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl<K: Kind> PartialEq for KindSet<K> {
    fn eq(&self, other: &Self) -> bool {
        self.bits == other.bits
    }
}

impl<K: Kind> Eq for KindSet<K> {}

impl<K: Kind> hash::Hash for KindSet<K> {
    fn hash<H: hash::Hasher>(&self, state: &mut H) {
        hash::Hash::hash(&self.bits, state);
    }
}

impl<K: Kind> From<K> for KindSet<K> {
    #[inline]
    fn from(kind: K) -> Self {
        let mut set = Self::EMPTY;
        set.insert(kind);
        set
    }
}

impl<K: Kind> Extend<K> for KindSet<K> {
    fn extend<I: IntoIterator<Item = K>>(&mut self, kinds: I) {
        kinds.into_iter().for_each(|kind| self.insert(kind));
    }
}

impl<K: Kind> FromIterator<K> for KindSet<K> {
    fn from_iter<I: IntoIterator<Item = K>>(kinds: I) -> Self {
        let mut set = Self::EMPTY;
        set.extend(kinds);
        set
    }
}

impl<K: Kind> BitOrAssign for KindSet<K> {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        for (word, more) in self.bits.as_mut().iter_mut().zip(other.bits.as_ref()) {
            *word |= *more;
        }
    }
}

impl<K: Kind> BitOr for KindSet<K> {
    type Output = Self;

    #[inline]
    fn bitor(mut self, other: Self) -> Self {
        self |= other;
        self
    }
}

impl<K: Kind> fmt::Debug for KindSet<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut set = f.debug_set();
        for kind in self {
            set.entry(&format_args!("{}", kind.name()));
        }
        set.finish()
    }
}

/// Kinds that have the same name are shown once, and the empty set is "nothing".
impl<K: Kind> fmt::Display for KindSet<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = || self.iter().map(K::display_name);
        let is_new = |&(index, name): &(usize, &str)| names().take(index).all(|seen| seen != name);
        let mut new = names().enumerate().filter(is_new).map(|(_, name)| name).peekable();
        f.write_str(new.next().unwrap_or("nothing"))?;
        while let Some(name) = new.next() {
            f.write_str(if new.peek().is_some() { ", " } else { " or " })?;
            f.write_str(name)?;
        }
        Ok(())
    }
}

/// The kinds of a [`KindSet`], in the order of the variants.
#[derive(Clone, Debug)]
pub struct KindSetIter<K: Kind> {
    rest: KindSet<K>,
}

impl<K: Kind> Iterator for KindSetIter<K> {
    type Item = K;

    fn next(&mut self) -> Option<K> {
        let mut words = self.rest.bits.as_mut().iter_mut().enumerate();
        let (index, word) = words.find(|entry| *entry.1 != 0)?;
        let number = index * 64 + word.trailing_zeros() as usize;
        *word &= *word - 1;
        K::from_u16(number as u16)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = self.rest.len();
        (len, Some(len))
    }
}

impl<K: Kind> ExactSizeIterator for KindSetIter<K> {}

impl<K: Kind> IntoIterator for KindSet<K> {
    type Item = K;
    type IntoIter = KindSetIter<K>;

    fn into_iter(self) -> KindSetIter<K> {
        self.iter()
    }
}

impl<K: Kind> IntoIterator for &KindSet<K> {
    type Item = K;
    type IntoIter = KindSetIter<K>;

    fn into_iter(self) -> KindSetIter<K> {
        self.iter()
    }
}
