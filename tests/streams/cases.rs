//! Callbacks and readers that ask something of a stream.

use std::collections::VecDeque;
use std::error::Error;
use std::io::{self, ErrorKind, Read};
use std::panic::{catch_unwind, AssertUnwindSafe};

use lexgen::{Lexer, Lexgen, Position, Step, Stream, StreamError, Unit};

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(skip " +")]
enum Token {
    #[regex("[a-z]+", |lex| lex.position(Unit::Chars).column)]
    Word(u64),
    #[token("(", closer)]
    Open(u64),
    #[token(")")]
    Close,
    #[token("\n", nothing)]
    Break,
    #[regex("[0-9]+:", counted)]
    Counted,
    #[token("?", |r#lex| lex.remainder().len())]
    Left(usize),
    #[token("#", |lex| lex.remainder()[..3].to_owned())]
    Sliced(String),
    #[token("@", |lex| lex.source()[lex.span()].to_owned())]
    Indexed(String),
    #[token("!", |_| -> bool { panic!("a callback's own") })]
    Panic,
}

fn closer(lex: &mut Lexer<'_, Token>) -> Option<u64> {
    let offset = lex.span().end + lex.remainder().find(')')?;
    Some(lex.locate(offset, Unit::Chars).column)
}

fn nothing(_: &mut Lexer<'_, Token>) {}

fn counted(lex: &mut Lexer<'_, Token>) -> Result<(), lexgen::Error> {
    lex.try_bump(lex.slice().trim_end_matches(':').parse().unwrap())
}

/// The tokens of input that comes `size` bytes at a time, and the error that ends them.
fn streamed(
    mut stream: Stream<Token>,
    input: &str,
    size: usize,
) -> (Vec<Token>, Option<StreamError>) {
    let (mut tokens, mut chunks) = (Vec::new(), input.as_bytes().chunks(size));
    loop {
        match stream.step() {
            Ok(Step::Token(lexeme)) => tokens.push(lexeme.token.unwrap()),
            Ok(Step::NeedInput) => match chunks.next() {
                Some(chunk) => stream.push(chunk),
                None => stream.finish(),
            },
            Ok(Step::End) => return (tokens, None),
            Err(error) => return (tokens, Some(error)),
        }
    }
}

#[test]
fn callbacks_that_look_and_locate_give_the_tokens_of_the_whole() {
    for input in ["(a b)", "(a\n(b) c)", "a ? b?", "#abc 2:xy"] {
        let whole: Vec<_> = Token::lexer(input).map(Result::unwrap).collect();
        for size in [1, 2, 100] {
            let (tokens, error) = streamed(Stream::new(), input, size);
            assert!(tokens == whole && error.is_none(), "{input}: {tokens:?}, {error:?}");
        }
    }
}

#[test]
fn with_no_window_a_line_is_yielded_at_once() {
    let mut stream = Stream::<Token>::new().with_callback_window(0);
    stream.push_str("go\n");
    for expected in [Token::Word(1), Token::Break] {
        assert!(matches!(stream.step(), Ok(Step::Token(lexeme)) if lexeme.token == Ok(expected)));
    }
}

#[test]
fn a_callback_that_needs_more_than_its_window_ends_the_stream() {
    let payload = format!("a 2000000:{}", "x".repeat(2_000_000));
    let cases = [(&*payload, 1 << 20), ("a (b c d)", 3), ("a #abc", 2), ("a ? b", 0)];
    for (input, size) in cases {
        let (tokens, error) = streamed(Stream::new().with_callback_window(size), input, 1 << 16);
        assert_eq!(tokens, [Token::Word(1)]);
        let is_expected = matches!(error, Some(StreamError::CallbackTooLong { offset: 2, window }) if window == size);
        assert!(is_expected, "{error:?}");
    }
}

#[test]
fn a_callback_that_needs_dropped_input_ends_the_stream() {
    let (tokens, error) = streamed(Stream::new(), "a b c d @", 2);
    assert_eq!(tokens.len(), 4);
    assert!(matches!(error, Some(StreamError::CallbackLookedBack { offset: 8 })), "{error:?}");
}

#[test]
fn a_stream_whose_callback_panicked_says_so() {
    let mut stream = Stream::<Token>::new();
    stream.push(" ! a b");
    stream.finish();
    assert!(catch_unwind(AssertUnwindSafe(|| stream.step().is_ok())).is_err());
    for _ in 0..2 {
        assert!(matches!(stream.step(), Err(StreamError::CallbackPanicked { offset: 1 })));
    }
}

#[test]
fn text_cannot_finish_a_character_that_bytes_began() {
    let mut stream = Stream::<Token>::new();
    stream.push(b" \xC3");
    stream.push_str("é");
    assert!(matches!(stream.step(), Err(StreamError::InvalidUtf8 { offset: 1 })));
}

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(skip r"\s+")]
enum Plain {
    #[regex("[a-z]+")]
    Word,
}

/// Answers each read with the next entry, and then with the end.
struct Script(VecDeque<Result<&'static str, ErrorKind>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.pop_front().unwrap_or(Ok(""))?.as_bytes().read(buffer)
    }
}

#[test]
fn a_reader_describes_its_last_token_after_a_failed_read() {
    let script = Script([Ok("one\ntwo\n\n"), Ok("  "), Err(ErrorKind::BrokenPipe)].into());
    let mut reader = Stream::<Plain>::new().reader(script);
    let error = reader.nth(2).unwrap().unwrap_err();
    assert_eq!((reader.span(), reader.slice()), (4..7, "two"));
    assert_eq!(reader.position(Unit::Bytes), Position { line: 2, column: 1 });
    assert_eq!(error.to_string(), "cannot read the input at byte 11");
    assert_eq!(error.source().unwrap().to_string(), "broken pipe");
    assert!(reader.next().is_none());
}

#[test]
fn a_reader_that_would_block_goes_on_and_can_be_had_back() {
    let script = Script([Ok("ab"), Err(ErrorKind::WouldBlock)].into());
    let mut reader = Stream::<Plain>::new().reader(script);
    assert!(matches!(reader.next(), Some(Err(StreamError::Io { offset: 2, .. }))));
    reader.get_mut().0.extend([Ok("cd "), Ok("unread")]);
    assert_eq!((reader.next().unwrap().unwrap(), reader.slice()), (Ok(Plain::Word), "abcd"));
    assert_eq!(reader.into_inner().0, [Ok("unread")]);
}

#[test]
fn a_finished_stream_reads_nothing() {
    let (mut stream, mut input) = (Stream::<Plain>::new(), &b"more"[..]);
    stream.finish();
    stream.read_from(&mut input).unwrap();
    assert_eq!(input, b"more");
}
