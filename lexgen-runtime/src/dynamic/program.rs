//! A token type whose tables and actions are data, so that a lexer built at run time has the
//! same driver and scanner as generated code.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use lexgen_format::{Action, NO_ACTION};

use super::mode::NamedMode;
use crate::lexer::moves::{change_mode, Move};
use crate::lexer::state::Outcome;
use crate::tables::{word, Fields, GroupSet, Groups, Tables};
use crate::{Error, ErrorKind, Lexer, Lexgen, Mode, Source, Span};

/// Stands where a kind's index would, to say there is none.
const NO_KIND: u32 = u32::MAX;

/// The tables of a language, which its lexers hold as their extras.
pub struct Program<'l> {
    tables: Tables<'l>,
    eof: u32,
    catch_all: u32,
    /// For each action, its kind if it is plain.
    pub(super) plain: Vec<u32>,
    actions: Vec<Effect>,
    kinds: &'l [String],
    modes: &'l [NamedMode],
    /// The actions of unclosed tokens, in order, and the names of their rules.
    unclosed: Vec<Action>,
    delimited: &'l [&'static str],
}

/// What an action does.
#[derive(Clone, Copy)]
struct Effect {
    kind: u32,
    change: Option<Move<NamedMode>>,
    groups: GroupSet,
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
            let (kind, groups) = (word(action, 0), GroupSet(word(action, 6)));
            Effect { kind, change: moves[usize::from(action[4])], groups }
        };
        let actions: Vec<_> = bytes.section().chunks_exact(10).map(read).collect();
        let unclosed = bytes.section().chunks_exact(4).map(|action| word(action, 0)).collect();
        let plain = (0..).zip(&actions).map(|(action, effect)| {
            let needs_lexer = effect.change.is_some()
                || tables.groups.has_sequel(effect.groups)
                || tables.groups.waits(action);
            if needs_lexer {
                NO_KIND
            } else {
                effect.kind
            }
        });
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

/// A program equals only itself, which is all that a token list asks of extras.
impl PartialEq for Program<'_> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self, other)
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
    /// The action that made it, which has its groups.
    action: Action,
    /// If its rule has groups and a sequel, where its body is, from its start.
    body: (usize, usize),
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

    /// Its rule's groups, and its body if it has this span. Its pattern's match ends there.
    pub(super) fn groups(&self, span: Span) -> (Groups<'l>, GroupSet, Span) {
        let effect = self.program.actions.get(self.action as usize);
        let (groups, set) =
            (self.program.tables.groups, effect.map_or(GroupSet(0), |it| it.groups));
        let body = span.start.saturating_add(self.body.0)..span.start.saturating_add(self.body.1);
        (groups, set, if groups.has_sequel(set) { body } else { span.end..span.end })
    }

    #[inline]
    fn new(program: &'l Program<'l>, kind: u32, action: Action) -> Option<Self> {
        let (left, body, input) = (None, (0, 0), PhantomData);
        let token = Token { program, kind: Kind(kind), left, action, body, input };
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
        Token::new(program, *program.plain.get(action as usize)?, action)
    }

    fn __act(lexer: &mut Lexer<'s, Self>, action: Action) -> Outcome<Self, Error> {
        let program = lexer.extras;
        if let Ok(index) = program.unclosed.binary_search(&action) {
            let name = program.delimited.get(index).copied().unwrap_or("");
            return Outcome::Fault(ErrorKind::UnclosedToken(name));
        }
        let Some(&Effect { kind, change, groups }) = program.actions.get(action as usize) else {
            return Outcome::Skip;
        };
        let left = change.map(|_| lexer.mode().__index());
        let (start, body) = (lexer.scanner.start, lexer.body_by(groups));
        let body = (body.start - start, body.end - start);
        let token = Token::new(program, kind, action).map(|token| Token { left, body, ..token });
        let outcome = token.map_or(Outcome::Skip, Outcome::Emit);
        match change {
            Some(change) => change_mode(outcome, lexer, change),
            None => outcome,
        }
    }

    fn __fail(lexer: &mut Lexer<'s, Self>, error: Error) -> Result<Self, Error> {
        Token::new(lexer.extras, lexer.extras.catch_all, NO_ACTION).ok_or(error)
    }

    fn __eof(program: &&'l Program<'l>) -> Option<Self> {
        Token::new(program, program.eof, NO_ACTION)
    }
}

/// This project's tests stream a program that has no language.
#[cfg(feature = "__probe")]
#[diagnostic::do_not_recommend]
impl<'l, S: Source + ?Sized + 'static> crate::Streamable for Token<'l, S> {
    type Source = S;
    type Extras = &'l Program<'l>;
    type Mode = NamedMode;
    type Token<'a>
        = Self
    where
        Self: 'a;
}
