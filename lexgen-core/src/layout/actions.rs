//! What the scanner's result means: a number for each distinct thing a match can do.

use lexgen_format::{FIRST_ACTION, SKIP};

use super::machine::distinct;
use crate::automata::RuleId;
use crate::grammar::{Fields, Grammar, Move, VariantId};
use crate::id::IdVec;

/// What generated code does with a match.
///
/// The order puts unit variants first and by declaration, so that turning a number into
/// a token is arithmetic or one load.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Action {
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
    /// Whether it only yields a unit variant.
    pub(crate) fn is_plain(self) -> bool {
        self.callback.is_none() && self.change.is_none() && self.fields == Fields::None
    }
}

pub(crate) struct Actions {
    list: Vec<Action>,
    of_rule: IdVec<RuleId, u32>,
}

impl Actions {
    pub(super) fn new(grammar: &Grammar) -> Actions {
        let actions = grammar.rules.entries().map(|(id, rule)| {
            let variant = rule.token();
            let action = Action {
                callback: rule.calls_back().then_some(id),
                change: rule.change,
                fields: variant.map_or(Fields::None, |variant| grammar.variants[variant].fields),
                variant,
            };
            (variant.is_some() || !action.is_plain()).then_some(action)
        });
        let actions: Vec<_> = actions.collect();
        let list = distinct(actions.iter().filter_map(|&action| action).collect::<Vec<_>>());
        let number =
            |action| FIRST_ACTION + list.partition_point(|&earlier| earlier < action) as u32;
        Actions {
            of_rule: actions.iter().map(|action| action.map_or(SKIP, number)).collect(),
            list,
        }
    }

    /// The number for a rule. For a context, any but 0 will do.
    pub(super) fn of(&self, rule: RuleId) -> u32 {
        self.of_rule.get(rule.index()).copied().unwrap_or(SKIP)
    }

    /// Every action but the plain skip, with its number.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (u32, Action)> + '_ {
        (FIRST_ACTION..).zip(self.list.iter().copied())
    }

    /// One more than the highest number.
    pub(super) fn end(&self) -> usize {
        FIRST_ACTION as usize + self.list.len()
    }
}
