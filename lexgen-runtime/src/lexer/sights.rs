//! What a token list learns of a callback: what it saw, besides its own token and the lexer's state.
//!
//! Every method of [`Lexer`](super::Lexer) that shows more leaves a sight in the lexer's loan, and
//! an edit then runs the callback again. Clones and morphs of the lexer share them.

/// A set of things that a callback saw.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Sights(pub(super) u8);

impl Sights {
    /// Any of the text after its token.
    pub(crate) const AHEAD: Sights = Sights(1);
    /// Any of the text before its token, or how long that is.
    pub(crate) const BEHIND: Sights = Sights(2);
    pub(crate) const AROUND: Sights = Sights(Sights::AHEAD.0 | Sights::BEHIND.0);
    /// The error of an earlier token, or that there is none.
    pub(crate) const HISTORY: Sights = Sights(4);
    /// That the token can end where it moved the end to.
    pub(super) const NEW_END: Sights = Sights(8);
    /// That it cuts the token. After a move of the end, that hides how far the callback has been.
    pub(super) const CUT: Sights = Sights(16);
}

#[cfg(feature = "alloc")]
impl Sights {
    pub(crate) const NONE: Sights = Sights(0);

    #[inline]
    pub(crate) fn has(self, other: Sights) -> bool {
        self.0 & other.0 != 0
    }

    #[inline]
    pub(crate) fn add(&mut self, other: Sights) {
        self.0 |= other.0;
    }

    /// These, and then `next`.
    #[inline]
    pub(super) fn then(mut self, next: Sights) -> Sights {
        if next == Sights::CUT && self.has(Sights::NEW_END) {
            self.add(Sights::AHEAD);
        }
        self.add(if next == Sights::CUT { Sights::NEW_END } else { next });
        self
    }

    /// Those that still matter once the callback has returned, and the token's end is known.
    #[inline]
    pub(super) fn lasting(self) -> Sights {
        Sights(self.0 & !Sights::NEW_END.0)
    }
}
