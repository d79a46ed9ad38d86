//! Assertions. Each depends only on what kind of byte stands on either side of an offset.

pub use lexgen_format::Neighbour;

use super::ByteSet;

/// The bytes of one kind.
pub(crate) fn bytes_of(neighbour: Neighbour) -> ByteSet {
    (0..=255).filter(|&byte| Neighbour::of(Some(byte)) == neighbour).collect()
}

/// A set of [`Neighbour`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NeighbourSet(u8);

impl NeighbourSet {
    pub(crate) const NONE: NeighbourSet = NeighbourSet(0);
    /// Every kind: no condition at all.
    pub const ALL: NeighbourSet = NeighbourSet(0b1_1111);

    /// Whether `neighbour` is in the set.
    #[must_use]
    pub fn contains(self, neighbour: Neighbour) -> bool {
        self.0 >> neighbour as u8 & 1 != 0
    }

    pub(crate) fn only(neighbour: Neighbour) -> NeighbourSet {
        NeighbourSet(1 << neighbour as u8)
    }

    pub(crate) fn union(self, other: NeighbourSet) -> NeighbourSet {
        NeighbourSet(self.0 | other.0)
    }

    pub(crate) fn bits(self) -> u8 {
        self.0
    }
}

/// An assertion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Look {
    /// `\A`
    Start,
    /// `\z`
    End,
    /// `(?m:^)`
    LineStart,
    /// `(?m:$)`
    LineEnd,
    /// `(?mR:^)`
    CrlfLineStart,
    /// `(?mR:$)`
    CrlfLineEnd,
    /// `(?-u:\b)`
    Boundary,
    /// `(?-u:\B)`
    NotBoundary,
    /// `(?-u:\b{start})`
    WordStart,
    /// `(?-u:\b{end})`
    WordEnd,
    /// `(?-u:\b{start-half})`
    NoWordBefore,
    /// `(?-u:\b{end-half})`
    NoWordAfter,
}

impl Look {
    /// Whether the assertion holds between these two.
    #[must_use]
    pub fn holds(self, before: Neighbour, after: Neighbour) -> bool {
        use Neighbour::{CarriageReturn, Edge, LineFeed, Word};
        let ends_line = |side| matches!(side, Edge | LineFeed | CarriageReturn);
        let inside_crlf = (before, after) == (CarriageReturn, LineFeed);
        match self {
            Look::Start => before == Edge,
            Look::End => after == Edge,
            Look::LineStart => matches!(before, Edge | LineFeed),
            Look::LineEnd => matches!(after, Edge | LineFeed),
            Look::CrlfLineStart => ends_line(before) && !inside_crlf,
            Look::CrlfLineEnd => ends_line(after) && !inside_crlf,
            Look::Boundary => (before == Word) != (after == Word),
            Look::NotBoundary => (before == Word) == (after == Word),
            Look::WordStart => before != Word && after == Word,
            Look::WordEnd => before == Word && after != Word,
            Look::NoWordBefore => before != Word,
            Look::NoWordAfter => after != Word,
        }
    }

    /// A bit for each pair of neighbours that it holds between.
    pub(crate) fn truth_table(self) -> u32 {
        let mut pairs = 0;
        for before in Neighbour::ALL {
            for after in Neighbour::ALL.into_iter().filter(|&after| self.holds(before, after)) {
                pairs |= Neighbour::pair(before, after);
            }
        }
        pairs
    }
}
