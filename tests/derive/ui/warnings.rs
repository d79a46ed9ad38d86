#![deny(warnings)]

use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(subpattern digit = "[0-9]")]
pub enum Token {
    #[token("a")]
    A,
}

fn main() {}
