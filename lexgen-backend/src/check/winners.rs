//! Rules that match the empty string, match nothing, or lose what they should win.

use std::collections::HashSet;

use super::names::{list, subject, SHOWN};
use crate::automata::paths::Paths;
use crate::automata::{Dfa, DfaStateId, Role, RuleId};
use crate::diagnostic::{quote_example, Diagnostic};
use crate::grammar::{Case, Dialect, Grammar, Piece};
use crate::id::IdVec;
use crate::pattern::Kind;
use crate::rules::Rules;

/// The best that a rule does in any state.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fate {
    MatchesNothing,
    Loses,
    Wins,
    MatchesEmpty,
}

pub(crate) fn winners(
    grammar: &Grammar,
    rules: &Rules,
    dfa: &Dfa,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let starts = dfa.first_start_states(dfa.starts.len());
    let mut fates = IdVec::<RuleId, _>::filled(Fate::MatchesNothing, rules.trees.len());
    let mut raise = |rule: RuleId, fate: Fate| fates[rule] = fates[rule].max(fate);
    for state in dfa.states() {
        for found in dfa.matches(state) {
            raise(found.rule, Fate::Loses);
        }
        for found in dfa.winners(state) {
            raise(found.rule, Fate::Wins);
        }
    }
    for &start in &starts {
        for found in dfa.matches(start) {
            // A context or a closer such as `$` is meant to match without reading.
            if rules.origins[found.rule].rule == found.rule || found.is_certain() {
                raise(found.rule, Fate::MatchesEmpty);
            }
        }
    }

    let mut losers = Vec::new();
    for (id, &fate) in fates.entries().filter(|&(id, _)| rules.trees[id].is_some()) {
        let options = &grammar.options;
        let may_lose = options.allow_unreachable
            || options.dialect == Dialect::Logos
            || grammar.rules[rules.origins[id].rule].allow_unreachable;
        match fate {
            Fate::MatchesEmpty => diagnostics.extend(matches_empty(grammar, rules, dfa, id)),
            Fate::MatchesNothing if !may_lose => diagnostics.push(Diagnostic::error(
                "matches-nothing",
                rules.origins[id].place,
                format!("{} matches nothing", subject(grammar, rules, id)),
                "look for an empty class, or an assertion that cannot hold where it stands",
            )),
            Fate::Loses if !may_lose => losers.push(id),
            Fate::Wins if !may_lose => diagnostics.extend(loses_own_text(grammar, rules, dfa, id)),
            _ => {}
        }
    }
    if losers.is_empty() {
        return;
    }

    let paths = Paths::new(dfa, starts);
    let mut defeats = IdVec::<RuleId, Vec<DfaStateId>>::filled(Vec::new(), rules.trees.len());
    for &state in &paths.order {
        let lost = dfa.matches(state).iter().filter(|found| fates[found.rule] == Fate::Loses);
        for found in lost {
            defeats[found.rule].push(state);
        }
    }
    for id in losers {
        diagnostics.push(shadowed(grammar, rules, dfa, id, &defeats[id], &paths));
    }
}

fn matches_empty(grammar: &Grammar, rules: &Rules, dfa: &Dfa, id: RuleId) -> Option<Diagnostic> {
    let help = match rules.infos[id].role {
        Role::Token if rules.origins[id].segment.is_none() => {
            "make it match at least one character, as with `+` in place of `*`; for a \
                        token at the end of the input, use the lexer option `eof`"
        }
        role => {
            // `(?m:^)` matches at once after some bytes only, and so still tells something.
            let start = rules.starts.iter().position(|start| start[..] == [id])?;
            let at_once =
                |state: &DfaStateId| state.is_live() && dfa.certain_winner(*state).is_some();
            dfa.starts[start].iter().all(at_once).then_some(())?;
            match role {
                Role::Token => {
                    "such a closer is found at once; make it match at least one character"
                }
                Role::Context => {
                    "such a context is found everywhere; make it match at least one character"
                }
            }
        }
    };
    let message = format!("{} can match the empty string", subject(grammar, rules, id));
    Some(Diagnostic::error("empty-match", rules.origins[id].place, message, help))
}

