//! The lexer to be explained, and the names of its rules.

use std::collections::HashMap;

use lexgen_core::__internal::{
    compile, grammar_of_patterns, Diagnostic, Grammar, IdVec, Input, Layout, Lowered, ModeId, Move,
    Pattern, Piece, Regex, Speller, VariantId,
};
use lexgen_core::automata::{Dfa, Error, RuleId};

use crate::escape;
use crate::outcome::Failure;
use crate::patterns::{self, LimitArgs};
use crate::spec::{self, SpecArgs};
use crate::survey::{self, Meetings};
use crate::words::{quoted, shorten};

/// The errors that leave the automata whole. They are when an explanation is most wanted.
const EXPLICABLE: [&str; 4] =
    ["empty-match", "matches-nothing", "unreachable-rule", "unreachable-mode"];

pub struct Lexer {
    /// The file, or the patterns.
    pub title: String,
    pub grammar: Grammar,
    pub lowered: Lowered,
    /// The minimal DFA of all rules.
    pub whole: Dfa,
    /// `None` if the rules make no lexer.
    pub layout: Option<Layout>,
    pub speller: Speller,
    names: IdVec<RuleId, String>,
    ties: Meetings,
}

/// Some of the rules, taken as a lexer of one mode.
#[derive(Clone)]
pub struct Part {
    pub title: String,
    pub rules: Vec<RuleId>,
    pub mode: Option<ModeId>,
}

impl Lexer {
    /// Reads a file and prints its diagnostics. It fails on an error that is not [`EXPLICABLE`].
    pub fn from_file(spec: &SpecArgs, limits: &LimitArgs) -> Result<Lexer, Failure> {
        let mut document = spec.open()?;
        set_limits(&mut document.grammar, limits);
        let layout = document.compile().map(|compiled| compiled.layout);
        note_overrides(&mut document.diagnostics, limits);
        spec::report(&document);
        let is_fatal = |found: &Diagnostic| found.is_error() && !EXPLICABLE.contains(&found.code);
        if document.diagnostics.iter().any(is_fatal) {
            return Err(Failure::Reported);
        }
        let lexer = Lexer::new(escape::visible(&document.name), document.grammar)
            .map_err(|error| Failure::Message { cause: error.to_string(), help: None })?;
        Ok(Lexer { layout, ..lexer })
    }

    pub fn from_patterns(regexes: &[String], limits: &LimitArgs) -> Result<Lexer, Failure> {
        let mut grammar = grammar_of_patterns(regexes);
        set_limits(&mut grammar, limits);
        let title = escape::visible(regexes.join("   "));
        let mut lexer = Lexer::new(title, grammar)
            .map_err(|error| patterns::failure(&error, &regexes[culprit(&error).index()]))?;
        let mut diagnostics = Vec::new();
        let mut compiled = compile(&lexer.grammar, &mut diagnostics);
        if diagnostics.iter().any(|found| found.code == "not-utf8") {
            lexer.grammar.options.input = Input::Bytes;
            compiled = compile(&lexer.grammar, &mut Vec::new());
        }
        Ok(Lexer { layout: compiled.map(|compiled| compiled.layout), ..lexer })
    }

    fn new(title: String, grammar: Grammar) -> Result<Lexer, Error> {
        let (lowered, limits) = (Lowered::new(&grammar)?, grammar.limits());
        let dfa = lowered.nfa(limits)?.determinize(limits)?;
        let (whole, ties) = (dfa.minimize(), survey::meetings(&dfa, dfa.states()));
        let (speller, names) = (Speller::for_grammar(&grammar), names(&grammar));
        Ok(Lexer { title, grammar, lowered, whole, layout: None, speller, names, ties })
    }

    /// Says which rule passed a limit.
    pub fn failure(&self, error: &Error) -> Failure {
        patterns::failure(error, &self.name(culprit(error)))
    }

    /// A name that no other rule has. Contexts are numbered after the rules.
    pub fn name(&self, rule: RuleId) -> String {
        match self.lowered.origin(rule) {
            origin if origin == rule => self.names[rule].clone(),
            origin => format!("context of {}", self.names[origin]),
        }
    }

    /// The names of the rules that take some string from `rule`.
    pub fn rivals(&self, rule: RuleId) -> Vec<String> {
        let winners = self.ties.get(&rule).into_iter().flat_map(|winners| winners.keys());
        winners.map(|&winner| self.name(winner)).collect()
    }

    pub fn variant_name(&self, variant: VariantId) -> &str {
        &self.grammar.variants[variant].name.text
    }

    pub fn mode_name(&self, mode: ModeId) -> &str {
        &self.grammar.modes[mode].text
    }

    /// A rule's pattern, and the arguments that bear on what it matches, as a spec has them.
    pub fn definition(&self, id: RuleId) -> String {
        let rule = &self.grammar.rules[id];
        let priority = self.lowered.priority(id);
        let arguments = [
            Some(spell(&rule.pattern)),
            rule.case.argument().map(str::to_owned),
            (priority != 0).then(|| format!("priority = {priority}")),
            rule.followed_by.as_ref().map(|next| format!("followed_by = {}", spell(next))),
            rule.not_followed_by.as_ref().map(|next| format!("not_followed_by = {}", spell(next))),
            rule.change.map(|change| match change {
                Move::Push(mode) => format!("push = {}", self.mode_name(mode)),
                Move::Switch(mode) => format!("switch = {}", self.mode_name(mode)),
                Move::Pop => "pop".to_owned(),
            }),
        ];
        arguments.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }

