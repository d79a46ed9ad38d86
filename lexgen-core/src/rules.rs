//! From the grammar to what the automata are built of: a tree and a rank for each rule,
//! and the rules that each start has.

use std::collections::HashMap;

use crate::automata::{Role, RuleId, RuleInfo};
use crate::diagnostic::{Diagnostic, Place, Severity};
use crate::grammar::{Dialect, Grammar, Pattern, Piece, Rule};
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
    let mut lowering = Lowering::new(&grammar.definitions, grammar.options.dialect);
    let mut rules = Rules { starts: vec![Vec::new(); grammar.modes.len()], ..Rules::default() };
    for (id, rule) in grammar.rules.entries() {
        let tree = lowering.lower(&rule.pattern, rule.ignore_case);
        let info = tree.as_ref().map_or_else(RuleInfo::default, |tree| info(grammar, rule, tree));
        rules.add(info, tree, Origin { rule: id, place: rule.pattern.place });
        rule.modes.iter().for_each(|mode| rules.starts[mode.index()].push(id));
    }

    // Contexts that are written alike share an automaton, so that a rule which
    // repeats another's pattern and context is seen never to win.
    let mut starts = HashMap::new();
    for (id, rule) in grammar.rules.entries() {
        for (index, context) in [&rule.followed_by, &rule.not_followed_by].into_iter().enumerate() {
            let Some(context) = context else { continue };
            let Some(tree) = lowering.lower(context, false) else {
                rules.trees[id] = None;
                continue;
            };
            let start = *starts.entry(spelling(context)).or_insert_with(|| {
                let info = RuleInfo { role: Role::Context, ..RuleInfo::default() };
                let context =
                    rules.add(info, Some(tree), Origin { rule: id, place: context.place });
                rules.starts.push(vec![context]);
                rules.starts.len() - 1
            });
            rules.infos[id].contexts[index] = Some(start);
        }
    }

    // After an error, a name may be used in a part that was never reached.
    let is_complete = lowering.diagnostics.is_empty();
    let used = lowering.used_names();
    let options = &grammar.options;
    for definition in grammar.definitions.iter().filter(|named| !used.contains(&*named.name.text)) {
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
    let mut pieces = pattern.alternatives.iter().flatten();
    match (pieces.next(), pieces.next()) {
        (Some(Piece::Text(text)), None) => 2 * text.len() as i64,
        (Some(Piece::Bytes(bytes)), None) => 2 * bytes.len() as i64,
        _ => tree.logos_score,
    }
}

/// A pattern without its places.
fn spelling(pattern: &Pattern) -> Vec<Vec<(u8, &[u8])>> {
    fn piece(piece: &Piece) -> (u8, &[u8]) {
        match piece {
            Piece::Text(text) => (0, text.as_bytes()),
            Piece::Bytes(bytes) => (0, bytes),
            Piece::Reference(name) => (1, name.text.as_bytes()),
            Piece::Regex(regex) => (2 + u8::from(regex.unicode), regex.text.as_bytes()),
        }
    }
    pattern.alternatives.iter().map(|pieces| pieces.iter().map(piece).collect()).collect()
}
