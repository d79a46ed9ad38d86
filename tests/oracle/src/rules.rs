//! A rule set as plain data, and its spec file.

use std::fmt::Write;

use regex_syntax::hir::Hir;

use crate::named::{with_names, NamedSet};
use crate::Kind;

/// What a rule matches.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pattern {
    /// Exact text.
    Literal(String),
    /// A regex.
    Regex(String),
}

/// A change of mode. Mode 0 is `Main`, and the others are `M1`, `M2` and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// `push`.
    Push(usize),
    /// `pop`.
    Pop,
    /// `switch`.
    Switch(usize),
}

/// A rule. The fields are named after its arguments.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Rule {
    /// `None` for a skip rule.
    pub name: Option<String>,
    pub pattern: Pattern,
    /// `ignore(case)`.
    pub ignore_case: bool,
    pub followed_by: Option<String>,
    pub not_followed_by: Option<String>,
    /// In this and `nests`, `\k<n>` is the opener's group `n`.
    pub until: Option<String>,
    pub nests: Option<String>,
    pub suffix: Option<String>,
    pub priority: i64,
    pub modes: Vec<usize>,
    pub change: Option<Move>,
}

/// A lexer. The fields are named after its options.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct RuleSet {
    pub rules: Vec<Rule>,
    /// The sets that the spec has names for, in the rules' own regexes.
    pub named: Vec<NamedSet>,
    /// `utf8 = false`.
    pub bytes: bool,
    /// `compat = logos`.
    pub compat: bool,
    /// `eof = End`.
    pub eof: bool,
    /// `unmatched = run`.
    pub unmatched_run: bool,
    /// Modes, each with its `otherwise`.
    pub otherwise: Vec<(usize, Move)>,
    pub max_depth: Option<usize>,
    pub dfa_limit: Option<usize>,
    pub disable: Vec<&'static str>,
}

impl Rule {
    pub(crate) const TAG: &str = r"\k<n>";

    /// A rule in the main mode, with no arguments.
    pub fn new(name: Option<String>, pattern: Pattern) -> Rule {
        Rule {
            name,
            pattern,
            ignore_case: false,
            priority: 0,
            modes: vec![0],
            change: None,
            followed_by: None,
            not_followed_by: None,
            until: None,
            nests: None,
            suffix: None,
        }
    }

    /// The pattern as the regex crate would be given it.
    pub(crate) fn regex(&self) -> String {
        let regex = match &self.pattern {
            Pattern::Literal(text) => regex_syntax::escape(text),
            Pattern::Regex(regex) => regex.clone(),
        };
        format!("{}{regex}", if self.ignore_case { "(?i)" } else { "" })
    }

    /// Its `until` and its `nests`.
    pub(crate) fn marks(&self) -> impl Iterator<Item = &String> {
        self.until.iter().chain(&self.nests)
    }

    /// One of its further regexes as the regex crate would be given it, after this captured text.
    pub(crate) fn spell_out(&self, regex: &str, tag: &[u8]) -> String {
        let bytes = tag.iter().fold(String::new(), |all, byte| all + &format!(r"\x{byte:02X}"));
        let regex = regex.replace(Rule::TAG, &format!("(?-u:{bytes})"));
        format!("{}{regex}", if self.ignore_case { "(?i)" } else { "" })
    }

    fn arguments(&self, set: &RuleSet) -> Vec<String> {
        let modes: Vec<_> = self.modes.iter().map(|&mode| mode_name(mode)).collect();
        let arguments = [
            self.ignore_case.then(|| "ignore(case)".to_owned()),
            (self.priority != 0 || set.compat).then(|| format!("priority = {}", self.priority)),
            (self.modes != [0]).then(|| format!("mode({})", modes.join(", "))),
            self.change.map(|change| match change {
                Move::Push(mode) => format!("push = {}", mode_name(mode)),
                Move::Pop => "pop".to_owned(),
                Move::Switch(mode) => format!("switch = {}", mode_name(mode)),
            }),
            self.followed_by.as_ref().map(|regex| format!("followed_by = {}", slashed(regex))),
            self.not_followed_by.as_ref().map(|r| format!("not_followed_by = {}", slashed(r))),
            self.until.as_ref().map(|regex| format!("until = {}", slashed(regex))),
            self.nests.as_ref().map(|regex| format!("nests = {}", slashed(regex))),
            self.suffix.as_ref().map(|regex| format!("suffix = {}", slashed(regex))),
        ];
        arguments.into_iter().flatten().collect()
    }
}

