//! What lexgen is tested against: rule sets, inputs, and the tokens that are right.
//!
//! Nothing here depends on lexgen. The reference lexer tries every rule at every
//! token with the regex crate's `PikeVM`.

mod cases;
mod choices;
mod delimited;
mod families;
mod groups;
mod inputs;
mod matcher;
mod named;
mod patterns;
mod reference;
mod rules;
mod sequels;

pub use crate::cases::{cases, Case};
pub use crate::choices::Choices;
pub use crate::families::Family;
pub use crate::groups::{grouped_rules, GroupReference, Groups};
pub use crate::inputs::Inputs;
pub use crate::named::NamedSet;
pub use crate::patterns::scattered_class;
pub use crate::reference::{assert_same, Kind, Reference, Token};
pub use crate::rules::{mode_named, Move, Pattern, Rule, RuleSet};
