//! The Rust in a spec or a file comes out meaning what it meant.

use crate::{from_rust, from_spec};

fn squeezed(source: &str) -> String {
    syn::parse_file(source).unwrap();
    source.split_whitespace().collect()
}

fn from_rules(attributes: &str) -> Result<String, String> {
    from_rust(&format!("#[derive(Lexgen)] enum T {{ {attributes} A }}"), None)
}

#[test]
fn a_field_gets_the_lifetimes_that_it_leaves_out() {
    let cases = [
        ("std::borrow::Cow<str>", "<'s>", "std::borrow::Cow<'s, str>"),
        ("Option<::core::str::Chars>", "<'s>", "Option<::core::str::Chars<'s>>"),
        ("std::str::Utf8Error", "", "std::str::Utf8Error"),
        ("fn(&str) -> &str", "", "fn(&str) -> &str"),
        ("fn(Cow<str>)", "", "fn(Cow<str>)"),
        ("(fn() -> u8, &[&str])", "<'s>", "(fn() -> u8, &'s [&'s str])"),
        ("&dyn Fn(&u8) -> &u8", "<'s>", "&'s dyn Fn(&u8) -> &u8"),
        ("for<'a> fn(&'a u8)", "", "for<'a> fn(&'a u8)"),
        ("(&u8, for<'s> fn(&'s u8))", "<'s>", "(&'s u8, for<'__s> fn(&'__s u8))"),
        ("[u8; 3 & 1]", "", "[u8; 3 & 1]"),
    ];
    for (written, parameters, field) in cases {
        let source = squeezed(&from_spec(format!("A({written}) = \"a\", callback = f;")).unwrap());
        let [start, field] = [format!("enumToken{parameters}{{"), format!("A({field}),")];
        assert!(source.contains(&start) && source.contains(&field.replace(' ', "")), "{source}");
        let named = format!("A {{ a: fn(), b: {written} }} = /(?<a>a)(?<b>b)/;");
        let source = squeezed(&from_spec(named).unwrap());
        let field = format!("b:{},", &field["A(".len()..field.len() - "),".len()]).replace(' ', "");
        assert!(source.contains(&start) && source.contains(&field), "{source}");
    }
}

#[test]
fn a_trait_is_derived_once_under_any_path() {
    let spec =
        "lexer derive(std::fmt::Debug, ::core::cmp::Ord, Ord, more::Hash, a::S, b::S, a::S);";
    let source = squeezed(&from_spec(format!("{spec} A = \"a\";")).unwrap());
    let derives = "(std::fmt::Debug,Clone,PartialEq,Copy,Eq,more::Hash,Ord,a::S,b::S";
    assert!(source.replace(",)", ")").contains(&format!("{derives})")), "{source}");
}

#[test]
fn only_imports_are_taken_for_imports() {
    let source = r#"#![no_std]
        fn bytes<'a>(text: &'a str) -> impl Iterator<Item = u8> + use<'a> { text.bytes() }
        fn lex<'s, T: Lexgen<'s>>() {}
        pub use lexgen::Lexgen as Exported;
        pub(crate) use {lexgen::{Lexer, Lexgen}};
        #[derive(Lexgen)]
        enum Token<const N: usize = { 1 + 2 }> { #[token("a")] A }
    "#;
    let source = squeezed(&from_rust(source, None).unwrap());
    assert_eq!(source.matches("unused_imports").count(), 1);
    assert!(source.contains("#[allow(unused_imports)]pub(crate)use"), "{source}");
}

#[test]
fn a_file_expands_the_macros_in_a_pattern_as_rustc_does() {
    macro_rules! same {
        ($($call:expr),*) => {$(
            let [called, written] = [stringify!($call).to_owned(), format!("{:?}", $call)];
            let lexer = |pattern| from_rules(&format!("#[token({pattern})]")).unwrap();
            assert_eq!(lexer(&called), lexer(&written), "{called}");
        )*};
    }
    same! {
        concat!("a", 'b', 0x10, -1_0, 2.50, true, concat!()),
        std::stringify!(while),
        stringify!(a::b(c, [d]) +=e { f })
    }
}

#[test]
fn ascii_case_is_the_flag_i_without_unicode() {
    let lexer = |regex: &str, argument: &str| {
        from_spec(format!("lexer utf8 = false; A = /{regex}/{argument};")).unwrap()
    };
    let ascii = |regex: &str| lexer(regex, ", ignore(ascii_case)");
    let regexes = [
        r"s\x4B1+",
        "[^a-c]",
        "[X-b]",
        "[[:upper:]]",
        "[[:^lower:]]",
        "[a-z--K]",
        "[a-f&&[^C]]",
        r"[\W\d]",
        "[^[^k]_]",
        "(?x)[ a b ]",
        ".",
    ];
    for regex in regexes {
        assert_eq!(
            ascii(&format!("(?-u){regex}")),
            lexer(&format!("(?i-u){regex}"), ""),
            "{regex}"
        );
    }
    let pairs = [
        ("[sé]k", "[sSé][kK]"),
        ("[^s]", "[^sS]"),
        (r"[\x80-\u{FFFF}]", r"[\x80-\u{FFFF}]"),
        (r"\p{Lu}", r"[\p{Lu}a-z]"),
        (r"\P{Lu}", r"[^\p{Lu}a-z]"),
        (r"\p{gc!=Lu}", r"[^\p{Lu}a-z]"),
        ("a(?i)s", "[aA][sSſ]"),
    ];
    for (regex, spelled_out) in pairs {
        assert_eq!(ascii(regex), lexer(spelled_out, ""), "{regex}");
    }
}

#[test]
fn keywords_that_ignore_ascii_case_are_hashed() {
    let spec = |disable| {
        format!(
            "lexer {disable}; K = \"ask\" | \"select\", ignore(ascii_case); Name = /[a-zA-Z]+/;"
        )
    };
    let lexer = |disable| from_spec(spec(disable)).unwrap();
    assert_ne!(lexer("Token"), lexer("disable(keywords)"));
}

#[test]
fn rust_that_the_formatter_does_not_know_is_written_as_it_is() {
    let bodies = [
        "use {::std::cmp::max};",
        "fn f();",
        "const X: u8;",
        "static X: u8;",
        "type X;",
        "macro_rules! m { a b c }",
        "impl X { fn f(); }",
        "trait X { pub fn f(); }",
        "extern \"C\" { fn f() {} }",
        "let box x = 1;",
        "let _: dyn* X;",
        "become f()",
    ];
    for body in bodies {
        let source = from_spec(format!("A = \"a\", |_| {{ {body} }};")).unwrap();
        let source = squeezed(&source);
        assert!(source.contains(&body.replace(' ', "")) && source.contains("=*b\""), "{source}");
    }
}
