//! From the bytes of a file, however an editor saved it, to text with `\n` line ends.

use lexgen_backend::diagnostic::Diagnostic;

const HELP: &str = "save the file as UTF-8";

/// The text, as far as it can be shown, and the reason if it cannot be trusted.
pub(super) fn decode(bytes: &[u8]) -> (String, Option<Diagnostic>) {
    let (valid, rest, cause) = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            (String::new(), String::new(), Some("this file is in UTF-32".to_owned()))
        }
        // Without a byte-order mark, the zero in the first character gives UTF-16 away.
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(bytes, u16::from_be_bytes),
        _ => utf8(bytes),
    };
    let mut text = unix_lines(valid.trim_start_matches('\u{FEFF}'));
    let start = text.len();
    text.push_str(&unix_lines(&rest));
    let end = start + rest.chars().next().map_or(0, char::len_utf8);
    (text, cause.map(|cause| Diagnostic::error("encoding", (start..end).into(), cause, HELP)))
}

/// The text before the first fault, the text from there on, and what the fault is.
type Decoded = (String, String, Option<String>);

fn utf8(bytes: &[u8]) -> Decoded {
    let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let rest = &bytes[valid.len()..];
    let cause = rest.first().map(|byte| {
        format!(
            "this file is not UTF-8: byte 0x{byte:02X} looks like a legacy code page, \
             such as Windows-1252"
        )
    });
    (valid.to_owned(), String::from_utf8_lossy(rest).into_owned(), cause)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded {
    let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
    let valid: String = char::decode_utf16(units).map_while(Result::ok).collect();
    if valid.encode_utf16().count() * 2 == bytes.len() {
        return (valid, String::new(), None);
    }
    let cause = "this file looks like UTF-16, but has half a character here";
    (valid, char::REPLACEMENT_CHARACTER.to_string(), Some(cause.to_owned()))
}

fn unix_lines(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}
