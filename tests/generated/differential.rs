//! The corpus and random inputs through generated lexers, whole and as streams.

use std::fmt::Debug;

use lexgen::{Error, Lexgen, Mode, Streamable};
use lexgen_oracle::{assert_same, cases, mode_named, Choices, Inputs, Reference, RuleSet, Token};

use crate::observe::{self, Text};
use crate::sets::sets;

type Check = fn(&RuleSet, &[u8], &[Token]);

// `LEXERS` has an entry for each of `sets()`: `None` if it is beyond the limits.
include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

fn check<T>(set: &RuleSet, input: &[u8], expected: &[Token])
where
    T: Streamable<Source: Text, Extras = ()> + 'static,
    for<'a> T::Token<'a>: Debug + Lexgen<'a, Error = Error, Source = T::Source, Extras = ()>,
{
    let lexer = &mut T::Token::lexer(T::Source::of(input));
    let kind = |token| set.kind_named(&format!("{token:?}"));
    let actual = observe::drain(lexer, kind, |mode| mode_named(mode.name()));
    assert_same("generated code", set, input, expected, &actual);

    #[cfg(feature = "alloc")]
    for size in [1, 23] {
        let (stream, sizes) = (&mut lexgen::Stream::<T>::new(), &mut std::iter::repeat(size));
        let (actual, failure) = observe::feed(stream, input, sizes, set);
        assert!(failure.is_none(), "{failure:?}");
        assert_same("a generated stream", set, input, expected, &actual);
        assert!(observe::check_find(&mut lexgen::Stream::<T>::new(), input, size * size, expected)
            .is_none());
    }
}

#[cfg(feature = "alloc")]
impl<T: Streamable + 'static> observe::Names<T> for RuleSet
where
    for<'a> T::Token<'a>: Debug,
{
    fn kind<'a>(&self, token: T::Token<'a>) -> lexgen_oracle::Kind
    where
        T: 'a,
    {
        self.kind_named(&format!("{token:?}"))
    }

    fn mode(&self, mode: T::Mode) -> usize {
        mode_named(mode.name())
    }
}

#[test]
fn generated_code_gives_the_tokens_of_every_case() {
    let sets = sets();
    for case in cases() {
        match LEXERS[sets.iter().position(|set| *set == case.set).unwrap()] {
            Some(check) => check(&case.set, case.input.as_bytes(), &case.tokens),
            None => assert!(case.may_exceed_limits, "refused:\n{}", case.set.spec()),
        }
    }
}

#[test]
fn generated_code_lexes_random_input_as_the_reference() {
    assert!(LEXERS.iter().filter(|lexer| lexer.is_none()).count() <= 4);
    let choices = &mut Choices::seeded(0);
    for (set, check) in sets().iter().zip(LEXERS) {
        let Some(check) = check else { continue };
        let (inputs, mut reference) = (Inputs::new(set), Reference::new(set));
        for length in [0, 5, 15, 20, 40, 70, 200] {
            let input = inputs.random(choices, length);
            check(set, &input, &reference.lex(&input));
        }
    }
}
