//! From the grammar to what the automata are built of: a tree and a rank for each rule,
//! and the rules that each start has.

use std::collections::HashMap;

use crate::automata::{Role, RuleId, RuleInfo};
use crate::diagnostic::{Diagnostic, Place};
use crate::grammar::{Case, Dialect, Grammar, Input, Name, Pattern, Piece, Rule};
use crate::groups::Groups;
use crate::id::IdVec;
use crate::pattern::{Lowering, Node};
use crate::sequel::{self, Needle, Segment};

/// The grammar's rules under their own ids, then its contexts, then the patterns of its sequels.
#[derive(Default)]
pub(crate) struct Rules {
    pub(crate) infos: IdVec<RuleId, RuleInfo>,
    /// `None` where a pattern has an error.
    pub(crate) trees: IdVec<RuleId, Option<Node>>,
    /// The rules of each mode, then each context on its own.
    pub(crate) starts: Vec<Vec<RuleId>>,
    pub(crate) origins: IdVec<RuleId, Origin>,
    /// The closers and nesters that need no automaton.
    pub(crate) needles: Vec<Needle>,
    pub(crate) groups: Groups,
}

/// Where a rule or context is written.
#[derive(Clone, Copy)]
pub(crate) struct Origin {
    /// The rule itself, or the first that has this context.
    pub(crate) rule: RuleId,
    pub(crate) place: Place,
    /// The argument that it is, if it belongs to a sequel.
    pub(crate) segment: Option<Segment>,
}

pub(crate) fn lower(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Rules {
    let options = &grammar.options;
    let mut lowering = Lowering::new(&grammar.definitions, options.dialect);
    let mut rules = Rules { starts: vec![Vec::new(); grammar.modes.len()], ..Rules::default() };
    for (id, rule) in grammar.rules.entries() {
        lowering.allows_suspicious = options.allow_suspicious || rule.allow_suspicious;
        let tree = lowering.lower(&rule.pattern, rule.case);
        let info = tree.as_ref().map_or_else(RuleInfo::default, |tree| info(grammar, rule, tree));
        rules.add(info, tree, Origin { rule: id, place: rule.pattern.place, segment: None });
        for mode in rule.modes.iter() {
            rules.starts[mode.index()].push(id);
        }
    }

    rules.groups = Groups::new(grammar, &|rule| rules.trees[rule].is_some(), diagnostics);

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
            let word = ["followed_by", "not_followed_by"][index];
            warn_if_anchored(word, &tree, context.place, &mut lowering);
            let reads_text = options.input == Input::Text;
            let info = RuleInfo { role: Role::Context, reads_text, ..RuleInfo::default() };
            let origin = Origin { rule: id, place: context.place, segment: None };
            let known = starts.entry((spelling(context), Case::Exact));
            let start = *known.or_insert_with(|| rules.add_start(info, tree, origin));
            rules.infos[id].contexts[index] = Some(start);
        }
    }

    let mut starts = HashMap::new();
    for (id, rule) in grammar.rules.entries() {
        lowering.allows_suspicious = options.allow_suspicious || rule.allow_suspicious;
        for segment in Segment::ALL {
            rules.add_segment(grammar, id, segment, &mut lowering, &mut starts);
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
            diagnostics.push(Diagnostic::warning(
                "unused-name",
                definition.name.place,
                message,
                help,
            ));
        }
    }
    diagnostics.append(&mut lowering.diagnostics);
    rules
}

impl Rules {
    /// Adds a rule's `until`, `nests` or `suffix`. Those that are written alike share a start.
    fn add_segment<'a>(
        &mut self,
        grammar: &'a Grammar,
        id: RuleId,
        segment: Segment,
        lowering: &mut Lowering<'a>,
        starts: &mut HashMap<(String, Case), usize>,
    ) -> Option<()> {
        let rule = &grammar.rules[id];
        let pattern = segment.of(rule)?;
        let tree = match segment {
            Segment::Closer | Segment::Nester => lowering.lower_mark(pattern, rule.case)?,
            Segment::Suffix => lowering.lower(pattern, rule.case)?,
        };
        warn_if_anchored(segment.word(), &tree, pattern.place, lowering);
        let needle = sequel::needle(grammar, id, segment, &tree, pattern.place);
        if let Some(mut needle) = needle.map_err(|error| lowering.diagnostics.push(*error)).ok()? {
            if let Some(tag) = &mut needle.tag {
                tag.group = self.group(grammar, id, &tag.name, &mut lowering.diagnostics)?;
            }
            self.needles.push(needle);
            return Some(());
        }
        let info = RuleInfo { lazy: tree.has_lazy, ..RuleInfo::default() };
        let origin = Origin { rule: id, place: pattern.place, segment: Some(segment) };
        let known = starts.entry((spelling(pattern), rule.case));
        let start = *known.or_insert_with(|| self.add_start(info, tree, origin));
        self.infos[id].sequel[segment as usize] = Some(start);
        Some(())
    }

    /// The number of the opener's group that a `\k` names. A closer and a nester share one.
    fn group(
        &mut self,
        grammar: &Grammar,
        id: RuleId,
        name: &Name,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<u32> {
        self.trees[id].as_ref()?;
        let closer = self.needles.last().filter(|needle| needle.rule == id);
        match closer.and_then(|closer| closer.tag.as_ref()) {
            Some(tag) if tag.name.text == name.text => Some(tag.group),
            _ => self.groups.ask(grammar, id, name, diagnostics),
        }
    }

    /// Adds a pattern with a start of its own, and returns that start.
    fn add_start(&mut self, info: RuleInfo, tree: Node, origin: Origin) -> usize {
        let id = self.add(info, Some(tree), origin);
        self.starts.push(vec![id]);
        self.starts.len() - 1
    }

    fn add(&mut self, info: RuleInfo, tree: Option<Node>, origin: Origin) -> RuleId {
        self.infos.add(info);
        self.trees.add(tree);
        self.origins.add(origin)
    }
}

/// What an argument matches comes after the rule's own text, where the input cannot start.
fn warn_if_anchored(word: &str, tree: &Node, place: Place, lowering: &mut Lowering<'_>) {
    if tree.is_anchored && !lowering.allows_suspicious {
        let message = format!("`{word}` never matches, since it asks for the start of the input");
        let help = "for the start of a line, put `(?m)` before the `^`; `allow(suspicious)` keeps \
                    it as it is";
        lowering.diagnostics.push(Diagnostic::warning("late-anchor", place, message, help));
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
