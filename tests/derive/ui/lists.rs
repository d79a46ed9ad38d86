use lexgen::{Lexgen, Tokens};

#[derive(Lexgen)]
enum Valued {
    #[regex("[a-z]+")]
    Name(String),
}

#[derive(Lexgen)]
#[lexgen(extras = Vec<&'s str>)]
enum Borrowing<'s> {
    #[regex("[a-z]+")]
    Name(&'s str),
}

fn kinds(tokens: &Tokens<Valued>) {
    tokens.kind(0);
}

fn borrowing(_: &Tokens<Borrowing<'static>>) {}

fn main() {}
