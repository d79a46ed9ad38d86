//! Lexers whose callbacks use each way to see beyond their tokens, and decide by what they see.

use lexgen::tokens::BadToken;
use lexgen::{Filter, Lexer, Lexgen, Unit};
use lexgen_oracle::Choices;

use crate::exercise::{exercise, Item, Subject};

type Lex<'s> = Lexer<'s, Nosy<'s>>;

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(kind = NosyKind, extras = u8, eof = End, max_depth = 3, skip "[ \n]+")]
pub enum Nosy<'s> {
    #[regex("[a-zé]+")]
    Word(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u8),
    #[token("(", push = Main)]
    Open,
    #[token(")", pop)]
    Close,
    #[token("/*", until = "*/")]
    Comment,
    #[token("A", |lex| even(lex.remainder().len()))]
    #[token("B", |lex| even(lex.source().matches('a').count()))]
    #[token("C", |lex| even(lex.span().start))]
    #[token("D", |lex| even(lex.position(Unit::Chars).line as usize))]
    #[token("E", |lex| even(lex.locate(usize::MAX, Unit::Chars).column as usize))]
    #[token("F", |lex| lex.try_bump(40).is_ok())]
    #[token("G", there_and_back)]
    #[token("H", |lex| matches!(lex.peek(), Some(Ok(Nosy::Question))))]
    #[token("I", |lex| matches!(lex.clone().nth(5), Some(Ok(Nosy::Word(_)))))]
    #[token("J", |lex| matches!(lex.next(), Some(Ok(_))))]
    #[token("K", try_and_undo)]
    #[token("L", |lex| lex.last_error().is_some())]
    #[token("M", |lex| lex.seek(lex.span().end.next_multiple_of(8)).is_ok())]
    #[token("N", replace)]
    #[regex("O(?<rest>a*)", |lex| even(lex.capture_span("rest").unwrap().end))]
    #[token("P", |lex| lex.pop_mode().map_or_else(|error| even(error.span().end), |()| true))]
    #[token("Q", |lex| { lex.extras = (lex.extras + 1) % 3; })]
    #[token("R", |lex| lex.extras == 0)]
    #[regex("S[a-z ]*", keep_one)]
    #[token("T", |lex| if lex.extras == 0 { Filter::Skip } else { Filter::Emit(Nosy::Open) })]
    #[token("U", once_empty)]
    #[token("V", |lex| even(format!("{lex:?}").len()))]
    #[token("W", |lex| lex.try_bump(1).is_ok())]
    #[token("X", seek_and_return)]
    #[token("Y", |lex| lex.push_mode(NosyMode::Main).map_or_else(|error| even(error.span().end), |()| true))]
    Probe,
    #[token("?", followed_by = "[a-z ]*[(]")]
    Question,
    End,
}

fn even(number: usize) -> bool {
    number.is_multiple_of(2)
}

fn there_and_back(lex: &mut Lex<'_>) -> bool {
    lex.try_bump(30).is_ok() && lex.shorten(1).is_ok()
}

fn try_and_undo(lex: &mut Lex<'_>) -> bool {
    let here = lex.checkpoint();
    let found = matches!(lex.nth(4), Some(Ok(Nosy::Word(_))));
    lex.rewind(here);
    found
}

fn seek_and_return(lex: &mut Lex<'_>) -> bool {
    let start = lex.span().start;
    let found = matches!(lex.nth(6), Some(Ok(Nosy::Word(_))));
    lex.seek(start).unwrap();
    lex.bump(1);
    found
}

fn replace(lex: &mut Lex<'_>) {
    *lex = Lexer::starting_at(lex.source(), lex.span().end, NosyMode::Main).unwrap();
}

fn keep_one(lex: &mut Lex<'_>) -> bool {
    let length = lex.slice().len();
    lex.shorten(1).is_ok() && even(length)
}

fn once_empty(lex: &mut Lex<'_>) {
    if lex.extras > 0 {
        lex.extras -= 1;
        lex.shorten(0).unwrap();
    }
}

/// Its callbacks stay within [`Near::REACH`] of their tokens. An unclosed comment ends at its opener.
#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(error(usize, recover), skip "[ \n]+")]
pub enum Near {
    #[regex("[a-z0-9é]+")]
    Word,
    #[token("/*", until = "*/")]
    Comment,
    #[token("A", |lex| lex.remainder().bytes().take(Near::REACH).any(|byte| byte == b'('))]
    #[token("B", |lex| lex.source()[..lex.span().start].bytes().rev().take(Near::REACH).any(|byte| byte == b'('))]
    #[token("C", |lex| lex.bump(lex.remainder().find(')').unwrap_or(lex.remainder().len())))]
    #[regex("[()]")]
    Probe,
}

impl Near {
    const REACH: usize = 20;
}

fn recover(lex: &mut Lexer<'_, Near>) -> usize {
    if lex.slice().starts_with("/*") {
        lex.shorten(2).unwrap();
    }
    lex.last_error().unwrap().span().start
}

impl Subject for Nosy<'static> {
    fn describe<'a>(item: Item<'a, Nosy<'a>>) -> (Result<NosyKind, BadToken>, String)
    where
        Self: 'a,
    {
        (item.as_ref().map(Nosy::kind).map_err(|_| BadToken), format!("{item:?}"))
    }
}

impl Subject for Near {
    fn describe<'a>(item: Item<'a, Near>) -> (Result<Near, BadToken>, String)
    where
        Self: 'a,
    {
        let value = format!("{item:?}");
        (item.map_err(|_| BadToken), value)
    }
}

/// Text with a few of the probes, so that one does not hide what another has missed.
fn texts(probes: Vec<u8>) -> impl Fn(&mut Choices<'_>, usize) -> Vec<u8> {
    let common = ["a", "b ", "é", " ", "\n", "7 ", "300", "(", ")", "/*", "*/", "?", "a ", " b"];
    move |choices, length| {
        let mut text = Vec::new();
        while text.len() < length {
            match choices.below(30) {
                // A probe that lexes on would meet the next, and so take exponential time.
                0 if !text.iter().rev().take(20).any(u8::is_ascii_uppercase) => {
                    text.push(choices.pick(&probes));
                }
                _ => text.extend(choices.pick(&common).bytes()),
            }
        }
        text
    }
}

pub fn check(edits: usize, choices: &mut Choices<'_>) {
    if choices.percent(20) {
        let trust = choices.percent(70).then_some(Near::REACH);
        return exercise::<Near>(&(), trust, edits, &texts(b"ABC".to_vec()), choices);
    }
    let probes = (0..choices.between(1, 3)).map(|_| b'A' + choices.below(25) as u8).collect();
    let extras = choices.below(3) as u8;
    exercise::<Nosy>(&extras, None, edits, &texts(probes), choices);
}
