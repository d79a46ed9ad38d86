//! The published lexers, migrated to lexgen.

#![allow(unexpected_cfgs, reason = "the lexers name their own crates' features")]

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

/// Defines `FILLER`, which collects by filling a token list. It takes what `consumers!` does.
#[macro_export]
macro_rules! filler {
    ($library:ident, $token:ty, $shape:ident) => {
        pub const FILLER: lexgen_bench_common::Runs =
            &[(lexgen_bench_common::Consumer::Collect, fill)];

        type List<'s> = $library::Tokens<$token>;

        #[inline(never)]
        fn fill(document: &mut lexgen_bench_common::Document) -> lexgen_bench_common::Digest {
            let mut digest = lexgen_bench_common::Digest::default();
            let tokens = List::new(document.text()).expect("the callbacks go forward");
            std::hint::black_box(&tokens);
            if document.is_check {
                for entry in &tokens {
                    let result = &$crate::filler!(@$shape, tokens, entry, document.text());
                    lexgen_bench_common::fold!($shape, digest, *result, entry.span());
                    lexgen_bench_common::describe!($shape, digest, result);
                }
            }
            digest
        }
    };
    (@fieldless, $tokens:ident, $entry:ident, $text:expr) => {
        $entry.kind()
    };
    (@fields, $tokens:ident, $entry:ident, $text:expr) => {
        $tokens.value($entry.index(), $text).expect("the text is the list's")
    };
}
