//! Runs any lexer, generated or built at run time, and records all that it shows.

use lexgen::{Error, ErrorKind, Lexer, Lexgen, Source};
#[cfg(feature = "alloc")]
use lexgen::{Locator, Step, Stream, StreamError, Streamable, Unit};
use lexgen_oracle::{Kind, Token};

/// A kind of input that tests can make from bytes.
pub trait Text: Source + 'static {
    fn of(bytes: &[u8]) -> &Self;
}

impl Text for str {
    fn of(bytes: &[u8]) -> &str {
        std::str::from_utf8(bytes).unwrap()
    }
}

impl Text for [u8] {
    fn of(bytes: &[u8]) -> &[u8] {
        bytes
    }
}

fn kind_of(error: Error, span: &std::ops::Range<usize>) -> Kind {
    assert_eq!(&error.span(), span);
    match error.kind() {
        ErrorKind::Unexpected(_) | ErrorKind::UnexpectedByte(_) => Kind::Unmatched,
        ErrorKind::PopLastMode => Kind::PopLastMode,
        ErrorKind::TooDeep(_) => Kind::TooDeep,
        ErrorKind::UnclosedMode(_) => Kind::UnclosedMode,
        ErrorKind::UnclosedToken(_) => Kind::UnclosedToken,
        other => panic!("no rule could cause {other:?}"),
    }
}

/// The tokens that a lexer has left.
pub fn drain<'s, T: Lexgen<'s, Error = Error>>(
    lexer: &mut Lexer<'s, T>,
    kind: impl Fn(T) -> Kind,
    mode: impl Fn(T::Mode) -> usize,
) -> Vec<Token> {
    let mut tokens = Vec::new();
    while let Some(token) = lexer.next() {
        let span = lexer.span();
        assert_eq!(lexer.slice().as_ref(), &lexer.source().as_ref()[span.clone()]);
        let modes = lexer.outer_modes().iter().copied().chain([lexer.mode()]).map(&mode).collect();
        let kind = token.map_or_else(|error| kind_of(error, &span), &kind);
        tokens.push(Token { kind, span, modes });
    }
    assert!(lexer.next().is_none(), "a lexer that has ended goes on");
    tokens
}

/// Reads a stream's tokens and modes. A closure could not take a token of every lifetime.
#[cfg(feature = "alloc")]
pub trait Names<T: Streamable> {
    fn kind<'a>(&self, token: T::Token<'a>) -> Kind
    where
        T: 'a;

    fn mode(&self, mode: T::Mode) -> usize;
}

/// The tokens of a stream that is fed `input` in chunks of the given sizes and then the
/// rest, and the failure that ended it. Each token's text and position are checked.
#[cfg(feature = "alloc")]
pub fn feed<T: Streamable>(
    stream: &mut Stream<T>,
    input: &[u8],
    sizes: &mut dyn Iterator<Item = usize>,
    names: &impl Names<T>,
) -> (Vec<Token>, Option<StreamError>) {
    let (mut tokens, mut rest, mut locator) = (Vec::new(), input, Locator::new(input));
    loop {
        let stepped = match stream.step() {
            Ok(Step::Token(lexeme)) => {
                let span = lexeme.span.start as usize..lexeme.span.end as usize;
                assert_eq!(lexeme.slice().as_ref(), &input[span.clone()]);
                // Some tokens are not asked, so that the stream also counts lines unprompted.
                let units = [Unit::Chars, Unit::Bytes, Unit::Utf16];
                if let Some(&unit) = units.get(span.end % 5) {
                    assert_eq!(lexeme.position(unit), locator.locate(span.start, unit));
                }
                Some((lexeme.token.ok().map(|token| names.kind(token)), span))
            }
            Ok(Step::NeedInput) => None,
            Ok(Step::End) => return (tokens, None),
            Err(error) => return (tokens, Some(error)),
        };
        let Some((token, span)) = stepped else {
            if rest.is_empty() {
                stream.finish();
            }
            let size = sizes.next().unwrap_or(usize::MAX).min(rest.len());
            stream.push(&rest[..size]);
            rest = &rest[size..];
            continue;
        };
        let modes = stream.outer_modes().iter().copied().chain([stream.mode()]);
        let modes = modes.map(|mode| names.mode(mode)).collect();
        let kind = token.unwrap_or_else(|| kind_of(stream.last_error().unwrap(), &span));
        tokens.push(Token { kind, span, modes });
    }
}

/// Checks that `find` is shown each of the `expected` tokens once, and yields just those that it
/// is told to. It gives the failure that ended the stream.
#[cfg(feature = "alloc")]
pub fn check_find<T: Streamable>(
    stream: &mut Stream<T>,
    input: &[u8],
    size: usize,
    expected: &[Token],
) -> Option<StreamError> {
    let (mut chunks, mut expected) = (input.chunks(size), expected.iter());
    loop {
        let mut wanted = None;
        let found = stream.find(|lexeme| {
            assert_eq!(wanted, None, "it went past a token that was wanted");
            let Token { kind, span, .. } = expected.next().expect("a token too many");
            assert_eq!(lexeme.span, span.start as u64..span.end as u64, "{input:?} by {size}");
            assert_eq!(
                lexeme.token.is_ok(),
                matches!(kind, Kind::Rule(_) | Kind::End),
                "{input:?} by {size}"
            );
            wanted = (expected.len() % 5 == 0).then(|| lexeme.span.clone());
            wanted.is_some()
        });
        let span = match found {
            Ok(Step::Token(ref lexeme)) => Some(lexeme.span.clone()),
            _ => None,
        };
        assert_eq!(span, wanted);
        match found.map(|step| matches!(step, Step::End)) {
            Ok(false) if span.is_some() => {}
            Ok(false) => match chunks.next() {
                Some(chunk) => stream.push(chunk),
                None => stream.finish(),
            },
            ending => {
                assert_eq!(expected.next(), None, "{input:?} by {size}");
                return ending.err();
            }
        }
    }
}
