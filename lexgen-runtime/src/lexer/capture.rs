//! Named groups, as a variant's fields and for callbacks.

use core::ops::Range;

use super::loan::Note;
use super::sights::Sights;
use super::state::{Lexer, Lexgen, Matched};
use crate::error::Span;
use crate::scan::groups::Finder;
use crate::scan::Extent;
use crate::source::{Input, Source};
use crate::tables::{Group, GroupSet};

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// In a callback, the text of a named group of its rule, or the `body` of a delimited token.
    ///
    /// It is `None` if the group took no part in the match, if the rule has no such group, and
    /// outside the rule's callback. [`bump`](Self::bump) and [`shorten`](Self::shorten) do not
    /// change it.
    ///
    /// ```
    /// use lexgen::Lexgen;
    ///
    /// #[derive(Lexgen, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("(?<size>[0-9]+)(px|pt)", |lex| lex.capture("size")?.parse().ok())]
    ///     Length(u32),
    /// }
    ///
    /// assert_eq!(Token::lexer("12px").next(), Some(Ok(Token::Length(12))));
    /// ```
    #[inline]
    pub fn capture(&self, name: &str) -> Option<&'s T::Source> {
        self.find_named(name).map(|span| self.source.cut(span))
    }

    /// Where [`capture`](Self::capture) is, in the offsets that [`span`](Self::span) uses.
    #[inline]
    pub fn capture_span(&self, name: &str) -> Option<Span> {
        self.see(Sights::BEHIND);
        self.find_named(name).map(|span| self.in_whole(span))
    }

    #[inline]
    fn find_named(&self, name: &str) -> Option<Range<usize>> {
        // A callback that has lexed on stands at another token.
        let Matched { set, start, body } =
            self.matched.filter(|it| it.start == self.scanner.start)?;
        self.finder(start..body.0).named(set, name, body.0..body.1)
    }

    #[inline(always)]
    fn finder(&self, span: Range<usize>) -> Finder<'s> {
        Finder::new(T::__tables(&self.extras).groups, self.source.bytes(), span)
    }

    /// The body of the match, whose rule has these groups. What its pattern matched ends there.
    #[inline(always)]
    pub(crate) fn body_by(&self, set: GroupSet) -> Range<usize> {
        let (start, end, body) = (self.scanner.start, self.scanner.end, self.scanner.body);
        if T::__tables(&self.extras).groups.has_sequel(set) {
            return start + body.start..start + body.end;
        }
        end..end
    }

    /// Gives the match back if its groups depend on the next byte, and that has yet to come.
    #[inline(always)]
    pub(super) fn lacks_next_byte(&mut self, action: u32) -> bool {
        let lacks = T::__tables(&self.extras).groups.waits(action)
            && self.extent == Extent::Partial
            && self.scanner.end == self.source.bytes().len();
        if lacks {
            self.note(Note::Overran);
            self.scanner.end = self.scanner.start;
        }
        lacks
    }
}

/// Runs an action whose callback may ask for the groups of `set`.
#[inline(always)]
pub fn with_groups<'s, T: Lexgen<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    set: u32,
    action: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> R {
    let (set, start) = (GroupSet(set), lexer.scanner.start);
    let body = lexer.body_by(set);
    let outer = lexer.matched.replace(Matched { set, start, body: (body.start, body.end) });
    let outcome = action(lexer);
    lexer.matched = outer;
    outcome
}

/// Makes the fields of a variant from the current match.
pub struct Filler<'s, S: ?Sized> {
    source: &'s S,
    finder: Finder<'s>,
    body: Range<usize>,
}

/// The filler for the current match, whose rule has the groups of `set`.
#[inline(always)]
pub fn filler<'s, T: Lexgen<'s>>(lexer: &Lexer<'s, T>, set: u32) -> Filler<'s, T::Source> {
    let body = lexer.body_by(GroupSet(set));
    Filler { source: lexer.source, finder: lexer.finder(lexer.scanner.start..body.start), body }
}

impl<'s, S: Source + ?Sized> Filler<'s, S> {
    /// A group that always takes part.
    #[inline(always)]
    pub fn group<V: FromGroup<&'s S>>(&mut self, group: u32) -> V {
        V::from_group(self.source.cut(self.finder.group(Group(group)).unwrap_or(0..0)))
    }

    /// A group that may take no part.
    #[inline(always)]
    pub fn optional<V: FromGroup<&'s S>>(&mut self, group: u32) -> Option<V> {
        self.finder.group(Group(group)).map(|span| V::from_group(self.source.cut(span)))
    }

    /// The body of a delimited token.
    #[inline(always)]
    pub fn body<V: FromGroup<&'s S>>(&mut self) -> V {
        V::from_group(self.source.cut(self.body.clone()))
    }
}

#[diagnostic::on_unimplemented(
    message = "this field holds `{Self}`, which cannot be made from a group's `{S}`",
    label = "a field that takes a group must implement `From<{S}>`",
    note = "to parse the text, give the variant one unnamed field, and a callback such as \
            `|lex| lex.capture(\"name\")?.parse().ok()`"
)]
pub trait FromGroup<S> {
    fn from_group(text: S) -> Self;
}

#[diagnostic::do_not_recommend]
impl<S, V: From<S>> FromGroup<S> for V {
    #[inline]
    fn from_group(text: S) -> V {
        V::from(text)
    }
}
