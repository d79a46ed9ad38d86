//! A lexer's input, and the loop that folds its tokens into something to compare.

/// One lexer for one grammar, with its consumer.
pub type Lex = fn(&mut Document) -> Digest;

/// An input. Every lexer reads the same bytes at the same address.
pub struct Document {
    padded: String,
}

impl Document {
    /// re2c wants one NUL after its input and flex two. The Rust lexers do not see them.
    const PADDING: &'static str = "\0\0";

    /// Wraps `text`.
    pub fn new(text: String) -> Self {
        Self { padded: text + Self::PADDING }
    }

    /// The input.
    #[inline]
    pub fn text(&self) -> &str {
        &self.padded[..self.padded.len() - Self::PADDING.len()]
    }

    /// The input and the two NULs after it.
    #[inline]
    pub fn padded_mut(&mut self) -> &mut str {
        &mut self.padded
    }
}

/// A summary of a token stream. `peers/build/consumer.h` has the same in C.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C)]
pub struct Digest {
    /// Depends on each kind and span, and on their order.
    pub hash: u64,
    /// Tokens seen, errors included.
    pub tokens: u64,
    /// Errors seen.
    pub errors: u64,
}

impl Digest {
    /// Adds a token.
    #[inline(always)]
    pub fn token(&mut self, kind: u64, start: usize, end: usize) {
        self.mix(kind ^ (start as u64) << 8 ^ (end as u64) << 32);
    }

    /// Adds an error.
    #[inline(always)]
    pub fn error(&mut self, start: usize, end: usize) {
        self.token(0xFF, start, end);
        self.errors += 1;
    }

    /// A copy to return. Returned itself, a digest would be stored to memory after every token.
    #[inline(always)]
    pub fn finish(self) -> Self {
        let mut copy = Self::default();
        copy.append(self);
        copy
    }

    /// Adds the digest of the next document.
    #[inline]
    pub fn append(&mut self, next: Self) {
        self.hash = self.hash.rotate_left(5).wrapping_add(next.hash);
        self.tokens += next.tokens;
        self.errors += next.errors;
    }

    #[inline(always)]
    pub(crate) fn mix(&mut self, word: u64) {
        self.hash = self.hash.rotate_left(5).wrapping_add(word);
        self.tokens += 1;
    }
}

/// Defines `run`, a [`Lex`] that folds the kind and span of each `$token`.
#[macro_export]
macro_rules! token_folder {
    ($token:ident) => {
        #[inline(never)]
        pub fn run(document: &mut $crate::Document) -> $crate::Digest {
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
        #[inline(never)]
        pub fn run(document: &mut $crate::Document) -> $crate::Digest {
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
