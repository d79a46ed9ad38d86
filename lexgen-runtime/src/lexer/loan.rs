//! What a stream learns of a callback, to which it can lend only a part of the input.
//!
//! Every method of [`Lexer`](super::Lexer) whose answer could differ on the whole input leaves a
//! note here, and the stream turns the notes into an error in place of the token. Clones and
//! morphs of the lexer share them. A token list lends all its text, and reads the [`Sights`].

use super::sights::Sights;

/// What a callback did.
#[derive(Clone, Copy)]
pub(super) enum Note {
    /// It was shown the text after its token, and that is cut short.
    Looked,
    /// It consumed some text, and left some.
    Consumed,
    /// It consumed all the text that there is.
    ConsumedAll,
    /// It yielded an error.
    Failed,
    /// It asked for something after the cut.
    Overran,
    /// It asked for something before the part that it has.
    Underran,
}

/// The notes and the sights so far, as bits. They are atomic only so that a lexer stays `Send` and `Sync`.
#[cfg(all(feature = "alloc", not(target_arch = "msp430")))]
#[derive(Default)]
pub(crate) struct Loan(core::sync::atomic::AtomicU8, core::sync::atomic::AtomicU8);

#[cfg(all(feature = "alloc", not(target_arch = "msp430")))]
impl Loan {
    const LOOKED: u8 = 1;
    /// It has consumed nothing since it last looked.
    const SEARCHING: u8 = 2;
    const OVERRAN: u8 = 4;
    const UNDERRAN: u8 = 8;

    #[inline]
    fn has(&self, bits: u8) -> bool {
        self.0.load(core::sync::atomic::Ordering::Relaxed) & bits != 0
    }

    #[cold]
    pub(super) fn note(&self, note: Note) {
        let bits = self.0.load(core::sync::atomic::Ordering::Relaxed);
        let bits = match note {
            Note::Looked => bits | Loan::LOOKED | Loan::SEARCHING,
            Note::Consumed => bits & !Loan::SEARCHING,
            // Either is what a callback does when it does not find what it looks for.
            Note::ConsumedAll if self.has(Loan::LOOKED) => bits | Loan::OVERRAN,
            Note::Failed if self.has(Loan::SEARCHING) => bits | Loan::OVERRAN,
            Note::ConsumedAll | Note::Failed => bits,
            Note::Overran => bits | Loan::OVERRAN,
            Note::Underran => bits | Loan::UNDERRAN,
        };
        self.0.store(bits, core::sync::atomic::Ordering::Relaxed);
    }

    #[inline]
    pub(super) fn see(&self, sight: Sights) {
        let seen = Sights(self.1.load(core::sync::atomic::Ordering::Relaxed));
        self.1.store(seen.then(sight).0, core::sync::atomic::Ordering::Relaxed);
    }

    /// What has been seen since the last call.
    #[inline]
    pub(crate) fn take_sights(&self) -> Sights {
        let seen = Sights(self.1.load(core::sync::atomic::Ordering::Relaxed));
        self.1.store(0, core::sync::atomic::Ordering::Relaxed);
        seen.lasting()
    }

    #[inline]
    pub(crate) fn renew(&self) {
        self.0.store(0, core::sync::atomic::Ordering::Relaxed);
    }

    #[inline]
    pub(crate) fn looked(&self) -> bool {
        self.has(Loan::LOOKED)
    }

    #[inline]
    pub(crate) fn overran(&self) -> bool {
        self.has(Loan::OVERRAN)
    }

    #[inline]
    pub(crate) fn underran(&self) -> bool {
        self.has(Loan::UNDERRAN)
    }
}

/// Without streams, nothing is lent.
#[cfg(not(all(feature = "alloc", not(target_arch = "msp430"))))]
pub(crate) enum Loan {}

#[cfg(not(all(feature = "alloc", not(target_arch = "msp430"))))]
impl Loan {
    pub(super) fn note(&self, _: Note) {}

    pub(super) fn see(&self, _: Sights) {}
}
