//! Streams and callbacks together: a stream gives what a lexer gives, or a `StreamError`.

#![cfg(all(feature = "derive", feature = "std"))]

mod cases;
mod scripts;

use lexgen_oracle::Choices;

use self::scripts::Ending;

#[test]
fn random_callbacks_give_the_tokens_of_the_whole_or_an_error() {
    let count = std::env::var("LEXGEN_CASES").map_or(20, |text| text.parse().unwrap()) * 400;
    let endings: Vec<_> =
        (0..count).map(|seed| scripts::check(&mut Choices::seeded(seed))).collect();
    for ending in [Ending::Whole, Ending::WholeThoughCut, Ending::LookedAhead, Ending::LookedBack] {
        let seen = endings.iter().filter(|&&seen| seen == ending).count() as u64;
        assert!(seen > count / 50, "only {seen} of {count} runs are {ending:?}");
    }
}
