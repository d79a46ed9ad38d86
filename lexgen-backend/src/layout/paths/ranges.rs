//! Sets of bytes as the few ranges that a vector can test.

use lexgen_format::run::RANGES;

use crate::automata::ByteSet;

/// A guess at how rare a set's bytes are in what people lex.
pub(super) fn rarity(set: ByteSet) -> usize {
    let common = ByteSet::range(b'a', b'z') | ByteSet::range(b'0', b'9') | ByteSet::single(b' ');
    let lacking = !set;
    lacking.len() + 4 * (lacking & ByteSet::range(b' ', b'~')).len() + 16 * (lacking & common).len()
}

/// A set as the first and last bytes of its ranges. The last range may wrap around to 0.
pub(crate) fn ranges(set: ByteSet) -> Vec<(u8, u8)> {
    let mut ranges: Vec<_> =
        set.ranges().into_iter().map(std::ops::RangeInclusive::into_inner).collect();
    if let [(0, end), .., (_, last @ 255)] = &mut ranges[..] {
        *last = *end;
        ranges.remove(0);
    }
    ranges
}

fn members((first, last): (u8, u8)) -> ByteSet {
    if first <= last {
        ByteSet::range(first, last)
    } else {
        ByteSet::range(first, 255) | ByteSet::range(0, last)
    }
}

/// The most useful subset that a run has ranges enough for.
pub(super) fn describable(set: ByteSet) -> ByteSet {
    let mut parts: Vec<_> = ranges(set).into_iter().map(members).collect();
    parts.sort_by_cached_key(|&part| rarity(part));
    ByteSet::union(parts.into_iter().take(RANGES))
}
