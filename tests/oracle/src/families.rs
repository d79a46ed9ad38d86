//! Random rule sets, in families that each lean on one part of the compiler or scanner.

use crate::delimited::{add_fallbacks, add_sequels};
use crate::named::add_named_sets;
use crate::patterns::{scattered_class, Palette, ASCII, BYTES, LOOKS, TANGLED, UNICODE};
use crate::{Choices, Move, Pattern, Rule, RuleSet};

/// A kind of rule set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// Overlapping rules over a few letters, with priorities and skips.
    Tangled,
    /// Characters of every length, large classes, and case folding.
    Unicode,
    /// Byte input.
    Bytes,
    /// Lazy quantifiers.
    Lazy,
    /// Anchors and word boundaries, anywhere in a rule.
    Assertions,
    /// `followed_by` and `not_followed_by`.
    Contexts,
    /// Modes, with every move and every way for one to fail.
    Modes,
    /// Many words that other rules match too.
    Keywords,
    /// Skip rules, only some of which may be dropped before dispatch.
    Blanks,
    /// Loops over scattered classes, more of them than the scanner has runs for.
    Runs,
    /// `compat = logos`, for its long errors.
    Compat,
    /// All of these at once.
    Mixed,
    /// Names, keywords, marks and blanks, as in source code, which a window takes.
    Code,
    /// Loops over characters outside ASCII.
    Scripts,
    /// Long stretches of fixed length, as in timestamps.
    Chains,
    /// Lazy quantifiers in rules that have contexts.
    LazyContexts,
    /// `until`, `nests`, `\k` and `suffix`, beside any other feature.
    Delimited,
    /// `unmatched = run` and `otherwise`, beside any other feature.
    Unmatched,
    /// Classes with named sets in them.
    NamedSets,
}

const HOSTS: &[&str] = &[
    "[a-z]+",
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "(?i)[a-z_]+",
    "[^ ]+",
    "[a-zA-Zé_ ]+",
    "[a-zA-Z]{2,4}",
    r"[a-zA-Z_\u{80}-\u{10FFFF}]+",
    "[a-z]+(-[a-z]+)*",
    r"[a-zA-Z]+(?-u:\b)",
    "(?m:^)[a-z]+",
    "[a-z]+?s",
    "[a-z][a-z]",
    "(?s:.)+",
];

const BLANKS: &[&str] = &[
    " ",
    " +",
    r"[ \t]+",
    r"[ \t\r\n]",
    r"[ \t\r\n]+",
    r"\s+",
    r"\r?\n",
    " {1,2}",
    "(  )+",
    " +a?",
    r"( |#[^\n]*)+",
    r"#[^\n]*",
    r"( |\\\n)+",
    r"\n *",
    "[ a-z]+",
    r"[^a-z]+",
    r" +(?m:$)",
    r"(?m:^) +",
    r"[ \n]+?",
    r"/\*(?s:.)*?\*/",
];

const NEAR_BLANKS: &[&str] =
    &[r"\n", r"\n +", " +a", "  ", r"\t", r" *\n", "[a-z]+", "[a-z]+( [a-z]+)*", "#!", "if", ";"];

const NAMES: &[&str] = &[
    "[a-z]+",
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "(r#)?[a-zA-Z_é][a-zA-Z0-9_é語]*",
    r"[a-z_\u{80}-\u{10FFFF}]+",
    "[a-z]+[?!]?",
    "[a-z]+(-[a-z]+)*",
];

#[rustfmt::skip]
const MARKS: &[&str] = &[
    ";", ",", r"\(", r"\)", r"\{", r"\}", "@", "#", "~", "=", "==", "=>", "<", "<<=?", "-", "->", "-[0-9]",
    ":", "::", ":[a-z]+", r"\.", r"\.\.\.", r"\*", r"\*+", r"\+", r"\+\+", "/", r"//[^\n]*", "!", "!=", "&", "&&",
    r"\|", r"\|>", "%", "% ", "_", "a", "ab", "[0-9]+", "[0-9]+e[0-9]+", "0x[a-f]+", "b?'[^']'", "f?\"[^\"]*\"",
    "(?m:^)#", r";(?m:$)", "é", "\0", ".", "a{70}",
];

const SCRIPTS: &[&str] = &[
    "[а-я]+",
    "[a-zа-яé語ſ]+",
    r"[a-z\u{800}-\u{FFF}€]+;",
    r"[^a-zж語]+",
    "[éж語🐍]+a?",
    "(éж)+",
    "(é|жж|語€)+",
    r"[ \u{A0}\u{2000}-\u{200A}]+",
    "a[a-zéß]*é",
    "(?i)ask|sk",
    "(?i)[a-zσ]+",
    "éé",
];

