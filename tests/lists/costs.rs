//! What lists cost, in bytes held and in bytes read.

use lexgen::__internal::{take_counts, Event};
use lexgen::dynamic::{Program, Token};
use lexgen::{Lexgen, Tokens};
use lexgen_oracle::{Choices, RuleSet};

use crate::built::Built;
use crate::heap::peak;
use crate::languages::{c_like, template, C_TEXT};

fn steps<R>(work: impl FnOnce() -> R) -> usize {
    take_counts();
    work();
    take_counts()[Event::Step] as usize
}

#[test]
fn a_token_takes_under_8_bytes_even_after_many_edits() {
    for (set, piece) in [(c_like(), "if (a == 1) { b = c; }\n"), (template(), "f(\"a${b \"c\"}\" ")]
    {
        let (built, mut text) = (Built::new(&set), piece.repeat(3000));
        let program = Program::new(&built.program);
        let mut tokens = Tokens::<Token>::with_extras(&text, &program).unwrap();
        let held = peak(|| tokens.clone());
        assert!(held < 8 * tokens.len(), "{held} bytes for {} tokens", tokens.len());

        let choices = &mut Choices::seeded(0);
        for round in 0..3000 {
            let at = choices.below(text.len() / piece.len()) * piece.len();
            let (old, new) =
                if round < 1000 { (at..at, piece) } else { (at..at + piece.len(), "") };
            text.replace_range(old.clone(), new);
            tokens.edit(&text, old, new.len()).unwrap();
        }
        let held = peak(|| tokens.clone());
        assert!(held < 8 * tokens.len(), "{held} bytes for {} edited tokens", tokens.len());
    }
}

#[test]
fn a_keystroke_reads_a_few_hundred_tokens_wherever_it_is() {
    let (built, mut text) = (Built::new(&c_like()), C_TEXT.repeat(3000));
    let program = Program::new(&built.program);
    let mut tokens = Tokens::<Token>::with_extras(&text, &program).unwrap();
    let choices = &mut Choices::seeded(0);
    for _ in 0..300 {
        let at =
            (choices.below(text.len() - 200)..).find(|&at| text.as_bytes()[at] == b' ').unwrap();
        text.insert(at, choices.pick(&['x', ' ', ';']));
        let read = steps(|| tokens.edit(&text, at..at, 1).unwrap());
        assert!((1..4000).contains(&read), "{read} bytes at {at}");
    }
    assert!(tokens == Tokens::with_extras(&text, &program).unwrap());
}

#[derive(Lexgen)]
#[lexgen(skip " ")]
enum Quoting {
    #[regex("[a-z]+")]
    Word,
    #[token("'", |lex| lex.remainder().find('\'').map(|length| lex.bump(length + 1)))]
    Quoted,
}

#[test]
fn only_the_callbacks_that_looked_run_again_and_trust_spares_those() {
    let read = |text: &str, trust: Option<usize>| {
        let mut tokens = Tokens::<Quoting>::new(text).unwrap();
        trust.into_iter().for_each(|bytes| tokens.trust_callbacks(bytes));
        steps(|| tokens.edit(&format!("{text}x"), text.len()..text.len(), 1).unwrap())
    };
    let many = "word 'quoted' ".repeat(10_000);
    assert!(read(&many, None) > 50_000);
    assert!(read(&many, Some(1)) < 3000);
    assert!(read(&format!("'quoted' {}", "word ".repeat(20_000)), None) < 3000);
}

#[test]
fn pieces_are_linear_when_every_guess_is_wrong() {
    let delimited =
        RuleSet::of(&[r"/\*", "(?s:.)"]).with(0, |rule| rule.until = Some(r"\*/".into()));
    for set in [c_like(), delimited] {
        let built = Built::new(&set);
        let program = Program::new(&built.program);
        for text in [format!("/*{}*/", " /* if".repeat(20_000)), " /* if".repeat(20_000)] {
            let whole = Tokens::<Token>::with_extras(&text, &program).unwrap();
            let starts: Vec<_> = (0..text.len()).step_by(500).collect();
            let alone = steps(|| Tokens::<Token>::with_extras(&text, &program));
            let read =
                steps(|| assert!(Tokens::__in_pieces(&*text, &starts, &program).unwrap() == whole));
            assert!(alone <= 20 * text.len(), "{alone} steps");
            assert!(read <= alone + 4 * text.len(), "{read} steps, against {alone}");
        }
    }
}

#[test]
fn pieces_that_are_guessed_right_are_not_lexed_again() {
    let (built, text) = (Built::new(&c_like()), C_TEXT.repeat(3000));
    let program = Program::new(&built.program);
    let starts: Vec<_> = (0..8).map(|piece| piece * 375 * C_TEXT.len() + piece).collect();
    let alone = steps(|| Tokens::<Token>::with_extras(&text, &program));
    let read = steps(|| Tokens::<Token>::__in_pieces(&text, &starts, &program));
    assert!(read < alone + alone / 20, "{read} steps, against {alone}");
}

#[test]
fn an_edit_is_linear_when_every_token_has_read_it() {
    let built = Built::new(&RuleSet::of(&["a", "a*b"]));
    let program = Program::new(&built.program);
    let text = "a".repeat(50_000);
    let mut tokens = Tokens::<Token>::with_extras(&text, &program).unwrap();
    let read = steps(|| tokens.edit(&format!("{text}a"), 50_000..50_000, 1).unwrap());
    assert!(read < 60 * text.len(), "{read} steps");
    let change = tokens.edit(&format!("{text}b"), 50_000..50_001, 1).unwrap();
    assert_eq!((change.removed, change.inserted), (0..50_001, 0..1));
}
