//! `until`, `nests`, `suffix`, `unmatched` and `otherwise` in a derive, beside callbacks and modes.

use lexgen::{Error, ErrorKind, Lexgen, Step, Stream};

#[derive(Lexgen, Clone, Debug, PartialEq)]
#[lexgen(extras = usize, skip " +", skip(r"\{-", until = r"-\}", nests = r"\{-"))]
#[lexgen(mode(After, otherwise = pop))]
enum Token<'s> {
    #[token("/*", until = "*/", nests = "/*")]
    Comment(&'s str),
    #[regex(r#"b?r(?<n>#*)""#, until = r#""\k<n>"#, suffix = "[a-z]+")]
    Raw(&'s str),
    #[token("<s>", |lex| { lex.extras += 1; lex.slice().len() }, until = "</s>", ignore(case), push = After)]
    Script(usize),
    #[token("!", mode = After)]
    Bang,
}

#[test]
fn fields_callbacks_and_moves_get_the_whole_token() {
    let input = r##"/* /* */ */ {- {- -} -} br#"""#x <S>a</s>!! <s></S>"##;
    let tokens: Result<Vec<_>, _> = Token::lexer(input).collect();
    let (comment, raw) = (Token::Comment("/* /* */ */"), Token::Raw(r##"br#"""#x"##));
    let expected = [comment, raw, Token::Script(8), Token::Bang, Token::Bang, Token::Script(7)];
    assert_eq!(tokens.unwrap(), expected);
}

#[test]
fn an_unclosed_token_is_an_error_that_names_its_rule_and_does_nothing_else() {
    let mut lexer = Token::lexer(" <s> a");
    let error = lexer.next().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnclosedToken("Script"), 1..6));
    assert_eq!((lexer.extras, lexer.mode(), lexer.next()), (0, TokenMode::Main, None));

    let error = Token::lexer("  {- {- -}").next().unwrap().unwrap_err();
    assert_eq!(error.to_string(), r"the input ends inside `skip /\{-/`, which opens at byte 2");
    assert!(size_of::<Error>() <= 2 * size_of::<u64>() + 3 * size_of::<usize>());
}

#[test]
fn a_stream_yields_a_token_as_soon_as_its_closer_arrives() {
    let mut stream = Stream::<Token>::new().with_callback_window(0);
    for chunk in ["/", "* /", "* *", "/ *"] {
        stream.push(chunk);
        assert!(matches!(stream.step(), Ok(Step::NeedInput)));
    }
    stream.push("/");
    let Ok(Step::Token(lexeme)) = stream.step() else { panic!("no token") };
    assert_eq!(lexeme.token, Ok(Token::Comment("/* /* */ */")));
}

#[test]
fn a_run_of_unmatched_input_is_one_catch_all_token() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(unmatched = run, catch_all = Text)]
    enum Template<'s> {
        #[token("{{", until = "}}")]
        Field,
        Text(&'s str),
    }

    let mut lexer = Template::lexer("é{ {{a}}b{{c");
    let tokens: Vec<_> = lexer.by_ref().flatten().collect();
    let text = Template::Text;
    assert_eq!(tokens, [text("é{ "), Template::Field, text("b"), text("{{c")]);
    assert_eq!(lexer.last_error().unwrap().kind(), ErrorKind::UnclosedToken("Field"));
}