impl Family {
    /// Every family.
    pub const ALL: [Family; 19] = [
        Family::Tangled,
        Family::Unicode,
        Family::Bytes,
        Family::Lazy,
        Family::Assertions,
        Family::Contexts,
        Family::Modes,
        Family::Keywords,
        Family::Blanks,
        Family::Runs,
        Family::Compat,
        Family::Mixed,
        Family::Code,
        Family::Scripts,
        Family::Chains,
        Family::LazyContexts,
        Family::Delimited,
        Family::Unmatched,
        Family::NamedSets,
    ];

    /// The choices behind the family's rule set with this number, and its inputs.
    pub fn choices(self, seed: u64) -> Choices<'static> {
        Choices::seeded(seed << 8 | self as u64)
    }

    /// A rule set. It is valid, but may be beyond its own low `dfa_limit`.
    pub fn rule_set(self, choices: &mut Choices<'_>) -> RuleSet {
        if let Family::Delimited | Family::Unmatched = self {
            return self.on_top_of_another(choices);
        }
        let bytes = match self {
            Family::Bytes => true,
            Family::Unicode => choices.percent(10),
            _ => choices.percent(25),
        };
        let (compat, eof) = (self == Family::Compat, choices.percent(15));
        let mut set = RuleSet { bytes, compat, eof, dfa_limit: Some(4000), ..RuleSet::default() };
        if self == Family::NamedSets {
            add_named_sets(&mut set, choices);
            return set;
        }
        let palette = self.palette(choices, bytes);
        let mut builder = Builder { choices, palette, set };
        let has = |builder: &mut Builder<'_, '_>, family| {
            self == family || self == Family::Mixed && builder.choices.percent(50)
        };

        let is_special = matches!(
            self,
            Family::Keywords | Family::Blanks | Family::Runs | Family::Code | Family::Scripts
        );
        builder.regexes(if is_special { 0..=1 } else { 1..=5 });
        if has(&mut builder, Family::Keywords) {
            builder.keywords();
        }
        if has(&mut builder, Family::Blanks) {
            builder.blanks();
        }
        if has(&mut builder, Family::Runs) {
            builder.runs(if self == Family::Runs { 16 } else { 3 });
        }
        match self {
            Family::Code => builder.code(),
            Family::Chains => builder.chains(),
            Family::Scripts => builder.scripts(),
            Family::LazyContexts => builder.lazy_contexts(),
            _ => {}
        }
        builder.shuffle();
        if has(&mut builder, Family::Contexts)
            || matches!(self, Family::Code | Family::Chains) && builder.choices.percent(20)
        {
            builder.contexts();
        }
        if has(&mut builder, Family::Modes) || is_special && builder.choices.percent(20) {
            builder.modes();
        }
        builder.set
    }

    fn on_top_of_another(self, choices: &mut Choices<'_>) -> RuleSet {
        use Family::{Assertions, Code, Compat, Keywords, Mixed, Modes, Tangled};
        let base =
            choices.pick(&[Tangled, Tangled, Assertions, Keywords, Code, Compat, Modes, Mixed]);
        let set = base.rule_set(choices);
        let palette = Family::Mixed.palette(choices, set.bytes);
        let mut builder = Builder { choices, palette, set };
        if self == Family::Delimited || builder.choices.percent(20) {
            add_sequels(&mut builder.set, palette, builder.choices);
        }
        if self == Family::Unmatched || builder.choices.percent(20) {
            builder.set.unmatched_run = builder.choices.percent(60);
            if !builder.set.unmatched_run || builder.choices.percent(40) {
                builder.set.rules.iter_mut().for_each(|rule| rule.change = None);
                builder.modes();
                add_fallbacks(&mut builder.set, builder.choices);
            }
        }
        builder.set
    }

    fn palette(self, choices: &mut Choices<'_>, bytes: bool) -> Palette {
        let wide = if bytes { BYTES } else { UNICODE };
        let atoms = match self {
            Family::Tangled => TANGLED,
            Family::Unicode => UNICODE,
            Family::Bytes => BYTES,
            Family::Assertions => &["a", "b", " ", r"\n", r"\r", "[ab]", "(?s:.)", "é", r"[ \r\n]"],
            _ => choices.pick(&[TANGLED, TANGLED, ASCII, wide]),
        };
        let mut chance = |family, percent| match self {
            _ if self == family => percent,
            Family::Mixed | Family::Contexts | Family::LazyContexts => {
                choices.pick(&[0, percent / 2])
            }
            _ => 0,
        };
        Palette {
            atoms,
            large: chance(Family::Unicode, 3),
            lazy: chance(Family::Lazy, 60) + chance(Family::Compat, 10),
            looks: chance(Family::Assertions, 25),
            folds: chance(Family::Unicode, 30) + chance(Family::Bytes, 10),
        }
    }
}

