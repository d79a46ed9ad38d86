//! A compiled spec: its names, and lexers for it.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use super::diagnostic::Diagnostics;
use super::mode::NamedMode;
use super::program::{Kind, Program, Token};
use crate::stream::Detached;
use crate::{Error, Lexeme, Lexer, Source, Stream, Streamable, Tokens, TokensError};

/// What the compiler makes of a spec.
pub(super) struct Parts {
    pub(super) name: String,
    pub(super) program: Vec<u8>,
    pub(super) kinds: Vec<String>,
    /// Each kind's display name and literal.
    pub(super) wordings: Vec<(String, Option<String>)>,
    pub(super) modes: Vec<NamedMode>,
    /// The names of the rules with `until`.
    pub(super) delimited: Vec<&'static str>,
    pub(super) has_modes: bool,
    pub(super) warnings: Diagnostics,
}

self_cell::self_cell! {
    struct Loaded {
        owner: Parts,
        #[covariant]
        dependent: Program,
    }
}

/// A compiled spec, which lexes input of type `S`: `str`, or `[u8]` with `utf8 = false`.
///
/// Make one with [`Language::new`], or from a [`Spec`](super::Spec). Threads can share it, and
/// a clone shares its tables.
pub struct Language<S: ?Sized = str> {
    loaded: Arc<Loaded>,
    input: PhantomData<fn(&S)>,
}

/// A language that reads what its spec says.
#[derive(Clone, Debug)]
pub enum AnyLanguage {
    /// It reads text, as a spec does by default.
    Text(Language<str>),
    /// Its spec has `utf8 = false`.
    Bytes(Language<[u8]>),
}

impl<S: Source + ?Sized + 'static> Language<S> {
    pub(super) fn load(parts: Parts) -> Self {
        let loaded = Loaded::new(parts, |it| {
            Program::named(&it.program, &it.kinds, &it.modes, &it.delimited)
        });
        Language { loaded: Arc::new(loaded), input: PhantomData }
    }

    /// Makes a lexer for input that is all in memory.
    #[must_use]
    pub fn lexer<'s, 'l: 's>(&'l self, input: &'s S) -> Lexer<'s, Token<'l, S>> {
        Lexer::with_extras(input, self.loaded.borrow_dependent())
    }

    /// Lexes a whole input into a list, which can follow edits.
    ///
    /// # Errors
    ///
    /// As [`Tokens::new`].
    pub fn tokens(&self, input: &S) -> Result<Tokens<&Self>, TokensError> {
        Tokens::lex(input, self.loaded.borrow_dependent())
    }

    /// [`tokens`](Self::tokens) on every core, as [`Tokens::parallel`] does it.
    ///
    /// # Errors
    ///
    /// As [`Tokens::new`].
    #[cfg(feature = "rayon")]
    pub fn parallel_tokens(&self, input: &S) -> Result<Tokens<&Self>, TokensError>
    where
        S: Sync,
    {
        Tokens::lex_in_parallel(input, self.loaded.borrow_dependent())
    }

    /// Makes a stream, for input that is pushed in chunks or comes from a reader.
    #[must_use]
    pub fn stream(&self) -> Stream<&Self> {
        Stream::with_extras(self.loaded.borrow_dependent())
    }
}

impl<S: ?Sized> Language<S> {
    /// The name after `lexer` in the spec, or else `Token`.
    #[must_use]
    pub fn name(&self) -> &str {
        &self.parts().name
    }

    /// Each kind of token with its name, in the order of their indices.
    pub fn kinds(&self) -> impl ExactSizeIterator<Item = (Kind, &str)> + Clone {
        self.parts().kinds.iter().enumerate().map(|(index, name)| (Kind(index as u32), &**name))
    }

    /// The kind of this name.
    #[must_use]
    pub fn kind(&self, name: &str) -> Option<Kind> {
        self.kinds().find_map(|(kind, known)| (known == name).then_some(kind))
    }

    /// What a message calls a kind: the `name` that it was given, or else its exact text in
    /// backticks, or else the name of its variant. It is empty for a kind that this language lacks.
    #[must_use]
    pub fn display_name(&self, kind: Kind) -> &str {
        self.parts().wordings.get(kind.index()).map_or("", |wording| &wording.0)
    }

    /// A kind's text, if all its rules match the same exact text and that is UTF-8.
    #[must_use]
    pub fn literal(&self, kind: Kind) -> Option<&str> {
        self.parts().wordings.get(kind.index())?.1.as_deref()
    }

    /// The modes, in the order of their indices. The first is `Main`.
    #[must_use]
    pub fn modes(&self) -> &[NamedMode] {
        &self.parts().modes
    }

    /// The mode of this name.
    #[must_use]
    pub fn mode(&self, name: &str) -> Option<NamedMode> {
        self.modes().iter().copied().find(|mode| mode.name() == name)
    }

    /// Whether the spec uses modes at all. One that only pushes `Main` does.
    #[must_use]
    pub fn has_modes(&self) -> bool {
        self.parts().has_modes
    }

    /// The warnings and notes about the spec.
    #[must_use]
    pub fn warnings(&self) -> &Diagnostics {
        &self.parts().warnings
    }

    fn parts(&self) -> &Parts {
        self.loaded.borrow_owner()
    }
}

#[diagnostic::do_not_recommend]
impl<'l, S: Source + ?Sized + 'static> Streamable for &'l Language<S> {
    type Source = S;
    type Extras = &'l Program<'l>;
    type Mode = NamedMode;
    type Token<'a>
        = Token<'l, S>
    where
        Self: 'a;
}

impl<'l, S: Source + ?Sized + 'static> Detached for &'l Language<S> {
    type Item = Result<Token<'l, S>, Error>;

    #[inline]
    fn detach<'a>(lexeme: Lexeme<'a, Token<'l, S>>) -> Self::Item
    where
        Self: 'a,
    {
        lexeme.token
    }
}

impl<S: ?Sized> Clone for Language<S> {
    fn clone(&self) -> Self {
        Language { loaded: Arc::clone(&self.loaded), input: PhantomData }
    }
}

impl<S: ?Sized> fmt::Debug for Language<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Parts { name, kinds, modes, .. } = self.parts();
        let mut fields = f.debug_struct("Language");
        fields.field("name", name).field("kinds", kinds).field("modes", modes);
        fields.finish_non_exhaustive()
    }
}
