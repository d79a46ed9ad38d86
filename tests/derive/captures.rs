//! Named groups, as fields and in callbacks.

use lexgen::{Lexer, Lexgen, Span, Step, Stream, Streamable};

use crate::tokens;

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(skip " ", subpattern number = "(?<id>[0-9]+)")]
enum Markup<'s> {
    #[regex("<(?<tag>[a-z]+)( (?&number))?>")]
    #[regex(r"\[(?<tag>[a-z]+)\]", ignore(case))]
    Open { tag: &'s str, id: Option<&'s str> },
    #[regex("</(?<type>[a-z]+)>")]
    Close { r#type: String },
    #[regex("'(?<text>.*?)'", value = text)]
    #[regex("#(?&number)-(?&number)", value = id)]
    #[regex("@")]
    Text(&'s str),
    #[regex("x(?<power>[0-9]+)?", value = power)]
    Power(Option<Box<str>>),
    #[regex("(?<head>i)f", ignore(case))]
    If { head: &'s str },
    #[regex("[a-wyz]+")]
    Word,
    #[token("{}")]
    Empty {},
}

#[test]
fn fields_take_the_groups_of_their_names() {
    use Markup::*;
    let expected = [
        Open { tag: "a", id: None },
        Open { tag: "li", id: Some("12") },
        Open { tag: "\u{212A}b", id: None },
        Close { r#type: "li".to_owned() },
        Empty {},
    ];
    assert_eq!(tokens::<Markup>("<a> <li 12> [\u{212A}b] </li> {}"), expected);
    assert_eq!(tokens::<Markup>("If iff if"), [If { head: "I" }, Word, If { head: "i" }]);
}

#[test]
fn value_gives_one_group_to_the_field() {
    use Markup::*;
    let expected =
        [Text("é"), Text(""), Text("345"), Text("@"), Power(None), Power(Some("2".into()))];
    assert_eq!(tokens::<Markup>("'é''' #12-345 @ x x2"), expected);
}

#[test]
fn peeking_and_rewinding_give_the_same_groups() {
    let mut lexer = Markup::lexer("<a 1><bc>");
    let (start, first) = (lexer.checkpoint(), lexer.peek());
    assert_eq!(first, Some(Ok(Markup::Open { tag: "a", id: Some("1") })));
    assert_eq!(lexer.next(), first);
    assert_eq!(lexer.peek(), Some(Ok(Markup::Open { tag: "bc", id: None })));
    lexer.rewind(start);
    assert_eq!(lexer.next(), first);
}

type Seen = (Option<String>, Option<Span>);

fn seen<'s>(lex: &Lexer<'s, Asking>, name: &str) -> Seen {
    (lex.capture(name).map(str::to_owned), lex.capture_span(name))
}

fn shortened(lex: &mut Lexer<'_, Asking>) -> Seen {
    lex.shorten(1).unwrap();
    seen(lex, "last")
}

fn bumped(lex: &mut Lexer<'_, Asking>) -> Seen {
    lex.bump(2);
    seen(lex, "last")
}

/// The groups that the next token's callback sees, and then its own.
fn nested(lex: &mut Lexer<'_, Asking>) -> Seen {
    let here = lex.checkpoint();
    assert_eq!(lex.next(), Some(Ok(Asking::Seen((None, None)))));
    lex.rewind(here);
    seen(lex, "last")
}

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(skip " ", skip("#(?<note>[a-z]+)", |lex| lex.extras += lex.capture("note").map_or(0, str::len)))]
#[lexgen(extras = usize)]
enum Asking {
    #[regex("s_*(?<last>_)", shortened)]
    #[regex("b_*(?<last>_)", bumped)]
    #[regex("n(?<last>_+)", nested)]
    #[regex("o(?<last>_+)?", |lex| seen(lex, "last"))]
    #[regex("_+", |lex| seen(lex, "last"))]
    Seen(Seen),
    #[regex("(?<whole>[0-9]+)(?<unit>[a-z]*)", |lex| lex.capture("unit") != Some("em"))]
    Size { whole: String },
}

fn underscore(at: usize) -> Asking {
    Asking::Seen((Some("_".to_owned()), Some(at..at + 1)))
}

const NOTHING: Asking = Asking::Seen((None, None));

#[test]
fn a_callback_sees_the_groups_of_its_own_match() {
    assert_eq!(tokens::<Asking>("s___"), [underscore(3), NOTHING]);
    assert_eq!(tokens::<Asking>("b__!!"), [underscore(2)]);
    assert_eq!(tokens::<Asking>("o o_ _"), [NOTHING, underscore(3), NOTHING]);
    assert_eq!(tokens::<Asking>("n_ _"), [underscore(1), NOTHING]);

    let mut lexer = Asking::lexer("#abc 12px 3em o_");
    assert_eq!(lexer.next(), Some(Ok(Asking::Size { whole: "12".to_owned() })));
    assert!(lexer.next().unwrap().is_err());
    assert_eq!(lexer.next(), Some(Ok(underscore(15))));
    assert_eq!((lexer.extras, lexer.capture("last")), (3, None));
}

/// Each token of a stream that is given a byte at a time.
fn dripped<T>(mut stream: Stream<T>, input: &str) -> Vec<String>
where
    for<'a> T::Token<'a>: std::fmt::Debug,
    T: Streamable + 'static,
{
    let (mut bytes, mut all) = (input.bytes(), Vec::new());
    loop {
        match stream.step().unwrap() {
            Step::Token(lexeme) => {
                all.push(format!("{:?}", lexeme.token.ok().unwrap()));
                continue;
            }
            Step::NeedInput => {}
            Step::End => return all,
        }
        match bytes.next() {
            Some(byte) => stream.push([byte]),
            None => stream.finish(),
        }
    }
}

fn shown<T: std::fmt::Debug>(tokens: Vec<T>) -> Vec<String> {
    tokens.iter().map(|token| format!("{token:?}")).collect()
}

#[test]
fn streams_give_the_same_groups() {
    let input = "<a> <li 12> 'é' x2 if".repeat(3);
    assert_eq!(dripped(Stream::<Markup>::new(), &input), shown(tokens::<Markup>(&input)));
    let input = "o o_ 12px s___ ".repeat(3);
    let stream = Stream::<Asking>::new().with_callback_window(0);
    assert_eq!(dripped(stream, &input), shown(tokens::<Asking>(&input)));
}

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(catch_all = Other)]
enum Nested<'s> {
    #[regex("<(?<tag>[a-z]+)>", mode(Main, Inside), push = Inside)]
    Open {
        tag: &'s str,
    },
    #[regex("</(?<tag>[a-z]+)>", mode = Inside, pop, value = tag)]
    Close(&'s str),
    #[regex("(?<key>[a-z]+)=(?<to>[a-z]*)", mode = Inside, followed_by = "(?<to>;)")]
    Pair {
        key: &'s str,
        to: &'s str,
    },
    Other(&'s str),
}

#[test]
fn groups_go_with_modes_contexts_and_morphing() {
    use Nested::*;
    let input = "<a>k=v;</bc>k";
    let pair = Pair { key: "k", to: "v" };
    let expected = [Open { tag: "a" }, pair, Other(";"), Close("bc"), Other("k")];
    assert_eq!(tokens::<Nested>(input), expected);
    assert_eq!(dripped(Stream::<Nested>::new(), input), shown(expected.into()));

    let mut lexer = Nested::lexer("<a><li 1>");
    lexer.next();
    let next = lexer.morph::<Markup>().next();
    assert_eq!(next, Some(Ok(Markup::Open { tag: "li", id: Some("1") })));
}

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(skip "[ é]")]
enum Edge<'s> {
    #[regex(r"(?<last>a)(?-u:\b)|a")]
    Letter { last: Option<&'s str> },
}

