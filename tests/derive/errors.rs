//! Errors, and the tokens that stand for errors and for the end.

use lexgen::{Error, ErrorKind, Lexer, Lexgen};

use crate::spans;

#[test]
fn the_default_error_says_where_and_what() {
    #[derive(Lexgen, Debug)]
    enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse::<u8>().is_ok())]
        Byte,
    }
    let errors: Vec<Error> = Token::lexer("1é999").filter_map(Result::err).collect();
    let facts: Vec<_> = errors.iter().map(|error| (error.kind(), error.span())).collect();
    assert_eq!(facts, [(ErrorKind::Unexpected('é'), 1..3), (ErrorKind::Rejected, 3..6)]);
    let boxed: Box<dyn std::error::Error> = errors[0].into();
    assert_eq!(boxed.to_string(), "no rule matches 'é' at byte 1");
}

#[test]
fn a_custom_error_is_converted_if_it_can_be() {
    #[derive(Debug, Default, PartialEq)]
    struct At(u64);

    impl From<Error> for At {
        fn from(error: Error) -> At {
            At(error.offset())
        }
    }

    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(error = At)]
    enum Token {
        #[token("a")]
        A,
    }
    assert_eq!(Token::lexer("a?").collect::<Vec<_>>(), [Ok(Token::A), Err(At(1))]);
}

#[test]
fn an_error_callback_makes_the_error() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(error(String, |lex| lex.slice()))]
    enum Closure {
        #[token("ab", |_| false)]
        Never,
    }

    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(error(Option<ErrorKind>, callback = kind), skip "a")]
    enum Named {}

    fn kind(lex: &mut Lexer<Named>) -> Option<ErrorKind> {
        lex.last_error().map(|error| error.kind())
    }

    let found: Vec<_> = Closure::lexer("ab?").collect();
    assert_eq!(found, [Err("ab".to_owned()), Err("?".to_owned())]);
    assert_eq!(Named::lexer("a?").next(), Some(Err(Some(ErrorKind::Unexpected('?')))));
}

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(eof = End, catch_all = Junk, skip " +")]
enum Lossless<'s> {
    #[token("a")]
    A,
    Junk(&'s str),
    End,
}

#[test]
fn a_catch_all_takes_the_place_of_errors_and_the_end_comes_once() {
    let expected =
        [(Some(Lossless::A), 0..1), (Some(Lossless::Junk("é")), 1..3), (Some(Lossless::End), 5..5)];
    assert_eq!(spans::<Lossless>("aé  "), expected);
    assert_eq!(spans::<Lossless>(""), [(Some(Lossless::End), 0..0)]);
}

#[test]
fn a_partial_input_has_no_end() {
    assert_eq!(Lexer::<Lossless>::new_partial("a ").collect::<Vec<_>>(), [Ok(Lossless::A)]);
}
