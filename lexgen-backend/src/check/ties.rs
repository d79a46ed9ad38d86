//! Under `compat = logos`, the ties that logos refuses and lexgen settles by order.

use std::collections::HashSet;

use crate::automata::paths::Paths;
use crate::automata::{Dfa, Neighbour};
use crate::diagnostic::{quote_example, Diagnostic};
use crate::grammar::{Dialect, Grammar};
use crate::rules::Rules;

pub(crate) fn ties(grammar: &Grammar, rules: &Rules, dfa: &Dfa, diagnostics: &mut Vec<Diagnostic>) {
    if grammar.options.dialect != Dialect::Logos || grammar.options.allow_unreachable {
        return;
    }
    let priority = |rule| rules.infos[rule].priority;
    let tied_in = |state| {
        let (matches, mut pairs) = (dfa.matches(state), Vec::new());
        for next in Neighbour::ALL.into_iter().filter(|_| matches.len() > 1) {
            // logos has no contexts, and a rule with one is meant to share its text.
            let mut rivals = matches.iter().filter(|m| m.next.contains(next) && !m.has_context);
            let Some(first) = rivals.next().map(|found| found.rule) else { continue };
            let tied = rivals.take_while(|found| priority(found.rule) == priority(first));
            pairs.extend(tied.map(|found| (first, found.rule)));
        }
        pairs.retain(|&(a, b)| {
            !grammar.rules[a].allow_unreachable && !grammar.rules[b].allow_unreachable
        });
        pairs
    };
    if dfa.states().all(|state| tied_in(state).is_empty()) {
        return;
    }

    let paths = Paths::new(dfa, dfa.first_start_states(grammar.modes.len()));
    let mut seen = HashSet::new();
    for &state in &paths.order {
        for (winner, loser) in tied_in(state).into_iter().filter(|&pair| seen.insert(pair)) {
            let (first, name) = (grammar.describe_rival(winner, loser), grammar.describe(loser));
            let (example, tied) = (quote_example(&paths.to(state)), priority(loser));
            let tie = Diagnostic::warning(
                "tied-rules",
                rules.origins[loser].place,
                format!("{name} ties with {first} on {example}, which logos 0.16 refuses"),
                format!(
                    "give the one that should win `priority = {}`; `allow(unreachable)` keeps it \
                     as it is",
                    tied.saturating_add(1)
                ),
            );
            let label =
                format!("{first} also has priority {tied}, and wins since it is listed first");
            diagnostics.push(tie.label(rules.origins[winner].place, label));
        }
    }
}
