// GraphQL. Borrowed fields, and second enums for strings and block strings.

use logos::{Lexer, Logos};

take!("cynic-parser@0.11.2/src/lexer/tokens.rs", Token;
    "skip r" => "skip(r",
    r#"#[^\n\r]*")"# => r#"#[^\n\r]*", allow_greedy = true))"#,
);

lexgen_bench_common::consumers!(logos, Token<'s>, fields);
