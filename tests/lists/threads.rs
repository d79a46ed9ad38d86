//! Lists that real threads make.

use std::collections::HashSet;
use std::sync::{Arc, Mutex};
use std::thread::{self, ThreadId};

use lexgen::{Lexgen, Tokens};
use lexgen_oracle::Choices;

/// The threads that have run a callback. It changes no token, so all are equal.
#[derive(Clone, Default)]
struct Witness(Arc<Mutex<HashSet<ThreadId>>>);

impl PartialEq for Witness {
    fn eq(&self, _: &Witness) -> bool {
        true
    }
}

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(extras = Witness, eof = End, skip r"\s+")]
enum Token {
    #[regex("[a-zé]+", |lex| { lex.extras.0.lock().unwrap().insert(thread::current().id()); })]
    Word,
    #[regex("[0-9]+", |lex| lex.slice().parse::<u8>().unwrap())]
    Number(u8),
    #[token("/*", until = "*/")]
    Comment,
    #[token("'", push = Text)]
    #[token("'", mode = Text, pop)]
    Quote,
    #[regex("[^']+", mode = Text)]
    Chars,
    End,
}

/// The threads that lexed `text`, whose list must be that of one thread.
fn threads_for(text: &str) -> HashSet<ThreadId> {
    let witness = Witness::default();
    let tokens = Tokens::<Token>::parallel_with_extras(text, witness.clone()).unwrap();
    assert!(tokens == Tokens::new(text).unwrap());
    let threads = witness.0.lock().unwrap().clone();
    threads
}

#[test]
fn threads_make_the_same_list() {
    let choices = &mut Choices::seeded(0);
    let words = ["word ", "é", "\n", "12 ", "/* a\n b */", "'a\n b'", "?"];
    let text: String = (0..100_000).map(|_| choices.pick(&words)).collect();
    let is_shared = threads_for(&text).iter().any(|&id| id != thread::current().id());
    assert_eq!(is_shared, thread::available_parallelism().unwrap().get() > 1);
    // No line ends, and some cuts fall inside a character.
    threads_for(&"é é ".repeat(50_001));
}

#[test]
fn a_short_text_stays_on_its_thread() {
    assert_eq!(threads_for(&"word\n".repeat(26_000)), HashSet::from([thread::current().id()]));
}

#[test]
fn only_a_panic_on_a_real_match_comes_out() {
    let numbers = "1000\n".repeat(60_000);
    threads_for(&format!("a /*{numbers}*/ b"));
    assert!(std::panic::catch_unwind(|| Tokens::<Token>::parallel(&numbers)).is_err());
}
