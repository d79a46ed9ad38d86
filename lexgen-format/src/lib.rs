//! What lexgen's compiler and its runtime must agree on: the numbers in a lexer's tables.
//!
//! It is for those two crates alone, and can change in any release. docs/architecture.md gives
//! the order of the fields.

#![no_std]
#![forbid(unsafe_code)]

pub mod group;
pub mod keyword;

/// The latest version of the format. The runtime reads every earlier one too.
pub const VERSION: u32 = 3;

/// A part of the scanner that a lexer may do without. The tables hold the sum of those in use.
#[derive(Clone, Copy, Debug)]
#[repr(u32)]
pub enum Part {
    /// Blanks are skipped before dispatch.
    Blanks = 1,
    /// Some states loop on a run.
    Runs = 2,
    /// Keywords are looked up, not walked.
    Keywords = 4,
    /// Some states accept only under a condition on what follows.
    Guards = 8,
    /// The start state depends on the byte before.
    LookBehind = 16,
    /// Backing up is unbounded.
    Memo = 32,
    /// An error reaches to the byte that failed, as in logos.
    LongErrors = 64,
    /// Some states loop on characters outside ASCII, but not on all.
    Scripts = 128,
    /// Tokens are guessed from the masks of a window.
    Window = 256,
    /// Some states start a chain.
    Chains = 512,
    /// Some states have lists of ranges in place of rows.
    Sparse = 1024,
    /// Some rules read on after their own pattern, by `until` or `suffix`.
    Sequels = 2048,
    /// Something asks for a named group.
    Groups = 4096,
    /// Some modes have an `otherwise`.
    Fallbacks = 8192,
    /// Adjacent unmatched characters are one error.
    ErrorRuns = 16384,
    /// No hot path matches a skip, once it is past the blanks. Tables may leave this unsaid.
    NoSkips = 32768,
}

/// What to do with a match. Generated code defines the actions from [`FIRST_ACTION`] up.
pub type Action = u32;
/// The state does not accept, or only the careful walk can tell.
pub const NO_ACTION: Action = 0;
/// Drop the match, and do nothing else.
pub const SKIP: Action = 1;
/// The first action that does anything.
pub const FIRST_ACTION: Action = 2;

/// The cells that come before a row's transitions.
#[derive(Clone, Copy, Debug)]
pub enum Header {
    /// What the state accepts for certain.
    Action,
    /// Its flags and its run: see [`kind`].
    Kind,
    /// The index of its first guard, or the number of the chain that it starts.
    Guards,
}

/// How many cells a row's [`Header`] has.
pub const HEADER_CELLS: usize = 3;
/// A state's name is the offset of its row in units of this many bytes, so that a narrow cell
/// can name a far row.
pub const ROW_UNIT: usize = 8;

/// The bits of a state's kind.
pub mod kind {
    /// In the first-byte table only: the byte is a blank.
    pub const BLANK: u8 = 0x80;
    /// The state accepts and has no way out.
    pub const FINAL: u8 = 0x40;
    /// A lexeme that ends in this state may be a keyword.
    pub const HOSTS_KEYWORDS: u8 = 0x20;
    /// The bits that hold the number of the run that the state loops on, or 0.
    pub const RUN: u8 = 0x0F;
    /// In place of a run: the state starts a chain.
    pub const CHAIN: u8 = 14;
    /// In place of a run: the state loops on some characters outside ASCII.
    pub const SCRIPT: u8 = 15;
}

/// Runs: sets of bytes that are skipped a block at a time.
pub mod run {
    /// The most that a lexer has. Run 0 is the blanks.
    pub const MOST: usize = 13;
    /// The most ranges that describe one.
    pub const RANGES: usize = 6;
    /// A flag: the ranges hold the bytes that stop it, not those that continue it.
    pub const STOPS: u8 = 1;
    /// A flag: one of its bytes leads off the loop, to a state that the next leads back from.
    pub const DETOUR: u8 = 2;

    /// A range, which may wrap around, as `(shift, bound)`: a byte is outside it when
    /// `byte + shift > bound`, as signed bytes.
    #[must_use]
    pub const fn operands(first: u8, last: u8) -> (u8, u8) {
        (0x80u8.wrapping_sub(first), last.wrapping_sub(first) ^ 0x80)
    }
}

/// Chains: stretches of states that are tested all at once.
pub mod chain {
    /// The most steps in one.
    pub const LANES: usize = 16;
    /// The most ranges in a step.
    pub const RANGES: usize = 3;
}

/// Sequels: what a rule reads after its own pattern has won. The sizes are in bytes.
pub mod sequel {
    /// The most ranges in a sieve, which holds the bytes that a search stops at.
    pub const SIEVE_RANGES: usize = 3;
    /// A sieve: whether the input is text, a count, and the first and last byte of each range.
    pub const SIEVE: usize = 2 + 2 * SIEVE_RANGES;
    /// A closer or a nester. Its words are an entry point; or 0, a group, where its text starts,
    /// how long that is before the group and after it, and how long with its assertions.
    /// The first [`SHORT`] bytes of the text follow.
    pub const MARK: usize = 24 + SHORT;
    /// This much text is compared at once.
    pub const SHORT: usize = 8;
    /// Stands for the group of a mark without `\k`.
    pub const NO_GROUP: u32 = u32::MAX;
    /// An assertion. Its words are an offset in the text, whether it follows the group, and the
    /// [pairs](crate::Neighbour::pair) that it holds between.
    pub const ASSERTION: usize = 12;
    /// A sequel: words for the rule's action, that of an unclosed token and the suffix's entry
    /// point; a sieve; the closer; and the nester.
    pub const RECORD: usize = 12 + SIEVE + 2 * MARK;
}

/// How many bytes the window's masks cover.
pub const WINDOW: usize = 64;
/// Only this many modes can have a window, since each has a bit in one word.
pub const WINDOW_MODES: usize = 32;

/// What an assertion can tell about the byte on one side of an offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Neighbour {
    /// There is none: the input starts or ends here.
    Edge,
    /// `\n`.
    LineFeed,
    /// `\r`.
    CarriageReturn,
    /// An ASCII letter, digit or `_`.
    Word,
    /// Any other byte.
    Other,
}

impl Neighbour {
    /// Every kind.
    pub const ALL: [Neighbour; 5] = [
        Neighbour::Edge,
        Neighbour::LineFeed,
        Neighbour::CarriageReturn,
        Neighbour::Word,
        Neighbour::Other,
    ];

    /// The bit that stands for an offset between these two.
    #[inline]
    #[must_use]
    pub const fn pair(before: Neighbour, after: Neighbour) -> u32 {
        1 << (before as usize * Neighbour::ALL.len() + after as usize)
    }

    /// The kind of a byte, or of its absence.
    #[inline]
    #[must_use]
    pub const fn of(byte: Option<u8>) -> Neighbour {
        match byte {
            None => Neighbour::Edge,
            Some(b'\n') => Neighbour::LineFeed,
            Some(b'\r') => Neighbour::CarriageReturn,
            Some(byte) if byte.is_ascii_alphanumeric() || byte == b'_' => Neighbour::Word,
            Some(_) => Neighbour::Other,
        }
    }
}
