//! Counters that let tests see which paths the scanner took and how much it read.
//!
//! Without the `__probe` feature they compile to nothing.

/// Something the scanner did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// Read a byte of input, by any path. Every other event counts once per occurrence.
    Step,
    /// Skipped blanks before dispatch.
    Blank,
    /// Emitted a token straight from its first byte.
    Single,
    /// Tested a whole block of a run.
    Block,
    /// Finished a run with less than a block of input left.
    Tail,
    /// Ended a token at its first run's closer.
    Closer,
    /// The hot path backed up by one byte.
    StepBack,
    /// Skipped a character of another script on a state's loop.
    Script,
    /// Took a chain of states at once.
    Chain,
    /// Took a token from the window's masks.
    Guess,
    /// Scanned a token that the window's masks did not settle.
    WrongGuess,
    /// Looked a lexeme up and found a keyword.
    KeywordHit,
    /// Looked a lexeme up and found none.
    KeywordMiss,
    /// Looked a lexeme up with less than a whole key of input left.
    KeywordAtEnd,
    /// Scanned a token as a build without optimization does.
    Unoptimized,
    /// Handed a token to the careful walk.
    Walk,
    /// Took a step from a state with a sparse row.
    Sparse,
    /// Tested a `followed_by` or `not_followed_by`.
    Context,
    /// Began to search for a closer or a suffix.
    Search,
    /// Found them on the hot path.
    Skim,
    /// Wrote a trail into the memo.
    MemoRecord,
    /// Stopped early on the memo's word.
    MemoHit,
}

#[inline(always)]
pub(crate) fn hit(event: Event) {
    add(event, 1);
}

#[cfg(not(feature = "__probe"))]
#[inline(always)]
pub(crate) fn add(_event: Event, _count: usize) {}

/// The size that a test has given the chunks of token lists.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn grain() -> Option<usize> {
    #[cfg(feature = "__probe")]
    return counters::GRAIN.get();
    #[cfg(not(feature = "__probe"))]
    None
}

#[cfg(feature = "__probe")]
pub(crate) use self::counters::{add, wants_unoptimized};
#[cfg(feature = "__probe")]
pub use self::counters::{take_counts, unoptimized, with_grain, Counts};

#[cfg(feature = "__probe")]
mod counters {
    use core::cell::{Cell, RefCell};

    use super::Event;

    const EVENTS: usize = Event::MemoHit as usize + 1;

    /// How often each [`Event`] happened; index it with the event.
    #[derive(Clone, Copy, Debug, Default)]
    pub struct Counts([u64; EVENTS]);

    impl core::ops::Index<Event> for Counts {
        type Output = u64;

        fn index(&self, event: Event) -> &u64 {
            &self.0[event as usize]
        }
    }

    std::thread_local! {
        static COUNTS: RefCell<Counts> = const { RefCell::new(Counts([0; EVENTS])) };
        static UNOPTIMIZED: Cell<bool> = const { Cell::new(false) };
        pub(super) static GRAIN: Cell<Option<usize>> = const { Cell::new(None) };
    }

    pub(crate) fn wants_unoptimized() -> bool {
        UNOPTIMIZED.get()
    }

    /// Runs `lex` with the hot path of a build without optimization. Otherwise this feature takes
    /// that of a release build, in any profile.
    pub fn unoptimized<R>(lex: impl FnOnce() -> R) -> R {
        let before = UNOPTIMIZED.replace(true);
        let result = lex();
        UNOPTIMIZED.set(before);
        result
    }

    /// Runs `work` with token lists whose chunks have `grain` tokens, from 1 to 128, and whose
    /// other sizes are as small.
    pub fn with_grain<R>(grain: usize, work: impl FnOnce() -> R) -> R {
        let before = GRAIN.replace(Some(grain));
        let result = work();
        GRAIN.set(before);
        result
    }

    pub(crate) fn add(event: Event, count: usize) {
        COUNTS.with_borrow_mut(|counts| counts.0[event as usize] += count as u64);
    }

    /// Returns this thread's counts, and resets them.
    pub fn take_counts() -> Counts {
        COUNTS.take()
    }
}
