//! Constant stack, even unoptimized, and no allocation.

use lexgen::Lexgen;

use crate::heap;

include!(concat!(env!("OUT_DIR"), "/text.rs"));

/// The tokens of `input` with their ends, lexed on a thread with 64 kB of stack.
fn on_a_small_stack(input: &str) -> Vec<(Token<'_>, usize)> {
    let lex = || Token::lexer(input).spanned().map(|(token, span)| (token.unwrap(), span.end));
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(64_000);
        thread.spawn_scoped(scope, || lex().collect()).unwrap().join().unwrap()
    })
}

#[test]
fn a_hundred_megabytes_of_escapes_need_no_more_stack() {
    let escapes = r#"\n\u{10ffff}\u{01f40d}\u{00212a}\u{00017f}"#;
    let input = format!("\"{}\"", escapes.repeat(100_000_000_usize.div_ceil(escapes.len())));
    assert_eq!(on_a_small_stack(&input), [(Token::Text, input.len())]);
}

#[test]
fn a_million_skips_in_a_row_need_no_more_stack() {
    for skip in [" ", "#a", "/**/", "@"] {
        let input = skip.repeat(1_000_000) + "if";
        assert_eq!(on_a_small_stack(&input), [(Token::If, input.len())]);
    }
}

#[test]
fn modes_contexts_groups_errors_positions_and_peeking_allocate_nothing() {
    let input = "if f (a (b) c) \"a\\n\" /* note */ <k=v> ? é\n".repeat(500) + "/* (((";
    let mut tokens = 0;
    let peak = heap::peak(|| {
        let mut lexer = Token::lexer(&input);
        while lexer.peek().and(lexer.next()).is_some() {
            lexer.position(lexgen::Unit::Utf16);
            tokens += 1;
        }
    });
    assert_eq!((peak, tokens), (0, 13 * 500 + 6));
}
