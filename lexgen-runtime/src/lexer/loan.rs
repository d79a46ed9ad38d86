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

/// The notes and the sights so far, as bits.
#[cfg(feature = "alloc")]
#[derive(Default)]
pub(crate) struct Loan {
    notes: Bits,
    sights: Bits,
}

/// It is atomic only so that a lexer stays `Send` and `Sync`.
#[cfg(all(feature = "alloc", not(target_arch = "msp430")))]
#[derive(Default)]
struct Bits(core::sync::atomic::AtomicU8);

#[cfg(all(feature = "alloc", not(target_arch = "msp430")))]
impl Bits {
    #[inline]
    fn get(&self) -> u8 {
        self.0.load(core::sync::atomic::Ordering::Relaxed)
    }

    #[inline]
    fn set(&self, bits: u8) {
        self.0.store(bits, core::sync::atomic::Ordering::Relaxed);
    }
}

/// No other target lacks atomic loads.
#[cfg(all(feature = "alloc", target_arch = "msp430"))]
type Bits = core::cell::Cell<u8>;

#[cfg(feature = "alloc")]
impl Loan {
    const LOOKED: u8 = 1;
    /// It has consumed nothing since it last looked.
    const SEARCHING: u8 = 2;
    const OVERRAN: u8 = 4;
    const UNDERRAN: u8 = 8;

    #[inline]
    fn has(&self, bits: u8) -> bool {
        self.notes.get() & bits != 0
    }

    #[cold]
    pub(super) fn note(&self, note: Note) {
        let bits = self.notes.get();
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
        self.notes.set(bits);
    }

    #[inline]
    pub(super) fn see(&self, sight: Sights) {
        self.sights.set(Sights(self.sights.get()).then(sight).0);
    }

    /// What has been seen since the last call.
    #[inline]
    pub(crate) fn take_sights(&self) -> Sights {
        let seen = Sights(self.sights.get());
        self.sights.set(0);
        seen.lasting()
    }

    #[inline]
    pub(crate) fn renew(&self) {
        self.notes.set(0);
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
#[cfg(not(feature = "alloc"))]
pub(crate) enum Loan {}

#[cfg(not(feature = "alloc"))]
impl Loan {
    pub(super) fn note(&self, _: Note) {}

    pub(super) fn see(&self, _: Sights) {}
}
