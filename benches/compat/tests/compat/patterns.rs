//! What patterns match, which rule wins, and how far an error reaches.

#[test]
fn an_error_covers_all_that_was_read() {
    twins! {
        enum Inside {
            #[token("abc")]
            Long,
            #[token("b")]
            Middle,
        }
        enum Prefix {
            #[token("abc")]
            Long,
            #[token("a")]
            Short,
        }
        enum Quoted {
            #[regex(r#""[^"]*""#)]
            Text,
            #[token("é€")]
            Wide,
        }
    }
    assert_lists!(Inside::lexer("abx"), "Err(()) 0..2, Err(()) 2..3");
    assert_lists!(Prefix::lexer("abx"), "Ok(Short) 0..1, Err(()) 1..2, Err(()) 2..3");
    assert_lists!(Quoted::lexer("\"hello"), "Err(()) 0..6");
    assert_lists!(Prefix::lexer("éé"), "Err(()) 0..2, Err(()) 2..4");
    // The euro sign and the dagger share their first byte.
    assert_lists!(Quoted::lexer("é†é"), "Err(()) 0..5, Err(()) 5..7");
    assert_agree!(Inside, ["a", "b", "c", "x", "é"]);
    assert_agree!(Prefix, ["a", "b", "c", "x", "é"]);
    assert_agree!(Quoted, ["\"", "a", "é", "è", "€", "†"]);
}

#[test]
fn computed_priorities_break_ties_whatever_the_order() {
    twins! {
        #[lexer(skip "[ k]{2}")]
        enum Token {
            #[regex("[a-zé0-9]+")]
            Word,
            #[token("fn")]
            Keyword,
            #[regex("0x[0-9]+")]
            Prefixed,
            #[regex("[0-9]{2}")]
            Counted,
            #[token("é")]
            ScoredByBytes,
            #[regex("f(n|xxx)x?", priority = 3)]
            Lowered,
            #[regex("x(n|nnn)")]
            ShortestBranch,
            #[token("n", priority = 3)]
            Raised,
            #[token("x", priority = 0)]
            NeverWins,
            #[token("éf", ignore(case))]
            FoldedByBytes,
            #[regex("é[fF]")]
            NeverBeatsBytes,
        }
    }
    assert_lists!(Token::lexer("kk"), "");
    assert_agree!(Token, ["f", "n", "x", "0", "0x", "é", "k", " ", "-", "-"]);
}

#[test]
fn a_lazy_quantifier_takes_the_longest_match() {
    twins! {
        enum Token {
            #[regex(r"/\*.*?\*/")]
            Comment,
            #[regex("a+?")]
            Run,
            #[regex("(?U)b+c?")]
            Swapped,
        }
    }
    assert_lists!(Token::lexer("/*a*/a/*a*/"), "Ok(Comment) 0..11");
    assert_lists!(Token::lexer("aaabbc"), "Ok(Run) 0..3, Ok(Swapped) 3..6");
    assert_agree!(Token, ["/*", "*/", "a", "b", "c", "\n"]);
}

#[test]
fn assertions_at_the_end_look_one_byte_ahead() {
    twins! {
        enum Token {
            #[regex("a+$")]
            AtEnd,
            #[regex("b+(?m:$)")]
            AtLineEnd,
            #[regex(r"cc(?-u:\b)")]
            AtBoundary,
            #[regex(r"-(?-u:\B)")]
            NotAtBoundary,
            #[token("b", priority = 1)]
            Otherwise,
        }
    }
    assert_lists!(Token::lexer("b\nb"), "Ok(AtLineEnd) 0..1, Err(()) 1..2, Ok(AtLineEnd) 2..3");
    assert_lists!(Token::lexer("cc "), "Ok(AtBoundary) 0..2, Err(()) 2..3");
    assert_agree!(Token, ["a", "b", "cc", "c", "-", "\n", "é", " "]);
}

#[test]
fn assertions_work_inside_a_pattern() {
    twins! {
        enum Token {
            #[regex(r"[a-]+(?-u:\b)[a-]")]
            Boundary,
            #[regex(r"#[^a]*(?m:^)b")]
            LineStart,
            #[regex(r"b(\n|$)")]
            LineEnd,
        }
    }
    assert_agree!(Token, ["a", "b", "-", "#", "\n"]);
}

#[test]
fn classes_and_folding_are_unicode_in_a_string() {
    twins! {
        #[lexer(skip r"\s")]
        enum Token {
            #[regex(r"\d+")]
            Digits,
            #[token("ask", ignore(case))]
            Folded,
            #[regex("(?i)σ+")]
            Sigma,
            #[regex(r"(?<name>\p{Cyrillic})(x)?")]
            Captured,
            #[regex("(?x) < [ a-c ] + > # a tag")]
            Spaced,
        }
    }
    let pieces = "1 ٣ \u{2003} a A s ſ K \u{212A} ask aſ\u{212A} σ ς Σ ж x <a >";
    assert_agree!(Token, pieces.split(' ').collect::<Vec<_>>());
}

#[test]
fn allow_greedy_is_accepted_everywhere() {
    twins! {
        #[lexer(skip("#.*", allow_greedy = true))]
        enum Token {
            #[regex(r"//[^\n]*", allow_greedy = true)]
            Comment,
            #[token("/", allow_greedy = false)]
            Slash,
            // logos does not look for a greedy dot inside an optional group.
            #[regex("a(.*b)?")]
            Quadratic,
        }
    }
    assert_agree!(Token, ["#", "/", "a", "b", "\n"]);
}

#[test]
fn each_rule_of_a_variant_has_its_own_arguments() {
    twins! {
        #[lexer(skip " ", skip "\t")]
        enum Token {
            #[token("yes", |_| true)]
            #[token("no", |_| false, ignore(case))]
            #[regex("[yn]", |lex| lex.slice() == "y", priority = 3)]
            Answer(bool),
            #[regex("[a-zA-Z]+")]
            Word,
        }
    }
    assert_agree!(Token, ["yes", "no", "NO", "y", "n", "Y", " ", "\t"]);
}
