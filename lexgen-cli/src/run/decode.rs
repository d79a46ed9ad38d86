//! Turns the input of a text lexer into UTF-8, a chunk at a time.
//!
//! Only a byte-order mark or `--encoding` changes how the input is read. Nothing is guessed.

use std::mem;

use encoding_rs::{DecoderResult, Encoding, REPLACEMENT, UTF_8};

use crate::outcome::Failure;
use crate::output::{self, Level};

/// The byte-order marks, longest first, with the names of their encodings.
const MARKS: [(&[u8], &str); 5] = [
    (b"\xFF\xFE\0\0", "UTF-32LE"),
    (b"\0\0\xFE\xFF", "UTF-32BE"),
    (b"\xEF\xBB\xBF", "UTF-8"),
    (b"\xFF\xFE", "UTF-16LE"),
    (b"\xFE\xFF", "UTF-16BE"),
];

/// Stands for input that cannot be decoded. It is never UTF-8, so the stream stops at it,
/// after the tokens before it.
const MALFORMED: u8 = 0xFF;

pub fn parse_label(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label(label.as_bytes()).filter(|&found| found != REPLACEMENT).ok_or(
        "expected a name from the WHATWG Encoding Standard, \
         such as utf-8, utf-16le, utf-16be, windows-1252 or shift_jis",
    )
}

/// What becomes of a byte-order mark.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    Skip,
    Keep,
}

pub struct Decoder {
    asked: Option<&'static Encoding>,
    mark: Mark,
    stage: Stage,
    /// The length of a UTF-8 mark that was skipped.
    skipped: u64,
}

enum Stage {
    /// The bytes so far could still become a mark.
    Start(Vec<u8>),
    /// The stream checks UTF-8 itself.
    Utf8,
    /// A decoder, and room for its output.
    Other(encoding_rs::Decoder, Vec<u8>),
}

impl Decoder {
    pub fn new(asked: Option<&'static Encoding>, mark: Mark) -> Decoder {
        Decoder { asked, mark, stage: Stage::Start(Vec::new()), skipped: 0 }
    }

    /// What to add to the stream's offsets, so that in UTF-8 input they are the file's.
    pub fn skipped(&self) -> u64 {
        self.skipped
    }

