//! From the DFA to the scanner's tables.
//!
//! In: a checked DFA. Out: the bytes that the runtime reads, and the actions that they
//! refer to. `paths` derives the fast paths from the automaton, and `encode` writes the bytes.

mod actions;
mod backup;
mod encode;
mod machine;
mod paths;

pub use self::actions::Action;
pub(crate) use self::actions::Actions;
use self::machine::Machine;
use self::paths::keywords::Keywords;
use self::paths::{blanks, chains, guesses, runs};
use crate::automata::minimize::minimize;
use crate::automata::{subsets, ByteSet, Dfa, Nfa};
use crate::grammar::{FastPath, Grammar};
use crate::groups::{Groups, Reported};
use crate::rules::Rules;

/// The tables, and the choices behind them.
pub struct Layout {
    /// The tables, in the runtime's format.
    pub tables: Vec<u8>,
    pub(crate) actions: Actions,
    groups: Groups,
    /// How many states the tables have.
    pub states: usize,
    /// The bytes in one cell: 1, 2 or 4.
    pub cell_width: usize,
    /// The bytes that are skipped before dispatch.
    pub blanks: ByteSet,
    /// The sets of bytes that are skipped a block at a time.
    pub runs: Vec<ByteSet>,
    /// How many stretches of states are tested at once.
    pub chains: usize,
    /// The bytes of a word, if tokens are guessed from a window's masks.
    pub window: Option<ByteSet>,
    /// How many first bytes are a whole token in the main mode.
    pub single_bytes: usize,
    /// The keywords that are looked up.
    pub keywords: Vec<Vec<u8>>,
    /// Whether the scanner needs its memo to stay linear.
    pub uses_memo: bool,
}

impl Layout {
    /// Every action but the plain skip, with its number.
    pub fn actions(&self) -> impl Iterator<Item = (u32, Action)> + '_ {
        self.actions.iter()
    }

    /// The named groups that an action has.
    #[must_use]
    pub fn groups_of(&self, action: Action) -> Option<&Reported> {
        self.groups.of(action.groups?)
    }
}

pub(crate) fn lay_out(
    grammar: &Grammar,
    rules: &Rules,
    nfa: &Nfa,
    dfa: &Dfa,
) -> Result<Layout, subsets::TooLarge> {
    let options = &grammar.options;
    let actions = Actions::new(grammar, &rules.groups);
    let keywords = Keywords::choose(grammar, rules, dfa, &actions);
    let mut machine = match &keywords {
        Some(keywords) => keywords.machine(nfa, dfa, grammar.limits().dfa_states)?,
        None => {
            let dfa = minimize(dfa, None);
            Machine { exact_starts: dfa.starts.clone(), dfa, hosts: Vec::new() }
        }
    };
    let uses_memo = backup::needs_memo(&machine.dfa);
    let modes = grammar.modes.len();
    let blanks = options.allows(FastPath::Blanks).then(|| blanks::find(&machine, modes, &actions));
    let blanks = blanks.unwrap_or_default();
    let runs = options.allows(FastPath::Runs).then(|| runs::find(&mut machine, grammar, &blanks));
    let runs = runs.unwrap_or_default();
    let chains = options.allows(FastPath::Chains).then(|| chains::find(&machine.dfa, &runs));
    let chains = chains.unwrap_or_default();
    let facts = guesses::Facts {
        dfa: &machine.dfa,
        input: options.input,
        modes,
        actions: &actions,
        blanks: &blanks,
        runs: &runs,
        has_keywords: keywords.is_some(),
    };
    let guesses = options.allows(FastPath::Window).then(|| facts.guesses()).flatten();

    let plan = encode::Plan {
        grammar,
        nfa,
        needles: &rules.needles,
        groups: &rules.groups,
        machine: &machine,
        actions: &actions,
        keywords: keywords.as_ref(),
        blanks: &blanks,
        runs: &runs,
        chains: &chains,
        guesses: guesses.as_ref(),
        uses_memo,
    };
    let encoded = plan.encode();
    Ok(Layout {
        tables: encoded.bytes,
        cell_width: encoded.cell_width,
        single_bytes: encoded.single_bytes,
        states: machine.dfa.state_count(),
        blanks: blanks.bytes,
        runs: runs.sets,
        chains: chains.len(),
        window: guesses.map(|guesses| guesses.word_bytes),
        keywords: keywords.map_or_else(Vec::new, Keywords::into_words),
        uses_memo,
        actions,
        groups: rules.groups.clone(),
    })
}
