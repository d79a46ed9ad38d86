//! What the tables' cells stand for.

use lexgen_format::{kind, Action, Neighbour};

/// A DFA state: the offset of its row, in units of `ROW_UNIT`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct State(pub(crate) usize);

impl State {
    pub(crate) const DEAD: State = State(0);

    #[inline(always)]
    pub(crate) const fn named(name: u32) -> State {
        State(name as usize)
    }
}

/// The flags of a state.
#[derive(Clone, Copy)]
pub(crate) struct Kind(pub(super) u8);

impl Kind {
    /// In the first-byte table only: the byte is a blank.
    #[inline(always)]
    pub(crate) fn is_blank(self) -> bool {
        self.0 & kind::BLANK != 0
    }

    /// The state accepts and has no way out.
    #[inline(always)]
    pub(crate) fn is_final(self) -> bool {
        self.0 & kind::FINAL != 0
    }

    /// A lexeme that ends in this state may be a keyword.
    #[inline(always)]
    pub(crate) fn hosts_keywords(self) -> bool {
        self.0 & kind::HOSTS_KEYWORDS != 0
    }

    /// The run that the state loops on, or 0.
    #[inline(always)]
    pub(crate) fn run(self) -> usize {
        usize::from(self.0 & kind::RUN)
    }

    /// In place of a run, the state loops on some characters outside ASCII.
    #[inline(always)]
    pub(crate) fn loops_on_script(self) -> bool {
        self.0 & kind::RUN == kind::SCRIPT
    }

    /// In place of a run, the state starts a chain, whose number is in the cell of its guards.
    #[inline(always)]
    pub(crate) fn starts_chain(self) -> bool {
        self.0 & kind::RUN == kind::CHAIN
    }
}

/// [`Neighbour::of`] without a branch on the byte.
#[inline(always)]
pub(crate) fn neighbour(byte: Option<&u8>) -> Neighbour {
    const BY_BYTE: &[Neighbour; 256] = &{
        let mut table = [Neighbour::Other; 256];
        let mut byte = 0;
        while byte < 256 {
            table[byte] = Neighbour::of(Some(byte as u8));
            byte += 1;
        }
        table
    };
    byte.map_or(Neighbour::Edge, |&byte| BY_BYTE[usize::from(byte)])
}

/// One way for a state to accept. A state's guards are tried in order, up to one
/// whose action is `NO_ACTION`.
#[derive(Clone, Copy)]
pub(crate) struct Guard {
    /// A bit for each [`Neighbour`] that may come next.
    pub(crate) next: u32,
    /// The entry points of the context that must follow and of the one that must not; 0 for none.
    pub(crate) contexts: [u32; 2],
    pub(crate) action: Action,
}

impl Guard {
    pub(crate) const ANY_NEXT: u32 = (1 << Neighbour::ALL.len()) - 1;
}
