//! The options on the enum: errors, extras, subpatterns, generics, bytes and the crate's path.

use crate::callbacks::Fault;

#[test]
fn the_error_callback_builds_every_default_error() {
    twins! {
        #[lexer(extras = u8)]
        #[lexer(error(Fault, |lex| lex.slice().len() as u8))]
        enum Closure {
            #[token("abc")]
            Word,
            #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
            Small(u8),
        }
        #[lexer(extras = u8, error(Fault, callback = count))]
        enum Named {
            #[regex("[ab]+", |lex| lex.slice().len() < 3)]
            Short,
            #[token("1", |_| false.then_some(()).ok_or(1u8))]
            NeverOne,
        }
        #[lexer(error(Fault, recover))]
        enum Bumping {
            #[token("a")]
            Letter,
        }
        #[lexer(error(Fault))]
        enum Plain {
            #[token("ab")]
            Pair,
        };
        use crate::options::Fault;

        fn count(lex: &mut Lexer<Named>) -> Fault {
            lex.extras = lex.extras.wrapping_add(1);
            Fault::Converted(lex.extras)
        }

        fn recover(lex: &mut Lexer<Bumping>) -> u8 {
            lex.bump(lex.remainder().find('a').unwrap_or(0));
            0
        }
    }
    assert_agree!([Closure, Named, Bumping, Plain], ["a", "b", "c", "abc", "1", "99", "é"]);
}

#[test]
fn a_parse_error_converts_into_the_error_type() {
    twins! {
        #[lexer(error = Problem, skip " ")]
        enum Token {
            #[regex("[0-9]+", |lex| lex.slice().parse())]
            Small(u8),
        };

        #[derive(Clone, Debug, Default, PartialEq)]
        pub struct Problem(Option<std::num::ParseIntError>);

        impl From<std::num::ParseIntError> for Problem {
            fn from(error: std::num::ParseIntError) -> Self {
                Problem(Some(error))
            }
        }
    }
    assert_agree!(Token, ["1", "77", " ", "x"]);
}

#[test]
fn subpatterns_nest_and_take_the_flags_around_them() {
    twins! {
        #[lexer(subpattern digit = "[0-9]", subpattern digits = "(?&digit)+")]
        #[lexer(subpattern either = "a|bb")]
        #[lexer(subpattern any = ".")]
        #[lexer(subpattern ascii_space = br"\s")]
        #[lexer(subpattern loud = "(?i)z")]
        #[lexer(subpattern spaced = "- -")]
        #[lexer(subpattern unused = "q")]
        #[lexer(skip "(?&ascii_space)")]
        enum Token {
            #[regex(r"(?&digits)(\.(?&digits))?")]
            Number,
            #[regex("(?&digit){2}")]
            TwoDigits,
            #[regex("x(?&either)+")]
            Grouped,
            #[regex("y(?&either)", ignore(case))]
            Folded,
            #[regex("(?s)!(?&any)")]
            Anything,
            #[regex("(?&loud)a")]
            FlagStaysInside,
            #[regex("(?x) < (?&spaced)")]
            SpacesIgnored,
            #[regex("<(?&spaced)")]
            SpacesKept,
            #[token("(?&digit)")]
            NotExpanded,
        }
    }
    let letters = ["x", "y", "Y", "a", "A", "b", "bb", "z", "Z"];
    let others = ["1", "2", ".", "!", "\n", "\u{a0}", "(?&digit)", "<--", "<- -"];
    assert_agree!(Token, [letters, others].concat());
}

#[test]
fn generics_and_lifetimes_are_filled_in() {
    twins! {
        #[lexer(type S = &str, type N = u64)]
        enum Typed<S, N> {
            #[regex("[a-z]+")]
            Word(S),
            #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
            Number(N),
        }
        enum Renamed<'source> {
            #[regex("[a-z]+", |lex| std::borrow::Cow::Borrowed(lex.slice()))]
            Word(std::borrow::Cow<'source, str>),
        }
        #[lexer(extras = Vec<&'s str>)]
        enum Implicit<'a> {
            #[regex("[a-z]+", |lex| { lex.extras.push(lex.slice()); lex.slice() })]
            Word(&'a str),
        }
        #[lexer(extras = Option<&'s str>)]
        enum Unnamed {
            #[regex("[a-z]+", |lex| lex.extras = Some(lex.slice()))]
            Word,
        }
        #[lexer(lifetime = 'b, extras = &'a str)]
        enum Two<'a, 'b> {
            #[regex("[0-9]+", |lex| lex.extras)]
            Outside(&'a str),
            #[regex("[a-z]+")]
            Word(&'b str),
        }
        #[lexer(lifetime = none, extras = &'a str)]
        enum Detached<'a> {
            #[regex("[a-z]+", |lex| lex.extras)]
            Outside(&'a str),
        }
    }
    assert_agree!([Typed, Renamed, Implicit, Unnamed, Two, Detached], ["a", "bc", "1", "00", " "]);
}

#[test]
fn an_error_may_borrow_from_the_input() {
    twins! {
        #[lexer(error(Stray<'s>, |lex| Stray(lex.slice())))]
        enum Token<'s> {
            #[regex("a+b")]
            Word(&'s str),
        };

        #[derive(Clone, Debug, Default, PartialEq)]
        pub struct Stray<'s>(&'s str);
    }
    assert_agree!(Token, ["a", "b", "é"]);
}

#[test]
fn byte_input_takes_text_and_byte_patterns() {
    twins! {
        #[lexer(utf8 = false, skip b"\x00+")]
        #[lexer(subpattern high = b"[\xF0-\xFF]")]
        enum Token<'s> {
            #[token(b"\xCA\xFE")]
            Magic,
            #[token(b"k\xC9", ignore(case))]
            AsciiFolded,
            #[token("é", ignore(case))]
            UnicodeFolded,
            #[regex(b"(?&high)+")]
            High(&'s [u8]),
            #[regex(r"<(?&high)")]
            BytesInText,
            #[regex(b"'.")]
            AnyByte,
            #[regex("\".")]
            AnyCharacter,
            #[regex(br"\w\xA9")]
            AsciiWord,
            #[regex(b"\xC3[\x80-\x8F]", priority = 1)]
            HalfClass,
        }
    }
    let pieces = b"\xCA \xFE k K \xC9 \xE9 \xC3 \xA9 \x89 \x80 \xC3\xA9 \xE2\x84\xAA < ' \" \0 \n";
    assert_agree!(Token, pieces.split(|&byte| byte == b' ').collect::<Vec<_>>(), [u8]);
}

#[test]
fn text_input_takes_byte_patterns_that_are_utf8() {
    twins! {
        #[lexer(utf8 = true)]
        enum Token {
            #[token(b"\xC3\xA9")]
            Accent,
            #[regex(br"\w+")]
            Ascii,
        }
    }
    assert_agree!(Token, ["é", "è", "a", " "]);
}

#[test]
fn the_crate_may_have_another_path() {
    twins! {
        #[lexer(crate = self::library)]
        enum Token {
            #[regex("a+", |lex| lex.slice().len())]
            Run(usize),
        }
    }
    assert_agree!(Token, ["a", "b"]);
}

#[test]
fn an_enum_may_have_no_rule() {
    twins! {
        enum Token {
            #[allow(dead_code)]
            NeverMatched,
        }
    }
    assert_agree!(Token, ["a", "é"]);
}
