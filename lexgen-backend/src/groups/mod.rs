//! Named groups: which are asked for, and how the runtime finds them.
//!
//! In: the grammar. Out: a section of the tables, and for each rule that asks, where its fields
//! come from. The lexer's own automata know nothing of groups, and a rule that asks for none
//! gets nothing here, not even an error.
//!
//! A group is looked for in a text that is known to match. `places` finds the bounds that lie at
//! a fixed distance from its ends. For the others, `nfa` and `machine` make a tagged DFA, and
//! `plan` decides which groups share one.

mod alphabet;
mod budget;
mod errors;
mod machine;
mod nfa;
mod places;
mod plan;
mod records;

use std::collections::HashSet;

use lexgen_format::group::{body, BODY, GROUP, SET_HEAD};
use regex_syntax::hir::Hir;

use self::plan::{Grouped, Planned, Wanted};
use self::records::{Offset, Records};
use crate::automata::RuleId;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Field, Fields, Grammar, Input, Name, Pattern, Piece, Rule};
use crate::id::IdVec;
use crate::pattern::{to_hir, Lowering};

#[derive(Clone, Default)]
pub(crate) struct Groups {
    records: Records,
    of_rule: IdVec<RuleId, Option<Reported>>,
}

/// The groups that a rule's action has.
#[derive(Clone)]
pub struct Reported {
    /// What the runtime calls their set.
    pub set: Offset,
    /// Whether one can depend on the byte after the match.
    pub(crate) looks_ahead: bool,
    /// What each of the variant's fields takes; empty if they take no groups.
    pub fields: Vec<Filling>,
}

/// What a field takes.
#[derive(Clone, Copy)]
pub enum Filling<G = Offset> {
    /// A named group.
    Group(G),
    /// The body of a delimited token.
    Body,
    /// `None`, since only the variant's other rules have its group.
    Nothing,
}

impl Groups {
    /// `is_sound` says whether a rule's pattern is free of errors.
    pub(crate) fn new(
        grammar: &Grammar,
        is_sound: &dyn Fn(RuleId) -> bool,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Groups {
        let mut reader = Patterns::new(grammar);
        let patterns = grammar.rules.entries().map(|(id, rule)| {
            let pattern =
                (is_sound(id) && uses_groups(grammar, rule)).then(|| reader.read(rule))?;
            if pattern.is_none() && (rule.asks.value.is_some() || has_named_fields(grammar, rule)) {
                diagnostics.push(errors::too_large(grammar, id));
            }
            pattern
        });
        let patterns: IdVec<RuleId, _> = patterns.collect();

        // The names that some rule of each variant has. A pattern with an error may have any,
        // which `None` stands for.
        let mut offered = HashSet::new();
        for (rule, pattern) in grammar.rules.iter().zip(patterns.iter()) {
            match pattern {
                Some(pattern) => {
                    offered.extend(names(rule, pattern).map(|it| (rule.variant, Some(it))))
                }
                None => _ = offered.insert((rule.variant, None)),
            }
        }

        let mut groups = Groups::default();
        for (id, pattern) in patterns.entries() {
            let variant = grammar.rules[id].variant;
            let is_offered = |name: &str| {
                grammar.is_partial
                    || [Some(name), None].iter().any(|&it| offered.contains(&(variant, it)))
            };
            let reported = pattern.as_ref().and_then(|pattern| {
                Request { grammar, id, pattern, named: Vec::new(), diagnostics }
                    .report(&is_offered, &mut groups.records)
            });
            groups.of_rule.add(reported);
        }
        groups
    }

    /// Makes one group of a rule available to the scanner, and gives what the runtime calls it.
    /// `None` means that an error was reported.
    pub(crate) fn ask(
        &mut self,
        grammar: &Grammar,
        id: RuleId,
        name: &Name,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Offset> {
        let Some(pattern) = &Patterns::new(grammar).read(&grammar.rules[id]) else {
            diagnostics.push(errors::too_large(grammar, id));
            return None;
        };
        let mut request = Request { grammar, id, pattern, named: Vec::new(), diagnostics };
        let Some(group) = request.group(name) else {
            let known = pattern.names.iter().map(String::as_str);
            diagnostics.push(errors::unknown(grammar, id, name, known));
            return None;
        };
        let planned = request.plan(&[Wanted { group, is_named: true }], &mut self.records)?;
        Some(self.records.words(planned.records.as_flattened()))
    }

    /// What a rule's action has, if it has any use for groups.
    pub(crate) fn of(&self, rule: RuleId) -> Option<&Reported> {
        self.of_rule.get(rule.index())?.as_ref()
    }

    /// The section of the tables; empty if nothing asks for a group.
    pub(crate) fn bytes(&self) -> &[u8] {
        self.records.bytes()
    }
}

/// Whether anything could see the rule's groups.
fn uses_groups(grammar: &Grammar, rule: &Rule) -> bool {
    sees_all(grammar, rule) || rule.asks.value.is_some() || has_named_fields(grammar, rule)
}

/// Whether a group could be asked for by a name that is known only at run time.
fn sees_all(grammar: &Grammar, rule: &Rule) -> bool {
    if grammar.options.reports_groups {
        rule.token().is_some() || !rule.asks.in_callback.is_empty()
    } else {
        rule.asks.may_ask_more
    }
}

fn has_named_fields(grammar: &Grammar, rule: &Rule) -> bool {
    rule.token().is_some_and(|variant| grammar.variants[variant].fields == Fields::Named)
}

/// Every name that a rule can be asked for.
fn names<'a>(rule: &Rule, pattern: &'a Grouped) -> impl Iterator<Item = &'a str> {
    let groups = pattern.names.iter().map(String::as_str);
    groups.chain(rule.until.is_some().then_some(BODY))
}

