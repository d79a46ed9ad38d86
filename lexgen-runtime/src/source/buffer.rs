//! A stream's buffer. For text, it checks UTF-8 as the bytes arrive.

use alloc::string::String;
use alloc::vec::Vec;
use core::str;

/// The bytes after the buffered ones cannot be UTF-8.
pub struct NotUtf8;

pub trait Buffer<S: ?Sized>: Default {
    fn contents(&self) -> &S;

    /// Adds as much of `chunk` as is valid.
    fn append(&mut self, chunk: &[u8]) -> Result<(), NotUtf8>;

    /// Checks that the input can end here.
    fn close(&self) -> Result<(), NotUtf8>;

    /// Drops the bytes before `offset`, where the contents can be cut.
    fn drop_front(&mut self, offset: usize);
}

impl Buffer<[u8]> for Vec<u8> {
    #[inline]
    fn contents(&self) -> &[u8] {
        self
    }

    fn append(&mut self, chunk: &[u8]) -> Result<(), NotUtf8> {
        self.extend_from_slice(chunk);
        Ok(())
    }

    fn close(&self) -> Result<(), NotUtf8> {
        Ok(())
    }

    fn drop_front(&mut self, offset: usize) {
        self.drain(..offset);
    }
}

#[derive(Default)]
pub struct TextBuffer {
    text: String,
    /// The first bytes of a character whose last ones have not arrived.
    unfinished: Vec<u8>,
}

impl TextBuffer {
    /// Adds whole characters, which cannot finish one that was begun.
    pub(crate) fn append_text(&mut self, text: &str) -> Result<(), NotUtf8> {
        self.close()?;
        self.text.push_str(text);
        Ok(())
    }
}

impl Buffer<str> for TextBuffer {
    #[inline]
    fn contents(&self) -> &str {
        &self.text
    }

    fn append(&mut self, mut chunk: &[u8]) -> Result<(), NotUtf8> {
        while !self.unfinished.is_empty() {
            let Some((&byte, rest)) = chunk.split_first() else { return Ok(()) };
            chunk = rest;
            self.unfinished.push(byte);
            if append_valid(&mut self.text, &self.unfinished)?.is_empty() {
                self.unfinished.clear();
            }
        }
        // Setting the last character aside lets the rest pass in one check, though
        // the chunk may end inside that character.
        let last = chunk.iter().rev().take(4).position(|&byte| byte & 0xC0 != 0x80);
        let (most, last) = chunk.split_at(chunk.len() - last.map_or(0, |back| back + 1));
        if !append_valid(&mut self.text, most)?.is_empty() {
            return Err(NotUtf8);
        }
        self.unfinished.extend_from_slice(append_valid(&mut self.text, last)?);
        Ok(())
    }

    fn close(&self) -> Result<(), NotUtf8> {
        self.unfinished.is_empty().then_some(()).ok_or(NotUtf8)
    }

    fn drop_front(&mut self, offset: usize) {
        self.text.drain(..offset);
    }
}

/// Appends the whole characters that `bytes` starts with, and returns an unfinished last one.
fn append_valid<'a>(text: &mut String, bytes: &'a [u8]) -> Result<&'a [u8], NotUtf8> {
    let error = match str::from_utf8(bytes) {
        Ok(valid) => {
            text.push_str(valid);
            return Ok(&[]);
        }
        Err(error) => error,
    };
    let (valid, rest) = bytes.split_at(error.valid_up_to());
    text.push_str(str::from_utf8(valid).unwrap_or(""));
    error.error_len().map_or(Ok(rest), |_| Err(NotUtf8))
}