impl RuleSet {
    /// A rule for each regex, named `T0`, `T1` and so on.
    pub fn of(regexes: &[&str]) -> RuleSet {
        let rule = |(index, &regex): (usize, &&str)| {
            Rule::new(Some(format!("T{index}")), Pattern::Regex(regex.to_owned()))
        };
        RuleSet { rules: regexes.iter().enumerate().map(rule).collect(), ..RuleSet::default() }
    }

    /// The same with a skip rule at the end.
    pub fn skipping(mut self, regex: &str) -> RuleSet {
        self.rules.push(Rule::new(None, Pattern::Regex(regex.to_owned())));
        self
    }

    /// The same with one rule changed.
    pub fn with(mut self, rule: usize, change: impl FnOnce(&mut Rule)) -> RuleSet {
        change(&mut self.rules[rule]);
        self
    }

    /// The same without the fast paths whose bits are set in `mask`, which is below 64.
    pub fn disabling(&self, mask: usize) -> RuleSet {
        let paths =
            ["blanks", "finals", "runs", "keywords", "window", "chains"].into_iter().enumerate();
        let disable = paths.filter(|(bit, _)| mask >> bit & 1 != 0).map(|path| path.1).collect();
        RuleSet { disable, ..self.clone() }
    }

    /// A mode's `otherwise`.
    pub(crate) fn fallback(&self, mode: usize) -> Option<Move> {
        self.otherwise.iter().find(|known| known.0 == mode).map(|known| known.1)
    }

    /// The kind of the variant with this name.
    pub fn kind_named(&self, name: &str) -> Kind {
        match self.rules.iter().position(|rule| rule.name.as_deref() == Some(name)) {
            Some(rule) => Kind::Rule(rule),
            None if name == "End" => Kind::End,
            None => panic!("no variant is named {name}"),
        }
    }

    /// The spec file.
    pub fn spec(&self) -> String {
        let options = [
            Some("lexer Token, allow(unreachable)".to_owned()),
            (!self.named.is_empty()).then(|| "allow(unused, suspicious)".to_owned()),
            self.bytes.then(|| "utf8 = false".to_owned()),
            self.compat.then(|| "compat = logos, error = ::lexgen::Error".to_owned()),
            self.eof.then(|| "eof = End".to_owned()),
            self.unmatched_run.then(|| "unmatched = run".to_owned()),
            self.max_depth.map(|depth| format!("max_depth = {depth}")),
            self.dfa_limit.map(|limit| format!("dfa_limit = {limit}")),
            (!self.disable.is_empty()).then(|| format!("disable({})", self.disable.join(", "))),
        ];
        let fallbacks = self.otherwise.iter().map(|&(mode, change)| match change {
            Move::Switch(to) => {
                format!("mode({}, otherwise = switch({}))", mode_name(mode), mode_name(to))
            }
            _ => format!("mode({}, otherwise = pop)", mode_name(mode)),
        });
        let mut spec =
            options.into_iter().flatten().chain(fallbacks).collect::<Vec<_>>().join(", ") + ";\n";
        for (index, set) in self.named.iter().enumerate() {
            let regex = slashed(&with_names(&set.regex, &self.named[..index]));
            writeln!(spec, "let s{index} = {regex};").unwrap();
        }
        for rule in &self.rules {
            let head = rule.name.as_ref().map_or("skip".to_owned(), |name| format!("{name} ="));
            let mut parts = vec![match &rule.pattern {
                Pattern::Literal(text) => format!("{text:?}"),
                Pattern::Regex(regex) => slashed(&with_names(regex, &self.named)),
            }];
            parts.extend(rule.arguments(self));
            writeln!(spec, "{head} {};", parts.join(", ")).unwrap();
        }
        spec + if self.eof { "End;\n" } else { "" }
    }
}

fn slashed(regex: &str) -> String {
    format!("/{}/", regex.replace('/', r"\/").replace('\n', r"\n").replace('\r', r"\r"))
}

fn mode_name(mode: usize) -> String {
    match mode {
        0 => "Main".to_owned(),
        _ => format!("M{mode}"),
    }
}

/// The number of the mode with this name.
pub fn mode_named(name: &str) -> usize {
    name[1..].parse().unwrap_or(0)
}

pub(crate) fn parse(regex: &str) -> Hir {
    let parsed = regex_syntax::ParserBuilder::new().utf8(false).build().parse(regex);
    parsed.unwrap_or_else(|error| panic!("{error}"))
}