/// Lowers patterns again, this time with their groups.
struct Patterns<'a> {
    lowering: Lowering<'a>,
    nfa_limit: usize,
    any_definition_names: bool,
}

impl<'a> Patterns<'a> {
    fn new(grammar: &'a Grammar) -> Patterns<'a> {
        let mut lowering = Lowering::new(&grammar.definitions, grammar.options.dialect);
        lowering.keeps_groups = true;
        let any_definition_names = grammar.definitions.iter().any(|it| may_name(&it.pattern));
        // Groups take states of their own, which the lexer's NFA does not count.
        let nfa_limit = grammar.limits().nfa_states.saturating_mul(4);
        Patterns { lowering, nfa_limit, any_definition_names }
    }

    /// `None` if the pattern is beyond the limits.
    fn read(&mut self, rule: &'a Rule) -> Option<Grouped> {
        if !self.any_definition_names && !may_name(&rule.pattern) {
            return Some(Grouped::new(Hir::empty()));
        }
        let tree = self.lowering.lower(&rule.pattern, rule.case)?;
        self.nfa_limit = self.nfa_limit.checked_sub(tree.states)?;
        Some(Grouped::new(to_hir(&tree)))
    }
}

/// Whether a pattern's own text could have a named group.
fn may_name(pattern: &Pattern) -> bool {
    pattern.alternatives.iter().flatten().any(|piece| {
        matches!(piece, Piece::Regex(regex) if regex.text.contains("?<") || regex.text.contains("?P<"))
    })
}

/// One rule, while what it asks for is gathered.
struct Request<'a> {
    grammar: &'a Grammar,
    id: RuleId,
    pattern: &'a Grouped,
    /// The groups that the user has named, and where.
    named: Vec<(usize, &'a Name)>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl<'a> Request<'a> {
    fn report(mut self, is_offered: &dyn Fn(&str) -> bool, out: &mut Records) -> Option<Reported> {
        let (grammar, rule) = (self.grammar, &self.grammar.rules[self.id]);
        let members = rule.token().map_or(&[][..], |variant| &grammar.variants[variant].members);
        let mut fields = Vec::new();
        if has_named_fields(grammar, rule) {
            for Field { name, is_optional } in members {
                fields.push(self.fill(name, *is_optional, is_offered(&name.text)));
            }
        } else if let (Some(name), [field]) = (&rule.asks.value, members) {
            fields.push(self.fill(name, field.is_optional, false));
        }
        let asked: Vec<_> =
            rule.asks.in_callback.iter().map(|name| self.fill(name, true, false)).collect();
        let wants_body = fields.iter().chain(&asked).any(|it| matches!(it, Filling::Body));
        let body = match rule.until {
            None => body::ABSENT,
            Some(_) if wants_body => body::ASKED,
            Some(_) => body::OFFERED,
        };

        let wanted = (0..self.pattern.names.len())
            .map(|group| Wanted { group, is_named: self.named.iter().any(|it| it.0 == group) });
        let wanted = wanted.filter(|it| it.is_named || sees_all(grammar, rule)).collect::<Vec<_>>();
        if wanted.is_empty() && rule.until.is_none() && !has_named_fields(grammar, rule) {
            return None;
        }
        let Planned { records, looks_ahead } = self.plan(&wanted, out)?;
        let set = out.words(&[records.len() as u32, u32::from(rule.has_sequel()), body]);
        out.words(records.as_flattened());
        let fields = fields.into_iter().map(|filling| match filling {
            Filling::Group(group) => {
                let index = wanted.partition_point(|wanted| wanted.group < group);
                Filling::Group(set + (SET_HEAD + index * GROUP) as Offset)
            }
            Filling::Body => Filling::Body,
            Filling::Nothing => Filling::Nothing,
        });
        Some(Reported { set, looks_ahead, fields: fields.collect() })
    }

    /// `is_offered` says whether some rule of the variant has the name.
    fn fill(&mut self, name: &'a Name, is_optional: bool, is_offered: bool) -> Filling<usize> {
        let Request { grammar, id, pattern, .. } = *self;
        let mistake = match self.group(name) {
            Some(group) if is_optional || pattern.is_certain(group) => {
                return Filling::Group(group)
            }
            Some(_) => errors::may_be_absent(grammar, id, name),
            None if name.text == BODY && grammar.rules[id].until.is_some() => return Filling::Body,
            None if is_offered && is_optional => return Filling::Nothing,
            None if is_offered => errors::not_in_every_rule(grammar, id, name),
            None => errors::unknown(grammar, id, name, names(&grammar.rules[id], pattern)),
        };
        self.diagnostics.push(mistake);
        Filling::Nothing
    }

    /// The index of the group with this name, which is noted as named.
    fn group(&mut self, name: &'a Name) -> Option<usize> {
        let group = self.pattern.names.iter().position(|known| *known == name.text)?;
        if self.grammar.options.input == Input::Text && !self.pattern.hir.properties().is_utf8() {
            self.diagnostics.push(errors::splits_characters(self.grammar, self.id, name));
        }
        self.named.push((group, name));
        Some(group)
    }

    fn plan(&mut self, wanted: &[Wanted], out: &mut Records) -> Option<Planned> {
        let planned = plan::plan(self.pattern, wanted, self.grammar.limits().dfa_states, out);
        let costly = planned.as_ref().err().and_then(|&at| self.named.iter().find(|it| it.0 == at));
        self.diagnostics.extend(costly.map(|it| errors::too_costly(self.grammar, self.id, it.1)));
        planned.ok()
    }
}
