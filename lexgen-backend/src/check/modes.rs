//! Modes that nothing enters, and pops with nothing to undo.

use crate::diagnostic::Diagnostic;
use crate::grammar::{Dialect, Grammar, ModeId, Move};
use crate::id::IdVec;

pub(crate) fn modes(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) {
    let mut targets = IdVec::<ModeId, _>::filled(Vec::new(), grammar.modes.len());
    let mut calls_back = IdVec::<ModeId, _>::filled(false, grammar.modes.len());
    for rule in grammar.rules.iter() {
        for &mode in &rule.modes {
            calls_back[mode] |= rule.calls_back();
            if let Some(Move::Push(target) | Move::Switch(target)) = rule.change {
                targets[mode].push(target);
            }
        }
    }
    for fallback in &grammar.fallbacks {
        if let Move::Switch(target) = fallback.change {
            targets[fallback.mode].push(target);
        }
    }
    let mut reached = IdVec::<ModeId, _>::filled(false, grammar.modes.len());
    // A rule's `allow(unreachable)` says that the user's own code enters its modes.
    let mut stack = vec![ModeId::MAIN];
    for rule in grammar.rules.iter().filter(|rule| rule.allow_unreachable) {
        stack.extend(&rule.modes);
    }
    while let Some(mode) = stack.pop() {
        if reached.mark(mode) {
            stack.extend(&targets[mode]);
        }
    }

    // In logos, a bare `pop` after a pattern names a callback.
    let has_one_mode = grammar.modes.len() == 1 && targets[ModeId::MAIN].is_empty();
    if grammar.options.dialect == Dialect::Logos && has_one_mode {
        for rule in grammar.rules.iter().filter(|rule| rule.change == Some(Move::Pop)) {
            let message = "this rule pops a mode, but no rule pushes one";
            let help = "if `pop` is a function, write `callback = pop`";
            diagnostics.push(Diagnostic::error("needless-pop", rule.pattern.place, message, help));
        }
    }

    // A callback can enter any mode. And a misspelt move is what leaves its mode unentered.
    let may_enter_any = grammar.modes.ids().any(|mode| reached[mode] && calls_back[mode]);
    let is_explained = diagnostics.iter().any(Diagnostic::is_error);
    if grammar.options.allow_unreachable || may_enter_any || is_explained {
        return;
    }
    for (mode, name) in grammar.modes.entries().filter(|&(mode, _)| !reached[mode]) {
        // A rule that no other mode has allows the least.
        let rules = grammar.rules.entries().filter(|(_, rule)| rule.modes.contains(&mode));
        if let Some((rule, _)) = rules.min_by_key(|(_, rule)| rule.modes.len()) {
            let help = format!(
                "give a rule `push = {0}` or `switch = {0}`; if your own code enters it, add \
                 `allow(unreachable)` to the arguments of {1} in this mode",
                name.text,
                grammar.describe(rule)
            );
            let message = format!("mode `{}` is never entered", name.text);
            diagnostics.push(Diagnostic::error("unreachable-mode", name.place, message, help));
        }
    }
}
