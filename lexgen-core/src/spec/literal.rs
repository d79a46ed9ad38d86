//! Where a string or a regex ends.

/// How a Rust string literal starts.
#[derive(Clone, Copy)]
pub(super) struct Opening {
    /// Its length, with the quote.
    pub(super) length: usize,
    /// For a raw string, the number of `#`.
    hashes: Option<usize>,
}

/// The opening of the string or byte string that `text` starts with.
pub(super) fn opening(text: &str) -> Option<Opening> {
    let plain = text.strip_prefix(['b', 'c']).unwrap_or(text);
    let raw = plain.strip_prefix('r');
    let quote = raw.map_or(plain, |raw| raw.trim_start_matches('#'));
    let hashes = raw.map(|raw| raw.len() - quote.len());
    quote.starts_with('"').then(|| Opening { length: text.len() - quote.len() + 1, hashes })
}

/// The length of the string literal that `text` starts with, if it is closed.
pub(super) fn string_length(text: &str, opening: Opening) -> Option<usize> {
    let body = &text[opening.length..];
    let length = match opening.hashes {
        Some(hashes) => body.find(&format!("\"{}", "#".repeat(hashes)))? + hashes,
        None => unescaped(body).find(|&(_, byte)| byte == b'"')?.0,
    };
    Some(opening.length + length + 1)
}

/// The length of the `/regex/` that `text` starts with, if it is closed.
///
/// A slash inside a class does not close it, unless the class is still open where the
/// line ends: then it is the `]` that is missing, and the regex's parser will say so.
pub(super) fn regex_length(text: &str) -> Option<usize> {
    let body = &text[1..];
    let (mut depth, mut class_start, mut slash_in_class) = (0usize, 0, None);
    for (at, byte) in unescaped(body) {
        match byte {
            b'[' => (depth, class_start) = (depth + 1, at + 1),
            // First in its class, a `]` stands for itself.
            b']' if depth > 0 && !matches!(&body[class_start..at], "" | "^") => depth -= 1,
            b'/' if depth == 0 => return Some(at + 2),
            b'/' => slash_in_class = slash_in_class.or(Some(at + 2)),
            b'\n' if slash_in_class.is_some() && body[..at].trim_end().ends_with(';') => break,
            _ => {}
        }
        if depth == 0 {
            slash_in_class = None;
        }
    }
    slash_in_class
}

/// Whether a literal of this length has run over a missing closer to another literal's opener.
pub(super) fn overruns(text: &str, length: usize) -> bool {
    let (literal, after) = text.split_at(length);
    let first_line = literal.split_once('\n').map(|(line, _)| line.trim_end());
    first_line.is_some_and(|line| line.ends_with(';'))
        && !after.trim_start().starts_with([';', ',', '|'])
}

/// The bytes of `text` that neither are a backslash nor follow one, with their offsets.
fn unescaped(text: &str) -> impl Iterator<Item = (usize, u8)> + '_ {
    let mut is_escaped = false;
    text.bytes().enumerate().filter(move |&(_, byte)| {
        let was_escaped = std::mem::take(&mut is_escaped);
        is_escaped = !was_escaped && byte == b'\\';
        !was_escaped && !is_escaped
    })
}
