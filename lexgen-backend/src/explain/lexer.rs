//! The lexer to be explained, and the part of it that is asked for.

use super::spelling;
use super::survey::{meetings, Meetings};
use super::words::{shorten, visible};
use crate::automata::toolkit::{build_nfa, grammar_of_patterns, lower, Speller};
use crate::automata::{Dfa, Error, Nfa, RuleId, RuleInfo};
use crate::compile::compile;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Input, ModeId};
use crate::id::IdVec;
use crate::layout::Layout;
use crate::rules::Rules;

/// The errors that leave the automata whole. They are when an explanation is most wanted.
const EXPLICABLE: [&str; 4] =
    ["empty-match", "matches-nothing", "unreachable-rule", "unreachable-mode"];

/// The options of `lexgen explain` that bear on what is worked out.
pub struct Options<'a> {
    pub nfa_limit: Option<usize>,
    pub dfa_limit: Option<usize>,
    /// The rules to build the automata of; all, if there are none.
    pub rules: &'a [String],
    /// The only mode to build the automata of.
    pub mode: Option<&'a str>,
    /// Whether to show the states inside characters.
    pub bytes: bool,
    /// Whether to leave long things uncut.
    pub all: bool,
}

/// Why there is nothing to explain.
pub enum Refusal {
    /// The diagnostics say why.
    Diagnosed,
    /// An automaton cannot be built. Beside the error is the pattern to blame, or its rule's name.
    Automaton(Error, String),
    /// The options name a rule or a mode that is not there.
    Unknown { cause: String, help: String },
}

/// Rules that are sound enough to have automata.
pub struct Lexer {
    /// The file, or the patterns.
    pub title: String,
    pub(super) grammar: Grammar,
    /// The minimal DFA of all rules.
    pub(super) whole: Dfa,
    /// `None` if the rules make no lexer.
    pub(super) layout: Option<Layout>,
    pub(super) speller: Speller,
    pub(super) ties: Meetings,
    pub(super) rules: Rules,
    names: IdVec<RuleId, String>,
}

/// Some of the rules, taken as a lexer of one mode.
#[derive(Default)]
pub(super) struct Part {
    pub title: String,
    pub rules: Vec<RuleId>,
    pub mode: Option<ModeId>,
}

impl Lexer {
    /// Compiles the grammar of a file, and adds to the `diagnostics` that reading it gave.
    pub fn of_grammar(
        file: &str,
        mut grammar: Grammar,
        diagnostics: &mut Vec<Diagnostic>,
        options: &Options<'_>,
    ) -> Result<Lexer, Refusal> {
        set_limits(&mut grammar, options);
        let layout = compile(&grammar, diagnostics).map(|compiled| compiled.layout);
        // The compiler advises raising a lexer option, which does nothing while a flag overrides it.
        for (name, limit) in [("nfa-limit", options.nfa_limit), ("dfa-limit", options.dfa_limit)] {
            let Some(limit) = limit else { continue };
            for found in diagnostics.iter_mut().filter(|found| found.code == name) {
                found.help =
                    format!("raise or leave out `--{name} {limit}`, which sets this limit");
            }
        }
        if diagnostics.iter().any(|one| one.is_error() && !EXPLICABLE.contains(&one.code)) {
            return Err(Refusal::Diagnosed);
        }
        let lexer = Lexer::new(file, grammar)
            .map_err(|error| Refusal::Automaton(error, file.to_owned()))?;
        Ok(Lexer { layout, ..lexer })
    }

    /// The lexer of some regexes, over bytes if they match what is not UTF-8.
    pub fn of_patterns(regexes: &[String], options: &Options<'_>) -> Result<Lexer, Refusal> {
        let mut grammar = grammar_of_patterns(regexes);
        set_limits(&mut grammar, options);
        let mut lexer = Lexer::new(&regexes.join("   "), grammar)
            .map_err(|error| blame(error, |rule| &regexes[rule.index()]))?;
        let mut diagnostics = Vec::new();
        let mut compiled = compile(&lexer.grammar, &mut diagnostics);
        if diagnostics.iter().any(|found| found.code == "not-utf8") {
            lexer.grammar.options.input = Input::Bytes;
            compiled = compile(&lexer.grammar, &mut Vec::new());
        }
        Ok(Lexer { layout: compiled.map(|compiled| compiled.layout), ..lexer })
    }

