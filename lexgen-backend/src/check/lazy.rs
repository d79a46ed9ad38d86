//! Lazy quantifiers that do what the regex crate does, but not what their author meant.
//!
//! Each check builds a small DFA of the rule beside what was probably meant, and warns only
//! with an input on which the two differ. A rule too large for that is not checked.

use std::rc::Rc;

use super::names::subject;
use crate::automata::minimize::minimize;
use crate::automata::paths::Paths;
use crate::automata::{subsets, thompson, ByteSet, Dfa, DfaStateId, Role, RuleId, RuleInfo};
use crate::diagnostic::{quote_example, Diagnostic, Place};
use crate::grammar::{Dialect, Grammar};
use crate::pattern::{Class, Greed, Kind, Node};
use crate::rules::Rules;

/// The most states in a rule that is checked, and in a DFA that checks it.
const MOST_STATES: usize = 4000;
/// The most alternations that are checked in one rule.
const MOST_CHOICES: usize = 8;

pub(crate) fn lazy(grammar: &Grammar, rules: &Rules, diagnostics: &mut Vec<Diagnostic>) {
    for (id, tree) in rules.trees.entries() {
        let Some(tree) = tree.as_ref().filter(|tree| tree.states <= MOST_STATES) else { continue };
        let (info, origin) = (&rules.infos[id], rules.origins[id]);
        let is_context = info.role == Role::Context && origin.segment.is_none();
        let rule = &grammar.rules[origin.rule];
        let is_allowed = rule.allow_suspicious || grammar.options.allow_suspicious;
        if is_context && !is_allowed && grammar.options.dialect == Dialect::Native {
            let name = subject(grammar, rules, id);
            diagnostics.extend(overrun(&name, origin.place, tree, Ends::Any));
        }
        if origin.rule != id || !info.lazy {
            continue;
        }
        if !is_allowed {
            let ends = if rule.followed_by.is_some() { Ends::Followed } else { Ends::First };
            diagnostics.extend(overrun(&grammar.describe(id), origin.place, tree, ends));
        }
        // Where a context fails, a later alternative gets its turn.
        let has_context = info.contexts != [None, None];
        if !rule.allow_unreachable && !grammar.options.allow_unreachable && !has_context {
            let mut choices = choices(tree).into_iter().take(MOST_CHOICES);
            diagnostics.extend(choices.find_map(|each| lost_branch(grammar, id, tree, each)));
        }
    }
}

/// The DFA in which each tree is a rule.
fn dfa_of(trees: Vec<Node>) -> Option<Dfa> {
    let infos = trees.iter().map(|tree| RuleInfo { lazy: tree.has_lazy, ..RuleInfo::default() });
    let (infos, start) = (infos.collect(), (0..trees.len()).map(RuleId::new).collect());
    let trees = trees.into_iter().map(Some).collect();
    let nfa = thompson::build(infos, &trees, &[start], 10 * MOST_STATES).ok()?;
    subsets::determinize(&nfa, &[], MOST_STATES).ok()
}

fn matches(dfa: &Dfa, state: DfaStateId, rule: usize) -> bool {
    dfa.matches(state).iter().any(|found| found.rule.index() == rule)
}

/// Which of a pattern's matches can count.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ends {
    First,
    /// Any that its context follows, which is like any text after the closer.
    Followed,
    /// Any at all, since it is a context.
    Any,
}

/// A lazy loop goes on past its closer if what comes after the closer fails.
fn overrun(name: &str, place: Place, tree: &Node, ends: Ends) -> Option<Diagnostic> {
    let mut closing = Closing { has_context: ends == Ends::Followed, remedies: Vec::new() };
    let meant = closing.rewrite(tree, true);
    let first = closing.remedies.first()?;
    let compared = match ends {
        Ends::First => vec![meant, tree.clone()],
        Ends::Followed => vec![meant, greedy(tree)],
        Ends::Any => vec![greedy(&meant), greedy(tree)],
    };
    let dfa = dfa_of(compared)?;
    let paths = Paths::new(&dfa, dfa.start());
    let &state = paths.order.iter().find(|&&s| matches(&dfa, s, 1) && !matches(&dfa, s, 0))?;

    let remedy = match first {
        Some(regex) if closing.remedies.iter().all(|other| other == first) => {
            format!("write `{regex}` in place of the lazy part")
        }
        _ => "make the repeated part unable to match the closer, or give what follows the closer \
              a rule of its own"
            .to_owned(),
    };
    let example = quote_example(&paths.to(state));
    let warning = Diagnostic::warning(
        "lazy-overrun",
        place,
        format!("a lazy quantifier in {name} can run past its closer, as on {example}"),
        format!("{remedy}; `allow(suspicious)` keeps it as it is"),
    );
    let note = "it stops at the first closer only if the rest of the rule matches from there";
    Some(warning.note(note))
}

