//! From the grammar to what the automata are built of: a tree and a rank for each rule,
//! and the rules that each start has.

use std::collections::HashMap;

use crate::automata::{Role, RuleId, RuleInfo};
use crate::diagnostic::{Diagnostic, Place, Severity};
use crate::grammar::{Case, Dialect, Grammar, Input, Pattern, Piece, Rule};
use crate::id::IdVec;
use crate::pattern::{Lowering, Node};

/// The grammar's rules under their own ids, then its contexts.
#[derive(Default)]
pub(crate) struct Rules {
    pub(crate) infos: IdVec<RuleId, RuleInfo>,
    /// `None` where a pattern has an error.
    pub(crate) trees: IdVec<RuleId, Option<Node>>,
    /// The rules of each mode, then each context on its own.
    pub(crate) starts: Vec<Vec<RuleId>>,
    pub(crate) origins: IdVec<RuleId, Origin>,
}

/// Where a rule or context is written.
#[derive(Clone, Copy)]
pub(crate) struct Origin {
    /// The rule itself, or the first that has this context.
    pub(crate) rule: RuleId,
    pub(crate) place: Place,
}

pub(crate) fn lower(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Rules {
    let options = &grammar.options;
    let mut lowering = Lowering::new(&grammar.definitions, options.dialect);
    let mut rules = Rules { starts: vec![Vec::new(); grammar.modes.len()], ..Rules::default() };
    for (id, rule) in grammar.rules.entries() {
        lowering.allows_suspicious = options.allow_suspicious || rule.allow_suspicious;
        let tree = lowering.lower(&rule.pattern, rule.case);
        let info = tree.as_ref().map_or_else(RuleInfo::default, |tree| info(grammar, rule, tree));
        rules.add(info, tree, Origin { rule: id, place: rule.pattern.place });
        for mode in rule.modes.iter() {
            rules.starts[mode.index()].push(id);
        }
    }

    // Contexts that are written alike share an automaton, so that a rule which
    // repeats another's pattern and context is seen never to win.
    let mut starts = HashMap::new();
    for (id, rule) in grammar.rules.entries() {
        lowering.allows_suspicious = options.allow_suspicious || rule.allow_suspicious;
        for (index, context) in [&rule.followed_by, &rule.not_followed_by].into_iter().enumerate() {
            let Some(context) = context else { continue };
            let Some(tree) = lowering.lower(context, Case::Exact) else {
                rules.trees[id] = None;
                continue;
            };
            let start = *starts.entry(spelling(context)).or_insert_with(|| {
                let reads_text = grammar.options.input == Input::Text;
                let info = RuleInfo { role: Role::Context, reads_text, ..RuleInfo::default() };
                let context =
                    rules.add(info, Some(tree), Origin { rule: id, place: context.place });
                rules.starts.push(vec![context]);
                rules.starts.len() - 1
            });
            rules.infos[id].contexts[index] = Some(start);
        }
    }

    // After an error, a name may be used in a part that was never reached.
    let is_complete = !lowering.diagnostics.iter().any(Diagnostic::is_error);
    lowering.allows_suspicious = options.allow_suspicious;
    for definition in lowering.unused() {
        lowering.check(definition);
        if is_complete && !options.allow_unused && options.dialect == Dialect::Native {
            let message = format!("no rule uses `{}`", definition.name.text);
            let help = "remove it, or give the lexer the option `allow(unused)`";
            let unused = Diagnostic::error("unused-name", definition.name.place, message, help);
            diagnostics.push(unused.severity(Severity::Warning));
        }
    }
    diagnostics.append(&mut lowering.diagnostics);
    rules
}

impl Rules {
    fn add(&mut self, info: RuleInfo, tree: Option<Node>, origin: Origin) -> RuleId {
        self.infos.add(info);
        self.trees.add(tree);
        self.origins.add(origin)
    }
}

fn info(grammar: &Grammar, rule: &Rule, tree: &Node) -> RuleInfo {
    let (default_priority, lazy) = match grammar.options.dialect {
        Dialect::Native => (0, tree.has_lazy),
        // logos takes the longest match of a lazy quantifier too.
        Dialect::Logos => (logos_priority(&rule.pattern, tree), false),
    };
    RuleInfo { priority: rule.priority.unwrap_or(default_priority), lazy, ..RuleInfo::default() }
}

/// logos scores exact text by its bytes, and a regex by its tree.
fn logos_priority(pattern: &Pattern, tree: &Node) -> i64 {
    match pattern.only_piece() {
        Some(Piece::Text(text)) => 2 * text.len() as i64,
        Some(Piece::Bytes(bytes)) => 2 * bytes.len() as i64,
        _ => tree.logos_score,
    }
}

/// A pattern without its places.
fn spelling(pattern: &Pattern) -> String {
    let mut spelling = String::new();
    for pieces in &pattern.alternatives {
        for piece in pieces {
            let (kind, bytes) = match piece {
                Piece::Text(text) => ("text", text.as_bytes()),
                Piece::Bytes(bytes) => ("text", bytes.as_slice()),
                Piece::Reference(name) => ("name", name.text.as_bytes()),
                Piece::Regex(regex) if regex.unicode => ("regex", regex.text.as_bytes()),
                Piece::Regex(regex) => ("byte regex", regex.text.as_bytes()),
            };
            spelling += &format!("{kind}{bytes:?}");
        }
        spelling.push('|');
    }
    spelling
}
