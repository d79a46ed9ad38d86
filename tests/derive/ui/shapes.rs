use lexgen::Lexgen;

#[derive(Lexgen)]
struct Struct;

#[derive(Lexgen)]
union Union {
    field: u8,
}

#[derive(Lexgen)]
enum Empty {}

#[derive(Lexgen)]
enum Fields {
    #[token("a")]
    None(),
    #[token("b")]
    Two(u8, u8),
    #[token("c")]
    Named { value: u8 },
}

#[derive(Lexgen)]
enum Lifetimes<'a, 'b> {
    #[token("a")]
    A(&'a str),
    B(&'b str),
}

#[derive(Lexgen)]
#[lexgen(extras = &str)]
enum BorrowingExtras {
    #[token("a")]
    A,
}

fn stream(_: lexgen::Stream<BorrowingExtras>) {}

fn main() {
    // The stub keeps a use from being a second error.
    let _ = Fields::lexer("");
}
