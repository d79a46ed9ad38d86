//! The table that confirms the window's guesses.
//!
//! The window guesses that a token is a whole run of word bytes, a whole run of spaces,
//! or one other byte. That is right if every state which the guess can end in has the same
//! action, and the next byte leads nowhere from any of them. So each first byte gets
//! that action, the length up to which it holds, and the bytes that could lead on.

use super::actions::{Actions, SKIP};
use super::blanks::Blanks;
use super::runs::{after_characters, Runs};
use super::writer::Writer;
use crate::automata::{ByteSet, Dfa, DfaStateId};
use crate::collections::{distinct, IntoVec, Set};
use crate::grammar::Input;

/// No guess is longer than the window.
const WIDTH: usize = 64;
/// The distinct sets of exits that have a bit of their own; any more share the last.
const EXIT_BITS: usize = 16;
/// With fewer kinds of one-byte token than this, and no keywords, the input is likely to
/// be data rather than code. Its long and regular tokens gain nothing from a window, so such a
/// lexer has one only if it can guess every kind of token but one.
const FEWEST_MARKS: usize = 8;

#[derive(Default)]
pub(super) struct Guesses {
    pub(super) word_bytes: ByteSet,
    /// The numbers of the two runs.
    word: usize,
    space: usize,
    entries: Vec<Entry>,
}

#[derive(Clone, Copy, Default)]
struct Entry {
    action: u32,
    longest: usize,
    exits: ByteSet,
}

pub(super) struct Facts<'a> {
    pub(super) dfa: &'a Dfa,
    pub(super) input: Input,
    pub(super) actions: &'a Actions,
    pub(super) blanks: &'a Blanks,
    pub(super) runs: &'a Runs,
    pub(super) has_keywords: bool,
}

impl Facts<'_> {
    /// The guesses for the main mode, if they are likely to pay.
    pub(super) fn guesses(&self) -> Option<Guesses> {
        let skipped = self.blanks.in_mode(0);
        let is_usable = self.dfa.starts[0].iter().all(|start| start.is_live())
            && self.actions.end() <= usize::from(u16::MAX);
        let (word, words) = self.run_at(b'a'..=b'z').filter(|_| is_usable)?;
        let (space, spaces) = match self.run_at(b' '..=b' ') {
            // Run 0 is empty unless some mode skips it.
            _ if skipped == self.blanks.bytes && !skipped.is_empty() => (0, skipped),
            Some(run) => run,
            None if self.blanks.bytes.is_empty() => (0, ByteSet::EMPTY),
            None => return None,
        };
        if !(words & spaces).is_empty() {
            return None;
        }

        let entry = |byte| {
            let run = [words, spaces].into_iter().find(|run| run.contains(byte));
            self.entry(byte, run.unwrap_or_default())
        };
        let entries = (0..=255).map(entry).into_vec();
        let kinds = |firsts: ByteSet| {
            let entries = firsts.iter().map(|byte| entries[usize::from(byte)]);
            let actions = entries.map(|entry| entry.action).filter(|&action| action > SKIP);
            distinct(actions.into_vec()).len()
        };
        let is_code = self.has_keywords || kinds(!words) >= FEWEST_MARKS;
        // Words of other scripts are never guessed.
        let is_simple =
            kinds(!ByteSet::EMPTY) + 1 >= self.actions.iter().count() && !self.runs.has_scripts();
        let letters = (b'a'..=b'z').filter(|&letter| entries[usize::from(letter)].longest >= 8);
        let pays = letters.count() >= 13 && (is_code || is_simple);
        pays.then_some(Guesses { word_bytes: words, word, space, entries })
    }

    /// The commonest run that follows one of these first bytes and has that byte.
    fn run_at(&self, firsts: std::ops::RangeInclusive<u8>) -> Option<(usize, ByteSet)> {
        let start = self.dfa.start()?;
        let run = |byte| {
            let number = self.runs.of(self.dfa.next(start, byte)?);
            let set = self.runs.set(number)?;
            set.contains(byte).then_some((usize::from(number), set))
        };
        let runs = firsts.filter_map(run).into_vec();
        runs.iter().copied().max_by_key(|run| runs.iter().filter(|other| *other == run).count())
    }

    /// The entry for a first byte, which the window joins to any bytes of `run` after it.
    fn entry(&self, byte: u8, run: ByteSet) -> Entry {
        let dfa = self.dfa;
        let first = |start| dfa.next(start, byte).unwrap_or(DfaStateId::DEAD);
        let mut layer = dfa.start_states(0).into_iter().map(first).into_vec();
        let mut seen = Set::default();
        layer.retain(|&state| seen.insert(state));
        let mut entry = Entry::default();
        while !layer.is_empty() {
            let mut longer = Entry { longest: entry.longest + 1, ..entry };
            for &state in &layer {
                let rule = state.live().and_then(|state| dfa.certain_winner(state));
                match rule.map(|rule| self.actions.of(rule)) {
                    Some(action)
                        if entry.longest < WIDTH && [0, action].contains(&longer.action) =>
                    {
                        longer.action = action;
                    }
                    _ => return entry,
                }
                longer.exits = longer.exits | self.live_bytes(state) & !run;
            }
            entry = longer;
            for state in std::mem::take(&mut layer) {
                layer.append(&mut self.successors(state, run));
            }
            layer.retain(|&state| seen.insert(state));
        }
        Entry { longest: WIDTH, ..entry }
    }

    fn live_bytes(&self, state: DfaStateId) -> ByteSet {
        let live =
            self.dfa.classes().iter().zip(self.dfa.row(state)).filter(|(_, next)| next.is_live());
        live.fold(ByteSet::EMPTY, |all, ((_, bytes), _)| all | bytes)
    }

    /// Where one member of `run` can lead. In a `str`, a run has all characters outside
    /// ASCII or none, and a guess never ends inside one.
    fn successors(&self, state: DfaStateId, run: ByteSet) -> Vec<DfaStateId> {
        let has_characters = self.input == Input::Text && run.contains(0x80);
        let bytes = if has_characters { run & ByteSet::ASCII } else { run };
        let classes = self.dfa.classes().iter().zip(self.dfa.row(state));
        let classes = classes.filter(|((_, class), _)| !(*class & bytes).is_empty());
        let mut next = classes.map(|(_, &next)| next).into_vec();
        if has_characters {
            next.append(&mut after_characters(self.dfa, state));
        }
        next.dedup();
        next
    }
}

impl Guesses {
    pub(super) fn write(&self, out: &mut Writer) {
        let mut sets: Vec<ByteSet> = Vec::new();
        let mut bit = |exits: ByteSet| {
            if exits.is_empty() {
                return 0;
            }
            let index =
                sets.iter().position(|&set| set == exits).unwrap_or(sets.len()).min(EXIT_BITS - 1);
            sets.resize(sets.len().max(index + 1), exits);
            sets[index] = sets[index] | exits;
            1 << index
        };
        let bits = self.entries.iter().map(|entry| bit(entry.exits)).into_vec();
        out.word(self.word);
        out.word(self.space);
        out.section(|out| {
            for (byte, (entry, &exits)) in (0..=255).zip(self.entries.iter().zip(&bits)) {
                let member_of =
                    sets.iter().rfold(0, |bits, set| bits << 1 | usize::from(set.contains(byte)));
                for field in [entry.action as usize, entry.longest, exits, member_of] {
                    out.cell(field, 2);
                }
            }
        });
    }
}
