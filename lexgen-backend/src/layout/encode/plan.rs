//! What the encoder is given.

use crate::automata::Nfa;
use crate::grammar::Grammar;
use crate::groups::Groups;
use crate::layout::actions::Actions;
use crate::layout::machine::Machine;
use crate::layout::paths::blanks::Blanks;
use crate::layout::paths::chains::Chain;
use crate::layout::paths::guesses::Guesses;
use crate::layout::paths::keywords::Keywords;
use crate::layout::paths::runs::Runs;
use crate::sequel::Needle;

/// Everything that goes into the tables.
pub(crate) struct Plan<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) nfa: &'a Nfa,
    pub(crate) needles: &'a [Needle],
    pub(crate) groups: &'a Groups,
    pub(crate) machine: &'a Machine,
    pub(crate) actions: &'a Actions,
    pub(crate) keywords: Option<&'a Keywords>,
    pub(crate) blanks: &'a Blanks,
    pub(crate) runs: &'a Runs,
    pub(crate) chains: &'a [Chain],
    pub(crate) guesses: Option<&'a Guesses>,
    pub(crate) uses_memo: bool,
}
