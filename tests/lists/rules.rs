//! The lists of random rule sets.

use lexgen::dynamic::{Program, Token};
use lexgen::tokens::BadToken;
use lexgen_oracle::{Choices, Inputs};

use crate::built::Built;
use crate::exercise::{exercise, Item, Subject};

macro_rules! subject {
    ($source:ty, $is_text:literal) => {
        impl Subject for Token<'_, $source> {
            const IS_TEXT: bool = $is_text;

            fn describe<'a>(item: Item<'a, Self>) -> (Result<Self::Kind, BadToken>, String)
            where
                Self: 'a,
            {
                let value = format!("{:?}", item.map(|token| (token.kind(), token.moved_from())));
                (item.map(|token| token.kind()).map_err(|_| BadToken), value)
            }
        }
    };
}

subject!(str, true);
subject!([u8], false);

pub fn check(built: &Built, edits: usize, choices: &mut Choices<'_>) {
    let (program, inputs) = (Program::new(&built.program), Inputs::new(&built.set));
    // Repeated text makes the scanner read far, and then use its memo.
    let some = |choices: &mut Choices<'_>, length: usize| match choices.below(6) {
        0 => {
            let period = inputs.period(choices);
            [period.repeat(length / period.len()), inputs.random(choices, 4)].concat()
        }
        _ => inputs.random(choices, length),
    };
    crate::with_source!(built.set, S => {
        exercise::<Token<S>>(&&program, None, edits, &some, choices);
    });
}
