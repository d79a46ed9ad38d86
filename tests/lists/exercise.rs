//! Any token list, through random edits and cuts, against a lexer that starts afresh.

use std::fmt::Debug;

use lexgen::__internal::with_grain;
use lexgen::tokens::{BadToken, Change, Kinded};
use lexgen::{Lexer, Lexgen, Span, Tokens};
use lexgen_oracle::Choices;

use crate::observe::Text;

pub type Item<'a, T> = Result<T, <T as Lexgen<'a>>::Error>;

/// A token type that tests can compare. A closure could not take a token of every lifetime.
pub trait Subject:
    Kinded<Kind: PartialEq + Debug, Source: Text + AsRef<Self::Source>, Extras: Clone + PartialEq>
{
    const IS_TEXT: bool = true;

    /// The item's kind, and all that it holds.
    fn describe<'a>(item: Item<'a, Self::Token<'a>>) -> (Result<Self::Kind, BadToken>, String)
    where
        Self: 'a;
}

#[derive(Debug, PartialEq)]
struct Seen<K> {
    span: Span,
    kind: Result<K, BadToken>,
    value: String,
}

fn lex<T: Subject>(text: &[u8], extras: &T::Extras) -> Vec<Seen<T::Kind>> {
    let lexer = Lexer::<T::Token<'_>>::with_extras(T::Source::of(text), extras.clone());
    let seen = |(item, span)| {
        let (kind, value) = T::describe(item);
        Seen { span, kind, value }
    };
    lexer.spanned().map(seen).collect()
}

#[track_caller]
fn assert_lists<T: Subject>(tokens: &Tokens<T>, text: &[u8], expected: &[Seen<T::Kind>]) {
    let listed: Vec<_> = tokens.iter().map(|entry| (entry.span(), entry.kind())).collect();
    let is_same =
        listed.iter().map(|it| (&it.0, &it.1)).eq(expected.iter().map(|it| (&it.span, &it.kind)));
    assert!(is_same, "on \"{}\"\n{listed:?}\n{expected:?}", text.escape_ascii());
    assert_eq!(tokens.len(), expected.len());
    for (index, seen) in expected.iter().enumerate().rev().step_by(1 + expected.len() / 12) {
        let value = tokens.value(index, T::Source::of(text)).map(|item| T::describe(item).1);
        assert_eq!(
            value.as_ref(),
            Some(&seen.value),
            "{seen:?}, token {index} of \"{}\"",
            text.escape_ascii()
        );
    }
}

fn check_lookups<T: Subject>(tokens: &Tokens<T>, length: usize, choices: &mut Choices<'_>) {
    let all: Vec<_> = tokens.iter().collect();
    let (index, start) = (choices.below(all.len() + 2), choices.below(length + 2));
    assert_eq!(tokens.get(index), all.get(index).copied());
    assert!(tokens.range(..index).rev().eq(all.iter().copied().take(index).rev()));
    assert!(tokens.iter().step_by(index + 1).eq(all.iter().copied().step_by(index + 1)));
    assert_eq!(tokens.at_offset(start), all.iter().copied().find(|it| it.span().contains(&start)));
    let end = start + choices.below(20);
    let overlaps = |span: Span| span.start < end && (span.start >= start || span.end > start);
    assert!(tokens
        .overlapping(start..end)
        .eq(all.iter().copied().filter(|it| overlaps(it.span()))));
}

/// Checks that the tokens outside a change are what it says, and that it is no wider than needed.
fn check_change<K: PartialEq + Debug>(
    change: &Change,
    [old, new]: [&[Seen<K>]; 2],
    range: &Span,
    length: usize,
) {
    let stays = |(old, new): &(&Seen<K>, &Seen<K>)| {
        old.kind == new.kind && old.span == new.span && old.span.end <= range.start
    };
    let moved = |offset| offset + length - range.len();
    let moves = |(old, new): &(&Seen<K>, &Seen<K>)| {
        old.kind == new.kind
            && old.span.start >= range.end
            && new.span == (moved(old.span.start)..moved(old.span.end))
    };
    let before = old.iter().zip(new).take_while(stays).count();
    let after =
        old[before..].iter().rev().zip(new[before..].iter().rev()).take_while(moves).count();
    let (removed, inserted) = (before..old.len() - after, before..new.len() - after);
    assert_eq!(*change, Change { removed, inserted });
}

