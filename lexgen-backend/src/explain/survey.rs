//! The findings of `check --verbose`: facts about a sound lexer, each with a shortest example.
//!
//! It reads the automata in characters, so that what the scanner does inside one does not count.

use std::collections::{BTreeMap, HashSet};

use super::words::{count, neighbour, shorten};
use crate::automata::paths::Paths;
use crate::automata::toolkit::{Letters, Reading, Speller, Unit};
use crate::automata::{Dfa, DfaStateId, Match, Neighbour, RuleId};
use crate::compile::Compiled;
use crate::diagnostic::{quote_example, Diagnostic, Place, Severity};
use crate::grammar::{Dialect, Grammar, Input, ModeId};

pub(super) type Meetings = BTreeMap<RuleId, BTreeMap<RuleId, DfaStateId>>;

/// Ties, then unmatched input, then backing up.
pub fn survey(grammar: &Grammar, compiled: &Compiled) -> Vec<Diagnostic> {
    let minimal = compiled.dfa.minimize();
    let unit = if grammar.options.input == Input::Text { Unit::Char } else { Unit::Byte };
    let survey = Survey {
        grammar,
        reading: Reading::of_dfa(&minimal, unit),
        speller: Speller::for_grammar(grammar),
        dfa: &minimal,
    };
    let mut findings = ties(grammar, &compiled.dfa);
    findings.extend(grammar.modes.ids().filter_map(|mode| survey.unmatched(mode)));
    findings.extend(survey.backing_up());
    findings
}

fn note(code: &'static str, place: Place, message: String, help: &str) -> Diagnostic {
    Diagnostic::error(code, place, message, help).severity(Severity::Note)
}

fn mode_starts(grammar: &Grammar, dfa: &Dfa) -> Vec<DfaStateId> {
    dfa.starts[..grammar.modes.len()].iter().flatten().filter_map(|start| start.live()).collect()
}

/// By loser and winner, the first of `states` where two rules tie. `dfa` must not be
/// minimal, since that forgets the losers.
pub(super) fn meetings(dfa: &Dfa, states: impl Iterator<Item = DfaStateId>) -> Meetings {
    let mut meetings = Meetings::new();
    for state in states {
        let matches = dfa.matches(state);
        for (rank, loser) in matches.iter().enumerate() {
            let overlaps = |winner: &&Match| {
                Neighbour::ALL.iter().any(|&n| winner.next.contains(n) && loser.next.contains(n))
            };
            let winners = dfa.winners(state).iter().filter(|won| matches[..rank].contains(won));
            for winner in winners.filter(overlaps) {
                meetings.entry(loser.rule).or_default().entry(winner.rule).or_insert(state);
            }
        }
    }
    meetings
}

/// A finding for each rule that loses some string to another.
fn ties(grammar: &Grammar, dfa: &Dfa) -> Vec<Diagnostic> {
    const LABELS: usize = 3;
    let paths = Paths::new(dfa, mode_starts(grammar, dfa));
    let place = |rule: RuleId| grammar.rules[rule].pattern.place;
    let finding = |(loser, winners): (RuleId, BTreeMap<RuleId, DfaStateId>)| {
        let name = grammar.describe(loser);
        let wins = |(&winner, &state): (&RuleId, &DfaStateId)| {
            let example = quote_example(&paths.to(state));
            format!("{} wins {example}", grammar.describe_rival(winner, loser))
        };
        let message = match winners.iter().next() {
            Some(only) if winners.len() == 1 => format!("{name} loses a tie: {}", wins(only)),
            _ => format!("{name} loses ties to {} rules", winners.len()),
        };
        let help = "to reverse a tie, list the loser first or give it a higher `priority`";
        let mut finding = note("tie", place(loser), message, help);
        for (winner, state) in winners.iter().take(LABELS) {
            let reason =
                if *winner < loser { "it is listed first" } else { "its priority is higher" };
            let rule = &grammar.rules[*winner];
            let has_context = rule.followed_by.is_some() || rule.not_followed_by.is_some();
            let condition = if has_context { " where its context holds" } else { "" };
            let text = format!("{}{condition}, since {reason}", wins((winner, state)));
            finding = finding.label(place(*winner), text);
        }
        let rest: Vec<_> = winners.iter().skip(LABELS).map(wins).collect();
        finding.notes.extend(rest.chunks(3).map(|line| line.join(", ")));
        finding
    };
    meetings(dfa, paths.order.iter().copied()).into_iter().map(finding).collect()
}