    pub fn mode_part(&self, mode: ModeId) -> Part {
        let title = format!("mode {}", self.mode_name(mode));
        Part { title, rules: self.lowered.rules_in(mode).to_vec(), mode: Some(mode) }
    }

    /// What `--rule` and `--mode` pick; `None` for the whole lexer.
    pub fn part(&self, rules: &[String], mode: Option<&str>) -> Result<Option<Part>, Failure> {
        let modes = &self.grammar.modes;
        let mut part = match mode {
            Some(name) => {
                let mode = modes.ids().find(|&mode| modes[mode].text == name);
                let known = modes.iter().map(|mode| mode.text.as_str());
                self.mode_part(mode.ok_or_else(|| unknown("mode", name, "", known))?)
            }
            None if rules.is_empty() => return Ok(None),
            None => Part { title: String::new(), rules: self.names.ids().collect(), mode: None },
        };
        if rules.is_empty() {
            return Ok(Some(part));
        }
        let is_named = |rule: RuleId, name: &str| {
            self.names[rule] == name || self.names[rule].split('#').next() == Some(name)
        };
        let place = part.mode.map(|_| format!(" in {}", part.title)).unwrap_or_default();
        if let Some(name) = rules.iter().find(|name| !part.rules.iter().any(|&r| is_named(r, name)))
        {
            let known = part.rules.iter().map(|&rule| self.names[rule].as_str());
            return Err(unknown("rule", name, &place, known));
        }
        part.rules.retain(|&rule| rules.iter().any(|name| is_named(rule, name)));
        part.title = format!("{}{place}", rules.join(", "));
        Ok(Some(part))
    }
}

fn set_limits(grammar: &mut Grammar, limits: &LimitArgs) {
    grammar.options.nfa_limit = limits.nfa_limit.or(grammar.options.nfa_limit);
    grammar.options.dfa_limit = limits.dfa_limit.or(grammar.options.dfa_limit);
}

/// The compiler advises raising a lexer option, which does nothing while a flag overrides it.
fn note_overrides(diagnostics: &mut [Diagnostic], limits: &LimitArgs) {
    for (name, limit) in [("nfa-limit", limits.nfa_limit), ("dfa-limit", limits.dfa_limit)] {
        let Some(limit) = limit else { continue };
        for found in diagnostics.iter_mut().filter(|found| found.code == name) {
            found.help = format!("raise or leave out `--{name} {limit}`, which sets this limit");
        }
    }
}

fn culprit(error: &Error) -> RuleId {
    match *error {
        Error::Pattern { rule, .. }
        | Error::NfaTooLarge { rule, .. }
        | Error::DfaTooLarge { rule, .. } => rule,
        _ => RuleId::new(0),
    }
}

fn unknown<'a>(
    kind: &str,
    name: &str,
    place: &str,
    known: impl Iterator<Item = &'a str>,
) -> Failure {
    let known = shorten(&known.collect::<Vec<_>>().join(", "), 400);
    let cause = format!("there is no {kind} `{}`{place}", escape::visible(name));
    Failure::new(cause, format!("the {kind}s are {known}"))
}

/// Each rule's variant or `skip`, with `#1`, `#2` where several have the same.
fn names(grammar: &Grammar) -> IdVec<RuleId, String> {
    let plain = grammar.rules.iter().map(|rule| {
        rule.variant.map_or("skip", |variant| grammar.variants[variant].name.text.as_str())
    });
    let mut uses: HashMap<&str, (usize, usize)> = HashMap::new();
    plain.clone().for_each(|name| uses.entry(name).or_default().0 += 1);
    let numbered = plain.map(|name| match uses.entry(name).or_default() {
        (1, _) => name.to_owned(),
        (_, seen) => {
            *seen += 1;
            format!("{name}#{seen}")
        }
    });
    numbered.collect()
}

fn spell(pattern: &Pattern) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Text(text) => quoted(text.as_bytes()),
        Piece::Bytes(bytes) => format!("b\"{}\"", bytes.escape_ascii()),
        Piece::Regex(regex) => spell_regex(regex),
        Piece::Reference(name) => name.text.clone(),
    };
    let sequence = |pieces: &Vec<Piece>| pieces.iter().map(piece).collect::<Vec<_>>().join(" ");
    pattern.alternatives.iter().map(sequence).collect::<Vec<_>>().join(" | ")
}

/// A derive's regex may hold a bare slash, and as a byte string it starts with Unicode off.
fn spell_regex(regex: &Regex) -> String {
    let mut text = String::from(if regex.unicode { "" } else { "(?-u)" });
    let mut is_escaped = false;
    for c in regex.text.chars() {
        if c == '/' && !is_escaped {
            text.push('\\');
        }
        text.push(c);
        is_escaped = c == '\\' && !is_escaped;
    }
    format!("/{}/", escape::visible(text))
}
