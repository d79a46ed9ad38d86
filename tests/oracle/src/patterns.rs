//! Random regexes.

use crate::rules::parse;
use crate::Choices;

/// Few letters, so that rules overlap and the scanner backs up.
pub(crate) const TANGLED: &[&str] = &["a", "a", "b", "b", "c", "[ab]", "[bc]", "[^a]", " "];

pub(crate) const ASCII: &[&str] = &[
    "a",
    "b",
    "k",
    "s",
    "A",
    "0",
    "_",
    " ",
    r"\n",
    r"\r",
    "-",
    r"\.",
    "\"",
    r"\\",
    "/",
    "[a-z]",
    "[0-9]",
    "[a-zA-Z0-9_]",
    r"[ \t\r\n]",
    ".",
    "(?s:.)",
    "(?R:.)",
    r#"[^"\\]"#,
    r"\x00",
    r"\x7F",
    "[[:punct:]]",
    "[a-z&&[^aeiou]]",
    "[a-f~~c-k]",
    "(?x: a b )",
    "ab",
    "ask",
];

/// Characters of every length, the ends of each length's range, and odd case folding.
pub(crate) const UNICODE: &[&str] = &[
    "a",
    "k",
    "s",
    "K",
    " ",
    "é",
    "É",
    "ß",
    "ẞ",
    "σ",
    "ς",
    "ж",
    "€",
    "語",
    "🐍",
    "🐢",
    r"\u{17F}",
    r"\u{212A}",
    "İ",
    "ı",
    "ǅ",
    ".",
    "(?s:.)",
    "[^a]",
    "[^é]",
    "[a-zà-ÿ]",
    "[α-ω]",
    r"\s",
    r"\S",
    r"\p{Greek}",
    r"[^\x00-\x7F]",
    r"[\x7F-\u{80}]",
    r"[\u{7FF}-\u{800}]",
    r"[\u{D7FF}-\u{E000}]",
    r"[\u{FFFF}-\u{10000}]",
    r"\u{10FFFF}",
    r"[\p{Cyrillic}--[а-я]]",
    "[kKé]",
    "[^k]",
];

/// Classes of hundreds of states, which are slow to compile.
const LARGE: &[&str] = &[r"\w", r"\d", r"\pL", r"\p{Lu}", r"\p{XID_Continue}", r"\W"];

pub(crate) const BYTES: &[&str] = &[
    "a",
    "k",
    " ",
    "é",
    r"\x00",
    r"(?-u:\xFF)",
    r"(?-u:\x80)",
    r"(?-u:\xC3)",
    r"(?-u:\xA9)",
    "(?-u:.)",
    "(?s-u:.)",
    "(?-u:[^a])",
    r"(?-u:[\x80-\xFF])",
    r"(?-u:[\x7E-\x81])",
    r"(?-u:\w)",
    r"(?-u:[\xF0-\xFF\x00-\x10])",
    ".",
    "[^a]",
    "(?i-u:k)",
    r"(?-u:\S)",
];

pub(crate) const LOOKS: &[&str] = &[
    "^",
    "$",
    r"\A",
    r"\z",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"(?-u:\b)",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\b{start})",
    r"(?-u:\b{end})",
    r"(?-u:\b{start-half})",
    r"(?-u:\b{end-half})",
];

const REPEATS: &[&str] = &["*", "*", "+", "+", "+", "?", "?", "{2}", "{2,}", "{0,2}", "{1,3}"];

/// What regexes are made of. The numbers are percentages.
#[derive(Clone, Copy)]
pub(crate) struct Palette {
    pub(crate) atoms: &'static [&'static str],
    pub(crate) large: usize,
    pub(crate) lazy: usize,
    pub(crate) looks: usize,
    pub(crate) folds: usize,
}

impl Palette {
    /// A regex that cannot match the empty string.
    pub(crate) fn solid(&self, choices: &mut Choices<'_>, depth: usize) -> String {
        let regex = self.regex(choices, depth);
        if parse(&regex).properties().minimum_len().is_some_and(|length| length > 0) {
            return regex;
        }
        let atom = choices.pick(self.atoms);
        if choices.percent(50) {
            format!("{atom}(?:{regex})")
        } else {
            format!("(?:{regex}){atom}")
        }
    }

    fn regex(&self, choices: &mut Choices<'_>, depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf(choices) };
        let parts = |choices: &mut Choices<'_>| -> Vec<String> {
            (0..choices.between(2, 3)).map(|_| self.regex(choices, depth)).collect()
        };
        match choices.below(10) {
            0 | 1 => self.leaf(choices),
            2..=4 => parts(choices).concat(),
            5 | 6 => {
                let mut branches = parts(choices);
                if choices.percent(10) {
                    branches.insert(choices.below(3), String::new());
                }
                // The groups keep the regex crate from factoring out a common prefix,
                // which can change the match it prefers.
                format!("(?:({}))", branches.join(")|("))
            }
            _ => {
                let (body, repeat) = (self.regex(choices, depth), choices.pick(REPEATS));
                match (choices.percent(self.lazy), choices.percent(10)) {
                    (true, true) => format!("(?U:({body}){repeat})"),
                    (true, false) => format!("({body}){repeat}?"),
                    (false, _) => format!("({body}){repeat}"),
                }
            }
        }
    }

    fn leaf(&self, choices: &mut Choices<'_>) -> String {
        if choices.percent(self.looks) {
            return choices.pick(LOOKS).to_owned();
        }
        if choices.percent(self.large) {
            return choices.pick(LARGE).to_owned();
        }
        let atom = choices.pick(self.atoms);
        if choices.percent(self.folds) {
            format!("(?i:{atom})")
        } else {
            atom.to_owned()
        }
    }
}

/// A class of up to nine ranges of bytes, which for text are ASCII.
pub fn scattered_class(choices: &mut Choices<'_>, bytes: bool) -> String {
    let top = if bytes { 255 } else { 127 };
    let range = |choices: &mut Choices<'_>| {
        let first = if choices.percent(15) { choices.pick(&[0, top]) } else { choices.below(top) };
        format!(r"\x{first:02X}-\x{:02X}", top.min(first + choices.pick(&[0, 0, 1, 3, 9, 25])))
    };
    let ranges: String = (0..choices.between(1, 9)).map(|_| range(choices)).collect();
    let class = format!("[{}{ranges}]", if choices.percent(35) { "^" } else { "" });
    if bytes {
        format!("(?-u:{class})")
    } else {
        class
    }
}