/// `defeats` are the states where the rule matches, nearest first.
fn shadowed(
    grammar: &Grammar,
    rules: &Rules,
    dfa: &Dfa,
    id: RuleId,
    defeats: &[DfaStateId],
    paths: &Paths,
) -> Diagnostic {
    let mut seen = HashSet::new();
    let mut rivals: Vec<(RuleId, DfaStateId)> = Vec::new();
    for &state in defeats {
        let ahead = dfa.matches(state).iter().take_while(|found| found.rule != id);
        let winners = ahead.filter(|found| dfa.winners(state).contains(found));
        for found in winners.filter(|found| seen.insert(found.rule)) {
            rivals.push((found.rule, state));
        }
    }

    let mut named = HashSet::new();
    let distinct = rivals.iter().filter(|rival| named.insert(grammar.rules[rival.0].variant));
    let names = list(distinct.map(|rival| grammar.describe_rival(rival.0, id)).collect(), "or");
    let name = grammar.describe(id);
    let priority = |rule: RuleId| rules.infos[rule].priority;
    let winners: Vec<_> = rivals.iter().map(|rival| rival.0).collect();
    let mut diagnostic = Diagnostic::error(
        "unreachable-rule",
        rules.origins[id].place,
        format!("{name} can never win: all that it matches goes to {names}"),
        remedy(grammar, rules, id, &winners),
    );
    for &(rival, state) in rivals.iter().take(SHOWN) {
        let reason = if priority(rival) > priority(id) {
            "has a higher priority"
        } else {
            "is listed first"
        };
        let example = quote_example(&paths.to(state));
        let text =
            format!("{} also matches {example}, and {reason}", grammar.describe_rival(rival, id));
        diagnostic = diagnostic.label(rules.origins[rival].place, text);
    }
    diagnostic
}

/// A rule that wins elsewhere can still lose the very text that it is written with, as a
/// keyword with `ignore(case)` does when it is listed after the names.
fn loses_own_text(grammar: &Grammar, rules: &Rules, dfa: &Dfa, id: RuleId) -> Option<Diagnostic> {
    let rule = grammar.rules.get(id.index())?;
    if rule.case == Case::Exact && rule.pattern.alternatives.len() == 1 {
        return None;
    }
    let start = *dfa.start_states(rule.modes.first()?.index()).first()?;
    rule.pattern.alternatives.iter().find_map(|pieces| {
        let [Piece::Text(text)] = &pieces[..] else { return None };
        let end = text.bytes().try_fold(start, |state, byte| dfa.next(state, byte))?;
        let rival = dfa.certain_winner(end)?;
        // Taking one spelling out with a literal of its own is deliberate.
        let is_exception = matches!(rules.trees[rival].as_ref()?.kind, Kind::Bytes(_));
        if is_exception || grammar.rules[rival].variant == rule.variant {
            return None;
        }
        let (name, example) = (grammar.describe(id), quote_example(text.as_bytes()));
        let message = format!("{name} loses {example} to {}", grammar.describe(rival));
        let help = remedy(grammar, rules, id, &[rival]);
        let lost = Diagnostic::warning("shadowed-text", rule.pattern.place, message, help);
        Some(lost.label(rules.origins[rival].place, ""))
    })
}

/// How to let a rule win against these.
fn remedy(grammar: &Grammar, rules: &Rules, id: RuleId, rivals: &[RuleId]) -> String {
    let first = rivals.iter().copied().min().unwrap_or(id);
    let top = rivals.iter().map(|&rival| rules.infos[rival].priority).max().unwrap_or(0);
    let (name, raise) = (grammar.describe(id), format!("`priority = {}`", top.saturating_add(1)));
    let remedy = if top > rules.infos[id].priority {
        format!("give it {raise}, since a higher priority beats the order")
    } else if grammar.rules[first].variant.is_none() && grammar.rules[id].variant.is_some() {
        // In a derive, nothing can move above a skip rule.
        format!("take that text out of the skip rule, or give {name} {raise}")
    } else if grammar.rules[first].variant == grammar.rules[id].variant {
        format!("remove it, move it above the other rule, or give it {raise}")
    } else {
        format!("move {name} above {}, or give it {raise}", grammar.describe(first))
    };
    format!("{remedy}; `allow(unreachable)` keeps it as it is")
}
