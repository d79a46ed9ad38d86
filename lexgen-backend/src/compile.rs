//! The driver: rules, NFA, DFA, checks, tables.

use crate::automata::{subsets, thompson, Dfa, Nfa};
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::layout::{self, Layout};
use crate::{check, rules};

/// What the stages make of a grammar.
pub struct Compiled {
    /// The Thompson NFA of all rules and contexts.
    pub nfa: Nfa,
    /// Its DFA, before minimization, in which each state knows every rule that matches.
    pub dfa: Dfa,
    /// The tables, and the choices behind them.
    pub layout: Layout,
}

/// Compiles a grammar. `diagnostics` holds what reading it found, and gains all that
/// the stages find, in source order. Any error there makes the result `None`.
pub fn compile(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Option<Compiled> {
    let compiled = stages(grammar, diagnostics).unwrap_or_else(|error| {
        diagnostics.push(*error);
        None
    });
    diagnostics.sort_by_key(|diagnostic| (diagnostic.place(), diagnostic.code));
    diagnostics.dedup();
    compiled
}

fn stages(
    grammar: &Grammar,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Option<Compiled>, Box<Diagnostic>> {
    let limits = grammar.limits();
    if !grammar.is_partial {
        check::modes(grammar, diagnostics);
    }
    check::fallbacks(grammar, diagnostics);
    let rules = rules::lower(grammar, diagnostics);
    let dfa_too_large = |error| check::dfa_too_large(grammar, &rules, &error);

    let nfa = thompson::build(rules.infos.clone(), &rules.trees, &rules.starts, limits.nfa_states)
        .map_err(|error| check::nfa_too_large(grammar, &rules, &error))?;
    check::utf8(grammar, &rules, &nfa, diagnostics);
    let dfa = subsets::determinize(&nfa, &[], limits.dfa_states).map_err(dfa_too_large)?;
    check::winners(grammar, &rules, &dfa, diagnostics);
    check::ties(grammar, &rules, &dfa, diagnostics);
    check::openers(grammar, &rules, &dfa, diagnostics);
    check::lazy(grammar, &rules, diagnostics);
    if diagnostics.iter().any(Diagnostic::is_error) {
        return Ok(None);
    }
    let layout = layout::lay_out(grammar, &rules, &nfa, &dfa).map_err(dfa_too_large)?;
    Ok(Some(Compiled { nfa, dfa, layout }))
}
