//! Defines a lexer under both derives, and compares the two on seeded random inputs.

use std::collections::HashSet;

use lexgen_bench_common::Rng;

const INPUTS: usize = 2_000;

/// Defines the enums, and the items after the `;`, in `mod ours` and in `mod theirs`.
///
/// `#[lexer(..)]` stands for each derive's own attribute, and `library` for its crate.
macro_rules! twins {
    ($($all:tt)*) => {
        mod ours {
            twin! { lexgen Lexgen [#[lexgen(compat = logos)]] $($all)* }
        }
        mod theirs {
            twin! { logos Logos [] $($all)* }
        }
    };
}

macro_rules! twin {
    (
        $library:ident $derive:ident $compat:tt
        $($(#[lexer $options:tt])* enum $name:ident $(<$($generic:tt),+>)? { $($body:tt)* })+
        $(; $($item:item)*)?
    ) => {
        #[allow(unused_imports)]
        pub use ::$library::{
            self as library, $derive, Filter, FilterResult, Lexer, Skip, Span, SpannedIter,
        };
        $(twin_enum! {
            $derive $compat [$(#[$library $options])*] $name [$(<$($generic),+>)?] $($body)*
        })+
        $($($item)*)?
    };
}

macro_rules! twin_enum {
    (
        $derive:ident [$($compat:tt)*] [$($options:tt)*] $name:ident [$($generics:tt)*]
        $($(# $attribute:tt)* $variant:ident $(($($field:tt)*))?),* $(,)?
    ) => {
        #[derive($derive, Clone, Debug, PartialEq)]
        $($compat)*
        $($options)*
        pub enum $name $($generics)* {
            $($(# $attribute)* $variant $(($($field)*))?),*
        }

        /// The variants' names. An enum's name is free for a value.
        #[allow(dead_code, non_upper_case_globals)]
        pub const $name: &[&str] = &[$(stringify!($variant)),*];
    };
}

/// The expression's value under lexgen, and under logos.
macro_rules! both {
    ($expression:expr) => {
        (
            {
                use ours::*;
                $expression
            },
            {
                use theirs::*;
                $expression
            },
        )
    };
}

/// A line for each item of a lexer and for its end, with all of the lexer's visible state.
macro_rules! trace {
    ($lexer:expr) => {{
        let mut lexer = $lexer;
        let mut lines = Vec::new();
        loop {
            let item = lexer.next();
            let state = (lexer.span(), lexer.slice(), lexer.remainder().len(), &lexer.extras);
            lines.push(format!("{item:?} {state:?}"));
            if item.is_none() {
                break lines;
            }
        }
    }};
}

/// Each item of a lexer with its span, on one line: `Ok(A) 0..1, Err(()) 1..2`.
macro_rules! listing {
    ($lexer:expr) => {
        $lexer
            .spanned()
            .map(|(item, span)| format!("{item:?} {span:?}"))
            .collect::<Vec<_>>()
            .join(", ")
    };
}

/// Asserts that both lexers give this listing.
macro_rules! assert_lists {
    ($lexer:expr, $expected:expr) => {{
        let (ours, theirs) = both!(listing!($lexer));
        assert_eq!(theirs, $expected, "under logos");
        assert_eq!(ours, $expected, "under lexgen");
    }};
}

/// Asserts that the enum's two lexers agree on inputs made of the pieces, and that those reach
/// every variant except the ones named `Never..`.
macro_rules! assert_agree {
    ([$($name:ident),+], $pieces:expr) => {
        $(assert_agree!($name, $pieces);)+
    };
    ($name:ident, $pieces:expr) => {
        assert_agree!($name, $pieces, str)
    };
    ($name:ident, $pieces:expr, $source:ty) => {{
        let tracers = both!(|input: &$source| trace!($name::lexer(input)));
        let seen = crate::twins::agree::<$source>(stringify!($name), &$pieces, tracers);
        for &variant in ours::$name {
            assert_eq!(seen.contains(variant), !variant.starts_with("Never"), "{variant} seen");
        }
    }};
}

/// `str` or `[u8]`.
pub trait Source: std::fmt::Debug + AsRef<[u8]> {
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl Source for str {
    fn from_bytes(bytes: &[u8]) -> &Self {
        std::str::from_utf8(bytes).unwrap()
    }
}

impl Source for [u8] {
    fn from_bytes(bytes: &[u8]) -> &Self {
        bytes
    }
}

/// Asserts that two traces are equal on inputs made of `pieces`. Returns the words in them.
pub fn agree<S: Source + ?Sized>(
    lexer: &str,
    pieces: &[&S],
    (ours, theirs): (impl Fn(&S) -> Vec<String>, impl Fn(&S) -> Vec<String>),
) -> HashSet<String> {
    let mut lines = HashSet::new();
    for bytes in inputs(pieces) {
        let input = S::from_bytes(&bytes);
        let expected = theirs(input);
        assert_eq!(ours(input), expected, "lexgen (left) and logos on {input:?} with\n{lexer}");
        // The rest of a line is the lexer's state, which quotes the input.
        lines.extend(expected.iter().filter_map(|line| line.split(' ').next().map(str::to_owned)));
    }
    let words = lines.iter().flat_map(|line| line.split(|c: char| !c.is_alphanumeric()));
    words.map(str::to_owned).collect()
}

/// Short inputs first, so that the first to fail is easy to read. Some have runs long enough for
/// the scanner's vector paths.
pub fn inputs<'a, S: Source + ?Sized>(pieces: &'a [&S]) -> impl Iterator<Item = Vec<u8>> + 'a {
    let mut rng = Rng::new(7);
    (0..INPUTS).map(move |index| {
        let mut bytes = Vec::new();
        for _ in 0..rng.between(0, 2 + 20 * index / INPUTS) {
            let count = if rng.percent(4) && index > INPUTS / 2 { rng.between(2, 40) } else { 1 };
            bytes.extend(rng.pick(pieces).as_ref().repeat(count));
        }
        bytes
    })
}
