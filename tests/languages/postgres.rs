use lexgen::Lexgen;

use crate::oracle::{files, jumbles, Comparison, Item, Items};
use crate::package::locate;

include!(concat!(env!("OUT_DIR"), "/postgres.rs"));

fn lex(source: &str) -> Items<'_> {
    Box::new(Token::lexer(source).spanned().map(|(item, span)| match item {
        Ok(Token::Malformed) => (Item::Error, span),
        item => (Item::of(item), span),
    }))
}

/// libpg_query, which has the scanner, has changed it so that no comment can part two strings.
fn has_comment_after_quote(source: &str) -> bool {
    source.split('\'').skip(1).any(|rest| rest.trim_start().starts_with("--"))
}

#[test]
fn agrees_with_the_scanner_of_postgresql() {
    let folder = locate("pg_parse@0.15.0/lib/libpg_query").unwrap();
    let parts = ["backend_parser_scansup", "common_keywords", "common_kwlookup"];
    let mut arguments =
        parts.map(|part| folder.join(format!("src/postgres/src_{part}.c"))).to_vec();
    for headers in ["src/postgres", "src/postgres/include"] {
        arguments.extend(["-I".into(), folder.join(headers)]);
    }
    let mut comparison = Comparison::new("postgres", &arguments, lex);

    comparison.run(&files(folder.join("test/sql"), "sql"));
    println!("{} tokens and {} errors agree in real files", comparison.tokens, comparison.errors);
    assert!(comparison.tokens > 500_000, "too little was compared");

    // Every keyword, in lower case.
    let keywords = std::fs::read_to_string(folder.join("src/postgres/include/parser/kwlist.h"));
    comparison.run(&[keywords.unwrap().replace('"', " ")]);

    for pieces in [
        "$ $$ $a$ $A$ $é1$ $1 a ; /* */ * / \n",
        "' ' '' \" \"\" e b x n u& U \\ \n \r \x0C - a",
        "0 1 9 0x 0o 0b . .. e f _ + - $",
        "+ - - * / / < > = ! ~ % ^ | : a",
        "select SELECT ſelect key \u{212A}ey a _ $ 1",
    ] {
        let mut sources = jumbles(pieces);
        sources.retain(|source| !has_comment_after_quote(source));
        comparison.run(&sources);
    }
    assert_eq!(comparison.variants.len(), 40, "some kind of token was never seen");
}

#[test]
fn a_string_is_one_token_whatever_it_holds() {
    use Token::{BlockComment, Reserved, String};
    let source = "Select $f$ $$ ' $f$ /* /* */ */ 'a' -- b\n 'c'";
    let tokens: Vec<_> = Token::lexer(source).collect();
    assert_eq!(tokens, [Ok(Reserved), Ok(String), Ok(BlockComment), Ok(String)]);
}
