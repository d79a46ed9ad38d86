//! Lexers built at run time, through the public API alone.

use std::{fs, thread};

use lexgen::dynamic::{AnyLanguage, Diagnostics, Language, Severity, Spec};
use lexgen::{ErrorKind, Lexgen, Mode, Position, Step};

const TEMPLATE: &str = r#"
lexer Template, eof = End;
skip " ";
Let = "let";
Call = /[a-z]+/, followed_by = "(";
Name = /[a-z]+/;
Quote = "'", push = Text;
End;
mode Text {
    Quote = "'", pop;
    Chars = /[^']+/;
}
"#;

#[derive(Lexgen, Debug)]
#[lexgen(skip " ", eof = End)]
enum Template {
    #[token("let")]
    Let,
    #[regex("[a-z]+", followed_by = r"\(")]
    Call,
    #[regex("[a-z]+")]
    Name,
    #[token("'", push = Text)]
    #[token("'", mode = Text, pop)]
    Quote,
    End,
    #[regex("[^']+", mode = Text)]
    Chars,
}

const BYTES: &str = r"lexer T, utf8 = false; High = /(?-u:[\x80-\xFF])+/;";

fn names(language: &Language, input: &str) -> String {
    let names: Vec<_> = language.lexer(input).map(|it| it.map_or("-", |it| it.name())).collect();
    names.join(" ")
}

fn codes(diagnostics: &Diagnostics) -> Vec<&str> {
    diagnostics.iter().map(|diagnostic| diagnostic.code).collect()
}

#[test]
fn a_lexer_and_a_stream_give_what_the_derive_gives() {
    let language = Language::new(TEMPLATE).unwrap();
    let pieces = ["let", "f", "(", " ", "'", "é"];
    for number in 0..pieces.len().pow(4) {
        let piece = |place| pieces[number / pieces.len().pow(place) % pieces.len()];
        let input: String = (0..4).map(piece).collect();
        let derived = Template::lexer(&input).spanned().map(|it| format!("{it:?}"));
        let derived: Vec<_> = derived.collect();
        let lexed = language.lexer(&input).spanned().map(|it| format!("{it:?}"));
        assert_eq!(lexed.collect::<Vec<_>>(), derived, "{input}");

        let (mut stream, mut bytes, mut streamed) = (language.stream(), input.bytes(), Vec::new());
        loop {
            match stream.step().unwrap() {
                Step::Token(lexeme) => streamed.push(format!("{:?}", (lexeme.token, lexeme.span))),
                Step::NeedInput => match bytes.next() {
                    Some(byte) => stream.push([byte]),
                    None => stream.finish(),
                },
                Step::End => break,
            }
        }
        assert_eq!(streamed, derived, "{input}");
    }
}

#[test]
fn kinds_have_names_and_dense_indices() {
    let language = Language::new(TEMPLATE).unwrap();
    let kinds: Vec<_> = language.kinds().map(|(kind, name)| (kind.index(), name)).collect();
    let expected = ["Let", "Call", "Name", "Quote", "End", "Chars"];
    assert_eq!(kinds, expected.into_iter().enumerate().collect::<Vec<_>>());
    assert_eq!((language.name(), language.kind("Text")), ("Template", None));
    // A token outlives its input.
    let token = language.lexer(&String::from("x")).next().unwrap().unwrap();
    assert_eq!(Some(token.kind()), language.kind("Name"));
}

#[test]
fn modes_have_names_and_the_caller_can_move_between_them() {
    let language = Language::new(TEMPLATE).unwrap();
    let (main, text) = (Mode::MAIN, language.mode("Text").unwrap());
    assert_eq!(
        (language.modes(), text.index(), language.mode("Name")),
        (&[main, text][..], 1, None)
    );

    let mut lexer = language.lexer("'a' b");
    let moves: Vec<_> = lexer.by_ref().take(3).map(|token| token.unwrap().moved_from()).collect();
    assert_eq!(moves, [Some(main), None, Some(text)]);
    lexer.push_mode(text).unwrap();
    assert_eq!((lexer.next().unwrap().unwrap().name(), lexer.slice()), ("Chars", " b"));
    assert_eq!(lexer.next().unwrap().unwrap_err().kind(), ErrorKind::UnclosedMode("Text"));
}

#[test]
fn the_mode_of_another_language_gives_errors_and_no_panic() {
    let plain = Language::new("A = /a+/;").unwrap();
    assert!(!plain.has_modes() && Language::new("A = \"a\", push = Main;").unwrap().has_modes());
    let mut lexer = plain.lexer("aab");
    lexer.switch_mode(Language::new(TEMPLATE).unwrap().mode("Text").unwrap());
    assert_eq!(lexer.map(|token| token.is_err()).collect::<Vec<_>>(), [true; 3]);
}

#[test]
fn the_spec_says_whether_it_reads_text_or_bytes() {
    let language = Spec::new(BYTES).compile_bytes().unwrap();
    let tokens: Vec<_> =
        language.lexer(b"\xFF\x80a").map(|it| it.map_err(|it| it.kind())).collect();
    assert_eq!(format!("{tokens:?}"), "[Ok(High), Err(UnexpectedByte(97))]");
    assert_eq!(language.stream().reader(&b"\xFF\x80a"[..]).count(), 2);
    assert_eq!(codes(&Language::new(BYTES).unwrap_err()), ["wrong-input"]);
    assert_eq!(codes(&Spec::new(TEMPLATE).compile_bytes().unwrap_err()), ["wrong-input"]);
    assert!(matches!(Spec::new(BYTES).compile_any(), Ok(AnyLanguage::Bytes(_))));
    assert!(matches!(Spec::new(TEMPLATE).compile_any(), Ok(AnyLanguage::Text(_))));
}

#[test]
fn every_mistake_comes_as_data_and_as_text() {
    let spec = Spec::new("É = /[a-z]+/;\r\nLét = \"let\";\r\nB = /(/;").file_name("user.lexgen");
    let mistakes = spec.compile().unwrap_err();
    let [shadowed, unclosed] = &mistakes[..] else { panic!("{mistakes}") };
    assert_eq!((shadowed.severity, shadowed.code), (Severity::Error, "unreachable-rule"));
    let (cause, at) = (&shadowed.labels[0], |column| Position { line: 2, column });
    assert_eq!((cause.start, cause.end), (at(7), at(12)));
    assert!(shadowed.message.contains("`Lét`") && shadowed.help.contains("priority"));
    assert_eq!(mistakes.to_string(), format!("{shadowed}\n\n{unclosed}"));
    assert!(unclosed.to_string().contains("user.lexgen:3:6"));
    assert!(unclosed.styled().contains('\x1b') && !format!("{mistakes:?}").contains('\x1b'));
}

#[test]
fn a_callback_is_left_out_with_a_warning() {
    let spec = "N(u8) = /[0-9]+/, callback = |_| None; Gap = \" \", callback = lexgen::skip;";
    let language = Language::new(spec).unwrap();
    assert_eq!(names(&language, "1 999"), "N N");
    let [warning] = &language.warnings()[..] else { panic!("{}", language.warnings()) };
    assert_eq!((warning.severity, warning.code), (Severity::Warning, "ignored-callback"));
    assert!(warning.message.ends_with("for `N`"));
    assert!(Language::new(TEMPLATE).unwrap().warnings().is_empty());
}

#[test]
fn the_callers_limits_outrank_the_specs() {
    let spec = Spec::new("lexer T, nfa_limit = 9999, dfa_limit = 9999; A = /[ab]*a[ab]{5}/;");
    assert_eq!(codes(&spec.clone().dfa_limit(20).compile().unwrap_err()), ["dfa-limit"]);
    assert_eq!(codes(&spec.clone().nfa_limit(2).compile().unwrap_err()), ["nfa-limit"]);
    assert_eq!(names(&spec.compile().unwrap(), "abbbbb"), "A");
}

#[test]
fn rust_source_and_files_are_read_too() {
    let source =
        ["A", "B"].map(|it| format!("#[derive(Lexgen)] enum {it} {{ #[token(\"x\")] {it}x }}"));
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/two_lexers.rs");
    fs::write(path, source.concat()).unwrap();
    for spec in [Spec::from_rust(source.concat()), Spec::open(path).unwrap()] {
        assert!(spec.compile().is_err());
        assert_eq!(names(&spec.enum_name("B").compile().unwrap(), "x"), "Bx");
    }
    assert!(Spec::open(format!("{path}.absent")).is_err());
    assert!(Spec::new(TEMPLATE).enum_name("Template").compile().is_ok());
    assert_eq!(codes(&Spec::new(TEMPLATE).enum_name("B").compile().unwrap_err()), ["wrong-name"]);
}

#[test]
fn a_conditional_rule_is_left_out_with_a_note() {
    let source = r#"#[derive(Lexgen)] enum T { #[token("a")] A, #[cfg(unix)] #[token("b")] B }"#;
    let language = Spec::from_rust(source).compile().unwrap();
    assert_eq!(names(&language, "ab"), "A -");
    assert!(matches!(&language.warnings()[..], [note] if note.severity == Severity::Note));
}

#[test]
fn a_thread_with_a_small_stack_can_compile_a_deep_spec_and_hand_it_over() {
    let spec = format!("A = /{}a{}/;", "(b".repeat(100), ")".repeat(100));
    let worker = thread::Builder::new().stack_size(64 << 10).spawn(move || Language::new(&spec));
    let language = worker.unwrap().join().unwrap().unwrap();
    let input = "b".repeat(100) + "a";
    assert_eq!(
        thread::scope(|scope| scope.spawn(|| names(&language, &input)).join().unwrap()),
        "A"
    );
}

#[test]
fn a_spec_that_is_cut_anywhere_gives_a_language_or_an_error() {
    for end in 0..TEMPLATE.len() {
        match Language::new(&TEMPLATE[..end]) {
            Ok(language) => assert!(language.lexer("let 'a").count() > 0),
            Err(found) => assert!(found.iter().any(|it| it.severity == Severity::Error), "{end}"),
        }
    }
}

#[test]
fn kinds_have_the_words_of_a_generated_lexer() {
    let spec = r#"
        lexer Token, eof = End;
        let minus = "-";
        Arrow = minus ">";
        Word = /[a-z]+/;
        Text = "'", until = "'", name = "a string";
        End, name = "the end";
    "#;
    let language = Language::new(spec).unwrap();
    let words = |(kind, name)| (name, language.display_name(kind), language.literal(kind));
    let expected = [
        ("Arrow", "`->`", Some("->")),
        ("Word", "Word", None),
        ("Text", "a string", None),
        ("End", "the end", None),
    ];
    assert_eq!(language.kinds().map(words).collect::<Vec<_>>(), expected);
    let error = language.lexer("'a").next().unwrap().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::UnclosedToken("a string"));
}

#[test]
fn a_language_has_a_list_that_follows_edits() {
    let language = Language::new(TEMPLATE).unwrap();
    let mut tokens = language.tokens("let f x").unwrap();
    let change = tokens.edit("let f(x", 5..6, 1).unwrap();
    assert_eq!((change.removed, change.inserted), (1..2, 1..3));
    assert_eq!(tokens.kind(1), language.kind("Call").map(Ok));
    assert_eq!(tokens.value(3, "let f(x").unwrap().unwrap().name(), "Name");
    assert_eq!(tokens.cursor(|kind| Some(kind) == language.kind("Let")).count(), 4);

    #[cfg(feature = "rayon")]
    {
        let text = "let a 'b\n' ".repeat(15_000);
        assert!(language.parallel_tokens(&text).unwrap() == language.tokens(&text).unwrap());
    }
}
