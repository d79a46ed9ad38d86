use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use lexgen::{ErrorKind, Lexgen, Span};
use ra_ap_rustc_lexer::{self as rustc, DocStyle, FrontmatterAllowed, LiteralKind, TokenKind};

use crate::error::Error;
use crate::token::Token;

/// What syn has little or none of.
const CORNERS: &[&str] = &[
    "/* a /* b */ /*/ c */ */ /**/ /***/ /** d */ /*! e /* f */ */ /*/ */ /",
    "//\n///\n////\n//!\n/// a\r\n//// b",
    r####"r"a\" r#"b"c"# br##"d"#"##e cr"f" r#g r b c br"####,
    "\"a\\\"b\\\\\" b\"c\" c\"d\"e \"f\\\n g\"",
    r"'a 'a' 'static '_ '_' 'r#a '\'' '\\' '\x41' '\u{1F600}' 'é' 'é '/' b'a' b'\'' <'a,'b>",
    "1..2 1...2 1.max(2) 1._a 1.é 1.e3 1. 1.0 1.0.1 1e3 1E+_3f32 1.5e-3 1f32 1é 0b1_u8 0o7 0x1e+3 1.",
    "größe _ _a 变量 self Self selfish\u{85}\u{2028}a",
    "a<<=b>>=c..=d::e->f=>g&&h||!i<-j",
    "#!/usr/bin/env run\r\nfn",
    "#! /* a */\n[b] #!c",
];

/// Our tokens, made as coarse as rustc_lexer's. It leaves keywords and operators to a later
/// stage, so a keyword is an `Ident`, and each character of punctuation a `Pound`.
fn ours(source: &str) -> Vec<(Token, Span)> {
    let mut tokens = Vec::new();
    for (token, span) in Token::lexer(source).spanned() {
        use Token::*;
        match token.unwrap_or_else(|error| panic!("{error}: {:?}", &source[span.clone()])) {
            token @ (Whitespace | Shebang | OuterDoc | InnerDoc | Comment | Int | Float | Char
            | Lifetime | Byte | Str | ByteStr | CStr | Ident) => tokens.push((token, span)),
            _ if rustc::is_ident(&source[span.clone()]) => tokens.push((Ident, span)),
            _ => tokens.extend(span.map(|at| (Pound, at..at + 1))),
        }
    }
    tokens
}

fn theirs(source: &str) -> Vec<(Token, Span)> {
    let mut tokens = Vec::from_iter(rustc::strip_shebang(source).map(|n| (Token::Shebang, 0..n)));
    let mut start = tokens.first().map_or(0, |(_, span)| span.end);
    for token in rustc::tokenize(&source[start..], FrontmatterAllowed::No) {
        let end = start + token.len as usize;
        match translate(token.kind) {
            Token::Pound => tokens.extend((start..end).map(|at| (Token::Pound, at..at + 1))),
            token => tokens.push((token, start..end)),
        }
        start = end;
    }
    tokens
}

fn translate(kind: TokenKind) -> Token {
    match kind {
        TokenKind::Whitespace => Token::Whitespace,
        TokenKind::LineComment { doc_style } | TokenKind::BlockComment { doc_style, .. } => {
            match doc_style {
                Some(DocStyle::Outer) => Token::OuterDoc,
                Some(DocStyle::Inner) => Token::InnerDoc,
                None => Token::Comment,
            }
        }
        // An unknown prefix, as in `a#b`, is an identifier before edition 2021.
        TokenKind::Ident | TokenKind::RawIdent | TokenKind::UnknownPrefix => Token::Ident,
        TokenKind::Lifetime { .. } | TokenKind::RawLifetime => Token::Lifetime,
        TokenKind::Literal { kind, .. } => match kind {
            LiteralKind::Int { .. } => Token::Int,
            LiteralKind::Float { .. } => Token::Float,
            LiteralKind::Char { .. } => Token::Char,
            LiteralKind::Byte { .. } => Token::Byte,
            LiteralKind::Str { .. } | LiteralKind::RawStr { .. } => Token::Str,
            LiteralKind::ByteStr { .. } | LiteralKind::RawByteStr { .. } => Token::ByteStr,
            LiteralKind::CStr { .. } | LiteralKind::RawCStr { .. } => Token::CStr,
        },
        TokenKind::Unknown | TokenKind::InvalidIdent => panic!("rustc_lexer found {kind:?}"),
        _ => Token::Pound,
    }
}