/// The same tree, with every match that it has.
fn greedy(tree: &Node) -> Node {
    match &tree.kind {
        Kind::Concat(parts) => Kind::Concat(parts.iter().map(greedy).collect()).node(),
        Kind::Alternation(all) => Kind::Alternation(all.iter().map(greedy).collect()).node(),
        &Kind::Repeat { ref body, min, max, .. } => {
            Kind::Repeat { body: greedy(body), min, max, greed: Greed::Greedy }.node()
        }
        _ => tree.clone(),
    }
}

/// Rewrites a tree so that each lazy loop ends at its first closer, whatever follows.
struct Closing {
    has_context: bool,
    /// For each such loop, a regex without a lazy quantifier that means the same.
    remedies: Vec<Option<String>>,
}

impl Closing {
    /// `is_last` says that nothing in the pattern comes after `tree`.
    fn rewrite(&mut self, tree: &Node, is_last: bool) -> Node {
        match &tree.kind {
            _ if !tree.has_lazy => tree.clone(),
            Kind::Concat(parts) => {
                let (parts, mut rewritten, mut at) = (&split_closers(parts), Vec::new(), 0);
                while at < parts.len() {
                    let span = closed_span(parts, at, is_last).filter(|span| {
                        !is_last || at + span.len() < parts.len() || self.has_context
                    });
                    if let Some((span, fixed)) = span.and_then(|span| Some((span, fixed(span)?))) {
                        self.remedies.push(without_lazy(span));
                        rewritten.push(fixed);
                        at += span.len();
                    } else {
                        rewritten.push(self.rewrite(&parts[at], is_last && at + 1 == parts.len()));
                        at += 1;
                    }
                }
                Kind::Concat(rewritten).node()
            }
            Kind::Alternation(all) => {
                Kind::Alternation(all.iter().map(|one| self.rewrite(one, is_last)).collect()).node()
            }
            &Kind::Repeat { ref body, min, max, .. } => {
                let body = self.rewrite(body, is_last && max == Some(1));
                Kind::Repeat { body, min, max, greed: Greed::Greedy }.node()
            }
            _ => tree.clone(),
        }
    }
}

/// Marks that open something, and those that close it.
const PAIRS: [[&str; 2]; 12] = [
    ["<", ">"],
    ["(", ")"],
    ["[", "]"],
    ["{", "}"],
    ["«", "»"],
    ["“", "”"],
    ["\"", "\""],
    ["'", "'"],
    ["`", "`"],
    ["/", "/"],
    ["|", "|"],
    ["$", "$"],
];

/// Where the last mark in `closer` ends that pairs with one in `opener`.
fn closer_end(opener: &[u8], closer: &[u8]) -> Option<usize> {
    let opened = PAIRS.iter().filter(|[open, _]| end_of(open, opener).is_some());
    opened.filter_map(|[_, close]| end_of(close, closer)).max()
}

/// Where the last `mark` in `text` ends.
fn end_of(mark: &str, text: &[u8]) -> Option<usize> {
    text.windows(mark.len()).rposition(|it| it == mark.as_bytes()).map(|at| at + mark.len())
}

/// The parts, with each closer cut from the text that was joined to it, as in `".*?":`. Text that
/// opens something new stays, since `\[.*?\]\(` is meant to pass other brackets.
fn split_closers(parts: &[Node]) -> Vec<Node> {
    let mut split: Vec<Node> = Vec::new();
    for part in parts {
        let cut = match (&split[..], &part.kind) {
            ([.., opener, lazy], Kind::Bytes(text)) if lazy.has_lazy => match &opener.kind {
                Kind::Bytes(opener) => closer_end(opener, text).map(|end| text.split_at(end)),
                _ => None,
            },
            _ => None,
        };
        let opens = |rest| PAIRS[..6].iter().any(|[open, _]| end_of(open, rest).is_some());
        match cut.filter(|&(_, rest)| !rest.is_empty() && !opens(rest)) {
            Some((closer, rest)) => {
                split.extend([closer, rest].map(|it| Kind::Bytes(it.to_vec()).node()))
            }
            None => split.push(part.clone()),
        }
    }
    split
}

/// The lazy loop at `parts[at]`, if it has an opener, with its closer: text that pairs with the
/// opener, or else the rest of a group or a name that stands inside a longer pattern.
fn closed_span(parts: &[Node], at: usize, is_last: bool) -> Option<&[Node]> {
    let [opener, lazy, closer, rest @ ..] = &parts[at.checked_sub(1)?..] else { return None };
    if !matches!(lazy.kind, Kind::Repeat { greed: Greed::Lazy, max: None | Some(2..), .. }) {
        return None;
    }
    let is_pair = match (&opener.kind, &closer.kind, rest.first().map(|next| &next.kind)) {
        // An assertion says which closer is meant.
        (_, _, Some(Kind::Look(_))) => false,
        (Kind::Bytes(opener), Kind::Bytes(closer), _) => {
            closer_end(opener, closer) == Some(closer.len())
        }
        _ => false,
    };
    if is_pair {
        Some(&parts[at..at + 2])
    } else {
        (!is_last).then(|| &parts[at..])
    }
}

