//! Lists the keys of the JSON on standard input, however large it is.
//!
//! `build.rs` turns `../json.lexgen` into the `Token` enum.

use std::error::Error;
use std::io::{self, Read, Write};
use std::process::ExitCode;

use lexgen::{Stream, Unit};

include!(concat!(env!("OUT_DIR"), "/json.rs"));

/// Writes a line for each key: its position, then the key as it is spelt.
fn list_keys(input: impl Read, mut output: impl Write) -> Result<(), Box<dyn Error>> {
    let mut tokens = Stream::<Token>::new().reader(input);
    let mut last_string = None;
    while let Some(token) = tokens.next() {
        // The outer error is the stream's own, such as a failed read.
        let token =
            token?.map_err(|e| format!("{}: {}", tokens.position(Unit::Chars), e.kind()))?;
        if let (Some((position, key)), Token::Colon) = (last_string.take(), token) {
            writeln!(output, "{position} {key}")?;
        }
        if token == Token::String {
            last_string = Some((tokens.position(Unit::Chars), tokens.slice().to_owned()));
        }
    }
    Ok(output.flush()?)
}

fn main() -> ExitCode {
    match list_keys(io::stdin().lock(), io::BufWriter::new(io::stdout().lock())) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use lexgen::Lexgen;

    use super::*;

    fn keys(input: &[u8]) -> Result<String, String> {
        let mut output = Vec::new();
        list_keys(input, &mut output).map_err(|error| error.to_string())?;
        Ok(String::from_utf8(output).unwrap())
    }

    fn is_one(token: Token, text: &str) -> bool {
        Token::lexer(text).eq([Ok(token)])
    }

    #[test]
    fn lists_the_keys_of_the_sample() {
        let expected = "2:3 \"city\"\n3:3 \"position\"\n4:3 \"capital\"\n5:3 \"port\"\n";
        assert_eq!(keys(include_bytes!("../../sample.json")).unwrap(), expected);
    }

    #[test]
    fn errors_say_where() {
        assert_eq!(keys(b"[1,\n 'a']").unwrap_err(), r"2:2: no rule matches '\''");
        assert_eq!(keys(b"[\"\xFF\"]").unwrap_err(), "the input is not UTF-8 at byte 2");
    }

    #[test]
    fn numbers_follow_the_rfc() {
        for good in ["0", "-0", "10", "1.50", "1e9", "-1.5E-3"] {
            assert!(is_one(Token::Number, good), "{good}");
        }
        for bad in ["01", "+1", "1.", ".5", "1e", "-"] {
            assert!(!is_one(Token::Number, bad), "{bad}");
        }
    }

    #[test]
    fn strings_follow_the_rfc() {
        for good in [r#""""#, r#""é\"\\\/\n""#, r#""\u00E9""#] {
            assert!(is_one(Token::String, good), "{good}");
        }
        for bad in [r#""\x41""#, r#""\u00E""#, "\"\t\"", r#""\""#] {
            assert!(!is_one(Token::String, bad), "{bad}");
        }
    }
}
