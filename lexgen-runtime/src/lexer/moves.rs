//! The moves between modes: a rule's, and a callback's.

use super::mode::Stack;
use super::sights::Sights;
use super::state::{Lexer, Lexgen, Outcome};
use crate::error::{Error, ErrorKind};

/// A rule's `push`, `pop` or `switch`.
#[derive(Clone, Copy)]
pub enum Move<M> {
    /// Enter the mode, and remember the current one.
    Push(M),
    /// Go back to the mode before the last push.
    Pop,
    /// Replace the current mode.
    Switch(M),
}

/// Makes a rule's move, unless its callback failed. A move that fails replaces the token.
#[inline]
pub fn change_mode<'s, T: Lexgen<'s>>(
    outcome: Outcome<T, T::Error>,
    lexer: &mut Lexer<'s, T>,
    change: Move<T::Mode>,
) -> Outcome<T, T::Error> {
    if let Outcome::Error(_) | Outcome::Fault(_) = outcome {
        return outcome;
    }
    let moved = match change {
        Move::Push(mode) => lexer.push_mode(mode),
        Move::Pop => lexer.pop_mode(),
        Move::Switch(mode) => {
            lexer.switch_mode(mode);
            Ok(())
        }
    };
    match moved {
        Ok(()) => outcome,
        Err(error) => Outcome::Fault(error.kind()),
    }
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// The mode that the next token is lexed in.
    #[inline(always)]
    pub fn mode(&self) -> T::Mode {
        self.modes.top()
    }

    /// The modes that [`pop_mode`](Self::pop_mode) would go back to, outermost first.
    #[inline]
    pub fn outer_modes(&self) -> &[T::Mode] {
        self.modes.below()
    }

    /// Enters `mode`, and remembers the current one.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::TooDeep`] if `max_depth` modes are pushed already. Nothing changes.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), Error> {
        let limit = T::__tables(&self.extras).max_depth;
        if self.outer_modes().len() >= limit as usize {
            self.see(Sights::BEHIND);
            return Err(self.error(ErrorKind::TooDeep(limit)));
        }
        self.modes.push(mode);
        Ok(())
    }

    /// Goes back to the mode before the last push.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::PopLastMode`] if no mode is pushed. Nothing changes.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), Error> {
        if self.outer_modes().is_empty() {
            self.see(Sights::BEHIND);
            return Err(self.error(ErrorKind::PopLastMode));
        }
        self.modes.pop();
        Ok(())
    }

    /// Replaces the current mode.
    #[inline]
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.modes.switch(mode);
    }
}
