//! Runs: the self-loops that the scanner skips a block at a time.
//!
//! A run may be any subset of a state's loop, since the table handles the byte it stops
//! at. In a `str`, a state that every character outside ASCII leads back to loops on all
//! their bytes: such a run can only stop between characters.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};

use super::blanks::Blanks;
use super::rows::tails;
use super::Machine;
use crate::automata::{ByteSet, Dfa, DfaStateId};
use crate::grammar::{Grammar, Input};
use crate::pattern::utf8_sequences;

/// The most runs besides the blanks, and the most ranges in one. Both are the runtime's.
const MOST_RUNS: usize = 12;
const MOST_RANGES: usize = 6;
/// Stands for a run's number in a state that loops on characters of other scripts.
pub(super) const SCRIPT: u8 = 15;

#[derive(Default)]
pub(super) struct Runs {
    /// Likeliest first.
    pub(super) sets: Vec<ByteSet>,
    /// The sets that have a [`detour`] in them.
    with_detours: BTreeSet<ByteSet>,
    /// The number of a state's run, from 1, or [`SCRIPT`].
    pub(super) of_state: HashMap<DfaStateId, u8>,
}

impl Runs {
    pub(super) fn has_detour(&self, run: u8) -> bool {
        self.with_detours.contains(&self.sets[usize::from(run) - 1])
    }
}

pub(super) fn find(machine: &mut Machine, grammar: &Grammar, blanks: &Blanks) -> Runs {
    let dfa = &machine.dfa;
    let mut runs = Runs::default();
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
        if index < MOST_RUNS {
            runs.sets.resize(runs.sets.len().max(index + 1), set);
            runs.of_state.insert(state, index as u8 + 1);
            runs.with_detours.extend(detour.map(|_| set));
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
fn by_likelihood(dfa: &Dfa, modes: usize, blanks: &Blanks) -> Vec<DfaStateId> {
    let mut seen = vec![false; dfa.state_count()];
    let mut order = Vec::new();
    let mut edges = Vec::new();
    for mode in 0..modes {
        let firsts = dfa.start_states(mode).into_iter().flat_map(|start| dfa.edges(start));
        edges.extend(firsts.map(|(bytes, next)| (bytes & !blanks.in_mode(mode), next)));
    }
    edges.retain(|edge| !edge.0.is_empty());
    while !edges.is_empty() {
        edges.sort_by_key(|edge| Reverse(weight(edge.0)));
        let first = order.len();
        order.extend(
            edges
                .drain(..)
                .map(|edge| edge.1)
                .filter(|s| !std::mem::replace(&mut seen[s.index()], true)),
        );
        for &state in &order[first..] {
            edges.extend(dfa.edges(state).into_iter().filter(|edge| !seen[edge.1.index()]));
        }
    }
    order
}

/// A guess at how common a set's bytes are in what people lex.
fn weight(set: ByteSet) -> usize {
    let common = ByteSet::range(b'a', b'z') | ByteSet::range(b'0', b'9') | ByteSet::single(b' ');
    set.len() + 4 * (set & ByteSet::range(b' ', b'~')).len() + 16 * (set & common).len()
}

/// The states that characters outside ASCII lead to from `state`, the dead one included.
pub(super) fn after_characters(dfa: &Dfa, state: DfaStateId) -> Vec<DfaStateId> {
    let mut ends = BTreeSet::new();
    for shape in utf8_sequences('\u{80}') {
        let mut states = BTreeSet::from([state]);
        for bytes in shape {
            let classes = dfa.classes().touching(bytes);
            ends.extend(states.take(&DfaStateId::DEAD));
            let rows = states.iter().map(|&state| dfa.row(state));
            states = rows.flat_map(|row| classes.iter().map(|class| row[class.index()])).collect();
        }
        ends.append(&mut states);
    }
    ends.into_iter().collect()
}

/// Marks the states that loop on characters of other scripts, but not on all of them.
///
/// After such a character another is likely, and an ASCII run would come up empty. So if
/// the state has one, they lead to a copy of it, which has the mark instead.
fn mark_scripts(machine: &mut Machine, runs: &mut Runs) {
    let dfa = &mut machine.dfa;
    let tails = tails(dfa);
    let mut is_tail = vec![false; dfa.state_count()];
    tails.iter().for_each(|tail| is_tail[tail.index()] = true);
    // What each state that a tail leads to is replaced by.
    let mut replacements = vec![None; dfa.state_count()];
    for &tail in &tails {
        for class in 0..dfa.classes().count() {
            let state = dfa.row(tail)[class];
            if !state.is_live() || is_tail[state.index()] {
                continue;
            }
            dfa.row_mut(tail)[class] = *replacements[state.index()].get_or_insert_with(|| {
                let run = runs.of_state.get(&state).map(|&run| runs.sets[usize::from(run) - 1]);
                if run.is_some_and(|run| run.contains(0x80))
                    || !after_characters(dfa, state).contains(&state)
                {
                    return state;
                }
                let marked = if run.is_some() { dfa.copy_state(state) } else { state };
                runs.of_state.insert(marked, SCRIPT);
                marked
            });
        }
    }
    let copies: Vec<_> =
        machine.hosts.iter().filter_map(|host| replacements[host.index()]).collect();
    machine.hosts.extend(copies);
}

/// A set as the first and last bytes of its ranges. The last range may wrap around to 0.
fn ranges(set: ByteSet) -> Vec<(u8, u8)> {
    let mut ranges: Vec<_> =
        set.ranges().into_iter().map(std::ops::RangeInclusive::into_inner).collect();
    if let [(0, end), .., (_, last @ 255)] = &mut ranges[..] {
        *last = *end;
        ranges.remove(0);
    }
    ranges
}

fn members((first, last): (u8, u8)) -> ByteSet {
    if first <= last {
        ByteSet::range(first, last)
    } else {
        ByteSet::range(first, 255) | ByteSet::range(0, last)
    }
}

/// The most useful subset that a run has ranges enough for.
pub(super) fn describable(set: ByteSet) -> ByteSet {
    let mut parts: Vec<_> = ranges(set).into_iter().map(members).collect();
    parts.sort_by_key(|&part| Reverse(weight(part)));
    parts.into_iter().take(MOST_RANGES).fold(ByteSet::EMPTY, |all, part| all | part)
}

/// A run in the runtime's format: by the bytes that continue it or those that stop it,
/// whichever has more single bytes, as those take one instruction less.
pub(super) fn encode(set: ByteSet, runs: &Runs) -> Vec<u8> {
    let (inside, outside) = (ranges(set), ranges(!set));
    let cost = |ranges: &[(u8, u8)]| ranges.len() + ranges.iter().filter(|r| r.0 != r.1).count();
    let (stops, ranges) = if cost(&outside) < cost(&inside) { (1, outside) } else { (0, inside) };
    let flags = stops | u8::from(runs.with_detours.contains(&set)) << 1;
    [flags].into_iter().chain(ranges.into_iter().flat_map(|range| [range.0, range.1])).collect()
}
