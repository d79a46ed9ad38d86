//! Where the two differ, as docs/migrating-from-logos.md lists it.

use lexgen::Lexgen;

/// Asserts the two listings, lexgen's first.
macro_rules! assert_differ {
    ($lexer:expr, $ours:expr, $theirs:expr) => {
        assert_eq!(both!(listing!($lexer)), ($ours.to_owned(), $theirs.to_owned()))
    };
}

#[test]
fn ignore_case_works_on_a_skip() {
    twins! {
        #[lexer(skip("a", ignore(case)))]
        enum Token {
            #[token("b")]
            Other,
        }
    }
    assert_differ!(Token::lexer("aA"), "", "Err(()) 1..2");
}

#[test]
fn a_closure_that_starts_with_a_bracket_is_read_to_its_end() {
    twins! {
        enum Token {
            #[token("a", |lex| (lex.span().end + 1) * 10)]
            Number(usize),
        }
    }
    assert_differ!(Token::lexer("a"), "Ok(Number(20)) 0..1", "Ok(Number(2)) 0..1");
}

#[test]
fn an_error_type_that_converts_from_lexgens_error_does_so() {
    twins! {
        #[lexer(error = Any)]
        enum Token {
            #[token("a")]
            Letter,
        };

        #[derive(Clone, Debug, Default, PartialEq)]
        pub struct Any(bool);

        impl<E: std::error::Error> From<E> for Any {
            fn from(_: E) -> Self {
                Any(true)
            }
        }
    }
    assert_differ!(Token::lexer("x"), "Err(Any(true)) 0..1", "Err(Any(false)) 0..1");
}

#[test]
fn a_partial_lexer_may_consume_trailing_blanks() {
    twins! {
        #[lexer(skip " +")]
        enum Token {
            #[token("a")]
            Letter,
        }
    }
    let remainders = both!({
        let mut lexer = Lexer::<Token>::new_partial("a  ");
        (lexer.by_ref().count(), lexer.remainder())
    });
    assert_eq!(remainders, ((1, ""), (1, "  ")));
}

#[test]
fn a_refused_bump_leaves_the_span_as_it_was() {
    twins! {
        enum Token {
            #[token("a")]
            Letter,
        }
    }
    let spans = both!({
        let mut lexer = Token::lexer("a");
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| lexer.bump(2))).unwrap_err();
        lexer.span()
    });
    assert_eq!(spans, (0..0, 0..2));
}

/// Asserts that logos refuses the enum with this message, and that lexgen gives this listing.
macro_rules! assert_only_lexgen_takes {
    ($message:literal, $input:literal => $listing:literal, $(#[lexer $options:tt])* { $($body:tt)* }) => {{
        #[derive(Lexgen, Debug)]
        #[lexgen(compat = logos)]
        $(#[lexgen $options])*
        #[allow(dead_code)]
        enum Token { $($body)* }
        assert_eq!(listing!(Token::lexer($input)), $listing);

        let source = stringify!($(#[logos $options])* enum Token { $($body)* });
        let output = logos_codegen::generate(source.parse().unwrap()).to_string();
        assert!(output.contains("compile_error") && output.contains($message), "{output}");
    }};
}

#[test]
#[expect(deprecated, reason = "a tie gets a warning")]
fn patterns_that_logos_refuses_are_taken() {
    assert_only_lexgen_takes!("at the priority 2", "a" => "Ok(First) 0..1", {
        #[regex("[a-z]")] First,
        #[token("a")] Second,
    });
    assert_only_lexgen_takes!("greedy dot", "#a" => "Ok(Comment) 0..2", {
        #[regex("#.*")] Comment,
    });
    assert_only_lexgen_takes!("universal start", "aa" => "Ok(First) 0..1, Err(()) 1..2", {
        #[regex("^a")] First,
    });
    assert_only_lexgen_takes!("not found", "a" => "Ok(Letter) 0..1",
        #[lexer(subpattern early = "(?&late)", subpattern late = "a")]
        { #[regex("(?&early)")] Letter }
    );
}

#[test]
fn attributes_that_logos_refuses_are_taken() {
    assert_only_lexgen_takes!("named argument", "A" => "Ok(Letter) 0..1", {
        #[token("a", ignore(case), priority = 3)] Letter,
    });
    assert_only_lexgen_takes!("Invalid nested attribute", "a" => "Ok(Letter) 0..1",
        #[lexer(extras = std::collections::HashMap<u8, u8>)]
        { #[token("a")] Letter }
    );
    assert_only_lexgen_takes!("Inline callbacks", "a" => "Ok(Letter) 0..1", {
        #[token("a", |_: &mut lexgen::Lexer<Token>| true)] Letter,
    });
    assert_only_lexgen_takes!("named fields", "a" => "Ok(Made { at: 1 }) 0..1", {
        #[token("a", |lex| Token::Made { at: lex.span().end })] Letter,
        Made { at: usize },
    });
}
