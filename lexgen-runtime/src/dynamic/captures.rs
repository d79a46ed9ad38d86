//! The named groups of a token whose language was built at run time.

use core::fmt;
use core::ops::Range;

use lexgen_format::group::{body, BODY};

use super::program::Token;
use crate::scan::groups::Finder;
use crate::tables::{GroupSet, Groups};
use crate::{Source, Span};

/// The named groups of one token. They are looked for when they are asked for.
///
/// Get them from [`Token::captures`](super::Token::captures), or from a stream's
/// [`Lexeme::captures`](crate::Lexeme::captures).
pub struct Captures<'a, S: ?Sized = str> {
    groups: Groups<'a>,
    set: GroupSet,
    source: &'a S,
    /// The offset of `source` in the whole input.
    base: u64,
    finder: Finder<'a>,
    body: Span,
}

/// A group that took part in a match.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Capture<'a, S: ?Sized = str> {
    /// Its text.
    pub text: &'a S,
    /// Where it is in the whole input, in bytes.
    pub span: Range<u64>,
}

impl<'l, S: Source + ?Sized> Token<'l, S> {
    /// Its named groups, given the input that it is from and its span there.
    ///
    /// With any other input or span, the groups mean nothing.
    #[must_use]
    pub fn captures<'a>(&self, input: &'a S, span: Span) -> Captures<'a, S>
    where
        'l: 'a,
    {
        let (groups, set, body) = self.groups(span.clone());
        let finder = Finder::new(groups, input.bytes(), span.start..body.start);
        Captures { groups, set, source: input, base: 0, finder, body }
    }
}

#[cfg(feature = "alloc")]
impl<'a, 'l: 'a, S: Source + ?Sized> crate::Lexeme<'a, Token<'l, S>> {
    /// The named groups of the token, or `None` for an error.
    #[must_use]
    pub fn captures(&self) -> Option<Captures<'a, S>> {
        let (buffer, span) = self.surroundings();
        let base = self.span.start.wrapping_sub(span.start as u64);
        Some(Captures { base, ..self.token.as_ref().ok()?.captures(buffer, span) })
    }
}

impl<'a, S: Source + ?Sized> Captures<'a, S> {
    /// The group with this name, or the `body` of a delimited token. It is `None` if the group
    /// took no part in the match, or if the token's rule has no such group.
    #[must_use]
    pub fn get(&self, name: &str) -> Option<Capture<'a, S>> {
        self.finder.clone().named(self.set, name, self.body.clone()).map(|span| self.at(span))
    }

    /// Each named group of the token's rule, in the order written, with `None` if it took no part.
    /// Last is the `body`, if the rule asks for it.
    pub fn iter(&self) -> impl Iterator<Item = (&'a str, Option<Capture<'a, S>>)> + '_ {
        let mut finder = self.finder.clone();
        let groups = self.groups.members(self.set).map(move |group| {
            let name = core::str::from_utf8(self.groups.name(group)).unwrap_or("");
            (name, finder.group(group).map(|span| self.at(span)))
        });
        groups.chain(self.lists_body().then(|| (BODY, Some(self.at(self.body.clone())))))
    }

    /// Whether [`iter`](Self::iter) lists nothing.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.groups.members(self.set).next().is_none() && !self.lists_body()
    }

    fn lists_body(&self) -> bool {
        self.groups.body(self.set) == body::ASKED
    }

    fn at(&self, span: Span) -> Capture<'a, S> {
        let offset = |offset: usize| self.base.wrapping_add(offset as u64);
        Capture { span: offset(span.start)..offset(span.end), text: self.source.cut(span) }
    }
}

impl<S: Source + ?Sized> fmt::Debug for Captures<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}

impl<S: ?Sized> Clone for Capture<'_, S> {
    fn clone(&self) -> Self {
        Capture { text: self.text, span: self.span.clone() }
    }
}
