//! The code that takes tokens from a lexer. Macros write it, so it is the same for every library.

use crate::{Digest, Document};

/// One lexer with one consumer.
pub type Lex = fn(&mut Document) -> Digest;
/// One lexer with each consumer that it has.
pub type Runs = &'static [(Consumer, Lex)];
/// Lexers, by the name of their grammar.
pub type Lexers = &'static [(&'static str, Runs)];

/// How a program takes its tokens.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Consumer {
    /// A loop around `next`.
    Tight,
    /// An out-of-line `advance` that stores the token and its span in a struct.
    Parser,
    /// `spanned().collect()` into a `Vec`.
    Collect,
}

impl Consumer {
    /// In the order of the reports' columns.
    pub const ALL: [Self; 3] = [Self::Tight, Self::Parser, Self::Collect];
}

/// Defines `RUNS`, the [`Runs`] of `$token` with every [`Consumer`]. `$token` may borrow from `'s`.
///
/// `$shape` is `fieldless`, or `fields` for a type that has them and is `Debug`.
#[macro_export]
macro_rules! consumers {
    ($library:ident, $token:ty, $shape:ident) => {
        pub const RUNS: $crate::Runs = &[
            ($crate::Consumer::Tight, tight),
            ($crate::Consumer::Parser, parse),
            ($crate::Consumer::Collect, collect),
        ];

        type Tokens<'s> = $library::Lexer<'s, $token>;

        #[inline(never)]
        fn tight(document: &mut $crate::Document) -> $crate::Digest {
            let mut digest = $crate::Digest::default();
            let mut lexer = Tokens::new(document.text());
            while let Some(result) = lexer.next() {
                $crate::fold!($shape, digest, result, lexer.span());
            }
            digest.finish()
        }

        struct Parser<'s> {
            lexer: Tokens<'s>,
            token: Option<<Tokens<'s> as Iterator>::Item>,
            span: std::ops::Range<usize>,
        }

        impl Parser<'_> {
            #[inline(never)]
            fn advance(&mut self) {
                self.token = self.lexer.next();
                self.span = self.lexer.span();
            }
        }

        #[inline(never)]
        fn parse(document: &mut $crate::Document) -> $crate::Digest {
            let mut digest = $crate::Digest::default();
            let lexer = Tokens::new(document.text());
            let mut parser = Parser { lexer, token: None, span: 0..0 };
            loop {
                parser.advance();
                let Some(result) = &parser.token else { return digest.finish() };
                $crate::fold!($shape, digest, *result, &parser.span);
            }
        }

        #[inline(never)]
        fn collect(document: &mut $crate::Document) -> $crate::Digest {
            let mut digest = $crate::Digest::default();
            let tokens: Vec<_> = Tokens::new(document.text()).spanned().collect();
            std::hint::black_box(&tokens);
            if document.is_check {
                for (result, span) in &tokens {
                    $crate::fold!($shape, digest, *result, span);
                    $crate::describe!($shape, digest, result);
                }
            }
            digest
        }
    };
}

/// Adds the kind and span of a `Result` of a token to a digest.
#[macro_export]
macro_rules! fold {
    ($shape:ident, $digest:ident, $result:expr, $span:expr) => {{
        let span = $span;
        match $result {
            Ok(ref token) => $digest.token($crate::kind!($shape, token), span.start, span.end),
            Err(_) => $digest.error(span.start, span.end),
        }
    }};
}

/// The number of the variant that `$token` refers to.
#[macro_export]
macro_rules! kind {
    (fieldless, $token:ident) => {
        *$token as u64
    };
    (fields, $token:ident) => {
        $crate::variant($token)
    };
}

/// Adds to a digest what [`fold`] leaves out.
#[macro_export]
macro_rules! describe {
    (fieldless, $digest:ident, $result:ident) => {};
    (fields, $digest:ident, $result:ident) => {
        $digest.describe($result)
    };
}

/// Defines `RUNS` with the tight loop alone, for a fieldless `$token`.
#[macro_export]
macro_rules! token_folder {
    ($token:ident) => {
        pub const RUNS: $crate::Runs = &[($crate::Consumer::Tight, run)];

        #[inline(never)]
        fn run(document: &mut $crate::Document) -> $crate::Digest {
            let mut digest = $crate::Digest::default();
            let mut lexer = $token::lexer(document.text());
            while let Some(result) = lexer.next() {
                let span = lexer.span();
                match result {
                    Ok(token) => digest.token(token as u64, span.start, span.end),
                    Err(_) => digest.error(span.start, span.end),
                }
            }
            digest.finish()
        }
    };
}

/// [`token_folder`] for a `lexgen::Stream` that is given the input in chunks of `$bytes`.
#[macro_export]
macro_rules! stream_folder {
    ($token:ident, $bytes:expr) => {
        pub const RUNS: $crate::Runs = &[($crate::Consumer::Tight, run)];

        #[inline(never)]
        fn run(document: &mut $crate::Document) -> $crate::Digest {
            let mut digest = $crate::Digest::default();
            let mut chunks = document.text().as_bytes().chunks($bytes);
            let mut stream = lexgen::Stream::<$token>::new();
            loop {
                match stream.step().expect("the input is UTF-8, and its tokens are short") {
                    lexgen::Step::Token(lexeme) => {
                        let (start, end) = (lexeme.span.start as usize, lexeme.span.end as usize);
                        match lexeme.token {
                            Ok(token) => digest.token(token as u64, start, end),
                            Err(_) => digest.error(start, end),
                        }
                    }
                    lexgen::Step::NeedInput => match chunks.next() {
                        Some(chunk) => stream.push(chunk),
                        None => stream.finish(),
                    },
                    lexgen::Step::End => return digest.finish(),
                }
            }
        }
    };
}
