//! The C rules used in other ways than the plain loop, and the Rust example.

use std::hint::black_box;

use lexgen::{Lexer, Unit};
use lexgen_bench_common::{fold, stream_folder, token_folder, Consumer, Digest, Document};
use lexgen_bench_harness::{fold_rust, Contender};

macro_rules! tight {
    ($name:literal, $grammar:literal, $lex:expr) => {
        Contender { name: $name, lexers: &[&[($grammar, &[(Consumer::Tight, $lex)])]] }
    };
}

pub const USES: &[Contender] = &[
    Contender { name: "plain loop on C", lexers: &[&[("c", plain::RUNS)]] },
    tight!("peek at every token", "c", peeking),
    tight!("position of every token", "c", positions),
    tight!("rules in a second mode", "c", second_mode),
    Contender { name: "stream of 64 kB chunks", lexers: &[&[("c", stream::RUNS)]] },
    tight!("Rust example", "rust_example", rust_example),
];

pub mod c {
    include!(concat!(env!("OUT_DIR"), "/c.rs"));
}

mod c_in_mode {
    include!(concat!(env!("OUT_DIR"), "/c_in_mode.rs"));
}

mod plain {
    use lexgen::Lexgen;

    use super::c::Token;
    super::token_folder!(Token);
}

mod stream {
    use super::c::Token;
    super::stream_folder!(Token, 64 << 10);
}

#[inline(never)]
fn peeking(document: &mut Document) -> Digest {
    let mut digest = Digest::default();
    let mut lexer = Lexer::<c::Token>::new(document.text());
    while let Some(peeked) = lexer.peek() {
        black_box(peeked.ok());
        let Some(result) = lexer.next() else { break };
        fold!(fieldless, digest, result, lexer.span());
    }
    digest.finish()
}

#[inline(never)]
fn positions(document: &mut Document) -> Digest {
    let mut digest = Digest::default();
    let mut lexer = Lexer::<c::Token>::new(document.text());
    while let Some(result) = lexer.next() {
        let position = lexer.position(Unit::Chars);
        black_box(position.line ^ position.column);
        fold!(fieldless, digest, result, lexer.span());
    }
    digest.finish()
}

#[inline(never)]
fn second_mode(document: &mut Document) -> Digest {
    let mut digest = Digest::default();
    let mut lexer = Lexer::<c_in_mode::Token>::new(document.text());
    lexer.switch_mode(black_box(c_in_mode::TokenMode::Code));
    while let Some(result) = lexer.next() {
        fold!(fieldless, digest, result, lexer.span());
    }
    digest.finish()
}

#[inline(never)]
fn rust_example(document: &mut Document) -> Digest {
    let mut digest = Digest::default();
    let mut lexer = Lexer::<crate::token::Token>::new(document.text());
    while let Some(result) = lexer.next() {
        match result {
            Ok(token) => fold_rust(&mut digest, document, token as u64, lexer.span()),
            Err(_) => digest.error(lexer.span().start, lexer.span().end),
        }
    }
    digest.finish()
}