/// A tree for just the strings that `parts` would take whole as a rule of their own.
fn fixed(parts: &[Node]) -> Option<Node> {
    let alone = Some(Kind::Concat(parts.to_vec()).node()).filter(|alone| !alone.can_be_empty)?;
    let dfa = minimize(&dfa_of(vec![alone])?, None);
    let is_plain = |state| dfa.matches(state).iter().all(|found| found.is_certain());
    if dfa.starts[0] != [dfa.start()?; 5] || !dfa.states().all(is_plain) {
        return None;
    }
    let edges = |state| {
        let mut edges = Vec::new();
        for (bytes, next) in dfa.edges(state) {
            edges.push((bytes, next.index()));
            edges.extend(matches(&dfa, next, 0).then_some((bytes, dfa.state_count())));
        }
        edges
    };
    let class = Class { states: dfa.states().map(edges).collect(), size: 0, members: None };
    Some(Kind::Class(Rc::new(class)).node())
}

/// What to write for a lazy dot before a closer of one or two marks.
fn without_lazy(span: &[Node]) -> Option<String> {
    let [lazy, closer] = span else { return None };
    let (Kind::Repeat { body, min, max: None, .. }, Kind::Bytes(closer)) =
        (&lazy.kind, &closer.kind)
    else {
        return None;
    };
    let Kind::Class(class) = &body.kind else { return None };
    let line = match class.size.abs_diff(char::MAX as usize + 1) {
        0 => "",
        1 if class.single_bytes() == ByteSet::ASCII & !ByteSet::single(b'\n') => "\\n",
        _ => return None,
    };
    let spell = |&byte: &u8| {
        let text = regex_syntax::escape(&char::from(byte).to_string()).replace('/', "\\/");
        byte.is_ascii_graphic().then_some(text)
    };
    match (min, &closer.iter().map(spell).collect::<Option<Vec<_>>>()?[..]) {
        (0, [a]) => Some(format!("[^{a}{line}]*")),
        (1, [a]) => Some(format!("[^{a}{line}]+")),
        (0, [a, b]) if a == b => Some(format!("({a}?[^{a}{line}])*")),
        (0, [a, b]) => Some(format!("([^{a}{line}]|{a}+[^{a}{b}{line}])*{a}*")),
        _ => None,
    }
}

/// For each alternation outside a lazy loop or a count, the tree with each branch alone, once.
fn choices(tree: &Node) -> Vec<Vec<Node>> {
    let mut all = Vec::new();
    match &tree.kind {
        Kind::Alternation(branches) => {
            all.push(branches.clone());
            all.extend(branches.iter().flat_map(choices));
        }
        Kind::Concat(parts) => {
            for (at, part) in parts.iter().enumerate() {
                let whole = |part| Kind::Concat([&parts[..at], &[part], &parts[at + 1..]].concat());
                let each = choices(part).into_iter().take(MOST_CHOICES.saturating_sub(all.len()));
                all.extend(
                    each.map(|each| each.into_iter().map(|one| whole(one).node()).collect()),
                );
            }
        }
        Kind::Repeat { body, min: 0 | 1, max: None | Some(1..), greed: Greed::Greedy, .. } => {
            return choices(body)
        }
        _ => {}
    }
    all
}

/// A lazy rule takes its first alternative that matches. That is how one writes "closed, or else
/// to the end", so a branch that a lazy one cuts short is reported only if it never wins.
fn lost_branch(grammar: &Grammar, id: RuleId, tree: &Node, each: Vec<Node>) -> Option<Diagnostic> {
    let whole = each.len();
    let dfa = dfa_of([&each[..], std::slice::from_ref(tree)].concat())?;
    let paths = Paths::new(&dfa, dfa.start());
    let mut wins = vec![false; whole + 1];
    for state in dfa.states().filter(|&state| matches(&dfa, state, whole)) {
        dfa.winners(state).iter().for_each(|found| wins[found.rule.index()] = true);
    }
    let (example, taken) = (1..whole).find_map(|branch| {
        let is_lost = |&&state: &&_| matches(&dfa, state, branch) && !matches(&dfa, state, whole);
        let example = paths.to(*paths.order.iter().find(is_lost)?);
        let (mut state, mut taken) = (dfa.start()?, None);
        for (at, &byte) in example.iter().enumerate() {
            state = dfa.next(state, byte)?;
            if matches(&dfa, state, whole) {
                taken = Some((at + 1, dfa.winners(state)[0].rule.index()));
            }
        }
        let (length, winner) = taken?;
        (!wins[branch] || winner < branch && !each[winner].has_lazy).then_some((example, length))
    })?;
    let name = grammar.describe(id);
    let (short, long) = (quote_example(&example[..taken]), quote_example(&example));
    let warning = Diagnostic::warning(
        "lazy-alternative",
        grammar.rules[id].pattern.place,
        format!("{name} takes only {short} of {long}, which a later alternative matches"),
        "put the longer alternative first, or give it a rule of its own; `allow(unreachable)` \
         keeps it as it is",
    );
    let note =
        "a rule with a lazy quantifier takes its first alternative that matches, not its longest";
    Some(warning.note(note))
}
