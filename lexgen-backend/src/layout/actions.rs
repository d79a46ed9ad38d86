//! What the scanner's result means: a number for each distinct thing a match can do.

use lexgen_format::{FIRST_ACTION, NO_ACTION, SKIP};

use crate::automata::RuleId;
use crate::grammar::{Fallback, Fields, Grammar, Move, VariantId};
use crate::groups::Groups;
use crate::id::IdVec;
use crate::sort::distinct;

/// What generated code does with a match.
///
/// The order puts unit variants first and by declaration, so that turning a number into
/// a token is arithmetic or one load.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Action {
    /// The rule whose token has no closer. Such an action is an error, and does nothing else.
    pub unclosed: Option<RuleId>,
    /// The rule whose named groups it has.
    pub groups: Option<RuleId>,
    /// The rule whose callback runs.
    pub callback: Option<RuleId>,
    /// The change of mode.
    pub change: Option<Move>,
    /// What the variant holds.
    pub fields: Fields,
    /// The token; `None` drops the match.
    pub variant: Option<VariantId>,
}

impl Action {
    pub(super) const NOTHING: Action = Action {
        unclosed: None,
        groups: None,
        callback: None,
        change: None,
        fields: Fields::None,
        variant: None,
    };

    fn of_unclosed(rule: RuleId) -> Action {
        Action { unclosed: Some(rule), ..Action::NOTHING }
    }

    fn of_fallback(Fallback { change, variant, .. }: Fallback) -> Action {
        Action { change: Some(change), variant, ..Action::NOTHING }
    }

    /// Whether it only yields a unit variant.
    #[must_use]
    pub fn is_plain(self) -> bool {
        self == Action { variant: self.variant, ..Action::NOTHING }
    }
}

#[derive(Default)]
pub(crate) struct Actions {
    list: Vec<Action>,
    of_rule: IdVec<RuleId, u32>,
    /// The rules with a sequel. What their own patterns accept is numbered after the list.
    /// Those with a closer come first, since the scanner is quickest with the first few.
    openers: Vec<RuleId>,
    /// Like `of_rule`, but with the openers' own numbers.
    of_pattern: IdVec<RuleId, u32>,
}

impl Actions {
    pub(super) fn new(grammar: &Grammar, groups: &Groups) -> Actions {
        let actions = grammar.rules.entries().map(|(id, rule)| {
            let variant = rule.token();
            let action = Action {
                unclosed: None,
                groups: groups.of(id).map(|_| id),
                callback: rule.calls_back().then_some(id),
                change: rule.change,
                fields: variant.map_or(Fields::None, |variant| grammar.variants[variant].fields),
                variant,
            };
            (variant.is_some() || !action.is_plain()).then_some(action)
        });
        let actions: Vec<_> = actions.collect();
        let openers = grammar.rules.ids().filter(|&id| grammar.rules[id].has_sequel());
        let (delimited, others): (Vec<_>, Vec<_>) =
            openers.partition(|&rule| grammar.rules[rule].until.is_some());
        let mut list: Vec<_> = actions.iter().filter_map(|&action| action).collect();
        list.extend(grammar.fallbacks.iter().copied().map(Action::of_fallback));
        list.extend(delimited.iter().copied().map(Action::of_unclosed));

        let openers = [delimited, others].concat();
        let mut this = Actions { list: distinct(list), openers, ..Actions::default() };
        this.of_rule = actions.iter().map(|it| it.map_or(SKIP, |it| this.number(it))).collect();
        this.of_pattern = this.of_rule.clone();
        for (number, &rule) in (this.first_opener()..).zip(&this.openers) {
            this.of_pattern[rule] = number;
        }
        this
    }

    /// The number for a match of a rule's own pattern. For a context, any but 0 will do.
    pub(crate) fn of(&self, rule: RuleId) -> u32 {
        self.of_pattern.get(rule.index()).copied().unwrap_or(SKIP)
    }

    /// The number for a rule's whole token.
    pub(super) fn after_sequel(&self, rule: RuleId) -> u32 {
        self.of_rule[rule]
    }

    /// The number for a token of this rule that has no closer, if it needs one.
    pub(super) fn of_unclosed(&self, rule: RuleId) -> u32 {
        self.number(Action::of_unclosed(rule))
    }

    /// The number for an `otherwise`.
    pub(super) fn of_fallback(&self, fallback: Fallback) -> u32 {
        self.number(Action::of_fallback(fallback))
    }

    fn number(&self, action: Action) -> u32 {
        self.list.binary_search(&action).map_or(NO_ACTION, |index| FIRST_ACTION + index as u32)
    }

    pub(super) fn openers(&self) -> &[RuleId] {
        &self.openers
    }

    pub(super) fn first_opener(&self) -> u32 {
        FIRST_ACTION + self.list.len() as u32
    }

    /// Every action but the plain skip, with its number.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (u32, Action)> + '_ {
        (FIRST_ACTION..).zip(self.list.iter().copied())
    }

    /// One more than the highest number.
    pub(super) fn end(&self) -> usize {
        self.first_opener() as usize + self.openers.len()
    }
}
