//! The option `kind`, and `name`.

use std::collections::HashSet;
use std::fmt::Debug;

use lexgen::{ErrorKind, HasKind, Kind, KindSet, Lexer, Lexgen, UnknownKind};

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(kind = TokenKind, eof = End, catch_all = Unknown, skip " +")]
enum Token<'s> {
    #[token("let", ignore(case))]
    Let,
    #[token("(", push = Main)]
    Open,
    #[token("..")]
    #[token("..=")]
    Range,
    #[regex("[a-z]+")]
    Word(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok(), name = "a number")]
    #[regex("#[0-9]+", |lex| lex.slice()[1..].parse().ok())]
    Number(u8),
    #[regex("<(?<tag>[a-z]+)>")]
    Tag { tag: &'s str },
    #[cfg(any())]
    #[token("absent")]
    Absent,
    #[allow(dead_code)]
    Pair(u8, u8),
    #[token("?")]
    Unknown,
    #[lexgen(name = "the end")]
    End,
}

fn displayed<K: Kind + ToString>() -> Vec<String> {
    K::ALL.iter().for_each(|kind| assert_eq!(kind.to_string(), kind.display_name()));
    K::ALL.iter().map(K::to_string).collect()
}

#[test]
fn each_token_has_the_kind_of_its_variant() {
    use TokenKind::*;
    let kinds: Vec<_> = Token::lexer("LET x ..= 1 <b> ~").map(|it| it.unwrap().kind()).collect();
    assert_eq!(kinds, [Let, Word, Range, Number, Tag, Unknown, End]);
    assert_eq!(HasKind::kind(&Token::Pair(1, 2)), Pair);
    assert_eq!(TokenKind::ALL, [Let, Open, Range, Word, Number, Tag, Pair, Unknown, End]);
    assert!(TokenKind::ALL.is_sorted());
    assert_eq!(size_of::<TokenKind>(), 2);
}

#[test]
fn a_number_is_a_place_among_the_variants() {
    for (number, &kind) in (0..).zip(TokenKind::ALL) {
        assert_eq!([kind.to_u16(), kind as u16, kind.into(), Kind::to_u16(kind)], [number; 4]);
        assert_eq!([TokenKind::from_u16(number), Kind::from_u16(number)], [Some(kind); 2]);
        assert_eq!(number.try_into(), Ok(kind));
        assert_eq!(kind.name(), format!("{kind:?}"));
    }
    assert_eq!(TokenKind::from_u16(9), None);
    assert_eq!(TokenKind::try_from(u16::MAX), Err(UnknownKind(u16::MAX)));
    assert_eq!(UnknownKind(9).to_string(), "no kind has the number 9");
}

#[test]
fn a_kind_displays_its_name_or_its_text_or_its_variant() {
    let expected =
        ["`let`", "`(`", "Range", "Word", "a number", "Tag", "Pair", "Unknown", "the end"];
    assert_eq!(displayed::<TokenKind>(), expected);
    assert_eq!(format!("{:>6}|", TokenKind::Open), "   `(`|");
    const LITERAL: Option<&str> = TokenKind::Let.literal();
    assert_eq!(LITERAL, Some("let"));
    assert_eq!(TokenKind::ALL.iter().filter_map(|kind| kind.literal()).count(), 2);
}

#[test]
fn text_that_a_token_may_outgrow_is_no_literal() {
    fn rest_of_line(lexer: &mut Lexer<Outgrown>) {
        lexer.bump(lexer.remainder().find('\n').unwrap_or(0));
    }
    #[derive(Lexgen, Clone, Copy, PartialEq, Eq)]
    #[lexgen(kind = Self, extras = u8)]
    enum Outgrown {
        #[token("/*", until = "*/")]
        Block,
        #[token("//", rest_of_line)]
        Line,
        #[token("0", suffix = "u8")]
        Zero,
        #[token(";", |lex| lex.extras += 1)]
        Counted,
        #[token("'", push = Inner)]
        #[token("'", mode = Inner, pop)]
        #[regex(" +", lexgen::skip)]
        Quote,
        #[token("+", name = "a plus")]
        Plus,
    }
    assert_eq!(displayed::<Outgrown>(), ["Block", "Line", "Zero", "`;`", "`'`", "a plus"]);
    assert_eq!(Outgrown::Plus.literal(), Some("+"));
}

#[test]
fn odd_text_displays_on_one_line_and_inside_its_quotes() {
    #[derive(Lexgen, Clone, Copy, PartialEq, Eq)]
    #[lexgen(kind = Self, utf8 = false)]
    enum Odd {
        #[token("`")]
        Tick,
        #[token("a``")]
        Ticks,
        #[token("\r\n")]
        Line,
        #[token("\x1b\u{202e}\u{feff}")]
        Hidden,
        #[token(b"\x89PNG")]
        Magic,
        #[token(b"GIF")]
        Ascii,
        #[token("{é\\\"}")]
        Marks,
    }
    let hidden = r"`\u{1b}\u{202e}\u{feff}`";
    let expected =
        ["`` ` ``", "``` a`` ```", r"`\r\n`", hidden, r"`\x89PNG`", "`GIF`", "`{é\\\"}`"];
    assert_eq!(displayed::<Odd>(), expected);
    let literals = [Odd::Line, Odd::Magic, Odd::Ascii].map(Odd::literal);
    assert_eq!(literals, [Some("\r\n"), None, Some("GIF")]);
}

