//! What is generated.

use crate::{from_rust, from_spec};

/// The source without the bytes of its tables, which no one can review.
fn without_tables(source: &str) -> String {
    let (before, rest) = source.split_once("__lexgen::u8; ").unwrap();
    format!("{before}__lexgen::u8; _] = *b\"..{}", &rest[rest.find("\";\n").unwrap()..])
}

#[test]
fn a_plain_lexer_is_tables_and_a_match() {
    let source = from_spec("skip / +/;\n/// A sum.\nPlus = \"+\";\nNumber = /[0-9]+/;").unwrap();
    insta::assert_snapshot!("plain", without_tables(&source));
}

#[test]
fn fields_callbacks_and_modes_become_actions() {
    let spec = r#"
        /// Strings and numbers.
        lexer Piece, extras = u32, error = Fault, eof = End, derive(Debug, PartialOrd);
        End;
        Number(f64) = /[0-9]+/, callback = crate::number;
        Quote = "\"", push = Text;
        mode Text {
            Quote = "\"", pop, callback = |lex| lex.extras += 1;
            Chars(&str) = /[^"]+/;
        }
    "#;
    insta::assert_snapshot!("actions", without_tables(&from_spec(spec).unwrap()));
}

#[test]
fn a_rust_file_keeps_all_but_the_derive() {
    let source = r#"// Kept.
#[derive(Lexgen)]
enum Other { #[token("o")] O }

/// Tokens.
#[derive(Debug, Lexgen, Clone)]
#[lexgen(skip " ")]
pub(crate) enum Token {
    /// Documented.
    #[token("a")]
    #[token("b", check)]
    Letter,
}

fn check(_: &mut Lexer<Token>) {}
"#;
    insta::assert_snapshot!("expanded", without_tables(&from_rust(source, Some("Token")).unwrap()));
}

#[test]
fn spellings_of_one_spec_give_one_lexer() {
    let groups: [&[&str]; 9] = [
        &[
            "A = \"a/\";",
            "A=/a\\//;",
            "A = /a[/]/;",
            "A = r#\"a\"# \"\\x2F\";",
            "lexer Token; A\n=\n\"a/\"\n;",
        ],
        &[
            "A = /ab|c/;",
            "A = \"a\" \"b\" | \"c\";",
            "A = x | \"c\"; let x = /a/ /* /* ; */ */ /b/;",
        ],
        &["A = /x(a|b)+/;", "let ab = \"a\" | \"b\"; A = /x(?&ab)+/;"],
        &["A = /[aA]b/;", "A = /(?i)a/ /b/;", "let a = /(?i)a/; A = /(?&a)b/;"],
        &["A = /[aA]/;", "A = \"a\", ignore(case);", "A = \"a\", ignore(case,),;"],
        &[
            "A = \"a\", followed_by = /;|,/, priority = -1;",
            "A = \"a\", followed_by = \";\" | \",\";",
        ],
        &["r#mode = \"a\"; r#let = \"b\";", "mode = \"a\"; let = \"b\";"],
        &["lexer utf8 = false; A = b\"\\xFF\";", "lexer Token, utf8 = false; A = /(?-u)\\xFF/;"],
        &[
            "A = \"a\", push = M; mode Main, M { B = \"b\"; }",
            "A = \"a\", push = M; B = \"b\", mode(M, Main);",
        ],
    ];
    for group in groups {
        let first = from_spec(group[0]).unwrap();
        for spelling in &group[1..] {
            assert_eq!(from_spec(spelling), Ok(first.clone()), "{spelling}");
        }
    }
}

#[test]
fn semicolons_inside_a_callback_do_not_end_the_rule() {
    let spec = "A(char) = \"a\", callback = |_| { let _ = (\";\", '}'); ';' }; B = \"b\";";
    let source = from_spec(spec).unwrap();
    assert!(source.contains("(\";\", '}')") && source.contains("Self::B"), "{source}");
}

#[test]
fn only_callbacks_that_might_read_on_hold_a_stream_back() {
    let holds =
        |callback| from_spec(format!("A = \"a\", {callback};")).unwrap().contains("__looks_ahead");
    assert!(!holds("|lex| { lex.extras += lex.slice().len() }") && !holds("|_| true"));
    assert!(holds("|lex| lex.bump(1)") && holds("|lex| { helper(lex) }") && holds("crate::helper"));
}
