//! Sets of letters in regex syntax, as briefly as they can be put.
//!
//! Every spelling is exact: it parses back to the same set. A large Unicode set is
//! written as a named class with a few letters added or taken away.

use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::fmt::{self, Write};

use regex_syntax::hir::{Class, HirKind};

use super::letters::{normalize, subtract, Range, LAST_CHAR};
use super::{Letters, Unit};
use crate::automata::Look;
use crate::grammar::{Grammar, Piece};

/// The regex for no strings at all.
pub const NOTHING: &str = "[a&&b]";

const USUAL_NAMES: [&str; 9] = [
    r"\w",
    r"\d",
    r"\s",
    r"\p{XID_Start}",
    r"\p{XID_Continue}",
    r"\p{L}",
    r"\p{Lu}",
    r"\p{Ll}",
    r"\p{N}",
];

/// A set with this few ranges outside ASCII is clearer written out.
const FEW_RANGES: usize = 4;

/// Writes sets of letters.
#[derive(Default)]
pub struct Speller {
    /// The Unicode classes that the user wrote.
    written: Vec<String>,
    named: OnceCell<Vec<(String, Vec<Range>)>>,
    spelt: RefCell<HashMap<Letters, String>>,
}

impl Speller {
    /// A speller that also knows each `\p{..}` in the grammar.
    pub fn for_grammar(grammar: &Grammar) -> Speller {
        let rules = grammar.rules.iter();
        let patterns = rules
            .flat_map(|rule| [&rule.followed_by, &rule.not_followed_by])
            .flatten()
            .chain(grammar.rules.iter().map(|rule| &rule.pattern))
            .chain(grammar.definitions.iter().map(|named| &named.pattern));
        let mut written = Vec::new();
        for piece in patterns.flat_map(|pattern| &pattern.alternatives).flatten() {
            let Piece::Regex(regex) = piece else { continue };
            let text = regex.text.replace(r"\P{", r"\p{");
            let names = text.split(r"\p{").skip(1).filter_map(|rest| rest.split_once('}'));
            let plain = names.filter(|(name, _)| name.bytes().all(|byte| byte.is_ascii_graphic()));
            written.extend(plain.map(|(name, _)| format!(r"\p{{{name}}}")));
        }
        written.sort();
        written.dedup();
        Speller { written, ..Speller::default() }
    }

    /// One letter or a class. Bytes are written for a regex that has Unicode off.
    pub fn spell(&self, letters: &Letters, unit: Unit) -> String {
        if unit == Unit::Byte {
            return shortest(&letters.ranges(), unit, &[]);
        }
        if let Some(known) = self.spelt.borrow().get(letters) {
            return known.clone();
        }
        let named = if letters.wide.len() > FEW_RANGES { self.named() } else { &[] };
        let text = shortest(&letters.ranges(), unit, named);
        self.spelt.borrow_mut().insert(letters.clone(), text.clone());
        text
    }

    fn named(&self) -> &[(String, Vec<Range>)] {
        self.named.get_or_init(|| {
            let names = self.written.iter().map(String::as_str).chain(USUAL_NAMES);
            names.filter_map(|name| Some((name.to_owned(), ranges_of(name)?))).collect()
        })
    }
}

fn ranges_of(name: &str) -> Option<Vec<Range>> {
    let HirKind::Class(Class::Unicode(class)) = regex_syntax::parse(name).ok()?.into_kind() else {
        return None;
    };
    Some(normalize(class.iter().map(|range| (range.start().into(), range.end().into())).collect()))
}

/// `[name added--removed]`, or its negation.
struct Form<'a> {
    is_negated: bool,
    name: &'a str,
    added: Vec<Range>,
    removed: Vec<Range>,
}

fn shortest(ranges: &[Range], unit: Unit, named: &[(String, Vec<Range>)]) -> String {
    let others = subtract(&[(0, if unit == Unit::Char { LAST_CHAR } else { 0xFF })], ranges);
    match *ranges {
        [] => return NOTHING.to_owned(),
        // On its own a space cannot be seen, and an epsilon would pass for the empty string.
        [(first, last)] if first == last && ![' ', 'ε'].map(u32::from).contains(&first) => {
            let mut text = String::new();
            push_letter(&mut text, first, unit, r"\.+*?()|[]{}^$");
            return text;
        }
        _ if others.is_empty() && unit == Unit::Char => return "(?s:.)".to_owned(),
        _ => {}
    }
    let mut forms = Vec::new();
    for (is_negated, set) in [(false, ranges), (true, &others)] {
        if !set.is_empty() {
            forms.push(Form { is_negated, name: "", added: set.to_vec(), removed: Vec::new() });
        }
        forms.extend(named.iter().map(|(name, class)| Form {
            is_negated,
            name,
            added: subtract(set, class),
            removed: subtract(class, set),
        }));
    }
    let size = |form: &Form<'_>| form.added.len() + form.removed.len();
    let least = forms.iter().map(size).min().unwrap_or(0);
    let near = forms.iter().filter(|form| size(form) <= least + 2);
    near.map(|form| form.write(unit)).min_by_key(String::len).unwrap_or_default()
}

impl Form<'_> {
    fn write(&self, unit: Unit) -> String {
        if !self.is_negated && self.added.is_empty() && self.removed.is_empty() {
            return self.name.to_owned();
        }
        let mut text = format!("[{}{}", if self.is_negated { "^" } else { "" }, self.name);
        push_ranges(&mut text, &self.added, unit);
        if !self.removed.is_empty() {
            text.push_str("--");
            push_ranges(&mut text, &self.removed, unit);
        }
        text + "]"
    }
}

fn push_ranges(text: &mut String, ranges: &[Range], unit: Unit) {
    const SPECIAL: &str = r"\[]^-";
    for &(first, last) in ranges {
        push_letter(text, first, unit, SPECIAL);
        // Also across the surrogates: `regex-syntax` negates their two neighbours wrongly.
        if last > first + 1 {
            text.push('-');
        }
        if last > first {
            push_letter(text, last, unit, SPECIAL);
        }
    }
}

fn push_letter(text: &mut String, code: u32, unit: Unit, special: &str) {
    let letter = char::from_u32(code).unwrap_or_default();
    // Scripts that combine or run right to left would scramble the text around them.
    let is_plain = matches!(code, 0xC0..=0x2AF | 0x370..=0x52F | 0x3041..=0x9FFF);
    let _ = match letter {
        '\t' | '\n' | '\r' => write!(text, "{}", letter.escape_default()),
        _ if special.contains(letter) => write!(text, "\\{letter}"),
        ' '..='~' => write!(text, "{letter}"),
        _ if unit == Unit::Byte || letter.is_ascii() => write!(text, "\\x{code:02X}"),
        _ if is_plain && letter.is_alphanumeric() => write!(text, "{letter}"),
        _ => write!(text, "\\u{{{code:X}}}"),
    };
}

/// The assertion in regex syntax.
impl fmt::Display for Look {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Look::Start => r"\A",
            Look::End => r"\z",
            Look::LineStart => "(?m:^)",
            Look::LineEnd => "(?m:$)",
            Look::CrlfLineStart => "(?mR:^)",
            Look::CrlfLineEnd => "(?mR:$)",
            Look::Boundary => r"(?-u:\b)",
            Look::NotBoundary => r"(?-u:\B)",
            Look::WordStart => r"(?-u:\b{start})",
            Look::WordEnd => r"(?-u:\b{end})",
            Look::NoWordBefore => r"(?-u:\b{start-half})",
            Look::NoWordAfter => r"(?-u:\b{end-half})",
        })
    }
}
