//! A token type whose tables and actions are data, so that a lexer built at run time has the
//! same driver and scanner as generated code.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use lexgen_format::Action;

use super::mode::NamedMode;
use crate::lexer::callback::Outcome;
use crate::lexer::mode::{change_mode, Move};
use crate::tables::{word, Fields, Tables};
use crate::{Error, ErrorKind, Lexer, Lexgen, Mode, Source};

/// Stands where a kind's index would, to say there is none.
const NO_KIND: u32 = u32::MAX;

/// The tables of a language, which its lexers hold as their extras.
pub struct Program<'l> {
    tables: Tables<'l>,
    eof: u32,
    catch_all: u32,
    /// For each action, its kind if it is plain.
    plain: Vec<u32>,
    actions: Vec<(u32, Option<Move<NamedMode>>)>,
    kinds: &'l [String],
    modes: &'l [NamedMode],
    /// The actions of unclosed tokens, in order, and the names of their rules.
    unclosed: Vec<Action>,
    delimited: &'l [&'static str],
}

impl<'l> Program<'l> {
    /// Reads what `lexgen_core` wrote. Names that are not given are empty.
    ///
    /// # Panics
    ///
    /// If the bytes are anything else.
    pub(super) fn named(
        bytes: &'l [u8],
        kinds: &'l [String],
        modes: &'l [NamedMode],
        delimited: &'l [&'static str],
    ) -> Self {
        let mut bytes = Fields::new(bytes);
        let tables = Tables::new(bytes.section());
        let (eof, catch_all) = (bytes.word(), bytes.word());
        let read = |action: &[u8]| {
            let mode = mode_at(modes, action[5]);
            let moves = [None, Some(Move::Push(mode)), Some(Move::Pop), Some(Move::Switch(mode))];
            (word(action, 0), moves[usize::from(action[4])])
        };
        let actions: Vec<_> = bytes.section().chunks_exact(10).map(read).collect();
        let unclosed = bytes.section().chunks_exact(4).map(|action| word(action, 0)).collect();
        let plain = actions.iter().map(|&(kind, change)| change.map_or(kind, |_| NO_KIND));
        Program {
            tables,
            eof,
            catch_all,
            plain: plain.collect(),
            actions,
            kinds,
            modes,
            unclosed,
            delimited,
        }
    }

    /// A program without names, for this project's tests and for `lexgen explain`.
    #[doc(hidden)]
    #[must_use]
    pub fn new(bytes: &'l [u8]) -> Self {
        Program::named(bytes, &[], &[], &[])
    }
}

impl fmt::Debug for Program<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Program");
        fields.field("kinds", &self.kinds).field("modes", &self.modes).finish_non_exhaustive()
    }
}

fn mode_at(modes: &[NamedMode], index: u8) -> NamedMode {
    modes.get(usize::from(index)).copied().unwrap_or(NamedMode::__new(index, ""))
}

/// A kind of token, which a generated lexer would have a variant for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Kind(pub(super) u32);

impl Kind {
    /// Its place among the language's kinds, from 0, for indexing a table of your own.
    #[must_use]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A token of a language that lives for `'l`, lexed from input of type `S`.
///
/// Its text and its place come from the lexer. Tokens are equal if their kinds are.
pub struct Token<'l, S: ?Sized = str> {
    program: &'l Program<'l>,
    kind: Kind,
    left: Option<u8>,
    input: PhantomData<&'l S>,
}

impl<'l, S: ?Sized> Token<'l, S> {
    /// Its kind.
    #[must_use]
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The name of its kind.
    #[must_use]
    pub fn name(&self) -> &'l str {
        self.program.kinds.get(self.kind.index()).map_or("", String::as_str)
    }

    /// The mode that it was lexed in, if its rule has a `push`, `pop` or `switch`. The lexer
    /// is still in the mode of any other token.
    #[must_use]
    pub fn moved_from(&self) -> Option<NamedMode> {
        self.left.map(|index| mode_at(self.program.modes, index))
    }

    #[inline]
    fn new(program: &'l Program<'l>, kind: u32) -> Option<Self> {
        let token = Token { program, kind: Kind(kind), left: None, input: PhantomData };
        (kind != NO_KIND).then_some(token)
    }
}

impl<S: ?Sized> Clone for Token<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized> Copy for Token<'_, S> {}

impl<S: ?Sized> PartialEq for Token<'_, S> {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind
    }
}

impl<S: ?Sized> Eq for Token<'_, S> {}

impl<S: ?Sized> fmt::Debug for Token<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl<'s, 'l: 's, S: Source + ?Sized> Lexgen<'s> for Token<'l, S> {
    type Source = S;
    type Extras = &'l Program<'l>;
    type Error = Error;
    type Mode = NamedMode;

    #[inline]
    fn __tables(program: &&'l Program<'l>) -> &'s Tables<'s> {
        &program.tables
    }

    #[inline]
    fn __plain(program: &&'l Program<'l>, action: Action) -> Option<Self> {
        Token::new(program, *program.plain.get(action as usize)?)
    }

    fn __act(lexer: &mut Lexer<'s, Self>, action: Action) -> Outcome<Self, Error> {
        let Some(&(kind, Some(change))) = lexer.extras.actions.get(action as usize) else {
            let Ok(index) = lexer.extras.unclosed.binary_search(&action) else {
                return Outcome::Skip;
            };
            let name = lexer.extras.delimited.get(index).copied().unwrap_or("");
            return Outcome::Fault(ErrorKind::UnclosedToken(name));
        };
        let left = Some(lexer.mode().__index());
        let token = Token::new(lexer.extras, kind).map(|token| Token { left, ..token });
        change_mode(token.map_or(Outcome::Skip, Outcome::Emit), lexer, change)
    }

    fn __fail(lexer: &mut Lexer<'s, Self>, error: Error) -> Result<Self, Error> {
        Token::new(lexer.extras, lexer.extras.catch_all).ok_or(error)
    }

    fn __eof(program: &&'l Program<'l>) -> Option<Self> {
        Token::new(program, program.eof)
    }
}

/// This project's tests stream a program that has no language.
#[cfg(feature = "__probe")]
impl<'l, S: Source + ?Sized + 'static> crate::Streamable for Token<'l, S> {
    type Source = S;
    type Extras = &'l Program<'l>;
    type Mode = NamedMode;
    type Token<'a>
        = Self
    where
        Self: 'a;
}
