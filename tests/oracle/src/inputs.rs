//! Random inputs for a rule set: mostly its own matches, whole, cut short or damaged.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::rules::parse;
use crate::{Choices, Rule, RuleSet};

/// What random patterns speak of, and what the scanner could mistake for it.
const COMMON: &str = "aaabbbc  \n\r\tkKsSAé0_-;\"\\#*/@`\0\x7Fſ\u{212A}ßжσ€語🐍\u{A0}";

/// Makes inputs for one rule set.
pub struct Inputs {
    /// Each rule's pattern, then its contexts.
    rules: Vec<Vec<Hir>>,
    written: Vec<Rule>,
    common: Vec<char>,
    bytes: bool,
}

impl Inputs {
    /// Reads the set's patterns.
    pub fn new(set: &RuleSet) -> Inputs {
        let rules = set.rules.iter().map(|rule| {
            let contexts = rule.followed_by.iter().chain(&rule.not_followed_by).cloned();
            [rule.regex()].into_iter().chain(contexts).map(|regex| parse(&regex)).collect()
        });
        Inputs {
            rules: rules.collect(),
            written: set.rules.clone(),
            common: COMMON.chars().collect(),
            bytes: set.bytes,
        }
    }

    /// An input of at most `length` bytes, which may end inside a token.
    pub fn random(&self, choices: &mut Choices<'_>, length: usize) -> Vec<u8> {
        let mut input = Vec::new();
        while input.len() < length {
            input.extend(self.fragment(choices));
        }
        input.truncate(length);
        self.fit(input)
    }

    /// A short piece, never empty. Repeating one is what makes a scanner rescan.
    pub fn period(&self, choices: &mut Choices<'_>) -> Vec<u8> {
        let length = choices.pick(&[1, 1, 2, 2, 3, 4, 7]);
        Some(self.random(choices, length)).filter(|piece| !piece.is_empty()).unwrap_or(vec![b'a'])
    }

    /// Drops what is not UTF-8, if the lexer reads text.
    pub fn fit(&self, input: Vec<u8>) -> Vec<u8> {
        if self.bytes {
            return input;
        }
        input.utf8_chunks().flat_map(|chunk| chunk.valid().bytes()).collect()
    }

    fn fragment(&self, choices: &mut Choices<'_>) -> Vec<u8> {
        let mut text = Vec::new();
        let index = choices.below(self.rules.len());
        let patterns = &self.rules[index];
        let tag = self.sample(choices, &patterns[0], &mut text);
        self.sequel(choices, &self.written[index], &tag, &mut text);
        for context in &patterns[1..] {
            if choices.percent(60) {
                self.sample(choices, context, &mut text);
            }
        }
        let at = choices.below(text.len().max(1));
        match choices.below(16) {
            0 | 1 => text.truncate(at),
            2 => drop(text.splice(at..at, self.noise(choices))),
            3 => text = self.noise(choices),
            // Flipping this bit changes a letter's case, and makes other bytes look alike.
            4 => text.iter_mut().skip(at).take(1).for_each(|byte| *byte ^= 0x20),
            5 => text.iter_mut().skip(at).take(1).for_each(|byte| *byte = byte.wrapping_add(1)),
            6 => text.iter_mut().skip(at).take(1).for_each(|byte| *byte = byte.wrapping_sub(1)),
            7 => text.extend(self.noise(choices)),
            8..=10 => text.push(b' '),
            _ => {}
        }
        self.fit(text)
    }

    /// Appends what may follow an opener: marks and parts of them, and mostly enough closers.
    fn sequel(&self, choices: &mut Choices<'_>, rule: &Rule, tag: &[u8], out: &mut Vec<u8>) {
        let sample = |choices: &mut Choices<'_>, regex: &str| {
            let mut text = Vec::new();
            self.sample(choices, &parse(&rule.spell_out(regex, tag)), &mut text);
            text
        };
        if let Some(until) = &rule.until {
            let mut depth = 1;
            for _ in 0..choices.below(5) {
                let closer = sample(choices, until);
                let cut = choices.below(closer.len() + 1);
                out.extend(match (choices.below(7), &rule.nests) {
                    (0 | 1, Some(nests)) => {
                        depth += 1;
                        sample(choices, nests)
                    }
                    (0 | 2, _) => closer[..cut].to_vec(),
                    (3, _) => closer[cut..].to_vec(),
                    (4, _) => b"~".repeat(choices.below(40)),
                    _ => self.noise(choices),
                });
            }
            for _ in 0..depth {
                let around = choices.pick(&["", "", " ", "\n"]).as_bytes();
                out.extend([around, &sample(choices, until), around].concat());
            }
        }
        if let Some(suffix) = rule.suffix.as_ref().filter(|_| choices.percent(60)) {
            out.extend(sample(choices, suffix));
        }
    }

    fn noise(&self, choices: &mut Choices<'_>) -> Vec<u8> {
        match choices.below(4) {
            0 => vec![choices.below(if self.bytes { 256 } else { 128 }) as u8],
            _ => choices.pick(&self.common).to_string().into_bytes(),
        }
    }

    /// Appends a match of `hir`, but for its assertions. It gives the text of its named group.
    fn sample(&self, choices: &mut Choices<'_>, hir: &Hir, out: &mut Vec<u8>) -> Vec<u8> {
        let (start, mut tag) = (out.len(), Vec::new());
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => out.extend(literal.0.iter()),
            HirKind::Class(Class::Bytes(class)) => {
                let ranges = class.iter().map(|r| (r.start().into(), r.end().into()));
                out.extend(
                    self.member(choices, &ranges.collect::<Vec<_>>()).map(|byte| byte as u8),
                );
            }
            HirKind::Class(Class::Unicode(class)) => {
                let ranges = class.iter().map(|r| (r.start().into(), r.end().into()));
                let member = self.member(choices, &ranges.collect::<Vec<_>>());
                out.extend(String::from_iter(member.and_then(char::from_u32)).bytes());
            }
            HirKind::Capture(group) => {
                tag = self.sample(choices, &group.sub, out);
                if group.name.is_some() {
                    tag = out[start..].to_vec();
                }
            }
            HirKind::Concat(parts) => {
                tag.extend(parts.iter().flat_map(|p| self.sample(choices, p, out)))
            }
            HirKind::Alternation(branches) => {
                let branch = &branches[choices.below(branches.len())];
                tag = self.sample(choices, branch, out);
            }
            HirKind::Repetition(repeat) => {
                // Long enough for two blocks and a tail, and short once a fragment has had that.
                let spread = if out.len() < 40 { choices.pick(&[2, 2, 4, 4, 20, 50]) } else { 2 };
                let count = repeat.min + choices.below(spread) as u32;
                for _ in 0..count.min(repeat.max.unwrap_or(count)) {
                    self.sample(choices, &repeat.sub, out);
                }
            }
        }
        tag
    }

    /// A common member of the ranges, an end of one, or any.
    fn member(&self, choices: &mut Choices<'_>, ranges: &[(u32, u32)]) -> Option<u32> {
        for _ in 0..choices.below(4) {
            let common = u32::from(choices.pick(&self.common));
            if ranges.iter().any(|range| (range.0..=range.1).contains(&common)) {
                return Some(common);
            }
        }
        let &(first, last) = ranges.get(choices.below(ranges.len().max(1)))?;
        let inside = choices.between(first as usize, last as usize) as u32;
        Some(choices.pick(&[first, last, inside, inside]))
    }
}
