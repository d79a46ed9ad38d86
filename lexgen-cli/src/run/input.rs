//! Reads a file or standard input, a chunk at a time.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use encoding_rs::UTF_8;

use super::decode::Decoder;
use super::progress::Progress;
use crate::outcome::Failure;
use crate::words::visible;

/// The most that one read asks for. It stays in the cache between the read and the scan.
const CHUNK: usize = 64 << 10;

pub struct Input {
    /// What goes before `:line:column` in a message.
    pub name: String,
    reader: Box<dyn Read>,
    chunk: Vec<u8>,
    /// A byte lexer has none.
    decoder: Option<Decoder>,
    progress: Option<Progress>,
}

/// Whether there is more to read.
#[derive(PartialEq, Eq)]
pub enum Supply {
    More,
    End,
}

impl Input {
    pub fn open(path: &Path, decoder: Option<Decoder>, show_bar: bool) -> Result<Input, Failure> {
        let (name, size, reader): (_, _, Box<dyn Read>) = if path == Path::new("-") {
            ("<stdin>".to_owned(), None, Box::new(io::stdin().lock()))
        } else {
            let file = File::open(path).map_err(|error| Failure::io("read", path, &error))?;
            let size = file.metadata().ok().map(|about| about.len());
            (visible(path.as_os_str().as_encoded_bytes()), size, Box::new(file))
        };
        let progress = show_bar.then(|| Progress::new(size));
        Ok(Input { name, reader, chunk: vec![0; CHUNK], decoder, progress })
    }

    /// Waits for input, and gives `push` what has arrived, without waiting for more.
    pub fn read(&mut self, push: impl FnOnce(&[u8])) -> Result<Supply, Failure> {
        let name = format!("`{}`", self.name);
        let length = loop {
            match self.reader.read(&mut self.chunk) {
                Ok(length) => break length,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(Failure::system(&format!("read {name}"), &error)),
            }
        };
        match &mut self.decoder {
            Some(decoder) => decoder.decode(&name, &self.chunk[..length], push)?,
            None => push(&self.chunk[..length]),
        }
        if let Some(progress) = &mut self.progress {
            progress.advance(length);
        }
        Ok(if length == 0 { Supply::End } else { Supply::More })
    }

    /// What to add to the stream's offsets.
    pub fn skipped(&self) -> u64 {
        self.decoder.as_ref().map_or(0, Decoder::skipped)
    }

    /// Takes the progress bar away.
    pub fn close(&mut self) {
        if let Some(progress) = &mut self.progress {
            progress.clear();
        }
    }

    /// The failure for input that cannot be decoded, at this `place` and stream `offset`.
    pub fn malformed(&self, place: &str, offset: u64) -> Failure {
        let encoding = self.decoder.as_ref().map_or(UTF_8, Decoder::encoding);
        if encoding != UTF_8 {
            return Failure::new(
                format!("{place}: the input is not {} here", encoding.name()),
                "the file is damaged, or in another encoding",
            );
        }
        Failure::new(
            format!("{place}: the input is not UTF-8 at byte {}", offset + self.skipped()),
            "name its encoding, as in `--encoding windows-1252`, \
             or give the lexer `utf8 = false` to read bytes",
        )
    }
}
