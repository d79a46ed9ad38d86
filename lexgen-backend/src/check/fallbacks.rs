//! An `otherwise` that could loop, or that could never apply.
//!
//! It reads nothing, so a chain of them must end. Each pop leaves fewer modes pushed, and none
//! applies once there are none. So only a circle of switches could go on for ever.

use crate::diagnostic::Diagnostic;
use crate::grammar::{Fallback, Grammar, Move};

pub(crate) fn fallbacks(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) {
    // A misspelt `push` is an error of its own.
    let may_push = grammar.options.allow_unreachable
        || grammar.is_partial
        || diagnostics.iter().any(Diagnostic::is_error)
        || grammar
            .rules
            .iter()
            .any(|it| it.calls_back() || matches!(it.change, Some(Move::Push(_))));
    for fallback in &grammar.fallbacks {
        if fallback.change == Move::Pop && !may_push {
            let message = "`otherwise = pop` never applies, since no rule pushes a mode";
            let help =
                "enter the mode with `push`, or leave it with `otherwise = switch(Main)`; if \
                        your own code pushes it, give the lexer the option `allow(unreachable)`";
            diagnostics.push(Diagnostic::error("needless-pop", fallback.place, message, help));
        }
        if let Some(circle) = circle(grammar, fallback) {
            let message = format!("`otherwise` can loop without reading anything: {circle}");
            let help = "remove one of these, so that input which no mode matches is an error";
            diagnostics.push(Diagnostic::error("mode-loop", fallback.place, message, help));
        }
    }
}

/// The switches that lead back to this fallback's mode, if it is the first of their modes.
fn circle(grammar: &Grammar, first: &Fallback) -> Option<String> {
    let (mut names, mut change) = (format!("`{}`", grammar.modes[first.mode].text), first.change);
    for _ in 0..grammar.modes.len() {
        let Move::Switch(mode) = change else { return None };
        names += &format!(" -> `{}`", grammar.modes[mode].text);
        if mode <= first.mode {
            return (mode == first.mode).then_some(names);
        }
        change = grammar.fallback(mode)?.change;
    }
    None
}
