//! Every form that a callback may take and return.

use std::collections::HashMap;
use std::num::ParseIntError;

use lexgen::{Filter, FilterResult, Lexer, Lexgen, Skip};

use crate::{spans, tokens};

#[derive(Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Unknown,
    Number,
    Said(&'static str),
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Fault {
        Fault::Number
    }
}

impl From<&'static str> for Fault {
    fn from(text: &'static str) -> Fault {
        Fault::Said(text)
    }
}

/// Each rule matches a letter and then `+`, `-` or `!`, which picks the callback's answer.
#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(error = Fault)]
#[lexgen(skip("s.", |_| ()), skip("t.", |_| Skip))]
#[lexgen(skip("u.", |lex| result(lex, ())), skip("v.", |lex| result(lex, Skip)))]
enum Form {
    #[regex("a.", |_| 1)]
    #[regex("b.", |lex| result(lex, 2).ok())]
    #[regex("c.", |lex| result(lex, 3))]
    #[regex("d.", |lex| filter(lex, 4))]
    #[regex("e.", |lex| filter_result(lex, 5))]
    Value(u8),
    #[regex("f.", |_| ())]
    #[regex("g.", |lex| result(lex, ()).ok())]
    #[regex("h.", |lex| result(lex, ()))]
    #[regex("i.", |lex| filter(lex, ()))]
    #[regex("j.", |lex| filter_result(lex, ()))]
    #[regex("k.", |lex| result(lex, ()).is_ok())]
    #[regex("l.", |_| Skip)]
    #[regex("m.", |lex| result(lex, Skip))]
    #[regex("n.", |_| Form::Other)]
    #[regex("o.", |lex| result(lex, Form::Other))]
    #[regex("p.", |lex| filter(lex, Form::Other))]
    #[regex("q.", |lex| filter_result(lex, Form::Other))]
    Unit,
    #[regex("r.", |lex| result(lex, ()).is_ok())]
    Flag(bool),
    Other,
}

fn result<T>(lex: &Lexer<Form>, value: T) -> Result<T, &'static str> {
    lex.slice().ends_with('+').then_some(value).ok_or("no")
}

fn filter<T>(lex: &Lexer<Form>, value: T) -> Filter<T> {
    result(lex, value).map_or(Filter::Skip, Filter::Emit)
}

fn filter_result<T>(lex: &Lexer<Form>, value: T) -> FilterResult<T, &'static str> {
    match result(lex, value) {
        Ok(value) => FilterResult::Emit(value),
        Err(_) if lex.slice().ends_with('-') => FilterResult::Skip,
        Err(error) => FilterResult::Error(error),
    }
}

#[test]
fn each_return_form_can_emit() {
    let values: Vec<_> = (1..=5).map(Form::Value).collect();
    assert_eq!(tokens::<Form>("a+b+c+d+e+"), values);
    assert_eq!(tokens::<Form>("f+g+h+i+j+k+"), [const { Form::Unit }; 6]);
    assert_eq!(tokens::<Form>("n+o+p+q+"), [const { Form::Other }; 4]);
    assert_eq!(tokens::<Form>("r+r-"), [Form::Flag(true), Form::Flag(false)]);
}

#[test]
fn each_return_form_can_skip() {
    assert_eq!(spans::<Form>("d-e-i-j-l+m+p-q-s+t+u+v+f+"), [(Some(Form::Unit), 24..26)]);
}

#[test]
fn each_return_form_can_fail() {
    let errors = |source| Form::lexer(source).map(Result::unwrap_err).collect::<Vec<_>>();
    assert_eq!(errors("b-g-k-"), [const { Fault::Unknown }; 3]);
    assert_eq!(errors("c-e!h-j!m-o-q!u-v-"), [const { Fault::Said("no") }; 9]);
}

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(error = Fault, extras = HashMap<usize, usize>, skip " ")]
enum Shape {
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Parsed(u8),
    #[regex("a[0-9]*", |lex: &mut Lexer<Shape>| -> Result<u8, Fault> {
        if lex.slice() == "a" {
            return Ok(0);
        }
        Ok(lex.slice()[1..].parse::<u8>()? + 1)
    }, priority = 1)]
    Early(u8),
    #[regex("b+", |lex| (lex.slice().len(), 1).0 < 3, priority = 1)]
    Compared,
    #[regex("c+", priority = 1, callback = length::<u8, u16>)]
    #[regex("d+", Self::shared)]
    #[regex("e+", move |lex| lex.slice().len() << 1, priority = 1)]
    #[regex("f+", |lex| <str as AsRef<[u8]>>::as_ref(lex.slice()).len() as u8 as usize, priority = 1)]
    Length(usize),
    #[regex("x", |lex| lex.extras.insert(lex.span().start, 1).is_none())]
    Noted,
    #[token("<", |lex| lex.remainder().find('>').map(|end| lex.bump(end + 1)))]
    Tag,
    #[regex("z+", |lex| lex.shorten(1).is_ok())]
    One,
}

fn length<A, B>(lex: &mut Lexer<Shape>) -> usize {
    lex.slice().len() * size_of::<A>() * size_of::<B>()
}

impl Shape {
    fn shared(lex: &Lexer<Shape>) -> usize {
        lex.slice().len()
    }
}

#[test]
fn a_closure_is_a_real_closure() {
    let found: Vec<_> = Shape::lexer("7 300 a a4 a300 bb bbb").collect();
    let expected = [
        Ok(Shape::Parsed(7)),
        Err(Fault::Number),
        Ok(Shape::Early(0)),
        Ok(Shape::Early(5)),
        Err(Fault::Number),
        Ok(Shape::Compared),
        Err(Fault::Unknown),
    ];
    assert_eq!(found, expected);
}

#[test]
fn commas_and_angles_do_not_split_a_callback() {
    assert_eq!(tokens::<Shape>("ccc ddd eeee f"), [6, 3, 8, 1].map(Shape::Length));
}

#[test]
fn callbacks_share_the_extras() {
    let mut lexer = Shape::lexer_with_extras("x x", HashMap::from([(9, 9)]));
    assert_eq!(lexer.by_ref().count(), 2);
    assert_eq!(lexer.extras, HashMap::from([(0, 1), (2, 1), (9, 9)]));
}

#[test]
fn a_callback_can_lengthen_or_shorten_its_token() {
    let expected = [(Some(Shape::Tag), 0..4), (Some(Shape::One), 4..5), (Some(Shape::One), 5..6)];
    assert_eq!(spans::<Shape>("<é>zz"), expected);
}

#[test]
fn a_refused_bump_leaves_the_lexer_valid() {
    let mut lexer = Shape::lexer("7é");
    lexer.next();
    for count in [1, 3, usize::MAX] {
        assert!(lexer.try_bump(count).is_err());
        let bump = std::panic::AssertUnwindSafe(|| lexer.bump(count));
        assert!(std::panic::catch_unwind(bump).is_err());
        assert_eq!((lexer.slice(), lexer.remainder()), ("7", "é"));
    }
    assert!(lexer.shorten(2).is_err());
}
