//! Callbacks in a stream run once, and see the same input however it is cut.

use lexgen::{Lexer, Lexgen, Step, Stream, StreamError};

include!(concat!(env!("OUT_DIR"), "/callbacks.rs"));

/// Takes all up to `>`, or all there is.
fn raw(lexer: &mut Lexer<'_, Token>) -> usize {
    let rest = lexer.remainder();
    lexer.bump(rest.find('>').map_or(rest.len(), |at| at + 1));
    lexer.slice().len()
}

fn whole(input: &str) -> Vec<String> {
    Token::lexer(input).spanned().map(|(token, span)| format!("{token:?} {span:?}")).collect()
}

/// What a stream yields if a chunk ends after each byte whose bit is set in `cuts`.
fn streamed(input: &str, cuts: usize, window: usize) -> (Vec<String>, Result<(), StreamError>) {
    let mut stream = Stream::<Token>::new().with_callback_window(window);
    let (mut tokens, mut pushed) = (Vec::new(), 0);
    loop {
        match stream.step() {
            Ok(Step::Token(lexeme)) => tokens.push(format!("{:?} {:?}", lexeme.token, lexeme.span)),
            Ok(Step::NeedInput) if pushed == input.len() => stream.finish(),
            Ok(Step::NeedInput) => {
                let end = input.len().min(pushed + 1 + (cuts >> pushed).trailing_zeros() as usize);
                stream.push(&input.as_bytes()[std::mem::replace(&mut pushed, end)..end]);
            }
            Ok(Step::End) => return (tokens, Ok(())),
            Err(error) => return (tokens, Err(error)),
        }
    }
}

#[test]
fn every_cutting_gives_callbacks_the_results_of_the_whole() {
    for input in ["12<é\n>!\r\n!3", "<>\r<\r>\n!<ab", "!<abcd"] {
        for cuts in 0..1 << input.len() {
            for window in [5, 100] {
                let (tokens, ending) = streamed(input, cuts, window);
                assert_eq!((tokens, ending.is_ok()), (whole(input), true), "{cuts:b}, {window}");
            }
        }
    }
}

#[test]
fn a_callback_that_uses_up_its_window_is_an_error_for_every_cutting() {
    for input in ["1<abcde>2", "1<abcé>2"] {
        for cuts in 0..1 << input.len() {
            let (tokens, ending) = streamed(input, cuts, 4);
            assert_eq!(tokens, whole("1"));
            assert!(matches!(ending, Err(StreamError::CallbackTooLong { offset: 1, window: 4 })));
        }
    }
}