    pub fn encoding(&self) -> &'static Encoding {
        match &self.stage {
            Stage::Other(decoder, _) => decoder.encoding(),
            Stage::Start(_) | Stage::Utf8 => UTF_8,
        }
    }

    /// Decodes a chunk of the input called `name`. An empty chunk is its end.
    pub fn decode(
        &mut self,
        name: &str,
        chunk: &[u8],
        push: impl FnOnce(&[u8]),
    ) -> Result<(), Failure> {
        let is_last = chunk.is_empty();
        let Stage::Start(start) = &mut self.stage else {
            self.convert(chunk, is_last, push);
            return Ok(());
        };
        start.extend_from_slice(chunk);
        let may_grow = |mark: &[u8]| mark.len() > start.len() && mark.starts_with(start);
        if is_last || !marks(self.asked).any(|(mark, _)| may_grow(mark)) {
            let start = mem::take(start);
            let skip = self.choose(name, &start)?;
            self.convert(&start[skip..], is_last, push);
        }
        Ok(())
    }

    /// Picks the encoding from how the input starts. Returns how many bytes to skip.
    fn choose(&mut self, name: &str, start: &[u8]) -> Result<usize, Failure> {
        let mark = marks(self.asked).find(|(mark, _)| start.starts_with(mark));
        let encoding = match mark {
            None => self.asked.unwrap_or(UTF_8),
            Some((_, label)) => self.marked(name, label)?,
        };
        let skip = mark.filter(|_| self.mark == Mark::Skip).map_or(0, |(mark, _)| mark.len());
        if encoding != UTF_8 {
            self.stage = Stage::Other(encoding.new_decoder_without_bom_handling(), Vec::new());
            let encoding = encoding.name();
            let note = format!("{name} is read as {encoding}; offsets count its bytes in UTF-8");
            output::tell(Level::Note, &note);
            return Ok(skip);
        }
        (self.stage, self.skipped) = (Stage::Utf8, skip as u64);
        if skip > 0 {
            let note = format!("{name} starts with a byte-order mark, which is skipped");
            output::tell(Level::Note, &note);
        } else if let (None, Some(label)) = (self.asked, unmarked_utf16(start)) {
            let warning = format!("{name} looks like UTF-16, but has no byte-order mark");
            output::tell(Level::Warning, &warning);
            output::tell(Level::Help, &format!("it is read as UTF-8; try `--encoding {label}`"));
        }
        Ok(skip)
    }

    /// The encoding that a mark stands for.
    fn marked(&self, name: &str, label: &str) -> Result<&'static Encoding, Failure> {
        let cause = format!("{name} starts with the byte-order mark of {label}");
        match (parse_label(label), self.asked) {
            (Err(_), _) => Err(Failure::new(
                format!("{cause}, which lexgen does not read"),
                "convert it, as with `iconv -f UTF-32 -t UTF-8`",
            )),
            // The label `utf-16` names one byte order, but its users mean either.
            (Ok(found), Some(asked)) if asked != found && !(is_utf16(asked) && is_utf16(found)) => {
                Err(Failure::new(
                    format!("{cause}, but `--encoding` says {}", asked.name()),
                    "leave out `--encoding`",
                ))
            }
            (Ok(found), _) => Ok(found),
        }
    }

    fn convert(&mut self, chunk: &[u8], is_last: bool, push: impl FnOnce(&[u8])) {
        let Stage::Other(decoder, text) = &mut self.stage else { return push(chunk) };
        let room = decoder.max_utf8_buffer_length_without_replacement(chunk.len());
        text.resize(room.unwrap_or(0), 0);
        let (result, _, written) = decoder.decode_to_utf8_without_replacement(chunk, text, is_last);
        text.truncate(written);
        if result != DecoderResult::InputEmpty {
            text.push(MALFORMED);
        }
        push(text);
    }
}

/// The marks to look for. Those of UTF-32 are also UTF-16, with a U+0000 in it.
fn marks(asked: Option<&'static Encoding>) -> impl Iterator<Item = (&'static [u8], &'static str)> {
    let is_text = move |name: &str| name.starts_with("UTF-32") && asked.is_some_and(is_utf16);
    MARKS.into_iter().filter(move |(_, name)| !is_text(name))
}

fn is_utf16(encoding: &'static Encoding) -> bool {
    encoding.name().starts_with("UTF-16")
}

/// The byte order, if every other byte is mostly zero, as in UTF-16 with ASCII in it.
fn unmarked_utf16(start: &[u8]) -> Option<&'static str> {
    let pairs = || start.chunks_exact(2).take(512);
    let zero_only_at =
        |at: usize| pairs().filter(|pair| pair[at] == 0 && pair[1 - at] != 0).count();
    let fits = |at: usize| {
        let zeros = zero_only_at(at);
        zeros >= 2 && zeros * 2 >= pairs().len() && zeros > zero_only_at(1 - at) * 8
    };
    [(1, "utf-16le"), (0, "utf-16be")].into_iter().find(|&(at, _)| fits(at)).map(|found| found.1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_and_characters_may_be_cut_anywhere() {
        let text = "\u{feff}a😀é";
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for input in [text.as_bytes(), &little, &big] {
            for size in [1, 3] {
                let (mut decoder, mut decoded) = (Decoder::new(None, Mark::Skip), Vec::new());
                for chunk in input.chunks(size).chain([&[][..]]) {
                    decoder.decode("input", chunk, |text| decoded.extend(text)).unwrap();
                }
                assert_eq!(String::from_utf8(decoded).unwrap(), "a😀é");
            }
        }
    }
}
