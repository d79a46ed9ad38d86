//! Every return form of a callback, and every way to write one.

/// A digit after the letter picks each callback's answer.
fn pieces(letters: &str) -> Vec<&str> {
    letters.split(' ').chain(["0", "1", "2", "0", "1", "2", " "]).collect()
}

pub fn digit(slice: &str) -> u8 {
    slice.as_bytes()[1] - b'0'
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Fault {
    #[default]
    Unknown,
    Converted(u8),
}

impl From<u8> for Fault {
    fn from(number: u8) -> Self {
        Fault::Converted(number)
    }
}

#[test]
fn a_field_takes_every_return_form() {
    twins! {
        #[lexer(error = Fault)]
        enum Token<'s> {
            #[regex("s[0-2]")]
            Slice(&'s str),
            #[regex("v[0-2]", |lex| digit(lex.slice()))]
            Value(u8),
            #[regex("b[0-2]", |lex| digit(lex.slice()) == 1)]
            Flag(bool),
            #[regex("o[0-2]", |lex| digit(lex.slice()).checked_sub(1))]
            Optional(u8),
            #[regex("p[0-2]", |lex| digit(lex.slice()).checked_sub(1))]
            HoldsOption(Option<u8>),
            #[regex("r[0-2]", |lex| digit(lex.slice()).checked_sub(1).ok_or(9u8))]
            Fallible(u8),
            #[regex("f[0-2]", filter)]
            Filtered(u8),
            #[regex("g[0-2]", filter_result)]
            FilteredFallible(&'s str),
        };
        use crate::callbacks::{digit, Fault};

        fn filter<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Filter<u8> {
            digit(lex.slice()).checked_sub(1).map_or(Filter::Skip, Filter::Emit)
        }

        fn filter_result<'s>(lex: &mut Lexer<'s, Token<'s>>) -> FilterResult<&'s str, u8> {
            match digit(lex.slice()) {
                0 => FilterResult::Emit(&lex.slice()[..1]),
                1 => FilterResult::Skip,
                other => FilterResult::Error(other),
            }
        }
    }
    assert_agree!(Token, pieces("s v b o p r f g"));
}

#[test]
fn a_unit_variant_takes_every_form_of_nothing() {
    twins! {
        #[lexer(error = Fault, extras = u32)]
        enum Token {
            #[regex("u[0-2]", |lex| lex.extras += 1)]
            Unit,
            #[regex("b[0-2]", |lex| digit(lex.slice()) > 0)]
            Flag,
            #[regex("o[0-2]", |lex| digit(lex.slice()).checked_sub(1).map(drop))]
            Optional,
            #[regex("r[0-2]", |lex| digit(lex.slice()).checked_sub(1).map(drop).ok_or(9u8))]
            Fallible,
            #[regex("f[0-2]", |lex| if digit(lex.slice()) > 0 { Filter::Emit(()) } else { Filter::Skip })]
            Filtered,
            #[regex("g[0-2]", |lex| three_ways(lex, ()))]
            FilteredFallible,
            #[regex("s[0-2]", |_| Skip)]
            #[regex("k[0-2]", library::skip)]
            #[regex("l[0-2]", |lex| digit(lex.slice()).checked_sub(1).map(|_| Skip).ok_or(8u8))]
            NeverEmitted,
        };
        use crate::callbacks::{digit, Fault};

        fn three_ways<T>(lex: &Lexer<Token>, value: T) -> FilterResult<T, Fault> {
            let answers =
                [FilterResult::Error(Fault::Converted(7)), FilterResult::Skip, FilterResult::Emit(value)];
            answers.into_iter().nth(digit(lex.slice()).into()).unwrap()
        }
    }
    assert_agree!(Token, pieces("u b o r f g s k l"));
}

#[test]
fn a_unit_variant_may_return_another_token() {
    twins! {
        #[lexer(error = Fault)]
        enum Token {
            #[regex("t[0-2]", |lex| Token::Bare(digit(lex.slice())))]
            #[regex("r[0-2]", |lex| digit(lex.slice()).checked_sub(1).map(Token::Fallible).ok_or(9u8))]
            #[regex("f[0-2]", |lex| filter(digit(lex.slice())))]
            #[regex("g[0-2]", |lex| filter_result(digit(lex.slice())))]
            NeverItself,
            Bare(u8),
            Fallible(u8),
            Filtered,
            FilteredFallible,
        };
        use crate::callbacks::{digit, Fault};

        fn filter(digit: u8) -> Filter<Token> {
            if digit == 0 { Filter::Skip } else { Filter::Emit(Token::Filtered) }
        }

        fn filter_result(digit: u8) -> FilterResult<Token, u8> {
            match digit {
                2 => FilterResult::Emit(Token::FilteredFallible),
                0 => FilterResult::Skip,
                odd => FilterResult::Error(odd),
            }
        }
    }
    assert_agree!(Token, pieces("t r f g"));
}

#[test]
fn a_skip_takes_every_return_form() {
    twins! {
        #[lexer(error = Fault, extras = Vec<Span>)]
        #[lexer(skip(" +", |lex| lex.extras.push(lex.span())))]
        #[lexer(skip("s[0-2]", callback = |_| Skip))]
        #[lexer(skip("k[0-2]", library::skip, priority = 9))]
        #[lexer(skip("u[0-2]", |lex| nonzero(lex, ())))]
        #[lexer(skip("r[0-2]", |lex| nonzero(lex, Skip)))]
        enum Token {
            #[regex("[0-2]")]
            Digit,
        };
        use crate::callbacks::{digit, Fault};

        fn nonzero<T>(lex: &Lexer<Token>, value: T) -> Result<T, u8> {
            if digit(lex.slice()) == 0 { Err(5) } else { Ok(value) }
        }
    }
    assert_agree!(Token, pieces("s k u r"));
}

#[test]
fn callbacks_are_paths_closures_or_named() {
    twins! {
        enum Token {
            #[regex("a[0-2]", length)]
            Path(usize),
            #[regex("b[0-2]", self::length, priority = 9)]
            Qualified(usize),
            #[regex("c[0-2]", priority = 9, callback = Token::start)]
            Named(usize),
            #[regex("d[0-2]", parse::<u16>)]
            Turbofish(u16),
            #[regex("e[0-2]", |lexer| { let span = lexer.span(); span.start + span.end })]
            Block(usize),
            #[regex("f[0-2]", callback = |lex| lex.slice()[1..].parse::<u8>().ok(), ignore(case))]
            NamedClosure(u8),
            #[regex("g[0-2]", by_reference)]
            Shared(usize),
            #[regex("h[0-2]", |lex| lex.slice()[1..].parse().ok())]
            InferredOption(i32),
            #[regex("i[0-2]", |lex| lex.slice().to_owned(),)]
            TrailingComma(String),
            #[regex("j[0-2]", callback = scaled(10))]
            Factory(usize),
        };

        fn length(lex: &mut Lexer<Token>) -> usize {
            lex.slice().len()
        }

        fn by_reference(lex: &Lexer<Token>) -> usize {
            lex.span().end
        }

        fn parse<N: std::str::FromStr>(lex: &mut Lexer<Token>) -> Option<N> {
            lex.slice()[1..].parse().ok()
        }

        fn scaled(factor: usize) -> impl Fn(&mut Lexer<Token>) -> usize {
            move |lex| factor * lex.span().start
        }

        impl Token {
            fn start(lex: &mut Lexer<Self>) -> usize {
                lex.span().start
            }
        }
    }
    assert_agree!(Token, pieces("a b c d e f F g h i j"));
}

#[test]
fn a_rejected_match_does_not_fall_back() {
    twins! {
        enum Token {
            #[token("ab", |_| false)]
            NeverPair,
            #[regex("[ab]+")]
            Word,
        }
    }
    assert_lists!(Token::lexer("ab"), "Err(()) 0..2");
    assert_agree!(Token, ["a", "b", " "]);
}

#[test]
fn bump_extends_tokens_skips_and_errors() {
    twins! {
        #[lexer(skip("#", |lex| { through(lex, '\n'); }))]
        enum Token {
            #[token("<", |lex| through(lex, '>'))]
            Tag,
            #[token("!", |lex| !through(lex, '!'))]
            Lone,
            #[regex("[aé]+")]
            Word,
        };

        fn through(lex: &mut Lexer<Token>, closer: char) -> bool {
            lex.remainder().find(closer).map(|at| lex.bump(at + 1)).is_some()
        }
    }
    assert_lists!(Token::lexer("!a!<é>"), "Err(()) 0..3, Ok(Tag) 3..7");
    assert_agree!(Token, ["<", ">", "!", "#", "\n", "a", "é"]);
}
