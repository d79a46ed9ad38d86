use std::fmt;

use lexgen::Lexgen;

#[derive(Lexgen, Clone, Copy, PartialEq, Eq)]
#[lexgen(kind = Self)]
enum Displayed {
    #[token("a")]
    A,
}

impl fmt::Display for Displayed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a")
    }
}

fn main() {}
