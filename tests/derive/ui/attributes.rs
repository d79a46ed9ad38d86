use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(skipp " ", utf8 = "no", extras = u8, extras = u16, export_dir = "out")]
#[lexgen(type T = u8, lifetime = 'a, derive(Ord), eof = Ned)]
#[regex(" +")]
enum Token {
    #[token('+')]
    Plus,
    #[token]
    Bare,
    #[token("a", priorty = 1, ignore(asci_case))]
    Misspelt,
    #[token("b", push = Txet)]
    Open,
    #[token("c", mode = Text, pop, switch = Main)]
    Close,
    #[regex("d.*", allow_greedy = true)]
    Greedy,
    #[lexgen(skip " ")]
    End,
    #[error]
    Error,
    #[regex(DIGITS)]
    #[regex(concat!("0x", DIGITS))]
    Constant,
}

fn main() {}
