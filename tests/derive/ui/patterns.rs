use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(subpattern digit = "[0-9]")]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("let")]
    Let,
    #[regex("[0-9]*")]
    Empty,
    #[regex("x(?&digt)+")]
    Unknown,
    #[regex("\"([^\"]*\"")]
    Unclosed,
    #[regex(r"@(?=\w)")]
    LookAhead,
    #[regex(b"\xFF")]
    Bytes,
}

#[derive(Lexgen)]
#[lexgen(dfa_limit = 500)]
enum Large {
    #[regex("[ab]*a[ab]{40}")]
    BlowUp,
}

fn main() {}
