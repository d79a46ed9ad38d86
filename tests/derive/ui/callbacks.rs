use lexgen::{Lexer, Lexgen};

struct Custom;

#[derive(Lexgen)]
#[lexgen(skip(" ", |_| 1u8))]
enum Token {
    #[regex("[0-9]+")]
    NoCallback(u64),
    #[token("a", |lex| lex.slice().len())]
    Unit,
    #[token("b", text)]
    Value(f32),
    #[token("c", |lex| lex.slice().parse::<u8>())]
    WrongError(u8),
}

fn text(_: &mut Lexer<Token>) -> String {
    String::new()
}

#[derive(Lexgen)]
#[lexgen(error = Custom, skip " ")]
enum NoDefault {}

fn main() {}
