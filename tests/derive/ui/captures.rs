use lexgen::Lexgen;

#[derive(Lexgen)]
enum Missing<'s> {
    #[regex("<(?<tag>[a-z]+)>")]
    Open { tga: &'s str },
    #[regex("a(?<id>[0-9]+)?")]
    Maybe { id: &'s str },
    #[regex("b(?<id>[0-9]+)")]
    #[regex("c")]
    Either { id: &'s str },
    #[regex("d(?<id>[0-9]+)", value = id)]
    Unit,
    #[regex("e(?<id>[0-9]+)", |lex| lex.capture("di"))]
    Asked(&'s str),
}

#[derive(Lexgen)]
enum Typed {
    #[regex("(?<digits>[0-9]+)")]
    Number { digits: u32 },
}

fn main() {}
