//! Generated text in six scripts, nearly all of it two- and three-byte characters.

use super::Rng;

type Letter = fn(&mut Rng) -> String;

/// A few sentences in one script, and a line break.
pub fn paragraph(rng: &mut Rng) -> String {
    let (letter, longest_word, space, comma, stop): (Letter, _, _, _, _) = match rng.between(0, 5) {
        0 => (|rng| rng.char_between('а', 'я').into(), 11, " ", ",", "."),
        1 => (|rng| rng.char_between('ά', 'ώ').into(), 10, " ", ",", "."),
        2 => (|rng| rng.char_between('\u{627}', '\u{64A}').into(), 7, " ", "\u{60C}", "."),
        3 => (devanagari, 4, " ", ",", "।"),
        4 => (|rng| rng.char_between('가', '힣').into(), 5, " ", ",", "."),
        _ => (japanese, 4, "", "、", "。"),
    };
    let word = |rng: &mut Rng| match rng.between(0, 99) {
        0..=1 => rng.integer(4),
        2..=3 => rng.word(),
        4 => rng.char_between('😀', '🙏').into(),
        5..=6 => format!("«{}»", rng.list(1, longest_word, "", letter)),
        7..=17 => rng.list(1, longest_word, "", letter) + comma,
        _ => rng.list(1, longest_word, "", letter),
    };
    rng.list(1, 4, space, |rng| rng.list(3, 18, space, word) + stop) + "\n"
}

/// A consonant, often with a combining vowel.
fn devanagari(rng: &mut Rng) -> String {
    let mut syllable = String::from(rng.char_between('क', 'ह'));
    if rng.percent(60) {
        syllable.push(rng.char_between('\u{93E}', '\u{94D}'));
    }
    syllable
}

fn japanese(rng: &mut Rng) -> String {
    let (low, high) =
        rng.pick(&[('ぁ', 'ん'), ('ぁ', 'ん'), ('ァ', 'ン'), ('一', '龠'), ('一', '龠')]);
    rng.char_between(low, high).into()
}
