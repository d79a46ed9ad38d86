//! Drives a stream over the input, and reports what went wrong.

use std::io;
use std::mem::discriminant;

use lexgen::dynamic::{Language, NamedMode, Token};
use lexgen::{ErrorKind, Lexeme, Position, Source, Step, Stream, StreamError, Unit};

use super::input::{Input, Supply};
use crate::outcome::{Answer, Failure, Outcome};
use crate::output::{self, Level};

/// Where the tokens go.
pub trait Sink {
    /// Steps to the next token that it has to `take`, or says why there is none.
    fn step<'a, 'p: 'a, S: Feed + ?Sized>(
        &mut self,
        stream: &'a mut Stream<&'p Language<S>>,
    ) -> Result<Step<'a, Token<'p, S>>, StreamError> {
        stream.step()
    }

    /// Takes what it needs of a token, which borrows the stream.
    fn take<'a, 'p: 'a, S: Source + ?Sized>(
        &mut self,
        lexeme: &Lexeme<'a, Token<'p, S>>,
        frame: Frame,
    );

    /// Follows each `take`, with the mode that the stream is then in.
    fn settle(&mut self, mode: NamedMode) -> io::Result<()>;

    /// Shows what it has, since the next read may take long.
    fn flush(&mut self) -> io::Result<()>;

    /// Follows the last token.
    fn finish(&mut self) -> io::Result<()>;
}

/// How the stream's places become the user's.
#[derive(Clone, Copy)]
pub struct Frame {
    pub unit: Unit,
    /// What to add to an offset.
    pub skipped: u64,
}

pub struct Session<'a, S: ?Sized> {
    pub language: &'a Language<S>,
    pub input: Input,
    pub limit: usize,
}

/// The first error of one kind, and how many there were.
struct Tally {
    kind: ErrorKind,
    place: Position,
    mode: NamedMode,
    count: u64,
}

/// Why lexing ended early.
enum Stop {
    Failed(Failure),
    Write(io::Error),
}

impl<S: Feed + ?Sized> Session<'_, S> {
    pub fn run(mut self, mut sink: impl Sink) -> Outcome {
        let mut tallies = Vec::new();
        let lexed = self.lex(&mut sink, &mut tallies);
        self.input.close();
        let answer = if tallies.is_empty() { Answer::Yes } else { Answer::No };
        match lexed.and_then(|()| sink.finish().map_err(Stop::Write)) {
            Ok(()) => tallies.iter().for_each(|tally| self.report(tally)),
            Err(Stop::Write(error)) => output::forgive_closed_pipe(error)?,
            Err(Stop::Failed(failure)) => {
                // The tokens before the failure still count, and it outranks a failed write.
                let _ = sink.flush();
                return Err(failure);
            }
        }
        Ok(answer)
    }

    fn lex(&mut self, sink: &mut impl Sink, tallies: &mut Vec<Tally>) -> Result<(), Stop> {
        let mut stream = self.language.stream().with_limit(self.limit);
        let mut frame = Frame { unit: S::UNIT, skipped: 0 };
        loop {
            match sink.step(&mut stream) {
                Ok(Step::Token(lexeme)) => {
                    sink.take(&lexeme, frame);
                    if let Err(error) = lexeme.token {
                        let place = lexeme.position(S::UNIT);
                        add(
                            tallies,
                            Tally { kind: error.kind(), place, mode: stream.mode(), count: 1 },
                        );
                    }
                    sink.settle(stream.mode()).map_err(Stop::Write)?;
                }
                Ok(Step::NeedInput) => {
                    sink.flush().map_err(Stop::Write)?;
                    let supply = self.input.read(|chunk| S::push(&mut stream, chunk));
                    if supply.map_err(Stop::Failed)? == Supply::End {
                        stream.finish();
                    }
                    frame.skipped = self.input.skipped();
                }
                Ok(Step::End) => return Ok(()),
                Err(error) => {
                    let place = stream.locate(error.offset(), S::UNIT);
                    return Err(Stop::Failed(self.failure(&error, place)));
                }
            }
        }
    }

    fn failure(&self, error: &StreamError, place: Option<Position>) -> Failure {
        let name = &self.input.name;
        let place = place.map_or_else(|| name.clone(), |place| format!("{name}:{place}"));
        match *error {
            StreamError::InvalidUtf8 { offset } => self.input.malformed(&place, offset),
            StreamError::TooLong { offset, limit } => Failure::new(
                format!(
                    "{place}: the token at byte {} needs more than the limit of {limit} bytes",
                    offset + self.input.skipped()
                ),
                "look for an unclosed string or comment there, or raise `--token-limit`",
            ),
            _ => Failure::Message { cause: format!("{place}: {error}"), help: None },
        }
    }

    fn report(&self, tally: &Tally) {
        let what = describe(tally.kind, self.language.has_modes().then_some(tally.mode));
        let mut message = format!("{}:{}: {what}", self.input.name, tally.place);
        if tally.count > 1 {
            message += &format!(" (and {} more of this kind)", tally.count - 1);
        }
        output::tell(Level::Error, &message);
    }
}

/// What differs between text and bytes.
pub trait Feed: Source + 'static {
    /// What a column counts.
    const UNIT: Unit;

    fn push(stream: &mut Stream<&Language<Self>>, chunk: &[u8]);
}

impl Feed for [u8] {
    const UNIT: Unit = Unit::Bytes;

    fn push(stream: &mut Stream<&Language<[u8]>>, chunk: &[u8]) {
        stream.push(chunk);
    }
}

impl Feed for str {
    const UNIT: Unit = Unit::Chars;

    /// Checks most of a chunk with vector instructions. Its ends, which may be parts of
    /// characters, and any chunk with a fault are left to the stream.
    fn push(stream: &mut Stream<&Language<str>>, chunk: &[u8]) {
        let starts_character = |&byte: &u8| byte & 0xC0 != 0x80;
        let first = chunk.iter().position(starts_character).unwrap_or(0);
        let last = chunk.iter().rposition(starts_character).unwrap_or(0);
        let Ok(text) = simdutf8::basic::from_utf8(&chunk[first..last]) else {
            return stream.push(chunk);
        };
        stream.push(&chunk[..first]);
        stream.push_str(text);
        stream.push(&chunk[last..]);
    }
}

#[cold]
fn add(tallies: &mut Vec<Tally>, new: Tally) {
    match tallies.iter_mut().find(|old| discriminant(&old.kind) == discriminant(&new.kind)) {
        Some(old) => old.count += 1,
        None => tallies.push(new),
    }
}

/// An error in words, with the mode that it was raised in if the lexer has modes.
pub fn describe(kind: ErrorKind, mode: Option<NamedMode>) -> String {
    match (kind, mode) {
        (ErrorKind::UnclosedMode(_), _) | (_, None) => kind.to_string(),
        (_, Some(mode)) => format!("{kind} in mode `{}`", mode.name()),
    }
}
