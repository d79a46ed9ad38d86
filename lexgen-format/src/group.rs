//! The section that says where named groups are.
//!
//! Its records are words, and name each other by their offsets in it. Offset 0 is an empty set,
//! and stands for "none" wherever another record is named.

/// The name of what lies between a delimited token's opener and its closer.
pub const BODY: &str = "body";

/// The bytes before a set's groups: their count, whether the token goes on after the match of its
/// pattern, and what it knows of its [`body`].
pub const SET_HEAD: usize = 12;
/// The bytes of a group: its name, its matcher, and a bound for its start and for its end.
pub const GROUP: usize = 16;
/// The bytes of a cell in a machine's row: the next row, and the moves to make.
pub const CELL: usize = 8;
/// The bytes of an NFA's node: its [`node`] kind, an argument, and the next node.
pub const NODE: usize = 12;
/// An alphabet has a word for each of this many letters, and then a list for the others.
pub const DIRECT: usize = 128;

/// The most tags that one machine finds. Its first registers end up holding them.
pub const TAGS: usize = 16;
/// The most registers in a machine.
pub const REGISTERS: usize = 256;

/// What a set says of a delimited token's body.
pub mod body {
    /// The rule has no `until`.
    pub const ABSENT: u32 = 0;
    /// It can be asked for.
    pub const OFFERED: u32 = 1;
    /// The rule asks for it, so it is listed with the groups.
    pub const ASKED: u32 = 2;
}

/// A bound is a number, shifted left by [`BITS`](bound::BITS), plus what the number means.
pub mod bound {
    /// How many bits give the meaning.
    pub const BITS: u32 = 2;
    /// The distance from the match's start.
    pub const AFTER_START: u32 = 0;
    /// The distance from the match's end.
    pub const BEFORE_END: u32 = 1;
    /// One of the tags that the group's matcher finds.
    pub const TAG: u32 = 2;
}

/// The flags in a matcher's first word.
pub mod matcher {
    /// It is an NFA to simulate, not a machine.
    pub const SIMULATED: u32 = 1;
    /// Its letters are bytes, not characters.
    pub const BYTES: u32 = 2;
    /// What it finds can depend on the byte after the match.
    pub const LOOKS_AHEAD: u32 = 4;
    /// It has more than [`TAGS`](super::TAGS) registers.
    pub const WIDE: u32 = 8;
}

/// The kinds of an NFA's nodes.
pub mod node {
    /// The match ends.
    pub const ACCEPT: u32 = 0;
    /// It reads a letter. The argument is a list, whose value for the letter must not be 0.
    pub const READ: u32 = 1;
    /// The argument is the preferred way on.
    pub const FORK: u32 = 2;
    /// An assertion. The argument has the [pairs](crate::Neighbour::pair) that it holds between.
    pub const LOOK: u32 = 3;
    /// The argument is a tag, which takes the offset.
    pub const TAG: u32 = 4;
}