/// How many letters the scanner can read past its last accept.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    AtMost(usize),
    Unbounded,
}

struct Survey<'a> {
    grammar: &'a Grammar,
    /// The minimal DFA, in which every state can still lead to a match.
    dfa: &'a Dfa,
    reading: Reading,
    speller: Speller,
}

impl Survey<'_> {
    fn edges(&self, state: DfaStateId) -> impl Iterator<Item = (&Letters, DfaStateId)> {
        self.reading.from(state.index()).iter().map(|edge| (&edge.0, DfaStateId::new(edge.1)))
    }

    /// Whether some rule matches in `state` whatever follows.
    fn is_sure(&self, state: DfaStateId) -> bool {
        let winners = || self.dfa.winners(state).iter().filter(|found| !found.has_context);
        Neighbour::ALL.iter().all(|&next| winners().any(|found| found.next.contains(next)))
    }

    /// A letter that is no token is an error when the input ends after it. And where every
    /// letter is a token, there are no errors.
    fn unmatched(&self, mode: ModeId) -> Option<Diagnostic> {
        let starts = self.dfa.starts[mode.index()].map(DfaStateId::live);
        Neighbour::ALL.into_iter().zip(starts).find_map(|(before, start)| {
            let leading = |wanted: &dyn Fn(DfaStateId) -> bool| {
                let edges = start.into_iter().flat_map(|start| self.edges(start));
                edges
                    .filter(|edge| wanted(edge.1))
                    .fold(Letters::default(), |all, e| all.union(e.0))
            };
            let kinds = [
                ("no token starts with", leading(&|_| true).complement(self.reading.unit)),
                (
                    "a token can be left unfinished after",
                    leading(&|to| self.dfa.winners(to).is_empty()),
                ),
                (
                    "only an assertion or context makes a token of",
                    leading(&|to| !self.dfa.winners(to).is_empty() && !self.is_sure(to)),
                ),
            ];
            let example =
                kinds.iter().map(|kind| kind.1.example()).find(|text| !text.is_empty())?;

            let mut message = format!("no rule matches {}", quote_example(&example));
            if kinds[..2].iter().all(|kind| kind.1.is_empty()) {
                message += " where its conditions fail";
            }
            if before != Neighbour::Edge {
                message += &format!(" after {}", neighbour(before));
            }
            let mut place = self.grammar.name.place;
            if self.grammar.modes.len() > 1 {
                message += &format!(" in mode `{}`", self.grammar.modes[mode].text);
                place = if mode == ModeId::MAIN { place } else { self.grammar.modes[mode].place };
            }
            let help = match self.grammar.options.catch_all {
                _ if self.grammar.fallback(mode).is_some() => {
                    "the mode's `otherwise` takes such input"
                }
                Some(_) => "the `catch_all` variant takes such input",
                None => "such input is an error; the lexer option `catch_all` makes it a token",
            };
            let mut finding = note("unmatched-input", place, message, help);
            for (words, letters) in kinds.iter().filter(|kind| !kind.1.is_empty()) {
                let class = self.speller.spell(letters, self.reading.unit);
                finding = finding.note(format!("{words} `{}`", shorten(&class, 200)));
            }
            Some(finding)
        })
    }

    /// For each state that may not accept, the longest run of such states that starts there.
    fn reaches(&self) -> Vec<Reach> {
        let unsure: Vec<bool> = self.dfa.states().map(|state| !self.is_sure(state)).collect();
        let mut sources = vec![Vec::new(); unsure.len()];
        let mut waiting = vec![0; unsure.len()];
        for state in (0..unsure.len()).filter(|&state| unsure[state]) {
            for &(_, to) in self.reading.from(state).iter().filter(|edge| unsure[edge.1]) {
                sources[to].push(state);
                waiting[state] += 1;
            }
        }
        // Settle the states whose successors are all settled. What leads to a cycle never is.
        let mut longest = vec![1; unsure.len()];
        let mut ready: Vec<_> = (0..unsure.len()).filter(|&state| waiting[state] == 0).collect();
        while let Some(state) = ready.pop() {
            for &source in &sources[state] {
                longest[source] = longest[source].max(longest[state] + 1);
                waiting[source] -= 1;
                if waiting[source] == 0 {
                    ready.push(source);
                }
            }
        }
        let reach = |(left, most)| if left == 0 { Reach::AtMost(most) } else { Reach::Unbounded };
        waiting.into_iter().zip(longest).map(reach).collect()
    }

    /// A finding for each rule that the scanner backs up to, and one for backing up to an error.
    fn backing_up(&self) -> Vec<Diagnostic> {
        let starts = mode_starts(self.grammar, self.dfa);
        let (paths, reaches) = (Paths::new(self.dfa, starts.clone()), self.reaches());
        // An error consumes one letter, so the states after one fall back to that.
        let firsts = starts.into_iter().flat_map(|start| self.edges(start));
        let errors = firsts
            .filter(|edge| !self.is_sure(edge.1))
            .map(|edge| (None, Kept::Error(edge.0), edge.1));
        // Under `compat = logos` it consumes all that was read.
        let errors = errors.filter(|_| self.grammar.options.dialect == Dialect::Native);
        let accepts = paths.order.iter().flat_map(|&state| {
            self.dfa
                .winners(state)
                .iter()
                .map(move |won| (Some(won.rule), Kept::Match(state), state))
        });

        let mut found: BTreeMap<Option<RuleId>, Overrun<'_>> = BTreeMap::new();
        for (rule, kept, from) in accepts.chain(errors) {
            for (letters, to) in self.edges(from).filter(|edge| !self.is_sure(edge.1)) {
                let overrun = Overrun { kept, letters, to, reach: reaches[to.index()] };
                let known = found.entry(rule).or_insert(overrun);
                if overrun.reach == Reach::Unbounded && known.reach != Reach::Unbounded {
                    *known = overrun;
                }
                known.reach = known.reach.max(overrun.reach);
            }
        }
        found.into_iter().map(|(rule, overrun)| self.describe(rule, overrun, &paths)).collect()
    }

    fn describe(&self, rule: Option<RuleId>, overrun: Overrun<'_>, paths: &Paths) -> Diagnostic {
        let kept = match overrun.kept {
            Kept::Match(state) => paths.to(state),
            Kept::Error(first) => first.example(),
        };
        let example = quote_example(&[kept.clone(), overrun.letters.example()].concat());
        let hoped = self.nearest_rule(overrun.to);
        let fallback =
            rule.map_or_else(|| "an error".to_owned(), |rule| self.grammar.describe(rule));
        let letter = if self.reading.unit == Unit::Char { "character" } else { "byte" };
        let (code, distance, help) = match overrun.reach {
            Reach::AtMost(most) => (
                "backs-up",
                format!("by at most {}", count(most, letter)),
                "this costs little; a rule for the unfinished token would avoid it",
            ),
            Reach::Unbounded => (
                "backs-up-unbounded",
                "without bound".to_owned(),
                "lexing stays linear with the `alloc` feature, but a stream must hold all that \
                 was read; a rule for the unfinished token would avoid it",
            ),
        };
        let place = |rule: RuleId| self.grammar.rules[rule].pattern.place;
        let message = format!("the scanner can back up to {fallback} {distance}");
        let mut finding = note(code, rule.or(hoped).map(place).unwrap_or_default(), message, help);
        let hope = hoped.map_or_else(|| "a token".to_owned(), |rule| self.grammar.describe(rule));
        if let Some(hoped) = hoped.filter(|&hoped| rule.is_some_and(|rule| rule != hoped)) {
            finding = finding.label(place(hoped), format!("it reads on in hope of {hope}"));
        }
        finding.note(format!(
            "{example} could be the start of {hope}; if it is not, the scanner goes back to {}",
            quote_example(&kept)
        ))
    }

    /// The rule that wins soonest from `state`.
    fn nearest_rule(&self, state: DfaStateId) -> Option<RuleId> {
        let (mut seen, mut queue) = (HashSet::from([state]), vec![state]);
        let mut done = 0;
        while let Some(&state) = queue.get(done) {
            if let Some(found) = self.dfa.winners(state).first() {
                return Some(found.rule);
            }
            queue.extend(self.edges(state).map(|edge| edge.1).filter(|&to| seen.insert(to)));
            done += 1;
        }
        None
    }
}

/// What the scanner keeps after backing up.
#[derive(Clone, Copy)]
enum Kept<'a> {
    /// The match that ends in this state.
    Match(DfaStateId),
    /// An error for one of these letters.
    Error(&'a Letters),
}

/// An edge from where the scanner could stop to where it could not.
#[derive(Clone, Copy)]
struct Overrun<'a> {
    kept: Kept<'a>,
    letters: &'a Letters,
    to: DfaStateId,
    reach: Reach,
}