#[test]
fn a_group_that_depends_on_the_next_byte_waits_for_it() {
    let expected = || [None, Some("a"), Some("a"), Some("a")].map(|last| Edge::Letter { last });
    assert_eq!(tokens::<Edge>("aa aéa"), expected());
    for window in [0, 1, 100] {
        let stream = Stream::<Edge>::new().with_callback_window(window);
        assert_eq!(dripped(stream, "aa aéa"), shown(expected().into()));
    }
    let mut partial = Lexer::<Edge>::new_partial("aa");
    assert_eq!(partial.next(), Some(Ok(Edge::Letter { last: None })));
    assert_eq!((partial.next(), partial.remainder()), (None, "a"));
}

#[test]
fn groups_of_bytes_are_bytes() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(utf8 = false)]
    enum Packet<'s> {
        #[regex(br"(?<head>[\x80-\xFF]+)(?<rest>(?u:\w)*)\x00")]
        Frame { head: &'s [u8], rest: Vec<u8> },
    }
    let expected = Packet::Frame { head: b"\xFF\xC3", rest: "aé".into() };
    assert_eq!(tokens::<Packet>(b"\xFF\xC3a\xC3\xA9\0"), [expected]);
}

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(skip " ")]
enum Delimited<'s> {
    #[token("/*", until = "*/", nests = "/*", value = body)]
    Comment(&'s str),
    #[regex("(?<prefix>[a-z]*)(?<marks>#*)'", until = "'")]
    Raw { prefix: &'s str, marks: &'s str, body: &'s str },
    #[regex("<(?<body>[a-z]+):", until = ">", value = body)]
    Own(&'s str),
    #[regex(r"\(", until = r"\)+", callback = |lex| lex.capture_span("body"))]
    Inside(Span),
    #[regex(r"\$(?<tag>[a-z]*)\$", until = r"\$\k<tag>\$", suffix = "[0-9]+")]
    Dollar { tag: &'s str, body: &'s str },
    #[regex("(?<sign>-?)(?<digits>[0-9]+)", suffix = "[a-z]+", value = digits)]
    Number(&'s str),
}

#[test]
fn a_delimited_token_has_a_body() {
    use Delimited::*;
    let input = "/*a/*b*/*/ br##'é' <x:y> (ab) /**/ $a$x$b$$a$1 -12px 3";
    let raw = Raw { prefix: "br", marks: "##", body: "é" };
    let dollar = Dollar { tag: "a", body: "x$b$" };
    let (nested, empty, inside) = (Comment("a/*b*/"), Comment(""), Inside(27..29));
    let expected = [nested, raw, Own("x"), inside, empty, dollar, Number("12"), Number("3")];
    assert_eq!(tokens::<Delimited>(input), expected);
    assert_eq!(dripped(Stream::<Delimited>::new(), input), shown(expected.into()));
    assert_eq!(Delimited::lexer(input).peek(), Some(Ok(Comment("a/*b*/"))));
}
