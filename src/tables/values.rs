//! What the tables' cells stand for.

/// A DFA state: the offset of its row, in units of 8 bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct State(pub(super) usize);

impl State {
    pub(crate) const DEAD: State = State(0);

    #[inline(always)]
    pub(crate) const fn named(name: u32) -> State {
        State(name as usize)
    }
}

/// What to do with a match. Generated code defines the actions from 2 up.
pub(crate) type Action = u32;
/// The state does not accept, or only its guards can tell.
pub(crate) const NO_ACTION: Action = 0;
/// Drop the match, and do nothing else.
pub(crate) const SKIP: Action = 1;

/// The flags of a state.
#[derive(Clone, Copy)]
pub(crate) struct Kind(pub(super) u8);

impl Kind {
    /// In the first-byte table only: the byte is a blank.
    #[inline(always)]
    pub(crate) fn is_blank(self) -> bool {
        self.0 & 0x80 != 0
    }

    /// The state accepts and has no way out.
    #[inline(always)]
    pub(crate) fn is_final(self) -> bool {
        self.0 & 0x40 != 0
    }

    /// A lexeme that ends in this state may be a keyword.
    #[inline(always)]
    pub(crate) fn hosts_keywords(self) -> bool {
        self.0 & 0x20 != 0
    }

    /// The run that the state loops on, or 0.
    #[inline(always)]
    pub(crate) fn run(self) -> usize {
        usize::from(self.0 & 0x0F)
    }

    /// In place of a run, the state loops on some characters outside ASCII.
    #[inline(always)]
    pub(crate) fn loops_on_script(self) -> bool {
        self.run() == 0x0F
    }

    /// In place of a run, the state starts a chain, whose number is in the cell of its guards.
    #[inline(always)]
    pub(crate) fn starts_chain(self) -> bool {
        self.run() == 0x0E
    }
}

/// What assertions can tell about the byte on one side of an offset.
#[derive(Clone, Copy)]
pub(crate) enum Neighbour {
    Edge,
    LineFeed,
    CarriageReturn,
    Word,
    Other,
}

impl Neighbour {
    pub(super) const COUNT: usize = 5;

    #[inline(always)]
    pub(crate) fn of(byte: Option<&u8>) -> Neighbour {
        const BY_BYTE: [Neighbour; 256] = {
            let mut table = [Neighbour::Other; 256];
            let mut byte = 0;
            while byte < 128 {
                if (byte as u8).is_ascii_alphanumeric() || byte as u8 == b'_' {
                    table[byte] = Neighbour::Word;
                }
                byte += 1;
            }
            table[b'\n' as usize] = Neighbour::LineFeed;
            table[b'\r' as usize] = Neighbour::CarriageReturn;
            table
        };
        byte.map_or(Neighbour::Edge, |&byte| BY_BYTE[usize::from(byte)])
    }
}

/// One way for a state to accept. A state's guards are tried in order, up to one
/// whose action is [`NO_ACTION`].
#[derive(Clone, Copy)]
pub(crate) struct Guard {
    /// A bit for each [`Neighbour`] that may come next.
    pub(crate) next: u32,
    /// The entry points of the context that must follow and of the one that must not; 0 for none.
    pub(crate) contexts: [u32; 2],
    pub(crate) action: Action,
}

impl Guard {
    pub(crate) const ANY_NEXT: u32 = (1 << Neighbour::COUNT) - 1;
}
