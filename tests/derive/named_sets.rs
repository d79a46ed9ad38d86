//! Named patterns inside a class, where the regex crate has nothing to compare with.

use lexgen::Lexgen;

/// The text of each token, with a `-` for each error.
macro_rules! lexed {
    ([$($option:tt)*] [$($rule:tt)*] $input:expr) => {{
        #[derive(Lexgen)]
        #[lexgen($($option)*)]
        enum Token {
            #[regex($($rule)*)]
            Found,
        }
        let input = $input;
        let text = |(token, span): (Result<Token, _>, lexgen::Span)| match token {
            Ok(_) => String::from_utf8_lossy(&AsRef::<[u8]>::as_ref(input)[span]).into_owned(),
            Err(_) => "-".to_owned(),
        };
        Token::lexer(input).spanned().map(text).collect::<String>()
    }};
}

#[test]
fn a_set_can_be_taken_out_of_a_class() {
    let found = lexed!([subpattern special = r"[(),]|¿"] [r"[\p{P}--(?&special)]"] "!(¡¿,a");
    assert_eq!(found, "!-¡---");
}

#[test]
fn a_name_is_not_the_property_that_it_is_spelled_like() {
    assert_eq!(lexed!([subpattern L = "1"] [r"[\p{L}][(?&L)]"] "a1aa"), "a1--");
}

#[test]
fn a_name_folds_case_as_it_would_outside() {
    assert_eq!(lexed!([subpattern k = "k"] ["[(?&k)]", ignore(case)] "kK\u{212A}"), "kK\u{212A}");
    assert_eq!(lexed!([subpattern k = "k"] ["[(?&k)]", ignore(ascii_case)] "kK\u{212A}"), "kK-");
    assert_eq!(lexed!([subpattern k = "k"] ["[^(?&k)a]", ignore(ascii_case)] "kKAb"), "---b");
    assert_eq!(lexed!([subpattern k = "(?-i)k"] ["(?i)[a(?&k)]"] "aAkK"), "aAk-");
    assert_eq!(lexed!([subpattern k = "(?i)k"] ["[a(?&k)]"] "aAkK"), "a-kK");
}

#[test]
fn ascii_fits_a_class_of_bytes_and_one_of_characters() {
    assert_eq!(lexed!([subpattern w = r"(?-u:\w)"] ["[^(?&w)]"] "aé"), "-é");
    assert_eq!(lexed!([subpattern k = "[k]"] ["(?i-u)[(?&k)]"] "kK\u{212A}"), "kK-");
    let found = lexed!([utf8 = false, subpattern k = "k"] [b"[^(?&k)]"] &b"k\xFFa"[..]);
    assert_eq!(found, "-\u{FFFD}a");
}

#[test]
fn a_name_keeps_its_blanks_and_takes_the_other_flags() {
    assert_eq!(lexed!([subpattern gap = " "] ["(?x) [ a (?&gap) ]"] "a b"), "a -");
    assert_eq!(lexed!([subpattern any = "."] ["[(?&any)--a]"] "a\nb"), "--b");
    assert_eq!(lexed!([subpattern any = "."] ["(?s)[(?&any)--a]"] "a\nb"), "-\nb");
}

#[test]
fn a_set_serves_groups_contexts_and_closers() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(subpattern mark = "(?<unused>[;!])", subpattern end = r"[(?&mark)\n]")]
    enum Token<'s> {
        #[regex("<(?<text>[^(?&end)>]+)>", not_followed_by = "[(?&mark)]")]
        Tag { text: &'s str },
        #[regex("#", until = "[(?&end)--!]")]
        Note(&'s str),
    }
    assert_eq!(crate::tokens::<Token>("<a>#b!;"), [Token::Tag { text: "a" }, Token::Note("#b!;")]);
    assert!(Token::lexer("<a>!<b;>").all(|token| token.is_err()));
}
