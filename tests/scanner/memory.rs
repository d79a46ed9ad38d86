//! How much the lexer, the memo and streams allocate.

use lexgen::dynamic::{Program, Token as Dynamic};
use lexgen::Lexgen;
use lexgen_oracle::RuleSet;

use crate::built::Built;
use crate::delimited::sequels;
use crate::heap;
use crate::languages::{c_like, C_TEXT};

fn peak(set: &RuleSet, input: &str) -> usize {
    let built = Built::new(set);
    let program = Program::new(&built.program);
    heap::peak(|| Dynamic::<str>::lexer_with_extras(input, &program).count())
}

#[test]
fn ordinary_input_allocates_nothing() {
    assert_eq!(peak(&c_like(), &C_TEXT.repeat(200)), 0);
}

#[test]
fn an_unclosed_comment_and_an_unclosed_string_allocate_nothing() {
    assert_eq!(peak(&c_like(), &format!("/* \" {}", "x = 1;\n".repeat(2000))), 0);
}

#[test]
fn delimited_tokens_allocate_nothing_whatever_their_tags_and_depth() {
    let (tag, openers) = ("a".repeat(1000), "/*".repeat(1000));
    let input = format!("{C_TEXT} @{tag}@ {tag}; 1x {openers}");
    assert_eq!(peak(&sequels(), &input), 0);
}

#[test]
fn the_memo_stays_within_its_bound() {
    for (trails, length) in [(1, 20_000), (1, 33_000), (5, 20_000), (8, 20_000)] {
        let set = RuleSet::of(&["a", &format!("(a{{{trails}}})*b")]);
        let peak = peak(&set, &"a".repeat(length));
        assert_eq!(peak > 0, cfg!(feature = "alloc"));
        assert!(peak <= length * (8 + trails) / 2, "{peak} bytes for {trails} trails of {length}");
    }
}

#[test]
fn a_clone_shares_the_memo() {
    let (built, input) = (Built::new(&RuleSet::of(&["a", "a*b"])), "a".repeat(50_000));
    let program = Program::new(&built.program);
    let mut lexer = Dynamic::<str>::lexer_with_extras(&input, &program);
    lexer.nth(10);
    let peak = heap::peak(|| lexer.clone().nth(100).is_some());
    assert!(peak < 1000, "{peak} bytes");
}

#[cfg(feature = "alloc")]
#[test]
fn the_memo_forgets_what_lies_behind() {
    let set = RuleSet::of(&["a", "a*b"]);
    let peak = peak(&set, &("a".repeat(1000) + ";").repeat(40));
    assert!((1..=4500).contains(&peak), "{peak} bytes");
}

#[cfg(feature = "alloc")]
#[test]
fn a_stream_holds_little_more_than_a_chunk_and_its_longest_token() {
    use lexgen::{Step, Stream};

    let built = Built::new(&c_like());
    let program = Program::new(&built.program);
    // Tokens, one endless gap, and one endless token that the limit stops.
    for (piece, passes_limit) in [(C_TEXT, false), ("x", true), ("/* ", true), (" ", true)] {
        let chunk = piece.repeat(1000 / piece.len());
        let mut stream = Stream::<Dynamic<str>>::with_extras(&program).with_limit(4000);
        let (mut chunks, mut failed) = (0, false);
        let peak = heap::peak(|| {
            while chunks < 300 && !failed {
                match stream.step() {
                    Ok(Step::NeedInput) => (stream.push(&chunk), chunks += 1).0,
                    step => failed = step.is_err(),
                }
            }
        });
        assert!(failed == passes_limit || piece == " ", "{piece}");
        assert!(peak <= 4 * (4000 + chunk.len()), "{peak} bytes for {piece}");
    }
}
