use std::fs;

use lexgen::Lexgen;

use crate::oracle::{files, jumbles, Comparison, Item, Items};
use crate::package::locate;

include!(concat!(env!("OUT_DIR"), "/lua.rs"));

fn lex(source: &str) -> Items<'_> {
    Box::new(Token::lexer(source.as_bytes()).spanned().map(|(item, span)| (Item::of(item), span)))
}

#[test]
fn agrees_with_the_scanner_of_lua() {
    let folder = locate("lua-src@551.1.1/lua-5.4.9").unwrap();
    let paths = fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path());
    let mut arguments: Vec<_> =
        paths.filter(|path| path.extension() == Some("c".as_ref())).collect();
    arguments.extend(["-DLUA_USE_POSIX".into(), "-I".into(), folder]);
    let mut comparison = Comparison::new("lua", &arguments, lex);

    for package in ["luajit-src@210.7.5+63c8f1a", "full_moon@0.19.0/tests"] {
        comparison.run(&files(locate(package).unwrap(), "lua"));
    }
    println!("{} tokens and {} errors agree in real files", comparison.tokens, comparison.errors);
    assert!(comparison.tokens > 80_000, "too little was compared");

    for pieces in [
        "[ [[ [=[ [==[ ] ]] ]=] ]==] = - -- # \n \r a é",
        "\" \" ' \\ \\\" \\z \\x \\u{ } 4 f n \n \r é",
        "0 1 0x . .. e E p f x _ + -",
        "+ - * / % ^ # & ~ | < > = ( ) { } [ ] ; : , . goto \x0B \x0C",
    ] {
        comparison.run(&jumbles(pieces));
    }
    assert_eq!(comparison.variants.len(), 58, "some kind of token was never seen");
}

#[test]
fn a_long_bracket_closes_at_its_own_level() {
    use Token::{Local, Name, String};
    let tokens: Vec<_> = Token::lexer(b"local --[=[ ]] \xFF ]=] a [==[ ]=] ]==]").collect();
    assert_eq!(tokens, [Ok(Local), Ok(Name), Ok(String)]);
}
