//! Runs: the self-loops that the scanner skips a block at a time.
//!
//! A run may be any subset of a state's loop, since the table handles the byte it stops
//! at. In a `str`, a state that every character outside ASCII leads back to loops on all
//! their bytes: such a run can only stop between characters.

use lexgen_format::kind::SCRIPT;
use lexgen_format::run;

use super::blanks::Blanks;
use super::ranges::{describable, rarity};
use crate::automata::{ByteSet, Dfa, DfaStateId};
use crate::grammar::{Grammar, Input};
use crate::id::IdVec;
use crate::layout::machine::{tails, Machine};
use crate::pattern::utf8_sequences;
use crate::sort::distinct;

#[derive(Default)]
pub(crate) struct Runs {
    /// Likeliest first.
    pub(crate) sets: Vec<ByteSet>,
    /// The sets that have a [`detour`] in them.
    pub(crate) with_detours: Vec<ByteSet>,
    of_state: IdVec<DfaStateId, u8>,
}

impl Runs {
    /// The number of a state's run, from 1; or [`SCRIPT`]; or 0 if it has neither.
    pub(crate) fn of(&self, state: DfaStateId) -> u8 {
        self.of_state.get(state.index()).copied().unwrap_or(0)
    }

    pub(crate) fn set(&self, run: u8) -> Option<ByteSet> {
        self.sets.get(usize::from(run).checked_sub(1)?).copied()
    }

    pub(crate) fn has_detour(&self, run: u8) -> bool {
        self.set(run).is_some_and(|set| self.with_detours.contains(&set))
    }

    pub(crate) fn has_scripts(&self) -> bool {
        self.of_state.contains(&SCRIPT)
    }
}

pub(crate) fn find(machine: &mut Machine, grammar: &Grammar, blanks: &Blanks) -> Runs {
    let dfa = &machine.dfa;
    let mut runs = Runs { of_state: dfa.per_state(0), ..Runs::default() };
    for state in by_likelihood(dfa, grammar.modes.len(), blanks) {
        if !dfa.row(state).contains(&state) {
            continue;
        }
        let mut set: ByteSet =
            (0..=255).filter(|&byte| dfa.next(state, byte) == Some(state)).collect();
        let takes_all =
            || dfa.next(state, 0xF4).is_some() && after_characters(dfa, state) == [state];
        if grammar.options.input == Input::Text && takes_all() {
            set = set | !ByteSet::ASCII;
        }
        let detour = detour(dfa, state, set);
        let set = detour.unwrap_or(set);
        let Some(set) = worthwhile(set, grammar.options.input) else { continue };
        let index = runs.sets.iter().position(|&known| known == set).unwrap_or(runs.sets.len());
        if index + 1 < run::MOST {
            runs.sets.resize(runs.sets.len().max(index + 1), set);
            runs.of_state[state] = index as u8 + 1;
            if detour.is_some() && !runs.with_detours.contains(&set) {
                runs.with_detours.push(set);
            }
        }
    }
    if grammar.options.input == Input::Text {
        mark_scripts(machine, &mut runs);
    }
    runs
}

/// A better set for the loop of a block comment, which leaves on each `*` and is nearly
/// always back at once. That other state acts like this one on all but the `/`. So the run
/// can stop at that instead, and the last byte it took tells which state it is in.
fn detour(dfa: &Dfa, state: DfaStateId, set: ByteSet) -> Option<ByteSet> {
    let exits = !set & ByteSet::ASCII;
    exits.iter().filter(|_| exits.len() <= 4).find_map(|byte| {
        let other = dfa.next(state, byte)?;
        let differing: ByteSet =
            (0..=255).filter(|&b| dfa.next(other, b) != dfa.next(state, b)).collect();
        let is_closer = differing.len() == 1 && (differing & set & ByteSet::ASCII) == differing;
        is_closer.then(|| (set | ByteSet::single(byte)) & !differing)
    })
}

/// The part of a loop to make a run of.
fn worthwhile(set: ByteSet, input: Input) -> Option<ByteSet> {
    let mut run = describable(set);
    if input == Input::Text && run & !ByteSet::ASCII != !ByteSet::ASCII {
        run = describable(set & ByteSet::ASCII);
    }
    // A loop on one byte, like the stars that close a comment, is nearly always short.
    (run.len() > 1 || run.contains(b' ')).then_some(run)
}

/// The states that the hot path reaches: nearest first, and then by how many bytes lead there.
pub(crate) fn by_likelihood(dfa: &Dfa, modes: usize, blanks: &Blanks) -> Vec<DfaStateId> {
    let mut seen = dfa.per_state(false);
    let mut order = Vec::new();
    let mut edges = Vec::new();
    for mode in 0..modes {
        for start in dfa.start_states(mode) {
            for (bytes, next) in dfa.edges(start) {
                edges.push((bytes & !blanks.in_mode(mode), next));
            }
        }
    }
    while !edges.is_empty() {
        edges.retain(|edge| !edge.0.is_empty() && !seen[edge.1]);
        edges.sort_by_cached_key(|edge| rarity(edge.0));
        for (_, state) in std::mem::take(&mut edges) {
            if seen.mark(state) {
                order.push(state);
                edges.append(&mut dfa.edges(state));
            }
        }
    }
    order
}

/// The states that characters outside ASCII lead to from `state`, the dead one included.
pub(crate) fn after_characters(dfa: &Dfa, state: DfaStateId) -> Vec<DfaStateId> {
    let mut ends = Vec::new();
    for shape in utf8_sequences('\u{80}') {
        let mut states = vec![state];
        for bytes in shape {
            let classes = dfa.classes().touching(bytes);
            let mut next = Vec::new();
            for &state in &states {
                next.extend(classes.iter().map(|class| dfa.row(state)[class.index()]));
            }
            // Neighbouring classes mostly agree, which saves sorting. The dead state sorts last.
            next.dedup();
            states = distinct(next);
            ends.extend(states.pop_if(|last| !last.is_live()));
        }
        ends.append(&mut states);
    }
    distinct(ends)
}

/// Marks the states that loop on characters of other scripts, but not on all of them.
///
/// After such a character another is likely, and an ASCII run would come up empty. So if
/// the state has one, they lead to a copy of it, which has the mark instead.
fn mark_scripts(machine: &mut Machine, runs: &mut Runs) {
    let dfa = &mut machine.dfa;
    let is_tail = tails(dfa);
    // What each state that a tail leads to is replaced by.
    let mut replacements = dfa.per_state(None);
    for tail in dfa.states().filter(|&state| is_tail[state]) {
        for class in 0..dfa.classes().count() {
            let state = dfa.row(tail)[class];
            if !state.is_live() || is_tail[state] {
                continue;
            }
            dfa.row_mut(tail)[class] = *replacements[state].get_or_insert_with(|| {
                let run = runs.set(runs.of(state));
                if run.is_some_and(|run| run.contains(0x80))
                    || !after_characters(dfa, state).contains(&state)
                {
                    return state;
                }
                if run.is_none() {
                    runs.of_state[state] = SCRIPT;
                    return state;
                }
                runs.of_state.add(SCRIPT);
                dfa.copy_state(state)
            });
        }
    }
    let copies = machine.hosts.iter().filter_map(|&host| replacements[host]);
    machine.hosts = distinct(machine.hosts.iter().copied().chain(copies).collect());
}
