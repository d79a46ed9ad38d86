//! Openers that lose to a longer match on ordinary text, so that their tokens are hardly ever made.
//!
//! An opener competes by its own length. That is easy to forget where a block comment starts as a
//! line comment does.

use std::collections::HashSet;

use crate::automata::paths::Paths;
use crate::automata::Dfa;
use crate::diagnostic::{quote_example, Diagnostic};
use crate::grammar::Grammar;
use crate::rules::Rules;

pub(crate) fn openers(
    grammar: &Grammar,
    rules: &Rules,
    dfa: &Dfa,
    diagnostics: &mut Vec<Diagnostic>,
) {
    // A rival that takes only one of these is a name or a blank, and is meant to win.
    let overtaken_in = |state| {
        let opener = dfa.winners(state).first()?.rule;
        let rule = grammar.rules.get(opener.index())?;
        if rule.until.is_none() || rule.allow_suspicious {
            return None;
        }
        let [rival, other] = [b'a', b' '].map(|byte| dfa.certain_winner(dfa.next(state, byte)?));
        Some((opener, rival.filter(|&rival| rival != opener && Some(rival) == other)?))
    };
    if grammar.options.allow_suspicious || dfa.states().all(|state| overtaken_in(state).is_none()) {
        return;
    }

    let paths = Paths::new(dfa, dfa.first_start_states(grammar.modes.len()));
    let mut seen = HashSet::new();
    for &state in &paths.order {
        let Some((opener, rival)) = overtaken_in(state).filter(|it| seen.insert(it.0)) else {
            continue;
        };
        let example = quote_example(&[&paths.to(state)[..], b"a"].concat());
        let warning = Diagnostic::warning(
            "overtaken-opener",
            rules.origins[opener].place,
            format!("the opener of {} loses to a longer match on {example}", grammar.describe(opener)),
            "an opener competes by its own length, so give the other rule an opener and an `until` \
             too, as in `\"--\", until = /(?m)$/`; `allow(suspicious)` keeps it as it is",
        );
        let label = format!("{} matches all of that", grammar.describe_rival(rival, opener));
        diagnostics.push(warning.label(rules.origins[rival].place, label));
    }
}