#[test]
fn a_discriminant_is_not_a_number() {
    #[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq)]
    #[lexgen(kind = Self)]
    #[repr(i32)]
    enum Coded {
        #[token("a")]
        A = 100_000,
        #[token("b")]
        B = -1,
    }
    assert_eq!((Coded::A.to_u16(), Coded::from_u16(1)), (0, Some(Coded::B)));
    assert!(Coded::set_of(&[Coded::B]).iter().eq([Coded::B.kind()]));
}

#[test]
fn variants_may_be_named_like_the_items() {
    #[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq)]
    #[lexgen(kind = Self)]
    #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
    enum Sql {
        #[token("all")]
        ALL,
        Error,
        Kind,
        name,
        kind,
        r#type,
    }
    let names: Vec<_> = <Sql as Kind>::ALL.iter().map(|it| it.kind().name()).collect();
    assert_eq!(names, ["ALL", "Error", "Kind", "name", "kind", "type"]);
    assert_eq!(Sql::try_from(0), Ok(Sql::ALL));
}

#[test]
fn a_generic_enum_has_kinds_for_all_its_arguments() {
    #[derive(Lexgen)]
    #[lexgen(kind = Shape, type Text = &'a str, lifetime = 'a)]
    #[allow(dead_code)]
    enum Generic<'a, 'b: 'a, Text: Clone, const N: usize = 1>
    where
        Text: Debug,
    {
        #[regex("[a-z]+")]
        Word(Text),
        Other(&'a &'b [u8; N]),
    }
    assert_eq!(Generic::<&str>::lexer("a").next().unwrap().unwrap().kind(), Shape::Word);
    assert_eq!(Generic::<String, 0>::Word(String::new()).kind(), Shape::Word);
}

#[test]
fn a_set_displays_as_a_list_of_choices() {
    use TokenKind::*;
    let shown = |kinds: &[TokenKind]| TokenKind::set_of(kinds).to_string();
    assert_eq!(shown(&[]), "nothing");
    assert_eq!(shown(&[Let, Let]), "`let`");
    assert_eq!(shown(&[End, Let]), "`let` or the end");
    assert_eq!(shown(&[Number, Open, Let]), "`let`, `(` or a number");
    assert_eq!(format!("{:?}", TokenKind::set_of(&[End, Let])), "{Let, End}");

    #[derive(Lexgen, Clone, Copy, PartialEq, Eq)]
    #[lexgen(kind = Self)]
    enum Alike {
        #[regex("[0-9]+", name = "a number")]
        Whole,
        #[token("-")]
        Minus,
        #[regex(r"[0-9]+\.", name = "a number")]
        Real,
    }
    assert_eq!(Alike::set_of(Alike::ALL).to_string(), "a number or `-`");
}

macro_rules! wide {
    ($($variant:ident)*) => {
        #[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[lexgen(kind = Self)]
        enum Wide {
            $(#[token(stringify!($variant))] $variant,)*
        }
    };
}

wide!(
    A0 A1 A2 A3 A4 A5 A6 A7 A8 A9 B0 B1 B2 B3 B4 B5 B6 B7 B8 B9 C0 C1 C2 C3 C4 C5 C6 C7 C8 C9
    D0 D1 D2 D3 D4 D5 D6 D7 D8 D9 E0 E1 E2 E3 E4 E5 E6 E7 E8 E9 F0 F1 F2 F3 F4 F5 F6 F7 F8 F9
    G0 G1 G2 G3 G4
);

#[test]
fn sets_agree_with_the_standard_ones_across_words() {
    const EDGES: KindSet<Wide> =
        Wide::set_of(&[Wide::A0, Wide::G3]).union(Wide::set_of(&[Wide::G4]));
    assert!(EDGES.iter().map(Wide::to_u16).eq([0, 63, 64]));
    assert_eq!((size_of::<KindSet<Wide>>(), size_of::<KindSet<TokenKind>>()), (16, 8));

    let every = |step| Wide::ALL.iter().copied().step_by(step);
    for (a, b) in [(1, 2), (2, 3), (3, 64), (7, 4)] {
        let [ours, other]: [KindSet<_>; 2] = [a, b].map(|step| every(step).collect());
        let [model, rival]: [HashSet<_>; 2] = [a, b].map(|step| every(step).collect());
        for (set, expected) in [
            (ours.union(other), &model | &rival),
            (ours | other, &model | &rival),
            (ours.intersection(other), &model & &rival),
            (ours.difference(other), &model - &rival),
        ] {
            assert_eq!(set.into_iter().collect::<HashSet<_>>(), expected);
            assert_eq!((set.len(), set.iter().len()), (expected.len(), expected.len()));
            assert!(Wide::ALL.iter().all(|kind| set.contains(*kind) == expected.contains(kind)));
        }
    }
    let mut set = KindSet::from(Wide::G4);
    assert!(!set.is_empty());
    set.remove(Wide::G4);
    assert!(set.is_empty() && set == KindSet::default());
}

#[test]
fn an_unclosed_token_is_called_by_its_name() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(skip(r"/\*", until = r"\*/", name = "a comment"))]
    enum Delimited {
        #[token("'", until = "'", name = "string")]
        #[token("<<", until = ">>", name = "a long string")]
        #[token("\"", until = "\"")]
        Text,
    }
    let error = |text| Delimited::lexer(text).next().unwrap().unwrap_err();
    assert_eq!(error("/* a").to_string(), "the input ends inside a comment, which opens at byte 0");
    assert_eq!(error("'a").kind().to_string(), "the input ends inside `string`");
    assert_eq!(error("<<a").kind(), ErrorKind::UnclosedToken("a long string"));
    assert_eq!(error("\"a").kind(), ErrorKind::UnclosedToken("string"));
}
