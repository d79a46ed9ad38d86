//! The stages as tools in their own right: the public functions on automata, and the
//! working that `lexgen explain` shows. The derive is built without all this.

mod arden;
mod construct;
mod equivalence;
mod error;
mod letters;
mod reading;
mod spell;
mod term;
mod working;

pub use self::arden::Languages;
pub use self::construct::grammar_of_patterns;
pub use self::equivalence::Difference;
pub use self::error::Error;
pub use self::letters::{Letters, Unit};
pub use self::reading::Reading;
pub use self::spell::Speller;
pub use self::working::{starts_of, Lowered, Working};
