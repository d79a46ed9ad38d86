//! Streams that read for themselves: short reads, interruptions and failures.

use std::collections::VecDeque;
use std::error::Error;
use std::io::{self, ErrorKind, Read};

use lexgen::dynamic::{Program, Token as Dynamic};
use lexgen::{Locator, Step, Stream, StreamError, Unit};

use crate::built::Built;
use crate::languages::{c_like, C_TEXT};

/// Answers each read with the next entry, and then with the end.
struct Script<'a>(VecDeque<Result<&'a [u8], ErrorKind>>);

impl Read for Script<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.pop_front().unwrap_or(Ok(&[]))?.read(buffer)
    }
}

/// A `Reader` takes only tokens that borrow nothing.
fn stream() -> Stream<Dynamic<'static, str>> {
    let program = Program::new(Built::new(&c_like()).program.leak());
    Stream::with_extras(&*Box::leak(Box::new(program)))
}

#[test]
fn a_reader_retries_interrupted_reads_and_yields_the_tokens_of_the_whole() {
    let input = C_TEXT.repeat(500);
    let whole = Built::new(&c_like()).whole(input.as_bytes());
    let reads =
        input.as_bytes().chunks(7).flat_map(|bytes| [Err(ErrorKind::Interrupted), Ok(bytes)]);
    let sources: [Box<dyn Read>; 2] =
        [Box::new(Script(reads.collect())), Box::new(input.as_bytes())];
    for source in sources {
        let (mut reader, mut locator) = (stream().reader(source), Locator::new(&*input));
        for token in &whole {
            assert!(reader.next().unwrap().is_ok());
            assert_eq!(reader.span(), token.span.start as u64..token.span.end as u64);
            assert_eq!(reader.slice(), &input[token.span.clone()]);
            assert_eq!(reader.position(Unit::Utf16), locator.locate(token.span.start, Unit::Utf16));
        }
        assert!(reader.next().is_none());
    }
}

#[test]
fn a_failed_read_is_reported_once_with_its_offset_and_cause() {
    let script = Script([Ok(&b"a; b\xC3"[..]), Err(ErrorKind::BrokenPipe), Ok(b"\xA9;")].into());
    let mut results: Vec<_> = stream().reader(script).collect();
    let failure = results.pop().unwrap().err().unwrap();
    assert!(results.len() == 2 && results.iter().all(Result::is_ok));
    assert_eq!(failure.to_string(), "cannot read the input at byte 5");
    let cause = failure.source().unwrap().downcast_ref::<io::Error>().unwrap();
    assert_eq!(cause.kind(), ErrorKind::BrokenPipe);
}

#[test]
fn a_read_that_would_block_can_be_tried_again() {
    let mut script = Script([Ok(&b"ab"[..]), Err(ErrorKind::WouldBlock), Ok(b"cd;")].into());
    let mut stream = stream();
    stream.read_from(&mut script).unwrap();
    assert!(matches!(stream.step(), Ok(Step::NeedInput)));
    assert!(matches!(stream.read_from(&mut script), Err(StreamError::Io { offset: 2, .. })));
    stream.read_from(&mut script).unwrap();
    assert!(matches!(stream.step(), Ok(Step::Token(lexeme)) if lexeme.slice() == "abcd"));
}
