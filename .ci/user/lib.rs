//! What `.ci/targets` compiles for each target.

#![no_std]

use lexgen::Lexgen;

pub mod tokens;

pub fn last_line(input: &str) -> u64 {
    let mut lexer = tokens::Token::lexer(input);
    while lexer.next().is_some() {}
    lexer.position(lexgen::Unit::Chars).line
}

#[cfg(feature = "alloc")]
pub fn has_token(chunk: &[u8]) -> bool {
    let mut stream = lexgen::Stream::<tokens::Token>::new();
    stream.push(chunk);
    matches!(stream.step(), Ok(lexgen::Step::Token(_)))
}

#[cfg(feature = "alloc")]
pub fn count_after_typing(text: &str) -> Option<usize> {
    let mut list = lexgen::Tokens::<tokens::Token>::new("").ok()?;
    list.edit(text, 0..0, text.len()).ok()?;
    Some(list.len())
}