struct Builder<'a, 'c> {
    choices: &'a mut Choices<'c>,
    palette: Palette,
    set: RuleSet,
}

impl Builder<'_, '_> {
    /// Adds a rule, which is a skip so many times in a hundred.
    fn add(&mut self, pattern: Pattern, skips: usize) -> &mut Rule {
        let count = self.set.rules.len();
        let number = if self.choices.percent(10) { self.choices.below(count + 1) } else { count };
        let name = (!self.choices.percent(skips)).then(|| format!("T{number}"));
        let mut rule = Rule::new(name, pattern);
        if self.choices.percent(15) {
            rule.priority = self.choices.pick(&[1, 1, 2, -1]);
        }
        self.set.rules.push(rule);
        &mut self.set.rules[count]
    }

    fn regexes(&mut self, count: std::ops::RangeInclusive<usize>) {
        for _ in 0..self.choices.between(*count.start(), *count.end()) {
            let depth = self.choices.between(1, 4);
            let regex = self.palette.solid(self.choices, depth);
            let ignore_case = self.choices.percent(self.palette.folds / 2);
            self.add(Pattern::Regex(regex), 15).ignore_case = ignore_case;
        }
    }

    fn keywords(&mut self) {
        let folds = self.choices.pick(&[0, 0, 40, 100]);
        let letters: Vec<char> =
            self.choices.pick(&["abfi", "aefiks", "abksAS_", "abcé0 -\0@`"]).chars().collect();
        let mut last = String::new();
        for _ in 0..self.choices.pick(&[1, 2, 4, 8, 20]) {
            let length = self.choices.pick(&[1, 2, 2, 3, 3, 4, 5, 7, 8, 9, 15, 16, 17]);
            let stem = if self.choices.percent(30) { last.as_str() } else { "" };
            let tail = std::iter::repeat_with(|| self.choices.pick(&letters));
            last = stem.chars().chain(tail).take(length).collect();
            let word = regex_syntax::escape(&last);
            let pattern = match self.choices.below(16) {
                0 => Pattern::Regex(format!("{word}|{}", self.choices.pick(&["if", "as", "ask"]))),
                1 => Pattern::Regex(format!("{word}(es)?")),
                2 => Pattern::Regex(format!("[sS]{word}")),
                3 => Pattern::Regex(format!("(?i-u:{})", word.replace('é', "e"))),
                4 => Pattern::Regex(format!("{word}\"[^\"]*\"")),
                _ => Pattern::Literal(last.clone()),
            };
            let ignore_case = self.choices.percent(folds);
            self.add(pattern, 5).ignore_case = ignore_case;
        }
        for _ in 0..self.choices.pick(&[1, 1, 2]) {
            let host = self.choices.pick(HOSTS);
            self.add(Pattern::Regex(host.to_owned()), 15);
        }
        if self.choices.percent(70) {
            self.add(Pattern::Regex(" +".to_owned()), 90);
        }
    }

    fn blanks(&mut self) {
        self.some(NEAR_BLANKS, 1..=3, 5);
        self.some(BLANKS, 1..=3, 95);
    }

    fn code(&mut self) {
        if self.choices.percent(70) {
            self.keywords();
        }
        self.some(MARKS, 9..=24, 3);
        self.some(NAMES, 1..=1, 3);
        self.some(BLANKS, 0..=2, 60);
    }

    fn scripts(&mut self) {
        self.some(SCRIPTS, 1..=4, 15);
        if self.choices.percent(40) {
            // Each character is in a block of its own, at a place of its own: enough for sparse rows.
            let rare: String = (0..40).map(|n| format!(r"\u{{{:X}}}", 0x2_0000 + 65 * n)).collect();
            let (open, close) =
                self.choices.pick(&[("[a-zж", "]+"), ("a[^", "]*;"), ("[", "]{2}")]);
            self.add(Pattern::Regex([open, &rare, close].concat()), 15);
        }
    }