    fn new(title: &str, grammar: Grammar) -> Result<Lexer, Error> {
        // A trace shows every named group.
        let mut reporting = grammar.clone();
        reporting.options.reports_groups = true;
        let (rules, limits) = (lower(&reporting)?, grammar.limits());
        let dfa = build_nfa(&rules, limits)?.determinize(limits)?;
        let (whole, ties) = (dfa.minimize(), meetings(&dfa, dfa.states()));
        let (speller, names) = (Speller::for_grammar(&grammar), spelling::names(&grammar, &rules));
        let title = visible(title);
        Ok(Lexer { title, grammar, whole, layout: None, speller, ties, rules, names })
    }

    /// Whether the rules make a lexer as they are.
    pub fn has_tables(&self) -> bool {
        self.layout.is_some()
    }

    /// A name that no other rule or context has.
    pub(super) fn name(&self, rule: RuleId) -> &str {
        &self.names[rule]
    }

    /// The priority that a rule has, whether written or computed.
    pub(super) fn priority(&self, rule: RuleId) -> i64 {
        self.rules.infos[rule].priority
    }

    /// An NFA with a start for each mode, or one for a part, and then one for each context.
    /// The rules of a part keep their ids.
    pub(super) fn nfa(&self, part: Option<&Part>) -> Result<Nfa, Error> {
        let (all, limits) = (&self.rules, self.grammar.limits());
        let Some(part) = part else { return build_nfa(all, limits) };
        let (mut infos, mut starts) = (all.infos.clone(), vec![part.rules.clone()]);
        let mut moved = vec![None; all.starts.len()];
        for rule in all.infos.ids() {
            let RuleInfo { contexts, sequel, .. } = &mut infos[rule];
            if !part.rules.contains(&rule) {
                *sequel = [None; 3];
                continue;
            }
            for context in contexts.iter_mut().chain(sequel).flatten() {
                *context = *moved[*context].get_or_insert_with(|| {
                    starts.push(all.starts[*context].clone());
                    starts.len() - 1
                });
            }
        }
        let mut trees = IdVec::filled(None, infos.len());
        starts.iter().flatten().for_each(|&rule| trees[rule] = all.trees[rule].clone());
        build_nfa(&Rules { infos, trees, starts, ..Rules::default() }, limits)
    }

    /// The rules of a mode, under a title that starts with `word`.
    pub(super) fn mode_part(&self, word: &str, mode: ModeId) -> Part {
        let title = format!("{word} {}", self.grammar.modes[mode].text);
        Part { title, rules: self.rules.starts[mode.index()].clone(), mode: Some(mode) }
    }

    /// What the options pick; `None` for the whole lexer.
    pub(super) fn part(&self, options: &Options<'_>) -> Result<Option<Part>, Refusal> {
        let (modes, rules) = (&self.grammar.modes, options.rules);
        let mut part = match options.mode {
            Some(name) => {
                let known: Vec<_> = modes.iter().map(|mode| mode.text.as_str()).collect();
                let index = known.iter().position(|&known| known == name);
                let index = index.ok_or_else(|| unknown("mode", name, "", known))?;
                self.mode_part("mode", ModeId::new(index))
            }
            None if rules.is_empty() => return Ok(None),
            None => Part { rules: self.grammar.rules.ids().collect(), ..Part::default() },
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
            let known = part.rules.iter().map(|&rule| self.name(rule));
            return Err(unknown("rule", name, &place, known.collect()));
        }
        part.rules.retain(|&rule| rules.iter().any(|name| is_named(rule, name)));
        part.title = format!("{}{place}", rules.join(", "));
        Ok(Some(part))
    }
}

fn set_limits(grammar: &mut Grammar, options: &Options<'_>) {
    grammar.options.nfa_limit = options.nfa_limit.or(grammar.options.nfa_limit);
    grammar.options.dfa_limit = options.dfa_limit.or(grammar.options.dfa_limit);
}

/// Lays an error on its rule, which `text` gives words for.
pub(super) fn blame<'a>(error: Error, text: impl FnOnce(RuleId) -> &'a str) -> Refusal {
    let rule = match error {
        Error::Pattern { rule, .. }
        | Error::NfaTooLarge { rule, .. }
        | Error::DfaTooLarge { rule, .. } => rule,
        _ => RuleId::new(0),
    };
    Refusal::Automaton(error, text(rule).to_owned())
}

fn unknown(kind: &str, name: &str, place: &str, known: Vec<&str>) -> Refusal {
    Refusal::Unknown {
        cause: format!("there is no {kind} `{}`{place}", visible(name)),
        help: format!("the {kind}s are {}", shorten(&known.join(", "), 400)),
    }
}