/// Lists some text, edits it `edits` times, and lexes it in pieces now and then. `some` gives text
/// of about a length. With `trust`, callbacks are promised to look no further.
pub fn exercise<T: Subject>(
    extras: &T::Extras,
    trust: Option<usize>,
    edits: usize,
    some: &dyn Fn(&mut Choices<'_>, usize) -> Vec<u8>,
    choices: &mut Choices<'_>,
) {
    let cut = |text: &[u8], mut offset: usize| {
        while T::IS_TEXT && text.get(offset).is_some_and(|byte| byte & 0xC0 == 0x80) {
            offset += 1;
        }
        offset
    };
    let (grain, length) =
        choices.pick(&[(1, 30), (1, 150), (2, 100), (3, 200), (8, 300), (128, 600)]);
    with_grain(grain, || {
        let mut text = some(choices, length);
        let mut tokens = Tokens::<T>::with_extras(T::Source::of(&text), extras.clone()).unwrap();
        let mut expected = lex::<T>(&text, extras);
        assert_lists(&tokens, &text, &expected);
        for _ in 0..edits {
            if choices.percent(20) {
                let count = choices.between(1, 8);
                let mut starts: Vec<_> =
                    (0..count).map(|_| cut(&text, choices.below(text.len() + 1))).collect();
                starts.extend(choices.percent(90).then_some(0));
                starts.sort();
                // The edits go on from this list, whose chunks end in other places.
                tokens =
                    Tokens::__in_pieces(T::Source::of(&text), &starts, extras.clone()).unwrap();
                assert_lists(&tokens, &text, &expected);
            }
            trust.into_iter().for_each(|bytes| tokens.trust_callbacks(bytes));

            let start = match choices.below(10) {
                0 => choices.pick(&[0, text.len()]),
                _ => cut(&text, choices.below(text.len() + 1)),
            };
            let (removed, inserted) =
                choices.pick(&[(0, 1), (1, 0), (1, 1), (0, 6), (6, 0), (3, 3), (0, 0), (40, 40)]);
            let range = start..cut(&text, (start + removed).min(text.len()));
            let mut new = some(choices, inserted + 4);
            new.truncate(cut(&new, inserted.min(new.len())));
            text.splice(range.clone(), new.iter().copied());

            let change = tokens.edit(T::Source::of(&text), range.clone(), new.len()).unwrap();
            let old = std::mem::replace(&mut expected, lex::<T>(&text, extras));
            assert_lists(&tokens, &text, &expected);
            check_change(&change, [&old, &expected], &range, new.len());
            check_lookups(&tokens, text.len(), choices);
        }
    });
}

/// Makes each edit of a text that inserts one of `insertions`, or puts it in place of a character.
pub fn exhaust<T: Subject<Source = str>>(extras: &T::Extras, text: &str, insertions: &[&str]) {
    for grain in [1, 8] {
        with_grain(grain, || {
            let tokens = Tokens::<T>::with_extras(text, extras.clone()).unwrap();
            let characters = text.char_indices().map(|(at, it)| at..at + it.len_utf8());
            let ranges = characters.flat_map(|it| [it.start..it.start, it]);
            for range in ranges.chain(std::iter::once(text.len()..text.len())) {
                for new in insertions {
                    let text = [&text[..range.start], new, &text[range.end..]].concat();
                    let mut tokens = tokens.clone();
                    tokens.edit(&text, range.clone(), new.len()).unwrap();
                    assert!(
                        tokens == Tokens::with_extras(&text, extras.clone()).unwrap(),
                        "{text}"
                    );
                }
            }
        });
    }
}