    fn chains(&mut self) {
        let steps =
            ["a", "b", "-", "[0-9]", "[ab]", "[0-9a-fA-F]", "é", "[aceg]", "[а-я]", "(ab)?"];
        for _ in 0..self.choices.between(1, 3) {
            let (length, kinds) =
                (self.choices.pick(&[8, 9, 12, 17, 18, 19, 36]), self.choices.between(4, 10));
            let body: String = (0..length).map(|_| self.choices.pick(&steps[..kinds])).collect();
            let regex = match self.choices.below(4) {
                0 => format!("a({body})+"),
                1 => format!("b{body}[0-9]*"),
                _ => format!("-{body}"),
            };
            self.add(Pattern::Regex(regex), 15);
        }
    }

    /// Adds rules from a list.
    fn some(&mut self, regexes: &[&str], count: std::ops::RangeInclusive<usize>, skips: usize) {
        for _ in 0..self.choices.between(*count.start(), *count.end()) {
            let regex = self.choices.pick(regexes);
            self.add(Pattern::Regex(regex.to_owned()), skips);
        }
    }

    fn runs(&mut self, most: usize) {
        for lead in ('A'..='Z').take(self.choices.pick(&[1, 2, most / 2, most])) {
            let class = scattered_class(self.choices, self.set.bytes);
            let regex = match self.choices.below(6) {
                0 if most < 8 || lead < 'C' => format!("{class}+"),
                1 => format!("{lead}{class}*;"),
                2 => format!(r"{lead}({class}|\\.)*{lead}"),
                4 => format!(
                    "{lead}(?s:.)*?{}",
                    self.choices.pick(&["ab", r"\*/", "aab", "a[bc]", "aé"])
                ),
                3 => format!("{lead}{class}+(é{class}+)?"),
                _ => format!("{lead}{class}*"),
            };
            self.add(Pattern::Regex(regex), 15);
        }
    }

    /// Moves a few rules or many, so that any rule may come before any other.
    fn shuffle(&mut self) {
        let count = self.set.rules.len();
        for _ in 0..self.choices.pick(&[0, 0, 1, 2, 9]) {
            self.set.rules.swap(self.choices.below(count), self.choices.below(count));
        }
    }

    fn contexts(&mut self) {
        let mut known: Vec<String> = Vec::new();
        for _ in 0..self.choices.between(1, 4) {
            let context = match self.choices.below(8) {
                0 => self.choices.pick(LOOKS).to_owned(),
                1 if !known.is_empty() => self.choices.pick(&known),
                2 => format!("(?s:.)*{}", self.palette.solid(self.choices, 1)),
                depth => self.palette.solid(self.choices, depth % 4),
            };
            known.push(context.clone());
            let index = self.choices.below(self.set.rules.len());
            let rule = &mut self.set.rules[index];
            let is_wanted = self.choices.percent(50);
            *(if is_wanted { &mut rule.followed_by } else { &mut rule.not_followed_by }) =
                Some(context);
        }
    }

    /// Makes most rules end in a lazy loop, and gives each of those one context or both.
    fn lazy_contexts(&mut self) {
        let (choices, palette) = (&mut *self.choices, self.palette);
        self.set.rules.truncate(3);
        for rule in &mut self.set.rules {
            let Pattern::Regex(regex) = &mut rule.pattern else { continue };
            let atom = choices.pick(palette.atoms);
            *regex = match choices.below(5) {
                0 => continue,
                1 => format!("(?:{atom})+?"),
                2 => "(?s:.)+?".to_owned(),
                3 => format!("(?:{regex})(?s:.)*?{atom}"),
                _ => format!("(?:{regex})(?:{atom})*?"),
            };
            let which = choices.between(1, 3);
            let mut context = || match choices.below(8) {
                0 => choices.pick(LOOKS).to_owned(),
                depth => palette.solid(choices, depth % 3) + &palette.solid(choices, 0),
            };
            rule.followed_by = (which & 1 != 0).then(&mut context);
            rule.not_followed_by = (which & 2 != 0).then(&mut context);
        }
    }

    fn modes(&mut self) {
        let (choices, rules) = (&mut *self.choices, &mut self.set.rules);
        let count = choices.between(2, 4);
        for rule in rules.iter_mut() {
            let mask = choices.between(1, (1 << count) - 1);
            rule.modes = (0..count).filter(|mode| mask >> mode & 1 != 0).collect();
        }
        // Each mode has a rule, and a way out.
        for mode in 0..count {
            let index = choices.below(rules.len());
            let rule = &mut rules[index];
            rule.modes.extend((!rule.modes.contains(&mode)).then_some(mode));
            let other = (mode + choices.between(1, count - 1)) % count;
            let moves = [Move::Push(other), Move::Push(other), Move::Pop, Move::Switch(other)];
            rule.change = Some(choices.pick(&moves));
        }
        self.set.max_depth = choices.pick(&[None, Some(1), Some(3)]);
    }
}
