//! A study as a lexer that the runtime can run, and that hides nothing of its scan.
//!
//! Each rule is a token of its own, even a skip, and so is an `otherwise`. Errors stay errors, and
//! there are no callbacks and no fast paths.
//! A part stays in its one mode. All else is as the user wrote it.

use super::study::Study;
use crate::automata::RuleId;
use crate::grammar::{FastPath, Input, Variant};
use crate::layout::lay_out;

/// The tables of the automaton that was shown.
pub struct Plain {
    /// What the runtime's `Program` reads.
    pub program: Vec<u8>,
    /// Whether it reads `str`.
    pub is_text: bool,
    /// The rule behind each action that a walk can accept.
    pub rules: Vec<Option<RuleId>>,
    /// The index of the kind of token that an `otherwise` yields.
    pub otherwise: usize,
}

impl Plain {
    pub fn new(study: &Study<'_>) -> Plain {
        let (mut grammar, is_whole) = (study.lexer.grammar.clone(), study.part.is_none());
        for rule in grammar.rules.iter_mut() {
            let own = grammar.variants.add(Variant::default());
            (rule.variant, rule.callback) = (Some(own), None);
            rule.change = rule.change.filter(|_| is_whole);
        }
        grammar.modes = grammar.modes.iter().take(study.modes()).cloned().collect();
        let otherwise = grammar.variants.add(Variant::default());
        grammar.fallbacks = study.fallbacks().to_vec();
        grammar.fallbacks.iter_mut().for_each(|fallback| fallback.variant = Some(otherwise));
        grammar.options.eof = grammar.options.eof.filter(|_| is_whole);
        grammar.options.catch_all = None;
        grammar.options.disabled = FastPath::ALL.map(|(_, path)| path).to_vec();

        let layout = lay_out(&grammar, &study.lexer.rules, &study.nfa, &study.minimal)
            .unwrap_or_else(|_| unreachable!("only the keywords' path builds another automaton"));
        let mut rules = Vec::new();
        for rule in grammar.rules.ids() {
            let action = layout.actions.of(rule) as usize;
            rules.resize(rules.len().max(action + 1), None);
            rules[action] = Some(rule);
        }
        let is_text = grammar.options.input == Input::Text;
        Plain { program: layout.program(&grammar), is_text, rules, otherwise: otherwise.index() }
    }
}
