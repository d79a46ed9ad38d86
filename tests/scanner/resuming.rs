//! Lexers that stop early or start late agree with one that reads everything.

use lexgen::dynamic::{NamedMode, Program, Token as Dynamic};
use lexgen::{Lexer, Lexgen};
use lexgen_oracle::{assert_same, Family, Inputs, Token};

use crate::built::Built;
use crate::observe::Text;
use crate::{seeds, with_source};

fn for_random_inputs(check: impl Fn(&Built, &Program<'_>, &[u8], &[Token])) {
    for family in Family::ALL {
        for seed in seeds().step_by(4) {
            let choices = &mut family.choices(seed);
            let Some(built) = Built::within_limits(&family.rule_set(choices)) else { continue };
            let input = Inputs::new(&built.set).random(choices, 50);
            check(&built, &Program::new(&built.program), &input, &built.whole(&input));
        }
    }
}

#[test]
fn a_partial_lexer_yields_only_tokens_that_more_input_cannot_change() {
    let yielded = std::cell::Cell::new(0);
    for_random_inputs(|built, program, input, whole| {
        let can_cut = |&end: &usize| built.set.bytes || std::str::from_utf8(&input[..end]).is_ok();
        for prefix in (0..=input.len()).filter(can_cut).map(|end| &input[..end]) {
            let tokens = with_source!(built.set, S => {
                built.drain(&mut Lexer::<Dynamic<S>>::partial_with_extras(S::of(prefix), program))
            });
            let expected = &whole[..tokens.len().min(whole.len())];
            assert_same("a partial lexer", &built.set, prefix, expected, &tokens);
            yielded.set(yielded.get() + tokens.len());
        }
    });
    assert!(yielded.get() > 0);
}

#[test]
fn a_lexer_started_after_any_token_in_its_modes_yields_the_rest() {
    for_random_inputs(|built, program, input, whole| {
        for (index, token) in whole.iter().enumerate().filter(|(_, token)| !token.span.is_empty()) {
            let rest = with_source!(built.set, S => {
                let mut lexer = Dynamic::<S>::lexer_with_extras(S::of(input), program);
                lexer.seek(token.span.end).unwrap();
                let index = |mode| built.modes.iter().position(|known| known == mode).unwrap();
                let mut modes = token.modes.iter().map(|mode| NamedMode::__new(index(mode) as u8, ""));
                lexer.switch_mode(modes.next().unwrap());
                modes.for_each(|mode| lexer.push_mode(mode).unwrap());
                built.drain(&mut lexer)
            });
            assert_same("a lexer after a seek", &built.set, input, &whole[index + 1..], &rest);
        }
    });
}

#[test]
fn rewinding_over_input_in_the_memo_repeats_the_tokens() {
    let built = Built::new(&lexgen_oracle::RuleSet::of(&["a", "(aaa)*b"]));
    let program = Program::new(&built.program);
    let input = ["a".repeat(400), "c".into(), "a".repeat(200), "b".into()].concat();
    let whole = built.whole(input.as_bytes());
    for taken in [0, 1, 33, 399, 402] {
        let mut lexer = Dynamic::<str>::lexer_with_extras(&input, &program);
        lexer.by_ref().take(taken).for_each(drop);
        let checkpoint = lexer.checkpoint();
        for _ in 0..3 {
            assert_eq!(built.drain(&mut lexer), whole[taken..]);
            lexer.rewind(checkpoint.clone());
        }
    }
}
