//! Modes and their stack.

use lexgen::{ErrorKind, Lexer, Lexgen, Mode};

use crate::tokens;

#[derive(Lexgen, Clone, Copy, Debug, PartialEq)]
#[lexgen(max_depth = 3, skip(" +", mode(Main, Raw)), skip("!", switch = Raw))]
pub enum Token {
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    Quote,
    #[token("{", mode(Main, Text), push = Main)]
    Open,
    #[token("}", pop)]
    Close,
    #[regex("[a-z]+")]
    Name,
    #[regex("[^\"{]+", mode = Text)]
    Chars,
    #[regex("[^ ]+", mode = Raw, switch = Main)]
    Word,
    #[token("<", |lex| lex.push_mode(TokenMode::Text))]
    #[token(">", |_| false, push = Text)]
    Angle,
}

use Token::{Angle, Chars, Close, Name, Open, Quote, Word};

fn kinds(source: &str) -> Vec<Result<Token, ErrorKind>> {
    Token::lexer(source).map(|token| token.map_err(|error| error.kind())).collect()
}

#[test]
fn modes_nest() {
    let expected = [Quote, Chars, Open, Name, Quote, Chars, Quote, Close, Quote, Name];
    assert_eq!(tokens::<Token>(r#""a b{ c " d" }" e"#), expected);
}

#[test]
fn a_switch_leaves_the_stack_alone() {
    assert_eq!(tokens::<Token>("{! }{ }"), [Open, Word, Close]);
}

#[test]
fn the_mode_is_a_typed_value() {
    let mut lexer = Token::lexer("{\"");
    assert_eq!((lexer.mode(), lexer.outer_modes()), (TokenMode::MAIN, &[][..]));
    lexer.nth(1);
    assert_eq!((lexer.mode(), lexer.mode().name()), (TokenMode::Text, "Text"));
    assert_eq!(lexer.outer_modes(), [TokenMode::Main; 2]);
}

#[test]
fn a_callback_can_move_and_one_that_fails_cancels_the_rules_move() {
    assert_eq!(tokens::<Token>("<a b\""), [Angle, Chars, Quote]);
    assert_eq!(kinds(">a"), [Err(ErrorKind::Rejected), Ok(Name)]);
}

#[test]
fn each_misuse_of_the_stack_has_its_error() {
    assert_eq!(kinds("}a"), [Err(ErrorKind::PopLastMode), Ok(Name)]);
    assert_eq!(
        kinds("{{{{}}}")[3..],
        [Err(ErrorKind::TooDeep(3)), Ok(Close), Ok(Close), Ok(Close)]
    );
    assert_eq!(kinds("\"a"), [Ok(Quote), Ok(Chars), Err(ErrorKind::UnclosedMode("Text"))]);
}

#[test]
fn a_lexer_can_start_at_an_offset_in_a_mode() {
    let lexer = Lexer::<Token>::starting_at("é a b", 2, TokenMode::Text).unwrap();
    assert_eq!(lexer.spanned().collect::<Vec<_>>(), [(Ok(Chars), 2..6)]);
    assert!(Lexer::<Token>::starting_at("é", 1, TokenMode::Main).is_err());
}

#[test]
fn the_enum_of_modes_can_be_renamed() {
    #[derive(Lexgen)]
    #[lexgen(mode_type = State, skip("a", switch = type), skip("b", mode = type))]
    enum Renamed {}
    let mut lexer = Renamed::lexer("ab");
    assert_eq!(
        (lexer.by_ref().count(), lexer.mode(), lexer.mode().name()),
        (0, State::r#type, "type")
    );
}
