//! A lexer's input.

/// An input. Every lexer reads the same bytes at the same address.
pub struct Document {
    padded: String,
    /// Whether this pass is compared and not timed, so that a consumer should look at everything.
    pub is_check: bool,
}

impl Document {
    /// re2c wants one NUL after its input and flex two. The Rust lexers do not see them.
    const PADDING: &'static str = "\0\0";

    /// Wraps `text`.
    pub fn new(text: String) -> Self {
        Self { padded: text + Self::PADDING, is_check: false }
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
