//! The calculator's tokens.

use lexgen::Lexgen;

// With `eof` and `catch_all`, the parser sees the end of the input and stray characters
// as tokens, and reports them as it does any other token that it did not expect.
#[derive(Lexgen, Clone, Copy, Debug, PartialEq)]
#[lexgen(skip r"\s+", eof = End, catch_all = Unknown)]
pub enum Token<'s> {
    #[regex(r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| lex.slice().parse().ok())]
    Number(f64),
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
    Name(&'s str),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Times,
    #[token("/")]
    Divide,
    #[token("^")]
    #[token("**")]
    Power,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    End,
    Unknown,
}