/// Compares the kind and span of every token, and counts them.
fn compare(name: &str, source: &str) -> usize {
    let (ours, theirs) = (ours(source), theirs(source));
    for (ours, theirs) in ours.iter().zip(&theirs) {
        assert_eq!(ours, theirs, "{name}: {:?}", &source[theirs.1.clone()]);
    }
    assert_eq!(ours.len(), theirs.len(), "{name}");
    ours.len()
}

/// The folder of each version of syn that this workspace uses.
fn syn_folders() -> Vec<PathBuf> {
    let arguments = ["metadata", "--format-version=1", "--filter-platform=host-tuple"];
    let output = Command::new(env!("CARGO")).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let packages = metadata["packages"].as_array().unwrap().iter();
    packages
        .filter(|package| package["name"] == "syn")
        .map(|syn| Path::new(syn["manifest_path"].as_str().unwrap()).with_file_name(""))
        .collect()
}

#[test]
fn agrees_with_rustc_lexer_on_all_of_syn() {
    let (mut files, mut tokens) = (0, 0);
    let mut paths = syn_folders();
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(fs::read_dir(&path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            tokens += compare(&path.to_string_lossy(), &fs::read_to_string(&path).unwrap());
            files += 1;
        }
    }
    println!("{tokens} tokens agree in {files} files");
    assert!(files > 50 && tokens > 300_000, "too little was compared");
}

#[test]
fn agrees_with_rustc_lexer_in_the_corners() {
    for source in CORNERS {
        compare(source, source);
    }
}

#[test]
fn agrees_with_rustc_lexer_on_what_is_a_shebang() {
    let comments = [
        "/**/",
        "/***/",
        "/*/ /*/ */**/",
        "/** a */",
        "/*! a */",
        "//\n",
        "//!\n",
        "///\n",
        "////\n",
    ];
    let pieces = [&["", "a", " ", "\r", "\n", "["], &comments[..]].concat();
    for first in &pieces {
        for second in &pieces {
            for last in ["", "[a]", "\r\n"] {
                let source = format!("#!{first}{second}{last}");
                compare(&source, &source);
            }
        }
    }
}

#[test]
fn keywords_and_operators_are_tokens_of_their_own() {
    use Token::*;
    let lex = |source| Vec::from_iter(Token::lexer(source).flatten().filter(|t| *t != Whitespace));
    assert_eq!(
        lex("fn fnord r#fn yield _ Self"),
        [Fn, Ident, Ident, Reserved, Underscore, SelfType]
    );
    assert_eq!(lex("1..2 1..=2"), [Int, DotDot, Int, Int, DotDotEq, Int]);
    assert_eq!(lex("1.max(2.)"), [Int, Dot, Ident, OpenParen, Float, CloseParen]);
}

#[test]
fn a_broken_token_is_one_error() {
    let hashes = "#".repeat(256);
    for (source, error) in [
        ("/* /* */", Error::Lexer(ErrorKind::UnclosedToken("Comment"))),
        (r###"r##"a"#"###, Error::Lexer(ErrorKind::UnclosedToken("Str"))),
        (&format!("r{hashes}\"a\"{hashes}"), Error::TooManyHashes),
    ] {
        assert_eq!(Vec::from_iter(Token::lexer(source).spanned()), [(Err(error), 0..source.len())]);
    }
}
