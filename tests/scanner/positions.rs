//! Lines and columns against a count from the start of the text.

use lexgen::dynamic::{Program, Token as Dynamic};
use lexgen::{Lexgen, Locator, Position, Unit};
use lexgen_oracle::Choices;

use crate::built::Built;
use crate::languages::c_like;
use crate::seeds;

const UNITS: [Unit; 3] = [Unit::Chars, Unit::Bytes, Unit::Utf16];

fn naive(text: &str, offset: usize, unit: Unit) -> Position {
    let (mut line, mut column) = (1, 1);
    for (at, letter) in text[..offset].char_indices() {
        if letter == '\n' || letter == '\r' && !text[at..].starts_with("\r\n") {
            (line, column) = (line + 1, 1);
        } else {
            column += match unit {
                Unit::Chars => 1,
                Unit::Bytes => letter.len_utf8() as u64,
                Unit::Utf16 => letter.len_utf16() as u64,
            };
        }
    }
    Position { line, column }
}

/// Short lines and long ones, ended in every way.
fn text(choices: &mut Choices<'_>) -> String {
    let pieces = ["\n", "\r", "\r\n", "\n\r", "a", " ", "é", "語", "🐍", "\"", "\t", "\u{2028}"];
    let piece = |_| choices.pick(&pieces).repeat(choices.pick(&[1, 1, 1, 1, 2, 30, 300]));
    (0..25).map(piece).collect()
}

#[test]
fn a_locator_agrees_with_a_naive_count_in_any_order() {
    for seed in seeds() {
        let choices = &mut Choices::seeded(seed);
        let text = text(choices);
        let (mut locator, mut offset) = (Locator::new(&*text), 0);
        for _ in 0..200 {
            let reach = choices.pick(&[2, 70, text.len()]);
            offset = (offset + choices.below(2 * reach + 1)).saturating_sub(reach).min(text.len());
            offset = (0..=offset).rfind(|&at| text.is_char_boundary(at)).unwrap();
            let unit = choices.pick(&UNITS);
            assert_eq!(locator.locate(offset, unit), naive(&text, offset, unit), "seed {seed}");
        }
        assert_eq!(locator.locate(usize::MAX, Unit::Chars), naive(&text, text.len(), Unit::Chars));
    }
}

#[test]
fn a_lexer_locates_both_ends_of_every_token_across_skips_and_errors() {
    let built = Built::new(&c_like());
    let program = Program::new(&built.program);
    for seed in seeds() {
        let text = text(&mut Choices::seeded(seed));
        let mut lexer = Dynamic::<str>::lexer_with_extras(&text, &program);
        while lexer.next().is_some() {
            let (span, unit) = (lexer.span(), UNITS[lexer.span().end % 3]);
            assert_eq!(lexer.locate(span.end, unit), naive(&text, span.end, unit), "seed {seed}");
            assert_eq!(lexer.position(unit), naive(&text, span.start, unit), "seed {seed}");
        }
    }
}
