//! The worst cases of the features that logos does not have.

use lexgen::Lexgen;
use lexgen_bench_common::{stream_folder, token_folder, Lexers};

pub const LEXERS: Lexers =
    &[("context", context::RUNS), ("modes", modes::RUNS), ("trickle", trickle::RUNS)];

mod context {
    use super::*;

    #[derive(Lexgen)]
    enum Token {
        #[token("a", followed_by = "a*b")]
        BeforeB,
        #[token("a")]
        Other,
    }
    token_folder!(Token);
}

mod modes {
    use super::*;

    #[derive(Lexgen)]
    enum Token {
        #[token("a", switch = Odd)]
        #[token("a", mode = Odd, switch = Main)]
        Single,
        #[regex("a*b", mode(Main, Odd))]
        Run,
    }
    token_folder!(Token);
}

mod trickle {
    use super::*;

    #[derive(Lexgen)]
    enum Token {
        #[regex("a+")]
        Run,
    }
    stream_folder!(Token, 1);
}
